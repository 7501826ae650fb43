"""NSGA-III's selection by reference directions (Deb and Jain, 2014)."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.engine.run import Run
from moebench.errors import InputError
from moebench.jit.array_loops import are_indices
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, randint
from moebench.jit.sorting import group_rows
from moebench.operators.arguments import PoolLike
from moebench.operators.directions import associate, unit_vectors
from moebench.operators.feasibility import select_feasible_first
from moebench.operators.nondominated_sorting import nondominated_ranks, sort_into_fronts
from moebench.operators.normalization import normalize_by_hyperplane


def select_by_niching(
    pool: PoolLike, size: int, directions: ArrayLike, run: Run, epsilon: float = 0.0
) -> Integers:
    """Select as NSGA-III does: whole fronts, and then from the last front for the emptiest directions.

    The ideal and extreme points are those of this pool. NSGA-III itself keeps them between generations.

    pool: a population, or only its objectives.
    size: the number of members to select.
    directions: the reference directions, as `weight_vectors` returns them.
    run: the run, which decides ties.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns their rows, in the order of their fronts.

    >>> np.sort(select_by_niching([[0, 4], [1, 2], [1.2, 1.8], [4, 0], [3, 3]], 3, weight_vectors(3, 2), run))
    array([0, 2, 3])
    """
    units = unit_vectors(directions)

    def select(F: Matrix) -> Integers:
        if not 0 < size < len(F):
            return np.argsort(nondominated_ranks(F), kind="stable")[:size]
        rows, starts = sort_into_fronts(F, size)
        best = F.take(rows, 0)
        scaled = normalize_by_hyperplane(best, best.min(axis=0), best[best.argmax(axis=0)], False)
        return rows[niching(*associate(scaled, units), starts[-2], size, run.stream)]

    return select_feasible_first(pool, size, select, epsilon)


@kernel
def niching(niches: Integers, distances: Vector, safe: int, size: int, stream: Stream) -> Integers:
    """Add points from the niches that have the fewest so far. Kernels can call it too.

    An empty niche gives its nearest point, and any other niche a random one.

    niches, distances: each point's niche and its distance from that, as `associate` returns them.
    safe: the number of points, at the start, that are kept in any case.
    size: the number of points to keep in all.
    stream: `run.stream`.

    Returns the positions of the points that are kept.

    >>> niching(np.array([0, 0, 1, 1]), np.array([0.1, 0.1, 0.5, 0.2]), 1, 2, run.stream)
    array([0, 3])
    """
    if len(distances) != len(niches) or not 0 <= safe <= size <= len(niches):
        raise InputError("niching needs a distance for each point, and 0 <= safe <= size <= the points")
    count = 0
    for niche in niches:
        count = max(count, niche + 1)
    if not are_indices(niches, count):
        raise InputError("niching needs niches that are numbered from 0")
    chosen = np.arange(size)
    members = np.zeros(count, np.int64)
    for point in range(safe):
        members[niches[point]] += 1
    queue, starts = group_rows(niches[safe:], count)
    heads = starts.copy()
    open_niches = np.empty(count, np.int64)
    filled = safe
    level = 0
    while filled < size:
        found = 0
        for niche in range(count):
            open_niches[found] = niche
            found += members[niche] == level and heads[niche] < starts[niche + 1]
        for left in range(found, max(0, found - (size - filled)), -1):
            drawn = randint(stream, left)
            niche = open_niches[drawn]
            open_niches[drawn] = open_niches[left - 1]
            waiting = queue[heads[niche] : starts[niche + 1]]
            chosen[filled] = safe + _take(waiting, distances[safe:], level == 0, stream)
            heads[niche] += 1
            members[niche] = level + 1
            filled += 1
        level += 1
    return chosen


@inner
def _take(waiting: Integers, distances: Vector, nearest: bool, stream: Stream) -> int:
    """Return the nearest waiting point or a random one, and move it to the head of its queue."""
    place = randint(stream, len(waiting))
    if nearest:
        for other in range(len(waiting)):
            if distances[waiting[other]] < distances[waiting[place]]:
                place = other
    waiting[0], waiting[place] = waiting[place], waiting[0]
    return waiting[0]
