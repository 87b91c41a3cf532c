"""Chapter 1: risk pooling."""

from collections.abc import Iterator
from itertools import product

from matplotlib.axes import Axes
from scipy import stats

import actuarial as ac
from actuarial.papers.comparison import Comparison
from actuarial.papers.diagrams import arrow, blank, box
from actuarial.papers.frames import Frame, frame
from actuarial.teaching import Slider, colours, live, still

_POOL_SIZES = [10**power for power in range(3, 8)]
_TOSSES = ["".join(pair) for pair in product("HT", repeat=2)]


def figure_1_1(ax: Axes, term: int, death: int) -> None:
    """After Figure 1.1 of Rahman and Harryvan (2017). Term insurance collects premiums while the
    insured lives, and pays only on a death within the term."""
    covered = death <= term
    ax.axvspan(0, term, color=colours.GREY, alpha=0.15, lw=0)
    ax.bar(range(min(term, death)), -0.25, width=0.5, color=colours.POLICYHOLDER)
    ax.bar(death, int(covered), width=0.5, color=colours.INSURER)
    ax.axhline(0, color=colours.INK, lw=1)
    ax.plot(death - 0.5, 0, "X", ms=12, color=colours.DANGER)
    outcome = "the insurer pays" if covered else "the cover has ended"
    ax.set(xlim=(-1, 31), ylim=(-0.4, 1.1), xlabel="years from now (the term is shaded)")
    ax.set(title=f"Death in year {death} of a {term}-year policy: {outcome}")
    ax.set_yticks([-0.25, 1], ["premium", "benefit"])


def figure_1_2(ax: Axes) -> None:
    """After Figure 1.2 of Rahman and Harryvan (2017). For a premium, the policyholder hands over
    a risk that can only hurt. In the insurer's hands it may end in a profit or a loss."""
    blank(ax, "Insurance moves a risk, and changes its kind")
    box(ax, (17, 50), (32, 80), "Policyholder\n\npure risk:\na loss, or none", colours.POLICYHOLDER)
    box(
        ax, (83, 50), (32, 80), "Insurer\n\nspeculative risk:\na loss, or a profit", colours.INSURER
    )
    arrow(ax, (34, 62), (66, 62), "a small premium,\nfor certain", colours.POLICYHOLDER)
    arrow(ax, (66, 22), (34, 22), "a large payment,\nperhaps", colours.INSURER)


def figure_1_3(ax: Axes) -> None:
    """After Figure 1.3 of Rahman and Harryvan (2017). A random variable gives a number to each
    outcome: here, the heads in two tosses of a coin."""
    blank(ax, "A random variable turns outcomes into numbers")
    heads = stats.binom(2, 0.5)
    for k in range(3):
        box(
            ax,
            (74, 17 + 33 * k),
            (40, 20),
            f"X = {k}, with chance {heads.pmf(k):.0%}",
            colours.INSURER,
        )
    for row, toss in enumerate(_TOSSES):
        y = 87 - 25 * row
        words = ", ".join({"H": "heads", "T": "tails"}[side] for side in toss)
        box(ax, (16, y), (24, 18), words, colours.GREY)
        arrow(ax, (29, y), (53, 17 + 33 * toss.count("H")))


def _risk_index_table() -> Frame:
    index = ac.risk_index(ac.claim(0.01), n=_POOL_SIZES)
    return frame({"risk index": index.round(4)}, _POOL_SIZES, "policies")


FIGURES = {
    "1.1": live(
        figure_1_1,
        term=Slider("term n", range(1, 31), start=20, format="{} years"),
        death=Slider("death in year", range(1, 31), start=12),
    ),
    "1.2": still(figure_1_2, height=2.6),
    "1.3": still(figure_1_3, height=3),
}
# The book numbers no tables, so each takes the number of its section.
TABLES = {"1.4.2": _risk_index_table}


def comparisons() -> Iterator[Comparison]:
    heads = ac.pool(ac.claim(0.5), 2)
    for k, printed in enumerate(["0.25", "0.50", "0.25"]):
        chance = heads.cdf(k) - heads.cdf(k - 1)
        yield Comparison(f"Chapter 1, Example 1: P(X = {k})", printed, chance)
    claims = stats.rv_discrete(values=([0, 1, 2, 3], [0.5, 0.25, 0.2, 0.05]))
    yield Comparison("Chapter 1, Example 2: E(X)", "0.80", claims.mean())
    # Examples 3 and 4 give means only, so any distributions with those means will do.
    total = stats.poisson(4).mean() + stats.poisson(7).mean()
    yield Comparison("Chapter 1, Example 3: E(X + Y)", "11", total)
    portfolio = ac.pool(ac.claim(0.1, amount=2000), 100)
    yield Comparison("Chapter 1, Example 4: E(S)", "20000", portfolio.mean())
    yield Comparison("Chapter 1, Example 5: E(X^2)", "1.5", claims.moment(2))
    yield Comparison("Chapter 1, Example 5: variance", "0.86", claims.var())
    yield Comparison("Chapter 1, Example 5: standard deviation", "0.9274", claims.std())
    indexes = ["0.3146", "0.0995", "0.0315", "0.0099", "0.0031"]
    for n, printed in zip(_POOL_SIZES, indexes, strict=True):
        index = ac.risk_index(ac.claim(0.01), n)
        yield Comparison(f"Section 1.4.2: risk index, n = {n}", printed, index)
