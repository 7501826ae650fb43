"""The non-dominated sorting genetic algorithm III. The algorithms cited are the paper's."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from moebench.algorithms.declaration import algorithm
from moebench.arrays import Integers, Matrix, Vector
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, randint, shuffled
from moebench.operators.array_loops import as_columns, column_range
from moebench.operators.directions import associate, plane_through, unit_rows
from moebench.operators.feasibility import feasible_first
from moebench.operators.nondominated_sorting import best_fronts, group_by_rank, ranks_if_many
from moebench.operators.stable_sort import pick
from moebench.operators.variation import SBX_INDEX_30, Variation, make_offspring
from moebench.operators.weights import GuidedSize, weight_vectors


@algorithm("NSGA-III", "Deb and Jain, 2014", citation="deb2014nsga3", revision=2, constraints="jain_and_deb")
def nsga3(
    run: Run,
    *,
    population: GuidedSize = 100,
    variation: Variation = SBX_INDEX_30,
    intercepts: Literal["plane", "capped"] = "plane",
) -> Iterator[Population]:
    """NSGA-III (Deb and Jain, 2014); under constraints, as in Jain and Deb (2014).

    population: the reference directions are the largest lattice that it can hold.
    intercepts: those of the `plane` through the extreme points, as its authors define them; or those
    `capped` at the largest values among the candidates.
    """
    directions = unit_rows(weight_vectors(population, run.problem.objectives))
    parents = run.evaluate(run.sample(population))
    frame, capped = first_frame(parents.F[parents.violation == 0]), intercepts == "capped"

    def by_niches(F: Matrix) -> Integers:
        ideal, extremes = frame[:] = frame or first_frame(F)
        return survivors(F, ranks_if_many(F), population, directions, ideal, extremes, capped, run.stream)

    while True:
        yield parents
        mating_pool = select_parents(parents, run.stream)
        offspring = run.evaluate(make_offspring(parents, mating_pool, variation, run))
        pool = parents + offspring
        parents = feasible_first(pool, population, by_niches)


def select_parents(parents: Population, stream: Stream) -> Integers:
    """At random. Where some are infeasible, the one of two that has less violation."""
    mating_pool = shuffled(len(parents.F), stream)
    if parents.CV is None or not parents.CV.any():
        return mating_pool
    rivals = shuffled(len(mating_pool), stream)
    return np.where(parents.CV[rivals] < parents.CV[mating_pool], rivals, mating_pool)


def first_frame(F: Matrix) -> list[Matrix]:
    """The ideal point and the extreme points. Only feasible points set those, so they may have to wait."""
    return [F.min(axis=0), F[F.argmax(axis=0)]] if len(F) else []


@kernel
def survivors(
    F: Matrix,
    ranks: Integers,
    size: int,
    directions: Matrix,
    ideal: Vector,
    extremes: Matrix,
    capped: bool,
    stream: Stream,
) -> Integers:
    """Algorithm 1: the best fronts whole, and from the one that fills the population, points by niche.

    Algorithm 3 is `associate`.
    """
    rows, starts = best_fronts(F, ranks, size)
    niches, distances = associate(normalize(as_columns(F, rows), ideal, extremes, capped), directions)
    return pick(rows, niching(niches, distances, starts[-2], size, len(directions), stream))


@kernel
def normalize(columns: Matrix, ideal: Vector, extremes: Matrix, capped: bool) -> Matrix:
    """Algorithm 2: scale by the intercepts of the extreme points' plane. Updates `ideal` and `extremes`.

    The points are columns, here and below, so that loops over them vectorise.
    """
    objectives, count = columns.shape
    reach, old_reach, scratch = np.empty(objectives), np.empty(objectives), np.empty(count)
    for objective in range(objectives):
        low, high = column_range(columns.T, objective)
        ideal[objective] = min(ideal[objective], low)
        reach[objective] = high - ideal[objective]
        old_reach[objective] = extremes[objective, objective] - ideal[objective]
    for axis in range(objectives):
        _update_extreme(columns, ideal, old_reach, axis, extremes[axis], scratch)
    plane, usable = plane_through(extremes, ideal, False), True
    for objective in range(objectives):
        usable &= 0 < plane[objective] < np.inf
    scaled = np.empty(columns.shape)
    for objective in range(objectives):
        intercept = 1 / plane[objective] if usable else reach[objective]
        if capped:
            intercept = min(intercept, reach[objective])
        values, shares, origin = columns[objective], scaled[objective], ideal[objective]
        for point in range(count):
            shares[point] = (values[point] - origin) / intercept if intercept > 0 else 0.0
    return scaled


@kernel
def niching(
    niches: Integers, distances: Vector, safe: int, size: int, count: int, stream: Stream
) -> Integers:
    """Algorithm 4: the first `safe` points, then contenders from the emptiest of the `count` niches."""
    chosen, members = np.arange(size), np.zeros(count, np.int64)
    for point in range(safe):
        members[niches[point]] += 1
    queue, starts = group_by_rank(niches[safe:], count)
    heads, open_niches = starts.copy(), np.empty(count, np.int64)
    filled, level = safe, 0
    while filled < size:
        found = 0
        for niche in range(count):
            open_niches[found] = niche
            found += members[niche] == level and heads[niche] < starts[niche + 1]
        for left in range(found, max(0, found - (size - filled)), -1):
            drawn = randint(stream, left)
            niche, open_niches[drawn] = open_niches[drawn], open_niches[left - 1]
            chosen[filled] = safe + _take(
                queue[heads[niche] : starts[niche + 1]], distances[safe:], level == 0, stream
            )
            heads[niche], members[niche], filled = heads[niche] + 1, level + 1, filled + 1
        level += 1
    return chosen


@inner
def _take(waiting: Integers, distances: Vector, nearest: bool, stream: Stream) -> int:
    """The nearest waiting point or a random one, moved to the head of its queue."""
    place = randint(stream, len(waiting))
    for other in range(len(waiting) if nearest else 0):
        if distances[waiting[other]] < distances[waiting[place]]:
            place = other
    waiting[0], waiting[place] = waiting[place], waiting[0]
    return waiting[0]


@inner
def _update_extreme(
    columns: Matrix, ideal: Vector, reach: Vector, axis: int, extreme: Vector, achievements: Vector
) -> None:
    """Keep the point that is lowest by the axis's scalarising function, its largest weighted offset."""
    least, best = -np.inf, -1
    for point in range(len(achievements)):
        achievements[point] = -np.inf
    for objective in range(len(columns)):
        values, is_own = columns[objective], objective == axis
        origin, span = ideal[objective], reach[objective]
        least = max(least, _weighted(extreme[objective] - origin, span, is_own))
        for point in range(len(values)):
            achievements[point] = max(achievements[point], _weighted(values[point] - origin, span, is_own))
    for point in range(len(achievements)):
        if achievements[point] < least:
            least, best = achievements[point], point
    for objective in range(len(columns) if best >= 0 else 0):
        extreme[objective] = columns[objective, best]


@inner
def _weighted(offset: float, reach: float, is_on_axis: bool) -> float:
    """Within a thousandth of the front's reach a point counts as on the axis (Blank, Deb and Roy, 2019).

    Otherwise a badly converged point that happens to lie nearer to it would set the scale.
    """
    return offset if is_on_axis else (1e6 * offset if offset >= 1e-3 * reach else 0.0)
