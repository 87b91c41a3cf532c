"""Rahman and Harryvan (2017): one module a chapter.

Most of the book's figures are diagrams. Ours show the same ideas and are drawn afresh.
"""

from itertools import chain

from actuarial.papers.publication import Source
from actuarial.papers.rahman_harryvan import interest, pooling, premiums, sharing

_CHAPTERS = (pooling, interest, premiums, sharing)

SOURCE = Source(
    "Rahman and Harryvan (2017), Principles of Insurance",
    {number: figure for chapter in _CHAPTERS for number, figure in chapter.FIGURES.items()},
    {number: table for chapter in _CHAPTERS for number, table in chapter.TABLES.items()},
    lambda: chain.from_iterable(chapter.comparisons() for chapter in _CHAPTERS),
)
