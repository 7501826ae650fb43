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
    frame = first_frame(parents.F[parents.violation == 0])
    capped = intercepts == "capped"

    def by_niches(F: Matrix) -> Integers:
        if not frame:  # the first population had no feasible point
            frame.extend(first_frame(F))
        ideal, extremes = frame
        return survivors(F, ranks_if_many(F), population, directions, ideal, extremes, capped, run.stream)

    while True:
        yield parents
        mating_pool = select_parents(parents, run.stream)
        offspring = run.evaluate(make_offspring(parents, mating_pool, variation, run))
        pool = parents + offspring
        parents = feasible_first(pool, population, by_niches)


def select_parents(parents: Population, stream: Stream) -> Integers:
    """Select parents at random. If some are infeasible, take the less violating of two each time."""
    mating_pool = shuffled(len(parents.F), stream)
    if parents.CV is None or not parents.CV.any():
        return mating_pool
    rivals = shuffled(len(mating_pool), stream)
    return np.where(parents.CV[rivals] < parents.CV[mating_pool], rivals, mating_pool)


def first_frame(F: Matrix) -> list[Matrix]:
    """Return the first ideal point and extreme points, or an empty list if `F` is empty.

    Only feasible points set them, so they may not be known until a later generation.
    """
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
    """Algorithm 1: keep the best fronts whole, and select from the last front by niching.

    Algorithm 3 is `associate`.
    """
    rows, starts = best_fronts(F, ranks, size)
    normalized = normalize(as_columns(F, rows), ideal, extremes, capped)
    niches, distances = associate(normalized, directions)
    return pick(rows, niching(niches, distances, starts[-2], size, len(directions), stream))


@kernel
def normalize(columns: Matrix, ideal: Vector, extremes: Matrix, capped: bool) -> Matrix:
    """Algorithm 2: scale by the intercepts of the extreme points' plane. Updates `ideal` and `extremes`.

    The points are columns, here and below, so that loops over them vectorise.
    """
    objectives, count = columns.shape
    ranges = np.empty(objectives)
    old_ranges = np.empty(objectives)
    scratch = np.empty(count)
    for objective in range(objectives):
        low, high = column_range(columns.T, objective)
        ideal[objective] = min(ideal[objective], low)
        ranges[objective] = high - ideal[objective]
        old_ranges[objective] = extremes[objective, objective] - ideal[objective]
    for axis in range(objectives):
        _update_extreme(columns, ideal, old_ranges, axis, extremes[axis], scratch)
    plane = plane_through(extremes, ideal, False)
    usable = True
    for objective in range(objectives):
        usable &= 0 < plane[objective] < np.inf
    scaled = np.empty(columns.shape)
    for objective in range(objectives):
        intercept = 1 / plane[objective] if usable else ranges[objective]
        if capped:
            intercept = min(intercept, ranges[objective])
        values = columns[objective]
        scaled_values = scaled[objective]
        origin = ideal[objective]
        for point in range(count):
            scaled_values[point] = (values[point] - origin) / intercept if intercept > 0 else 0.0
    return scaled


@kernel
def niching(
    niches: Integers, distances: Vector, safe: int, size: int, count: int, stream: Stream
) -> Integers:
    """Algorithm 4: keep the first `safe` points, then add from the emptiest of the `count` niches."""
    chosen = np.arange(size)
    members = np.zeros(count, np.int64)
    for point in range(safe):
        members[niches[point]] += 1
    queue, starts = group_by_rank(niches[safe:], count)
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


@inner
def _update_extreme(
    columns: Matrix, ideal: Vector, reach: Vector, axis: int, extreme: Vector, achievements: Vector
) -> None:
    """Keep the point that is lowest by the axis's scalarising function, its largest weighted offset."""
    least, best = -np.inf, -1
    for point in range(len(achievements)):
        achievements[point] = -np.inf
    for objective in range(len(columns)):
        values = columns[objective]
        is_own = objective == axis
        origin, span = ideal[objective], reach[objective]
        least = max(least, _weighted(extreme[objective] - origin, span, is_own))
        for point in range(len(values)):
            achievements[point] = max(achievements[point], _weighted(values[point] - origin, span, is_own))
    for point in range(len(achievements)):
        if achievements[point] < least:
            least = achievements[point]
            best = point
    if best >= 0:
        for objective in range(len(columns)):
            extreme[objective] = columns[objective, best]


@inner
def _weighted(offset: float, reach: float, is_on_axis: bool) -> float:
    """Return an objective's term in the scalarising function of an axis.

    Within a thousandth of the front's range, a point counts as on the axis (Blank, Deb and Roy, 2019).
    Otherwise a badly converged point that happens to lie nearer to the axis would set the scale.
    """
    if is_on_axis:
        return offset
    return 1e6 * offset if offset >= 1e-3 * reach else 0.0
