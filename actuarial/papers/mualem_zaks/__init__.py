"""Mualem and Zaks (2019): a load of three standard deviations on a life contract."""

from actuarial.papers.mualem_zaks import example, figures, printed
from actuarial.papers.publication import Source

SOURCE = Source(
    "Mualem and Zaks (2019), Risk premiums in life insurance",
    figures.FIGURES,
    # The paper has no tables, so its example takes the number of its section.
    {"5": example.table},
    printed.comparisons,
)
