"""The paper's model, under the names that its figures use."""

from actuarial import RiskClass
from actuarial import decompose_risk as decompose

__all__ = ["RiskClass", "decompose"]
