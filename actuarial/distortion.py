"""Wang's proportional hazard transform: a safety margin that is built into the probabilities."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from actuarial._arguments import Array, Floats, common_shape, plain, positive, require
from actuarial.claims import Claim
from actuarial.grid import Grid
from actuarial.lifetimes import AlteredLifetime, Lifetime
from actuarial.losses import as_payable
from actuarial.mortality import Mortality
from actuarial.payments import Payment
from actuarial.present_value import PresentValue
from actuarial.random_loss import ROUNDING, Loss, Outcomes, bisect
from actuarial.tails import Tail, areas, extended, follow_log_tail
from actuarial.totals import Total
from actuarial.variable import Size

_UNDERFLOW = -745  # e to this power is the smallest float
_MOST_STEPS = 2**20
_MOST_RHO_ON_A_GRID = 3  # the premium of an FFT total is good to 1e-5 there, and to 1e-3 at 5


def proportional_hazard(X: Any, *, rho: ArrayLike) -> Any:
    """The lifetime or loss whose survival function is S^(1/ρ), so that its hazard is μ/ρ.

    Of a loss, the mean ∫ S(x)^(1/ρ) dx is the PH premium, and ρ > 1 loads it. On a lifetime,
    ρ < 1 loads death cover and ρ > 1 an annuity: distort the life, and then price the contract.

    >>> from scipy import stats
    >>> proportional_hazard(stats.lomax(3), rho=[1, 2, 3]).mean().round(6)
    array([0.5, 2. , inf])
    >>> from actuarial import CONTINUOUS, insurance, life_table
    >>> frailer = proportional_hazard(life_table("elt12-male").life(35), rho=0.8)
    >>> round(insurance(frailer, i=0.03, per_year=CONTINUOUS).mean(), 6)
    0.386114
    """
    rhos = positive("rho", rho)
    if isinstance(X, Lifetime):
        common_shape(X=X._shape, rho=rhos.shape)
        return _DistortedLife(X, rhos)
    if isinstance(X, Mortality):
        raise ValueError(f"X={X!r:.60} is not one lifetime; take one, as in table.life(40).")
    # Distorting v^T and distorting T give different premiums, and even need opposite ρ.
    if isinstance(X, PresentValue):
        raise ValueError(
            "X is a contract's present value; distort its life and price the contract on that, as "
            "in insurance(proportional_hazard(life, rho=0.8), i=0.03), with rho below 1 to load "
            "death cover and above 1 to load an annuity."
        )
    loss = as_payable(X)
    require(
        (rhos <= _MOST_RHO_ON_A_GRID) | (not _on_a_grid(loss)),
        "rho",
        rhos,
        f"would magnify the rounding errors in this total's far tail; give {_MOST_RHO_ON_A_GRID} "
        "or less, or distort a layer of the total that has a limit.",
    )
    return _DistortedLoss(loss, rhos)


@dataclass(frozen=True, eq=False, repr=False)
class _DistortedLife(AlteredLifetime):
    _rho: Array

    def _hazard(self, t: Array) -> Array:
        with np.errstate(over="ignore"):  # an infinite hazard is the right answer far out
            return self._original._hazard(t) / self._rho

    def _force(self, t: Array) -> Array:
        with np.errstate(over="ignore"):
            return self._original._force(t) / self._rho

    def _final_force(self) -> Array:
        return self._original._final_force() / self._rho

    def __repr__(self) -> str:
        return f"proportional_hazard({self._original!r}, rho={plain(self._rho)})"


@dataclass(frozen=True, eq=False, repr=False)
class _DistortedLoss(Loss):
    """Works with ln S throughout: at ρ = 100, an S too small for a float becomes 0.1%."""

    _loss: Loss
    _rho: Array

    def __repr__(self) -> str:
        return f"proportional_hazard({self._loss!r}, rho={plain(self._rho)})"

    def mean(self) -> Floats:
        """The PH premium ∫ S(x)^(1/ρ) dx. Every ρ shares one set of values of S."""
        if self._steps is not None:
            amounts, log_s = self._steps
            sums = [np.diff(amounts) @ np.exp(log_s[1:-1] / rho) for rho in self._rho.flat]
            return plain(amounts[0] + np.reshape(sums, self._rho.shape))

        def survival(x: Array) -> Array:
            return np.exp(np.multiply.outer(1 / self._rho, _log_sf(self._loss, x)))

        end, at_end, power = tail = self._tail
        near = areas(survival, np.array([0, end]), extended(self._knots))[..., 0]
        with np.errstate(divide="ignore", invalid="ignore"):
            return plain(np.where(tail.has_moment(1), near + end * at_end / (power - 1), np.inf))

    def var(self) -> Floats:
        if not self._rho.ndim:
            return super().var()
        each = [replace(self, _rho=np.asarray(rho)).var() for rho in self._rho.flat]
        return np.reshape(each, self._rho.shape)

    def _log_sf(self, x: Array) -> Array:
        with np.errstate(over="ignore"):
            return _log_sf(self._loss, x) / self._rho

    def _sf(self, x: Array) -> Array:
        return np.exp(self._log_sf(x))

    def _cdf(self, x: Array) -> Array:
        return np.abs(np.expm1(self._log_sf(x)))

    def _ppf(self, q: Array) -> Array:
        shape = np.broadcast_shapes(q.shape, self._rho.shape)
        level = np.log1p(-q) * (1 - ROUNDING)
        x = bisect(lambda x: self._log_sf(x) <= level, shape, *self._support())
        # The search stops a rounding error short of an atom.
        knot = self._knots[np.minimum(np.searchsorted(self._knots, x), self._knots.size - 1)]
        return np.where(np.abs(knot - x) <= 10 * ROUNDING * knot, knot, x)

    def _draw(self, size: Size, rng: np.random.Generator) -> Array:
        return super()._draw(self._rho.shape if size is None else size, rng)

    def _support(self) -> tuple[Floats, Floats]:
        return self._loss._support()

    @cached_property
    def _knots(self) -> Array:
        return self._loss._knots if self._steps is None else self._steps[0]

    @cached_property
    def _tail(self) -> Tail:
        end, survival, power = self._loss._tail
        if not survival and self._support()[1] == np.inf:
            end, power = self._reach(_UNDERFLOW)
        return Tail(end, self.sf(end), plain(power / self._rho))

    def _reach(self, log_s: float) -> tuple[float, float]:
        floor = log_s * self._rho.max(initial=0)
        return follow_log_tail(lambda x: _log_sf(self._loss, x), self._loss._knots, floor)

    @cached_property
    def _steps(self) -> tuple[Array, Array] | None:
        """The amounts of a loss that has separate values, and ln S before, between and after."""
        if self._loss._outcomes is None:
            return None
        amounts = np.unique(self._loss._outcomes[0])
        if amounts.size > 1 and amounts[-1] < self._support()[1]:
            # A count's list ends where its chances stop mattering, and now they matter for longer.
            step, end = amounts[-1] - amounts[-2], min(self._reach(-50)[0], self._support()[1])
            if (more := (end - amounts[-1]) / step) > _MOST_STEPS:
                return None
            amounts = np.append(amounts, amounts[-1] + step * np.arange(1, round(more) + 1))
        between = _log_sf(self._loss, (amounts[:-1] + amounts[1:]) / 2)
        return amounts, np.concatenate([[0], between, [-np.inf]])

    @cached_property
    def _outcomes(self) -> Outcomes | None:
        if self._steps is None or self._rho.ndim:
            return None
        amounts, log_s = self._steps
        return amounts, np.abs(np.diff(np.exp(log_s / self._rho)))


def _log_sf(loss: Loss, x: Array) -> Array:
    """ln S(x), asked of the distribution inside a claim, a payment or a total."""
    match loss:
        case Claim() if loss._p > 0:
            return np.where(x < 0, 0, np.log(loss._p) + _log_sf(loss._amount, x))
        case Payment():
            return _log_sf(loss._loss, loss._schedule.largest_loss(x))
        case Total() if loss._law:
            return _log_sf(loss._law, x)
    return loss._log_sf(x)


def _on_a_grid(loss: Loss) -> bool:
    """Whether the far tail of a loss comes from an FFT, which resolves S only down to 1e-11."""
    match loss:
        case Claim():
            return _on_a_grid(loss._amount)
        case Payment():
            return loss._support()[1] == np.inf and _on_a_grid(loss._loss)
        case Total() if loss._law:
            return _on_a_grid(loss._law)
    return isinstance(loss, Grid)
