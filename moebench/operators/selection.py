"""Choosing survivors and mates."""

import math

import numpy as np

from moebench.core.arrays import Integers, Matrix, Vector
from moebench.core.compiler import inner, kernel
from moebench.core.population import Population
from moebench.operators.crowding import crowding_among
from moebench.operators.fronts import best_fronts, ranks_if_many
from moebench.operators.loops import as_points
from moebench.operators.ordering import sorted_order


def best_by_rank_and_crowding(pool: Population, size: int) -> Population:
    """The best `size` members, best first: by front, and within a front by crowding distance."""
    F = as_points(pool.F)
    best = np.empty(max(0, min(size, len(F))), np.int64)
    _fill_in_crowded_order(best, F, ranks_if_many(F))
    return pool[best]


def binary_tournament(size: int, rng: np.random.Generator, count: int | None = None) -> Integers:
    """The winners of `count` (or `size`) tournaments among `size` members that are sorted best first."""
    draws = rng.random(size if count is None else count)
    winners = np.empty(len(draws), np.int64)
    _better_of_two(draws, size, winners)
    return winners


def at_random(size: int, rng: np.random.Generator, count: int | None = None) -> Integers:
    """`count` (or `size`) members drawn with replacement, more quickly than by `rng.integers`."""
    return (rng.random(size if count is None else count) * size).astype(np.int64)


@inner
def _better_of_two(draws: Vector, size: int, winners: Integers) -> None:
    """The smaller of two uniform numbers is distributed as 1 − √u, so a tournament takes one draw."""
    for place in range(len(winners)):
        winners[place] = min(int((1.0 - math.sqrt(draws[place])) * size), size - 1)


@kernel
def _fill_in_crowded_order(best: Integers, F: Matrix, ranks: Integers) -> None:
    rows, starts = best_fronts(F, ranks, len(best))
    for rank in range(len(starts) - 1):
        front, filled = rows[starts[rank] : starts[rank + 1]], best[starts[rank] :]
        order = sorted_order(crowding_among(F, front, False))
        for place in range(min(len(front), len(filled))):
            filled[place] = front[order[-1 - place]]
