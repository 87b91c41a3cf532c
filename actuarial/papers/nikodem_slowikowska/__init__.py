"""Nikodem-Słowikowska (2011): four men, and one catastrophe that can strike them all."""

from actuarial.papers.nikodem_slowikowska import figures, printed, tables
from actuarial.papers.publication import Source

SOURCE = Source(
    "Nikodem-Słowikowska (2011), The effect of common risk on group insurance",
    figures.FIGURES,
    tables.TABLES,
    printed.comparisons,
)
