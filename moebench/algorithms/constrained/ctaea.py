"""The constrained two-archive evolutionary algorithm."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from moebench.algorithms.declaration import algorithm
from moebench.arrays import Integers, Matrix, Vector
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, randint, uniform
from moebench.operators.array_loops import column_range, squared_distance
from moebench.operators.decomposition import in_form
from moebench.operators.directions import associate, from_ideal, unit_rows
from moebench.operators.dominance import dominates
from moebench.operators.nondominated_sorting import (
    best_fronts,
    front_ranks,
    group_by_rank,
    ranks_if_many,
    split_at,
)
from moebench.operators.stable_sort import sorted_order
from moebench.operators.variation import SBX_INDEX_30, Variation, make_offspring
from moebench.operators.weights import LatticeSize, weight_vectors

Vectors = tuple[Matrix, Matrix]  # the weight vectors at length 1, and as Tchebycheff's factors


@algorithm("C-TAEA", "Li et al., 2019", citation="li2019ctaea", constraints="own_method")
def ctaea(
    run: Run,
    *,
    population: LatticeSize = 100,
    variation: Variation = SBX_INDEX_30,
    mating: Literal["paper", "platemo"] = "platemo",
) -> Iterator[Population]:
    """C-TAEA (Li, Chen, Fu and Yao, 2019).

    The convergence archive, which is the result, puts feasibility first. The diversity archive ignores it,
    and fills the subregions in which the first has few points.

    mating: the second parent is of the first archive as often as that has non-dominated points: among both
    archives in the paper, and within itself in PlatEMO. Where the second dominates all of the first, the
    paper's way never mates the first, and so may never find a small feasible region.
    """
    weights = weight_vectors(population, run.problem.objectives)
    size, vectors = len(weights), (unit_rows(weights), in_form(weights, "divide"))
    ca = da = run.evaluate(run.sample(size))
    while True:
        yield ca
        both = ca + da
        mating_pool = restricted_mating(both, mating == "platemo", run.stream)
        children = run.evaluate(make_offspring(both, mating_pool, variation, run))
        ca = update_ca(ca + children, vectors, run.stream)
        da = update_da(da + children, ca, vectors)


def restricted_mating(both: Population, within_ca: bool, stream: Stream) -> Integers:
    """Algorithm 4, on the two archives joined. Consecutive parents are a pair."""
    size, front = len(both) // 2, _first_front(both.F)
    in_ca = int(np.count_nonzero(front < size))
    share = len(_first_front(both.F[:size])) / size if within_ca else in_ca / len(both)
    return _mates(both.F, both.violation, 2 * in_ca > len(front), share, stream)


def update_ca(pool: Population, vectors: Vectors, stream: Stream) -> Population:
    """Algorithm 2."""
    size, is_feasible = len(vectors[0]), pool.violation == 0
    feasible, others = is_feasible.nonzero()[0], (~is_feasible).nonzero()[0]
    if len(feasible) >= size:
        rows = feasible[np.concatenate(split_at(pool[feasible], size))]
        return pool[rows[trim(*subregions(pool.F, rows, *vectors), size, stream)]]
    violations, costs = pool.violation[others], subregions(pool.F, others, *vectors)[2]
    ranks = front_ranks(np.column_stack([np.minimum(violations, 1e300), costs]))
    return pool[np.concatenate([feasible, others[np.lexsort((violations, ranks))]])[:size]]


def update_da(pool: Population, ca: Population, vectors: Vectors) -> Population:
    """Algorithm 3."""
    F = np.concatenate([pool.F, ca.F])
    _, regions, costs = subregions(F, np.arange(len(F)), *vectors)
    return pool[fill_up(regions[: len(pool)], costs[: len(pool)], regions[len(pool) :], len(vectors[0]))]


def _first_front(F: Matrix) -> Integers:
    return best_fronts(F, ranks_if_many(F), 1)[0]


@kernel
def subregions(F: Matrix, rows: Integers, units: Matrix, factors: Matrix) -> tuple[Matrix, Integers, Vector]:
    """These rows normalised, with each one's subregion and Tchebycheff value (equations 7, 8 and 11)."""
    columns, points = from_ideal(F, rows), np.empty((len(rows), F.shape[1]))
    for objective in range(len(columns)):
        span = column_range(columns.T, objective)[1] or 1.0
        for point in range(len(rows)):
            points[point, objective] = columns[objective, point] = columns[objective, point] / span
    regions, costs = associate(columns, units)[0], np.zeros(len(rows))
    for point in range(len(rows)):
        for objective in range(len(columns)):
            costs[point] = max(costs[point], points[point, objective] * factors[regions[point], objective])
    return points, regions, costs


@kernel
def trim(points: Matrix, regions: Integers, costs: Vector, size: int, stream: Stream) -> Integers:
    """The rows that stay, when the most crowded subregion loses its worst point until `size` are left."""
    rows, starts = group_by_rank(regions, size)
    counts, kept, filled = np.empty(size, np.int64), np.empty(size, np.int64), 0
    for region in range(size):
        counts[region] = starts[region + 1] - starts[region]
    for _ in range(len(points) - size):
        region = _most_crowded(counts, stream)
        members = rows[starts[region] : starts[region] + counts[region]]
        members[_worst(members, points, costs)] = members[-1]
        counts[region] -= 1
    for region in range(size):
        for place in range(starts[region], starts[region] + counts[region]):
            kept[filled], filled = rows[place], filled + 1
    return kept


@kernel
def fill_up(regions: Integers, costs: Vector, taken: Integers, size: int) -> Integers:
    """In round r, each subregion that has under r points, with those `taken`, gets its best candidate."""
    counts, turns = np.zeros(size, np.int64), np.empty(len(regions))
    for region in taken:
        counts[region] += 1
    for row in sorted_order(costs):
        turns[row] = counts[regions[row]] * size + regions[row]
        counts[regions[row]] += 1
    return sorted_order(turns)[:size]


@inner
def _most_crowded(counts: Integers, stream: Stream) -> int:
    """Of several, one at random."""
    most = ties = 0
    for region in range(len(counts)):
        most = max(most, counts[region])
    for region in range(len(counts)):
        ties += counts[region] == most
    region, left = -1, randint(stream, ties) + 1
    while left:
        region += 1
        left -= counts[region] == most
    return region


@inner
def _worst(members: Integers, points: Matrix, costs: Vector) -> int:
    """The place of the costliest among those that are nearest to another (equations 9 and 10)."""
    least, worst = np.inf, 0
    for a in range(len(members)):
        for b in range(a):
            distance = squared_distance(points[members[a]], points[members[b]])
            costlier = a if costs[members[a]] >= costs[members[b]] else b
            if distance < least or (distance == least and costs[members[costlier]] > costs[members[worst]]):
                least, worst = distance, costlier
    return worst


@kernel
def _mates(F: Matrix, violations: Vector, ca_leads: bool, ca_share: float, stream: Stream) -> Integers:
    size = len(F) // 2
    mating_pool = np.empty(size, np.int64)
    for place in range(size):
        is_from_ca = uniform(stream) < ca_share if place % 2 else ca_leads
        start = 0 if is_from_ca else size
        mating_pool[place] = _winner(
            start + randint(stream, size), start + randint(stream, size), F, violations
        )
    return mating_pool


@inner
def _winner(a: int, b: int, F: Matrix, violations: Vector) -> int:
    """Algorithm 5. Both were drawn at random, so a tie may go to the first."""
    return b if violations[b] == 0 and (violations[a] > 0 or dominates(F[b], F[a])) else a
