"""Ferrentino and Vota (2020): which source of risk brings how much of the whole."""

from actuarial.papers.ferrentino_vota import figures
from actuarial.papers.publication import Source

SOURCE = Source(
    "Ferrentino and Vota (2020), The risk in the insurance field: a generalized analysis",
    figures.FIGURES,
    {},
    list,  # it prints no numbers to compare
)
