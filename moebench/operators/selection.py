"""Choosing survivors and parents."""

import math

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, draw_next
from moebench.operators.array_loops import checked
from moebench.operators.crowding import crowding_among
from moebench.operators.dominance import dominates
from moebench.operators.feasibility import penalize_infeasible
from moebench.operators.nondominated_sorting import best_fronts, ranks_if_many
from moebench.operators.stable_sort import sorted_order


def best_by_rank_and_crowding(pool: Population, size: int) -> Population:
    """Return the best `size` members of `pool`, best first: by front, and then by crowding distance."""
    candidates = checked(pool)
    F = candidates.F
    best = np.empty(max(0, min(size, len(F))), np.int64)
    _fill_in_crowded_order(best, F, candidates.CV, ranks_if_many(F, candidates.CV))
    return pool[best]


def binary_tournament(size: int, rng: np.random.Generator, count: int | None = None) -> Integers:
    """Return the indices of the winners of binary tournaments.

    size: the number of members, which must be sorted best first.
    rng: the source of random numbers, such as `run.rng`.
    count: the number of tournaments; None means `size`.
    """
    draws = rng.random(size if count is None else count)
    winners = np.empty(len(draws), np.int64)
    _better_of_two(draws, size, winners)
    return winners


def crowded_tournament(parents: Population, run: Run) -> Integers:
    """A mating pool as large as `parents`, which `best_by_rank_and_crowding` has sorted.

    Under constraints it is the tournament of Deb's own code: a lower rank wins only if the one dominates the
    other, and each member takes part twice. Going by rank alone costs 1% of the hypervolume on OSY.
    """
    if parents.CV is None:
        return binary_tournament(len(parents.F), run.rng)
    mating_pool = np.empty(len(parents.F), np.int64)
    ranks = ranks_if_many(parents.F, parents.CV)
    _constrained_tournaments(mating_pool, parents.F, parents.CV, ranks, run.stream)
    return mating_pool


def at_random(size: int, rng: np.random.Generator, count: int | None = None) -> Integers:
    """`count` (or `size`) members drawn with replacement, more quickly than by `rng.integers`."""
    return (rng.random(size if count is None else count) * size).astype(np.int64)


@inner
def _better_of_two(draws: Vector, size: int, winners: Integers) -> None:
    """The smaller of two uniform numbers is distributed as 1 − √u, so a tournament takes one draw."""
    for place in range(len(winners)):
        winners[place] = min(int((1.0 - math.sqrt(draws[place])) * size), size - 1)


@kernel
def _constrained_tournaments(
    mating_pool: Integers, F: Matrix, CV: Vector, ranks: Integers, stream: Stream
) -> None:
    feasible = len(F)
    while feasible and CV[feasible - 1] > 0:
        feasible -= 1
    fronts, distances = _fronts_and_crowding(F[:feasible], ranks[:feasible])
    entrants = np.empty(2 * len(F), np.int64)
    for half in (entrants[: len(F)], entrants[len(F) :]):
        for place in range(len(F)):
            half[place] = place
        for drawn in range(len(F)):
            draw_next(stream, half, drawn)
    for place in range(len(F)):
        first, second = entrants[2 * place], entrants[2 * place + 1]
        a, b = min(first, second), max(first, second)
        by_crowding = b < feasible and fronts[a] < fronts[b] and not dominates(F[a], F[b])
        mating_pool[place] = b if by_crowding and distances[b] > distances[a] else a


@kernel
def _fronts_and_crowding(F: Matrix, ranks: Integers) -> tuple[Integers, Vector]:
    """Return the front and the crowding distance of each point. F is sorted best first.

    If all the points are on one front, their order is enough to compare them, and both results are zeros.
    """
    fronts = np.zeros(len(F), np.int64)
    distances = np.zeros(len(F))
    dominators = 0
    for row in range(len(F)):
        dominators += dominates(F[row], F[-1])
    if dominators:
        rows, starts = best_fronts(F, ranks, len(F))
        for rank in range(len(starts) - 1):
            front = rows[starts[rank] : starts[rank + 1]]
            for place, distance in enumerate(crowding_among(F, front, False)):
                fronts[front[place]] = rank
                distances[front[place]] = distance
    return fronts, distances


@kernel
def _fill_in_crowded_order(best: Integers, F: Matrix, CV: Vector | None, ranks: Integers) -> None:
    rows, starts = best_fronts(penalize_infeasible(F, CV), ranks, len(best))
    for rank in range(len(starts) - 1):
        front = rows[starts[rank] : starts[rank + 1]]
        filled = best[starts[rank] :]
        order = sorted_order(crowding_among(F, front, False))
        for place in range(min(len(front), len(filled))):
            filled[place] = front[order[-1 - place]]
