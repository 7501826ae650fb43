"""The adaptation of differential evolution's F and CR in SHADE (Tanabe and Fukunaga, 2013)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Vector
from moebench.errors import InputError
from moebench.operators.arguments import as_count
from moebench.operators.mating import random_selection

SPREAD = 0.1  # of the values that are drawn around a remembered one


class SuccessHistory:
    """SHADE's memory of the scales and crossover rates that made good trials in recent generations.

    size: the number of generations that it remembers. Its `scales` and `crossover_rates` all start at 0.5.

    >>> history = SuccessHistory(5)
    >>> scale, crossover_rate = history.draw(20, run.rng)
    >>> history.update([0.2, 0.8], [0.1, 0.3])
    >>> history.scales.round(2)
    array([0.68, 0.5 , 0.5 , 0.5 , 0.5 ])
    """

    def __init__(self, size: int = 10) -> None:
        self.scales = np.full(as_count("size", size, 1), 0.5)
        self.crossover_rates = self.scales.copy()
        self._oldest = 0

    def draw(self, count: int, rng: np.random.Generator) -> tuple[Vector, Vector]:
        """Return a scale and a crossover rate for each of `count` trials, for `differential_evolution`.

        Each pair lies near a random entry: the scale by Cauchy's distribution, the rate by the normal one.
        """
        entries = random_selection(len(self.scales), rng, count)
        scales = np.zeros(count)
        while (again := scales <= 0).any():
            scales[again] = self.scales[entries[again]] + SPREAD * rng.standard_cauchy(again.sum())
        return np.minimum(scales, 1), np.clip(rng.normal(self.crossover_rates[entries], SPREAD), 0, 1)

    def update(self, scales: ArrayLike, crossover_rates: ArrayLike, weights: ArrayLike | None = None) -> None:
        """Replace the oldest entry by the means of the successful trials' values, if there are any.

        The scales' mean is Lehmer's. `weights` are the trials' improvements; None makes them count equally.
        """
        F, CR = np.asarray(scales, float), np.asarray(crossover_rates, float)
        weights = np.ones(F.shape) if weights is None else np.asarray(weights, float)
        if not (F.ndim == 1 and F.shape == CR.shape == weights.shape):
            raise InputError(
                "update needs a scale, a crossover rate and any weight for each successful trial"
            )
        if not ((F > 0) & (CR >= 0) & (CR <= 1) & (weights >= 0) & np.isfinite(F + weights)).all():
            raise InputError("scales must be over 0, crossover rates from 0 to 1, and weights 0 or more")
        if weights.any():
            self.scales[self._oldest] = np.average(F, weights=weights * F)
            self.crossover_rates[self._oldest] = np.average(CR, weights=weights)
            self._oldest = (self._oldest + 1) % len(self.scales)
