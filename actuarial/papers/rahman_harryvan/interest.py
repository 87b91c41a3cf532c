"""Chapter 2: interest and annuities."""

import math
from collections.abc import Iterator

import numpy as np

import actuarial as ac
from actuarial.papers.comparison import Comparison
from actuarial.papers.frames import Frame, frame
from actuarial.papers.rahman_harryvan import interest_figures

_FREQUENCIES = (365, 10_000, 100_000, ac.CONTINUOUS)
_ACCOUNTS = {
    "2.2.1": {
        "at the start": "1000 1040 1080 1120 1160",
        "interest": "40 40 40 40 40",
        "at the end": "1040 1080 1120 1160 1200",
    },
    "2.2.2": {
        "at the start": "1000 1040 1081.60 1124.86 1169.86",
        "interest": "40 41.60 43.264 45.00 46.79",
        "at the end": "1040 1081.60 1124.86 1169.86 1216.65",
    },
}


def _growth(nominal: float, years: float, m: float = 1) -> float:
    """Equations (2.7) and (2.8): what 1 grows to, with interest added `m` times a year."""
    return math.exp(nominal * years) if m == ac.CONTINUOUS else (1 + nominal / m) ** (m * years)


def _account(section: str) -> Frame:
    """Five years of 1,000 at 4%: simple interest in section 2.2.1, compound in 2.2.2."""
    years = np.arange(6)
    balance = 1_000 * {"2.2.1": 1 + 0.04 * years, "2.2.2": 1.04**years}[section]
    columns = {
        "at the start": balance[:-1],
        "interest": np.diff(balance),
        "at the end": balance[1:],
    }
    return frame(columns, years[1:], "year")


def _effective_rates() -> Frame:
    rates = [100 * (_growth(0.06, 1, m) - 1) for m in _FREQUENCIES]
    return frame({"effective rate %": rates}, _FREQUENCIES, "times a year")


FIGURES = interest_figures.FIGURES
TABLES = {
    "2.2.1": lambda: _account("2.2.1").round(2),
    "2.2.2": lambda: _account("2.2.2").round(2),
    "2.3.1": lambda: _effective_rates().round(4),
}


def comparisons() -> Iterator[Comparison]:
    yield from _two_accounts()
    yield from _single_payments()
    yield from _frequencies()
    yield from _annuities()
    yield from _contingent_payment()


def _example(number: int, name: str, printed: str, computed: float) -> Comparison:
    return Comparison(f"Chapter 2, Example {number}: {name}", printed, computed)


def _two_accounts() -> Iterator[Comparison]:
    for section, columns in _ACCOUNTS.items():
        account = _account(section)
        for name, column in columns.items():
            for (year, value), printed in zip(account[name].items(), column.split(), strict=True):
                item = f"Section {section}: year {year}, {name}"
                if (section, name, year) == ("2.2.2", "interest", 4):
                    note = "45.00 is the gap between the rounded balances 1,124.86 and 1,169.86."
                    yield Comparison(item, printed, value, note, wider=0.01)
                else:
                    yield Comparison(item, printed, value)
    simple, compound = (_account(section).loc[5, "at the end"] for section in _ACCOUNTS)
    yield Comparison("Section 2.2.1: a(5)", "1.20", simple / 1_000)
    yield Comparison("Section 2.2.2: a(5)", "1.21665", compound / 1_000)
    yield Comparison("Section 2.2.2: compound less simple", "16.65", compound - simple)


def _single_payments() -> Iterator[Comparison]:
    yield _example(1, "accumulation factor", "2.012196", _growth(0.06, 12))
    yield _example(1, "A(12)", "2012.196", 1_000 * _growth(0.06, 12))
    yield Comparison("Section 2.2.2: rule of 72 at 6%", "12", 72 / 6)
    yield Comparison(
        "Section 2.2.2: rule of 72 at 8%",
        "8",
        72 / 8,
        misprint="The book divides by 9. Its own rule gives 72/8 = 9, and its note 6 gives 9.006.",
    )
    yield _example(2, "accumulation factor", "1.628895", _growth(0.05, 10))
    yield _example(2, "present value", "61391.33", 100_000 / _growth(0.05, 10))


