"""Choosing parents. Each function returns rows, and a row may come more than once."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.errors import InputError
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, draw_next
from moebench.operators.arguments import as_count, objectives_and_violations
from moebench.operators.crowding import crowding_among
from moebench.operators.dominance import dominates
from moebench.operators.nondominated_sorting import best_fronts, ranks_if_many


def tournament(
    fitness: ArrayLike, rng: np.random.Generator, count: int | None = None, entrants: int = 2
) -> Integers:
    """Hold tournaments on any fitness. The lower value wins, and a tie is decided at random.

    fitness: a value for each member; or a tuple of such vectors, of which the later ones decide ties.
    rng: `run.rng`.
    count: the number of tournaments; None means one for each member.
    entrants: the members in each tournament, which are drawn with replacement.

    Returns the winners' rows.

    >>> tournament(np.array([0.7, 0.1, 0.4]), run.rng, 2, entrants=50)
    array([1, 1])
    """
    ranks = _ranks_by(fitness)
    count = len(ranks) if count is None else as_count("count", count)
    entrants = as_count("entrants", entrants, 1)
    drawn = random_selection(len(ranks), rng, count * entrants).reshape(count, entrants)
    return drawn[np.arange(count), ranks[drawn].argmin(axis=1)]


def binary_tournament(size: int, rng: np.random.Generator, count: int | None = None) -> Integers:
    """Hold binary tournaments among members that are sorted best first.

    size: the number of members.
    rng: `run.rng`.
    count: the number of tournaments; None means `size`.

    Returns the winners' rows.

    >>> binary_tournament(10, run.rng, 4).shape
    (4,)
    """
    draws = _draws(size, rng, count)
    winners = np.empty(len(draws), np.int64)
    _better_of_two(draws, size, winners)
    return winners


def crowded_tournament(parents: Population, run: Run) -> Integers:
    """Hold NSGA-II's tournaments, one for each member.

    Under constraints it is the tournament of Deb's own code: a lower rank wins only if the one dominates the
    other, and each member takes part twice. Going by rank alone costs 1% of the hypervolume on OSY.

    parents: a population as `best_by_rank_and_crowding` returns it, best first.
    run: the run.

    Returns the winners' rows.

    >>> crowded_tournament(best_by_rank_and_crowding(run.evaluate(run.sample(8)), 4), run).shape
    (4,)
    """
    if parents.CV is None:
        return binary_tournament(len(parents.F), run.rng)
    F, CV = objectives_and_violations(parents, 0.0)
    mating_pool = np.empty(len(F), np.int64)
    _constrained_tournaments(mating_pool, F, parents.CV, ranks_if_many(F, CV), run.stream)
    return mating_pool


def random_selection(size: int, rng: np.random.Generator, count: int | None = None) -> Integers:
    """Draw members with replacement, more quickly than `rng.integers` does.

    size: the number of members.
    rng: `run.rng`.
    count: the number of draws; None means `size`.

    Returns their rows.

    >>> random_selection(10, run.rng, 4).shape
    (4,)
    """
    return (_draws(size, rng, count) * size).astype(np.int64)


def random_others(size: int, rng: np.random.Generator, count: int) -> Integers:
    """For each member, draw others that differ from it and from each other, as DE needs them.

    size: the number of members.
    rng: `run.rng`.
    count: the number of others for each member, such as 3 for DE/rand/1.

    Returns rows in shape (count, size). Column i holds the others of member i.

    >>> r1, r2 = random_others(3, run.rng, 2)
    >>> r1 + r2
    array([3, 2, 1])
    """
    if as_count("size", size) <= as_count("count", count):
        raise InputError(f"{count} others for each member need {count + 1} members or more, not {size}")
    others = np.empty((count, size), np.int64)
    _draw_others(others, _draws(size, rng, count * size))
    return others


def _draws(size: int, rng: np.random.Generator, count: int | None) -> Vector:
    if not hasattr(rng, "random"):
        raise InputError(f"rng must be a NumPy generator, such as run.rng; not a {type(rng).__name__}")
    if type(size) is not int or size < 1:
        as_count("size", size, 1 if count else 0)
    return rng.random(size if count is None else as_count("count", count))


def _ranks_by(fitness: Any) -> Vector:
    """Return one value for each member, in the order of the fitness, with equal values for equal members."""
    keys = np.array(fitness, float, ndmin=2)
    if keys.ndim != 2 or (np.ndim(fitness) != 1 and not isinstance(fitness, tuple)) or np.isnan(keys).any():
        raise InputError("fitness must be a vector with no NaN, or a tuple of such vectors of one length")
    if len(keys) == 1:
        return keys[0]
    order = np.lexsort(keys[::-1])
    ranks = np.zeros(len(order))
    ranks[order[1:]] = (keys[:, order[1:]] != keys[:, order[:-1]]).any(axis=0).cumsum()
    return ranks


@kernel
def _draw_others(others: Integers, draws: Vector) -> None:
    """Each draw numbers one of the members that are not yet taken. It then steps over the taken ones."""
    count, size = others.shape
    taken = np.empty(count + 1, np.int64)  # in ascending order
    for own in range(size):
        taken[0] = own
        for step in range(count):
            other = int(draws[own * count + step] * (size - 1 - step))
            place = 0
            while place <= step and taken[place] <= other:
                other += 1
                place += 1
            for later in range(step + 1, place, -1):
                taken[later] = taken[later - 1]
            taken[place] = other
            others[step, own] = other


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
