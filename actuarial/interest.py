"""Payments that are certain: only interest stands between them and their present value.

With `per_year=CONTINUOUS` money flows without a break, and 1 a year is worth (1 − vⁿ)/δ:

>>> round(annuity_certain(10, i=0.06, per_year=CONTINUOUS), 6)
7.578745
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from actuarial._arguments import (
    Array,
    Floats,
    common_shape,
    flag,
    interest_rate,
    non_negative,
    number,
    plain,
    require,
    single,
)

CONTINUOUS = math.inf
"""The value of `per_year` for payments that flow continuously or fall at the moment of death."""


def annuity_certain(
    n: ArrayLike, *, i: ArrayLike, due: bool = False, per_year: float = 1
) -> Floats:
    """The present value of 1 a year for `n` years: (1 − vⁿ)/i, or (1 − vⁿ)/d if `due`.

    Here v = 1/(1 + i) and d = 1 − v. The 1 is paid in `per_year` parts, each at the end of its
    period, or at its start if `due`. `n` may be infinite.

    >>> round(annuity_certain(10, i=0.06), 6)
    7.360087
    >>> round(annuity_certain(float("inf"), i=0.05, due=True), 6)
    21.0
    """
    m = frequency(per_year)
    years, delta = whole_periods("n", n, m), force_of_interest(i)
    common_shape(n=years.shape, i=delta.shape)
    return plain(level_payments(years, delta, m, flag("due", due)))


def force_of_interest(i: ArrayLike) -> Array:
    """δ = ln(1 + i)."""
    return np.log1p(interest_rate("i", i))


def level_payments(years: Array, delta: Array, m: float, due: bool) -> Array:
    """The value of 1 a year, paid in `m` parts for `years`, at the force of interest `delta`."""
    if m == CONTINUOUS:
        return _flow(years, delta)
    # A period's flow of 1/m is worth _flow(1/m) at its start; one payment of 1/m replaces it.
    in_advance = _flow(years, delta) / (m * _flow(np.asarray(1 / m), delta))
    return in_advance if due else in_advance * np.exp(-delta / m)


def _flow(years: Array, delta: Array) -> Array:
    """(1 − e^(−δn))/δ, which is n at zero interest."""
    with np.errstate(invalid="ignore", divide="ignore", over="ignore"):
        return np.where(delta == 0, years, -np.expm1(-delta * years) / delta)


def frequency(per_year: Any) -> float:
    m = number("per_year", per_year, infinite=True)
    whole = (m >= 1) & (m == np.round(m))
    require(whole, "per_year", m, "is not a frequency; give a whole number or ac.CONTINUOUS.")
    return single("per_year", m)


def whole_periods(name: str, years: ArrayLike, m: float) -> Array:
    """Return `years`, refusing a span that ends between two payment dates."""
    span = non_negative(name, years, infinite=True)
    if m != CONTINUOUS:
        require(
            np.isclose(span * m, np.round(span * m), rtol=0, atol=1e-9),
            name,
            span,
            f"ends between two payment dates at per_year={m:g}; round it or change per_year.",
        )
    return span