def _frequencies() -> Iterator[Comparison]:
    yield Comparison(
        "Section 2.3: 12 years at 6%, half-yearly",
        "2.03274",
        _growth(0.06, 12, 2),
        misprint="The book's own expression, 1.03^24, is 2.032794: a 9 has dropped out.",
    )
    yield Comparison(
        "Section 2.3: 12 years at 6%, yearly",
        "2.01296",
        _growth(0.06, 12),
        misprint="It is quoted from Example 1, which has 2.012196: a 1 has dropped out.",
    )
    yield Comparison("Section 2.3: 12 years at 6%, monthly", "2.050751", _growth(0.06, 12, 12))
    yield _example(3, "accumulation factor", "1.061831", _growth(0.06, 1, 365))
    yield _example(3, "effective rate %", "6.1831", 100 * (_growth(0.06, 1, 365) - 1))
    rates = _effective_rates()["effective rate %"]
    for m, printed in zip(_FREQUENCIES, ["6.1831", "6.1836", "6.1837", "6.1837"], strict=True):
        yield Comparison(f"Section 2.3.1: effective rate %, m = {m}", printed, rates.loc[m])
    yield Comparison("Section 2.3.1: e", "2.718281828", _growth(1, 1, ac.CONTINUOUS))
    continuous = _growth(0.02, 1, ac.CONTINUOUS)
    yield _example(4, "accumulation factor", "1.0202", continuous)
    yield _example(4, "effective rate %", "2.02", 100 * (continuous - 1))
    yield _example(5, "accumulation factor", "1.346855", _growth(0.06, 5, 4))
    yield _example(5, "A(5)", "1346.855", 1_000 * _growth(0.06, 5, 4))
    yield _example(6, "accumulation factor", "1.349859", _growth(0.06, 5, ac.CONTINUOUS))
    yield _example(6, "A(5)", "1349.859", 1_000 * _growth(0.06, 5, ac.CONTINUOUS))


def _annuities() -> Iterator[Comparison]:
    """Examples 7 to 12: 500 a year at 6%, for ten years or for ever."""
    immediate, due = (ac.annuity_certain(10, i=0.06, due=due) for due in (False, True))
    endless, endless_due = (ac.annuity_certain(np.inf, i=0.06, due=due) for due in (False, True))
    growth = _growth(0.06, 10)
    # By the book's (2.12) and (2.15), so that discounting them back checks its identity.
    saved, saved_due = (growth - 1) / 0.06, (growth - 1) / (0.06 / 1.06)
    yield _example(7, "present value factor", "7.360087", immediate)
    yield _example(7, "present value", "3680.044", 500 * immediate)
    yield _example(8, "accumulated value factor", "13.18079", immediate * growth)
    yield _example(8, "accumulated value", "6590.397", 500 * immediate * growth)
    yield Comparison("Section 2.6.1: v^10", "0.558395", 1 / growth)
    yield Comparison("Section 2.6.1: Example 8 discounted", "3680.044", 500 * saved / growth)
    yield _example(9, "present value", "8333.33", 500 * endless)
    yield _example(10, "present value factor", "7.801692", due)
    yield _example(10, "present value", "3900.846", 500 * due)
    yield Comparison("Section 2.6.3: Example 7 times 1.06", "3900.846", 500 * immediate * 1.06)
    yield _example(11, "accumulated value factor", "13.97164", due * growth)
    yield _example(11, "accumulated value", "6985.821", 500 * due * growth)
    yield Comparison("Section 2.6.4: Example 11 discounted", "3900.846", 500 * saved_due / growth)
    yield _example(12, "present value factor", "17.66667", endless_due)
    yield _example(12, "present value", "8833.33", 500 * endless_due)
    yield Comparison("Section 2.6.5: Example 9 times 1.06", "8833.33", 500 * endless * 1.06)


def _contingent_payment() -> Iterator[Comparison]:
    discount = 1 / _growth(0.06, 15)
    payment = ac.claim(0.95, amount=100_000 * discount)
    yield _example(13, "v^15", "0.417265", discount)
    yield _example(13, "present value", "41726.5", 100_000 * discount)
    yield _example(13, "actuarial present value", "39640.18", payment.mean())
