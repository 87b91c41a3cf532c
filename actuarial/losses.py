"""Losses from observed claims or scipy distributions, and their limited expected value."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from actuarial._arguments import Floats, count, non_negative, plain, single
from actuarial.adapters import Bounded, Continuous, describe, parameters
from actuarial.discrete import Lattice, Listed
from actuarial.random_loss import Loss
from actuarial.variable import RandomVariable, is_random


def observed(amounts: ArrayLike) -> Loss:
    """The loss that is each of the n observed `amounts` with probability 1/n.

    Its variance is that of this distribution, so it divides by n and not by n − 1.

    >>> X = observed([100, 200, 200, 700])
    >>> X.mean(), X.var(), X.sf(200)
    (300.0, 55000.0, 0.25)
    """
    return _listed("amounts", amounts)


def limited_expected_value(X: Any, limit: ArrayLike, *, order: int = 1) -> Floats:
    """E[min(X, limit)^k] = ∫ k x^(k−1) S(x) dx from 0 to `limit`, where k is the `order`.

    A deductible d leaves E[X] − E[min(X, d)]; a layer costs the difference between its two ends.

    >>> limited_expected_value([100, 200, 200, 700], limit=[150, 500])
    array([137.5, 250. ])
    """
    limits = non_negative("limit", limit, infinite=True)
    k = int(single("order", count("order", order)))
    return plain(as_payable(X)._layer(0, limits, k))


def as_loss(X: Any, name: str = "X") -> Loss:
    """X as a `Loss`, whether it is one, another random variable, a scipy one or observed claims."""
    if isinstance(X, Loss):
        return X
    if isinstance(X, RandomVariable):
        require_one(name, X.mean())
        return Bounded(X)
    return _from_scipy(name, X) if is_random(X) else _listed(name, X)


def as_payable(X: Any, name: str = "X") -> Loss:
    """X as one loss that is never negative, which is what a cover or a treaty can pay on."""
    loss = as_loss(X, name)
    require_one(name, loss._sf(np.array(0.0)))
    # The normal total of a large pool is negative with a probability too small to matter.
    if loss._support()[0] < 0 and (chance := loss.cdf(-1e-300)) > 1e-12:
        raise ValueError(
            f"{name}={loss!r:.60} is negative with probability {chance:.2g}; give a loss that "
            "cannot be negative, such as a gamma or a lognormal."
        )
    return loss


def require_one(name: str, answers: ArrayLike) -> None:
    """Refuse a random variable with array parameters, which gives several `answers`."""
    if np.ndim(answers):
        raise ValueError(
            f"{name} holds {np.size(answers)} distributions; give them one at a time, in a loop."
        )


def _listed(name: str, amounts: Any) -> Loss:
    values = np.atleast_1d(non_negative(name, amounts))
    if values.ndim > 1 or not values.size:
        raise ValueError(f"{name} has shape {values.shape}; give a flat list of one claim or more.")
    return Listed(values, np.ones(values.size))


def _from_scipy(name: str, X: Any) -> Loss:
    from scipy import stats

    if isinstance(X, stats.rv_continuous | stats.rv_discrete) and not X.shapes:
        X = X()
    if not hasattr(X, "dist"):
        raise ValueError(
            f"{name}={X!r:.60} cannot be used as a loss; give a frozen scipy distribution with "
            "its parameters, such as stats.lognorm(1, scale=1000)."
        )
    with np.errstate(invalid="ignore"):
        low = X.support()[0]
    require_one(name, low)
    if np.isnan(low):
        raise ValueError(f"{name}={describe(X)} is no distribution; check its parameters.")
    if isinstance(X.dist, stats.rv_continuous):
        return Continuous(X)
    shapes = parameters(X)
    shift = float(shapes.pop("loc", 0))
    if hasattr(X.dist, "xk"):
        return Listed(X.dist.xk + shift, X.dist.pk)
    return Lattice(X.dist(**shapes) if shift else X, start=shift)
