"""Chapter 4: reinsurance, deductibles and limits."""

from collections.abc import Iterator

import actuarial as ac
from actuarial.papers.comparison import Comparison
from actuarial.papers.frames import Frame, frame
from actuarial.papers.rahman_harryvan import sharing_figures

_TREATY = ac.ExcessOfLoss(limit=100_000, retention=80_000)
_TOP = _TREATY.retention + _TREATY.limit
_LOSS = 200_000


def _parts() -> list[float]:
    """What the retention, the layer and the spillover each take of the example's loss."""
    below, above = ac.Cover(limit=_TREATY.retention), ac.Cover(deductible=_TOP)
    return [below.pays(_LOSS), _TREATY.ceded(_LOSS), above.pays(_LOSS)]


def _layer_table() -> Frame:
    """The book's two tables of layers in one, with each layer's part of its example's loss."""
    start, limit, top = (f"{x:,.0f}" for x in (_TREATY.retention, _TREATY.limit, _TOP))
    columns = {
        "cover": [f"up to {start}", f"{limit} xs {start}", f"above {top}"],
        "in general": ["up to d", "f xs d", "above d + f"],
        "paid by": ["insurer", "reinsurer", "insurer"],
        f"part of {_LOSS:,}": [round(part) for part in _parts()],
    }
    return frame(columns, ["retention", "layer", "spillover"], "slice")


FIGURES = sharing_figures.FIGURES
TABLES = {"4.2.3": _layer_table}


def comparisons() -> Iterator[Comparison]:
    yield from _proportional()
    yield from _layers()
    yield from _covers()


def _proportional() -> Iterator[Comparison]:
    quota = ac.QuotaShare(retention=0.4)
    yield Comparison("Chapter 4, Example 1: claims ceded", "240000", quota.ceded(400_000))
    yield Comparison("Chapter 4, Example 1: claims retained", "160000", quota.retained(400_000))
    yield Comparison("Chapter 4, Example 1: premiums retained", "800", quota.retained(2_000))
    yield Comparison("Chapter 4, Example 1: premiums ceded", "1200", quota.ceded(2_000))
    yield Comparison("Chapter 4, Example 1: commission", "360", 0.3 * quota.ceded(2_000))
    small, large = (ac.Surplus(retention=100_000, sum_insured=b) for b in (65_000, 120_000))
    yield Comparison("Chapter 4, Example 2: % retained", "100", small.retained(100))
    yield Comparison("Chapter 4, Example 3: % retained", "83.33", large.retained(100))
    yield Comparison("Chapter 4, Example 4: claim retained", "50000", large.retained(60_000))
    yield Comparison("Chapter 4, Example 4: claim ceded", "10000", large.ceded(60_000))


def _layers() -> Iterator[Comparison]:
    retained, ceded, spillover = _parts()
    order = "The general table has 'd xs f' for this layer; the numerical one shows it is f xs d."
    yield Comparison("Section 4.2.3: top of layer 1", "180000", _TOP)
    yield Comparison("Section 4.2.3: paid in layer 0", "80000", retained)
    yield Comparison("Section 4.2.3: paid in layer 1", "100000", ceded, note=order)
    yield Comparison("Section 4.2.3: paid in layer 2", "20000", spillover)
    treaty = ac.ExcessOfLoss(limit=300_000, retention=100_000)
    yield Comparison("Chapter 4, Example 5: claim retained", "100000", treaty.retained(250_000))
    yield Comparison("Chapter 4, Example 5: claim ceded", "150000", treaty.ceded(250_000))


def _covers() -> Iterator[Comparison]:
    for place, cover, loss, printed in (
        ("Section 4.3.1", ac.Cover(franchise=500), 2_000, "2000"),
        ("Chapter 4, Example 6", ac.Cover(franchise=300), 200, "0"),
        ("Chapter 4, Example 7", ac.Cover(franchise=300), 1_200, "1200"),
        ("Section 4.3.2", ac.Cover(deductible=500), 2_000, "1500"),
        ("Chapter 4, Example 8", ac.Cover(deductible=300), 200, "0"),
        ("Chapter 4, Example 9", ac.Cover(deductible=300), 1_200, "900"),
        ("Chapter 4, Example 10", ac.Cover(share=0.95), 1_200, "1140"),
        ("Section 4.3.4", ac.Cover(limit=1_000), 2_000, "1000"),
        ("Section 4.3.4", ac.Cover(limit=1_000), 800, "800"),
        ("Chapter 4, Example 11", ac.Cover(limit=1_000), 200, "200"),
        ("Chapter 4, Example 12", ac.Cover(limit=1_000), 1_200, "1000"),
    ):
        yield Comparison(f"{place}: payment on a loss of {loss}", printed, cover.pays(loss))
    left = 1 - ac.Cover(share=0.9).pays(2_000) / 2_000
    yield Comparison("Section 4.3.3: % left to the policyholder", "10", 100 * left)
