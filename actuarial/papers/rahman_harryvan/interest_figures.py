"""Figures 2.1 to 2.4: accumulation, discount and the two annuities."""

import numpy as np
from matplotlib.axes import Axes

import actuarial as ac
from actuarial.papers.diagrams import blank, box
from actuarial.teaching import Slider, colours, live, steps

_DEPOSIT = 1_000
_PAYMENT = 500


def figure_2_1(ax: Axes, i: float, t: int) -> None:
    """After Figure 2.1 of Rahman and Harryvan (2017). A deposit of €1,000 grows by the factor
    1 + i each year. Simple interest would stop at the top of the light blue band."""
    years = np.linspace(0, t, 121)
    simple, compound = _DEPOSIT * (1 + i * years), _DEPOSIT * (1 + i) ** years
    light, dark = colours.shades(2)
    bands = [
        ("interest on interest", simple, compound, dark),
        ("interest on the deposit", np.full_like(years, _DEPOSIT), simple, light),
        ("the deposit", np.zeros_like(years), np.full_like(years, _DEPOSIT), colours.GREY),
    ]
    for row, (name, low, high, colour) in enumerate(bands):
        ax.fill_between(years, low, high, color=colour, alpha=0.75, lw=0)
        amount = f"{name}: €{high[-1] - low[-1]:z,.0f}"
        ax.text(0.6, 7_000 - 720 * row, amount, color=colour, backgroundcolor="white")
    whole_way = np.linspace(0, 30, 121)
    ax.plot(whole_way, _DEPOSIT * (1 + i) ** whole_way, color=colours.INK, lw=1.2)
    ax.set(xlim=(0, 30), ylim=(0, 7_800), xlabel="years from now", ylabel="in the account")
    ax.set_title(f"At the end of year {t}, €{_DEPOSIT:,} has become €{compound[-1]:,.2f}")
    ax.yaxis.set_major_formatter("€{x:,.0f}")


def figure_2_2(ax: Axes, i: float) -> None:
    """After Figure 2.2 of Rahman and Harryvan (2017). One year's interest is the share i of the
    sum at the start, and the smaller share d of the sum at the end."""
    blank(ax, "The same interest, measured against two sums")
    interest, start = _DEPOSIT * i, 56
    end = start * (1 + i)
    box(ax, (1 + start / 2, 50), (start, 26), f"€{_DEPOSIT:,} lent", colours.GREY)
    box(ax, (1 + (start + end) / 2, 50), (end - start, 26), "", colours.INSURER)
    ax.text(end + 2.5, 50, f"€{interest:,.0f}\ninterest", color=colours.INSURER, va="center")
    rulers = [
        ("against the sum lent: i", _DEPOSIT, start, 72, 84),
        ("against the sum repaid: d", _DEPOSIT + interest, end, 28, 15),
    ]
    for name, amount, length, y, text_y in rulers:
        ax.plot([1, 1 + length], [y, y], "|-", color=colours.INK, lw=1.4, ms=10, mew=1.4)
        share = f"{name} = {interest:,.0f} / {amount:,.0f} = {interest / amount:.2%}"
        ax.text(1 + length / 2, text_y, share, ha="center", va="center")


def figure_2_3(ax: Axes, n: int, i: float) -> None:
    """After Figure 2.3 of Rahman and Harryvan (2017). An annuity-immediate pays at the end of each
    year. Each bar is a payment of €500, and its blue part is what it is worth today."""
    _timeline(ax, n, i, due=False)


def figure_2_4(ax: Axes, n: int, i: float) -> None:
    """After Figure 2.4 of Rahman and Harryvan (2017). An annuity-due pays at the start of each
    year. Each bar is a payment of €500, and its blue part is what it is worth today."""
    _timeline(ax, n, i, due=True)


def _timeline(ax: Axes, n: int, i: float, due: bool) -> None:
    dates = np.arange(n) + (0 if due else 1)
    ax.axvspan(0, n, color=colours.GREY, alpha=0.15, lw=0)
    ax.vlines(dates, 0, _PAYMENT, color=colours.GREY, alpha=0.5, lw=9)
    ax.vlines(dates, 0, _PAYMENT / (1 + i) ** dates, color=colours.INSURER, lw=9)
    value = _PAYMENT * ac.annuity_certain(n, i=i, due=due)
    ax.set(xlim=(-0.8, 15.8), ylim=(0, 540), xlabel="years from now (the term is shaded)")
    ax.set_xticks([0, 5, 10, 15], ["today", "5", "10", "15"])
    ax.set_ylabel("payment")
    ax.set_title(f"Annuity-{'due' if due else 'immediate'}: €{value:,.2f}")
    ax.yaxis.set_major_formatter("€{x:,.0f}")


# The sliders start at the book's Examples 1, 7 and 10. Its Figure 2.2 names no rate.
_ANNUITY_SLIDERS = {
    "n": Slider("term n", range(1, 16), start=10, format="{} years"),
    "i": Slider("interest i", steps(0, 0.2, 0.01), start=0.06, format=".0%"),
}
FIGURES = {
    "2.1": live(
        figure_2_1,
        i=Slider("interest i", steps(0, 0.07, 0.005), start=0.06, format=".1%"),
        t=Slider("years t", range(1, 31), start=12),
    ),
    "2.2": live(
        figure_2_2,
        height=2.4,
        i=Slider("interest i", steps(0, 0.5, 0.01), start=0.25, format=".0%"),
    ),
    "2.3": live(figure_2_3, panels=1, height=3.2, **_ANNUITY_SLIDERS),
    "2.4": live(figure_2_4, panels=1, height=3.2, **_ANNUITY_SLIDERS),
}
