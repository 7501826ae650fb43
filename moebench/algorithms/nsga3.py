"""The non-dominated sorting genetic algorithm III. The algorithms cited are the paper's."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from moebench.core.arrays import Integers, Matrix, Vector
from moebench.core.compiler import inner, kernel
from moebench.core.population import Population
from moebench.core.run import Run
from moebench.core.stream import Stream, below
from moebench.operators.dominance import group_by_rank, split_at
from moebench.operators.loops import column_range, copy_into
from moebench.operators.variation import SBX, Variation
from moebench.operators.weights import GuidedSize, weight_vectors

SBX_NARROW = SBX(crossover_rate=1.0, crossover_index=30.0)


def nsga3(
    run: Run,
    *,
    population: GuidedSize = 100,
    variation: Variation = SBX_NARROW,
    intercepts: Literal["capped", "plane"] = "capped",
) -> Iterator[Population]:
    """NSGA-III (Deb and Jain, 2014).

    population: the reference directions are the largest lattice that it can hold.
    intercepts: `capped` at the largest values among the candidates; or those of the `plane` as they stand,
    as the authors define them. The cap often acts on a front such as DTLZ7's.
    """
    weights = weight_vectors(population, run.problem.objectives)
    directions = np.ascontiguousarray((weights / np.linalg.norm(weights, axis=1, keepdims=True)).T)
    parents = run.evaluate(run.sample(population))
    ideal, extremes = parents.F.min(axis=0), parents.F[parents.F.argmax(axis=0)]
    while True:
        yield parents
        pool = parents + run.evaluate(variation(parents.X.take(run.rng.permutation(population), 0), run))
        safe, contending = split_at(pool.F, population)
        rows = np.concatenate((safe, contending))
        scaled = normalize(pool.F.take(rows, 0), ideal, extremes, intercepts == "capped")
        niches, distances = associate(scaled, directions)
        parents = pool[rows[niching(niches, distances, len(safe), population, len(weights), run.stream)]]


@kernel
def normalize(F: Matrix, ideal: Vector, extremes: Matrix, capped: bool) -> Matrix:
    """Algorithm 2: scale by the intercepts of the extreme points' plane. Updates `ideal` and `extremes`."""
    objectives = F.shape[1]
    reach, old_reach = np.empty(objectives), np.empty(objectives)
    for objective in range(objectives):
        low, high = column_range(F, objective)
        ideal[objective] = min(ideal[objective], low)
        reach[objective], old_reach[objective] = (
            high - ideal[objective],
            extremes[objective, objective] - ideal[objective],
        )
    for axis in range(objectives):
        _update_extreme(F, ideal, old_reach, axis, extremes[axis])
    plane = _plane_through(extremes, ideal)
    usable = True
    for objective in range(objectives):
        usable &= 0 < plane[objective] < np.inf
    scaled = np.empty(F.shape)
    for objective in range(objectives):
        intercept = 1 / plane[objective] if usable else reach[objective]
        if capped:
            intercept = min(intercept, reach[objective])
        for point in range(len(F)):
            scaled[point, objective] = (
                (F[point, objective] - ideal[objective]) / intercept if intercept > 0 else 0.0
            )
    return scaled


@kernel
def associate(F: Matrix, directions: Matrix) -> tuple[Integers, Vector]:
    """Algorithm 3: each point's nearest direction (a unit column), and its squared distance from it."""
    niches, distances, along = np.empty(len(F), np.int64), np.empty(len(F)), np.empty(directions.shape[1])
    for point in range(len(F)):
        niches[point] = niche = _longest_projection(F[point], directions, along)
        distances[point] = 0.0
        for objective in range(F.shape[1]):
            distances[point] += (F[point, objective] - along[niche] * directions[objective, niche]) ** 2
    return niches, distances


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
            drawn = below(stream, left)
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
    place = below(stream, len(waiting))
    for other in range(len(waiting) if nearest else 0):
        if distances[waiting[other]] < distances[waiting[place]]:
            place = other
    waiting[0], waiting[place] = waiting[place], waiting[0]
    return waiting[0]


@inner
def _update_extreme(F: Matrix, ideal: Vector, reach: Vector, axis: int, extreme: Vector) -> None:
    least = _achievement(extreme, ideal, reach, axis)
    for point in range(len(F)):
        value = _achievement(F[point], ideal, reach, axis)
        if value < least:
            least = value
            copy_into(extreme, F[point])


@inner
def _achievement(f: Vector, ideal: Vector, reach: Vector, axis: int) -> float:
    """The scalarising function of an axis.

    Within a thousandth of the front's reach a point counts as on the axis (Blank, Deb and Roy, 2019).
    Otherwise a badly converged point that happens to lie nearer to it would set the scale.
    """
    worst = f[axis] - ideal[axis]
    for objective in range(len(f)):
        offset = f[objective] - ideal[objective]
        if objective != axis and offset >= 1e-3 * reach[objective]:
            worst = max(worst, 1e6 * offset)
    return worst


@kernel
def _plane_through(points: Matrix, origin: Vector) -> Vector:
    """The w for which w · (point − origin) = 1, by Gauss-Jordan elimination; not finite if there is none."""
    size = len(origin)
    system, solution = np.ones((size, size + 1)), np.empty(size)
    for row in range(size):
        for column in range(size):
            system[row, column] = points[row, column] - origin[column]
    for pivot in range(size):  # each extreme point is largest on its own axis, so the diagonal serves
        for row in range(size):
            factor = system[row, pivot] / system[pivot, pivot] if row != pivot else 0.0
            for column in range(size + 1):
                system[row, column] -= factor * system[pivot, column]
    for row in range(size):
        solution[row] = system[row, size] / system[row, row]
    return solution


@inner
def _longest_projection(f: Vector, directions: Matrix, along: Vector) -> int:
    along.fill(0.0)
    for objective in range(len(f)):
        value, components = f[objective], directions[objective]
        for niche in range(len(along)):
            along[niche] += value * components[niche]
    best, longest = 0, -1.0
    for niche in range(len(along)):
        if along[niche] > longest:
            best, longest = niche, along[niche]
    return best
