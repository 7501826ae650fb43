"""Choosing survivors and mates."""

import numpy as np

from moebench.core.arrays import Integers, Matrix
from moebench.core.compiler import kernel
from moebench.core.population import Population
from moebench.operators.crowding import crowding
from moebench.operators.dominance import sort_into_fronts
from moebench.operators.loops import as_points, take_rows
from moebench.operators.ordering import sorted_order


def best_by_rank_and_crowding(pool: Population, size: int) -> Population:
    """The best `size` members, best first: by front, and within a front by crowding distance."""
    return pool[_crowded_order(as_points(pool.F), max(0, min(size, len(pool))))]


def binary_tournament(size: int, rng: np.random.Generator, count: int | None = None) -> Integers:
    """The winners of `count` (or `size`) tournaments among `size` members that are sorted best first."""
    draws = rng.random((2, size if count is None else count))
    return (np.minimum(draws[0], draws[1]) * size).astype(np.int64)


def at_random(size: int, rng: np.random.Generator, count: int | None = None) -> Integers:
    """`count` (or `size`) members drawn with replacement, more quickly than by `rng.integers`."""
    return (rng.random(size if count is None else count) * size).astype(np.int64)


@kernel
def _crowded_order(F: Matrix, size: int) -> Integers:
    rows, starts = sort_into_fronts(F)
    best = np.empty(size, np.int64)
    rank = 0
    while starts[rank] < size:
        front = rows[starts[rank] : starts[rank + 1]]
        order = sorted_order(crowding(take_rows(F, front), False))
        for place in range(min(len(front), size - starts[rank])):
            best[starts[rank] + place] = front[order[-1 - place]]
        rank += 1
    return best
