"""The published sources: their figures redrawn, their tables and numbers recomputed.

`source` is public; the modules behind it are internal.
"""

from actuarial.papers.catalogue import source

__all__ = ["source"]
