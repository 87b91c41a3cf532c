"""Interest that changes from year to year by chance."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from actuarial._arguments import Array, count, interest_rate, non_negative, number, require, single
from actuarial.variable import Seed, Size, generator, sample_shape


@dataclass(frozen=True, kw_only=True)
class RandomInterest:
    """A yearly force of interest δₖ that keeps the share φ of last year's gap from its mean.

    δₖ = mean + φ (δₖ₋₁ − mean) + std × √(1 − φ²) × a standard normal, where φ is the
    `persistence`. Every year, the first included, is normal with this `mean` and `std`, and years
    j apart have the correlation φʲ. One euro due in k years is worth exp(−δ₁ − … − δₖ) today.

    >>> RandomInterest(mean=0.03, std=0.02, persistence=0.9)
    RandomInterest(mean=0.03, std=0.02, persistence=0.9)
    """

    mean: float
    std: float
    persistence: float = 0

    def __post_init__(self) -> None:
        checked = {
            "mean": interest_rate("mean", self.mean),
            "std": interest_rate("std", non_negative("std", self.std)),
            "persistence": number("persistence", self.persistence),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, single(name, value))
        require(
            abs(self.persistence) < 1,
            "persistence",
            self.persistence,
            "never returns to the mean; give a number above -1 and below 1, such as 0.9.",
        )

    def paths(self, years: int, size: Size = None, random_state: Seed = None) -> Array:
        """Simulated forces δ₁ … δ_years along the last axis, for each of `size` futures.

        >>> RandomInterest(mean=0.03, std=0.02).paths(40, size=5, random_state=1).shape
        (5, 40)
        """
        length = int(single("years", count("years", years)))
        futures = sample_shape(size) or ()
        gap = generator(random_state).standard_normal((*futures, length))
        fresh = np.sqrt(1 - self.persistence**2)
        for k in range(1, length):
            gap[..., k] = self.persistence * gap[..., k - 1] + fresh * gap[..., k]
        return self.mean + self.std * gap

    def _covariance(self, years: int) -> Array:
        """Cov(δ₁ + … + δⱼ, δ₁ + … + δₖ) for j and k from 1 to `years`."""
        k = np.arange(years)
        yearly = self.std**2 * (self.persistence**k)[np.abs(k[:, None] - k)]
        return yearly.cumsum(axis=0).cumsum(axis=1)

    @property
    def _long_run_variance(self) -> float:
        """What one more year adds to Var(δ₁ + … + δₖ) when k is large."""
        return self.std**2 * (1 + self.persistence) / (1 - self.persistence)
