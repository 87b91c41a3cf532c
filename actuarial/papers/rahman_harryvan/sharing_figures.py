"""Figures 4.1 to 4.4."""

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

import actuarial as ac
from actuarial.papers.diagrams import arrow, blank, box
from actuarial.teaching import Slider, colours, live, steps, still

_PREMIUMS = 100
_EXPENSES = 30  # Example 1's expense loading


def figure_4_1(ax: Axes, retention: float, commission: float, claims: float) -> None:
    """After Figure 4.1 of Rahman and Harryvan (2017), for a quota share. Where 100 of premium
    goes, if the insurer's expenses are 30. The policyholders deal only with the insurer."""
    treaty = ac.QuotaShare(retention=retention)
    ceded, recovered = treaty.ceded(_PREMIUMS), treaty.ceded(claims)
    refund = commission * ceded
    alone, theirs = _PREMIUMS - _EXPENSES - claims, ceded - refund - recovered
    blank(ax, f"With no treaty the insurer would have a {_result(alone)}")
    box(ax, (9, 50), (17, 90), "Policyholders", colours.POLICYHOLDER)
    insurer = f"Insurer\n\nexpenses {_EXPENSES}\n\n{_result(alone - theirs)}"
    box(ax, (47, 50), (18, 90), insurer, colours.INSURER)
    box(ax, (90.5, 50), (18, 90), f"Reinsurer\n\n\n\n{_result(theirs)}", colours.REINSURER)
    arrow(ax, (18, 75), (37.5, 75), f"premiums {_PREMIUMS}", colours.POLICYHOLDER)
    arrow(ax, (37.5, 17), (18, 17), f"claims {claims:g}", colours.INSURER)
    arrow(ax, (56.5, 75), (81, 75), f"premiums {ceded:.1f}", colours.INSURER)
    arrow(ax, (81, 46), (56.5, 46), f"commission {refund:.1f}", colours.REINSURER)
    arrow(ax, (81, 17), (56.5, 17), f"claims {recovered:.1f}", colours.REINSURER)


def _result(profit: float) -> str:
    return f"{'loss' if round(profit, 1) < 0 else 'profit'} of {abs(profit):.1f}"


def figure_4_2(ax: Axes) -> None:
    """After Figure 4.2 of Rahman and Harryvan (2017). A proportional treaty fixes the reinsurer's
    share before any loss is known. A non-proportional one pays what lies above a threshold."""
    blank(ax, "Two families of treaty, with two members each")
    families = {
        "Proportional\na share of every loss": (
            "Quota share\n\none share for\nall policies",
            "Surplus\n\na larger share of\nlarger policies",
        ),
        "Non-proportional\nthe top of a large loss": (
            "Excess of loss\n\nthe top of\neach claim",
            "Stop loss\n\nthe top of the\nyear's total",
        ),
    }
    for x, (family, treaties) in zip((24.5, 75.5), families.items(), strict=True):
        box(ax, (x, 83), (47, 28), family, colours.GREY)
        for side, treaty in zip((-12.25, 12.25), treaties, strict=True):
            arrow(ax, (x + side, 69), (x + side, 53))
            box(ax, (x + side, 27), (22.5, 50), treaty, colours.REINSURER)


def figure_4_3(ax: Axes) -> None:
    """After Figure 4.3 of Rahman and Harryvan (2017). Anti-selection comes from what a customer
    knows before signing. Moral hazard comes from what the customer does afterwards."""
    blank(ax, "Three things that the insurer cannot see")
    stages = {
        16: "Anti-selection\n\nhow risky the\nbuyers are",
        50: "Ex ante moral hazard\n\nhow much care\nthey take",
        84: "Ex post moral hazard\n\nhow large they let\nthe bill grow",
    }
    for x, text in stages.items():
        box(ax, (x, 68), (30, 58), text, colours.POLICYHOLDER)
    arrow(ax, (1, 24), (99, 24))
    for x, event in ((33, "the policy is signed"), (67, "the loss happens")):
        ax.plot([x, x], [24, 97], color=colours.INK, lw=1.2, ls="--")
        ax.plot(x, 24, "o", color=colours.INK, ms=9)
        ax.text(x, 14, event, ha="center", va="top")


def figure_4_4(ax: Axes, likelier: float, larger: float) -> None:
    """After Figure 4.4 of Rahman and Harryvan (2017). The expected loss is an area: chance times
    size. Less care before a loss widens it, and less thrift afterwards makes it taller."""
    chance, size = 1 + likelier, 1 + larger
    ax.add_patch(Rectangle((0, 0), chance, size, fc=(colours.DANGER, 0.45), lw=0))
    ax.add_patch(Rectangle((0, 0), 1, 1, fc="white", lw=0))
    ax.add_patch(Rectangle((0, 0), 1, 1, fc=(colours.GREY, 0.35), lw=0))
    ax.text(0.5, 0.5, "with no\ninsurance", ha="center", va="center")
    if likelier:
        ax.text(chance + 0.05, 0.5, f"ex ante\n{likelier:+.0%}", va="center", color=colours.DANGER)
    if larger:
        ax.text(0.05, size + 0.04, f"ex post {larger:+.0%}", va="bottom", color=colours.DANGER)
    ax.set(xlim=(0, 2.6), ylim=(0, 2.3), xlabel="chance of a loss", ylabel="size of a loss")
    ax.set_xticks([0, 1, 2], ["0", "× 1", "× 2"])
    ax.set_yticks([0, 1, 2], ["0", "× 1", "× 2"])
    ax.set_title(f"Expected bills: {chance * size - 1:+z.0%}")
    ax.grid(visible=False)


FIGURES = {
    "4.1": live(
        figure_4_1,
        height=2.8,
        retention=Slider("share retained α", steps(0, 1, 0.05), start=0.4, format=".0%"),
        commission=Slider("commission", steps(0, 0.5, 0.05), start=0.3, format=".0%"),
        claims=Slider("claims", range(0, 201, 10), start=60),
    ),
    "4.2": still(figure_4_2, height=2.8),
    "4.3": still(figure_4_3, height=2.5),
    "4.4": live(
        figure_4_4,
        likelier=Slider("rise in chance", steps(0, 1, 0.05), start=0.3, format=".0%"),
        larger=Slider("rise in size", steps(0, 1, 0.05), start=0.2, format=".0%"),
    ),
}
