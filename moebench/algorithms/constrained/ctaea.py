"""The constrained two-archive evolutionary algorithm."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.jit import (
    argsort,
    column_range,
    columns_from_ideal,
    group_rows,
    inner,
    kernel,
    randint,
    squared_distance,
    uniform,
)
from moebench.operators import (
    SBX,
    Variation,
    associate,
    dominates,
    make_offspring,
    nondominated_ranks,
    sort_into_fronts,
    split_fronts,
    unit_vectors,
    weight_vectors,
)
from moebench.typing import Integers, LatticeSize, Matrix, Stream, Vector

Vectors = tuple[Matrix, Matrix]  # the weight vectors at length 1, and as Tchebycheff's factors


@algorithm("C-TAEA", "Li et al., 2019", citation="li2019ctaea", constraints="own_method")
def ctaea(
    run: Run,
    *,
    population: LatticeSize = 100,
    variation: Variation = SBX(crossover_rate=1.0, crossover_index=30.0),
    mating: Literal["paper", "platemo"] = "platemo",
) -> Iterator[Population]:
    """C-TAEA (Li, Chen, Fu and Yao, 2019).

    The convergence archive, which is the result, puts feasibility first. The diversity archive ignores it,
    and fills the subregions in which the first has few points.

    mating: the second parent comes from the convergence archive with a probability equal to that archive's
    share of non-dominated points. The paper counts those among both archives, and PlatEMO within the one. If
    the diversity archive dominates all of the other, the paper's form takes no parent from the convergence
    archive, and so may never find a small feasible region.
    """
    weights = weight_vectors(population, run.problem.objectives)
    vectors = (unit_vectors(weights), 1 / np.maximum(weights, 1e-6))
    ca = run.evaluate(run.sample(len(weights)))  # the convergence archive
    da = ca  # the diversity archive
    while True:
        yield ca
        both = ca + da
        mating_pool = restricted_mating(both, mating == "platemo", run.stream)
        offspring = run.evaluate(make_offspring(both, mating_pool, variation, run))
        ca = update_ca(ca + offspring, vectors, run.stream)
        da = update_da(da + offspring, ca, vectors)


def restricted_mating(both: Population, within_ca: bool, stream: Stream) -> Integers:
    """Algorithm 4: select parents from the two archives joined. Consecutive parents are a pair."""
    size = len(both) // 2
    front = _first_front(both.F)
    in_ca = int(np.count_nonzero(front < size))
    share = len(_first_front(both.F[:size])) / size if within_ca else in_ca / len(both)
    ca_leads = 2 * in_ca > len(front)
    return _select_parents(both.F, both.violation, ca_leads, share, stream)


def update_ca(pool: Population, vectors: Vectors, stream: Stream) -> Population:
    """Algorithm 2: select the next convergence archive from the pool, feasible points first."""
    units, factors = vectors
    size = len(units)
    is_feasible = pool.violation == 0
    feasible = is_feasible.nonzero()[0]
    if len(feasible) >= size:
        rows = feasible[np.concatenate(split_fronts(pool[feasible], size))]
        points, regions, costs = subregions(pool.F, rows, units, factors)
        return pool[rows[trim(points, regions, costs, size, stream)]]
    # Too few are feasible. Sort the others into fronts by their violation and their Tchebycheff value.
    infeasible = (~is_feasible).nonzero()[0]
    violations = pool.violation[infeasible]
    _, _, costs = subregions(pool.F, infeasible, units, factors)
    ranks = nondominated_ranks(np.column_stack([np.minimum(violations, 1e300), costs]))
    return pool[np.concatenate([feasible, infeasible[np.lexsort((violations, ranks))]])[:size]]


def update_da(pool: Population, ca: Population, vectors: Vectors) -> Population:
    """Algorithm 3: select the next diversity archive, from the subregions where `ca` has few points."""
    units, factors = vectors
    F = np.concatenate([pool.F, ca.F])
    _, regions, costs = subregions(F, np.arange(len(F)), units, factors)
    pool_regions, ca_regions = regions[: len(pool)], regions[len(pool) :]
    return pool[fill_up(pool_regions, costs[: len(pool)], ca_regions, len(units))]


def _first_front(F: Matrix) -> Integers:
    rows, _ = sort_into_fronts(F, 1)
    return rows


@kernel
def subregions(F: Matrix, rows: Integers, units: Matrix, factors: Matrix) -> tuple[Matrix, Integers, Vector]:
    """Return these rows normalised, their subregions and Tchebycheff values (equations 7, 8 and 11)."""
    columns = columns_from_ideal(F, rows)
    points = np.empty((len(rows), F.shape[1]))
    for objective in range(len(columns)):
        span = column_range(columns.T, objective)[1] or 1.0
        for point in range(len(rows)):
            columns[objective, point] /= span
            points[point, objective] = columns[objective, point]
    regions, _ = associate(columns.T, units)
    costs = np.zeros(len(rows))
    for point in range(len(rows)):
        for objective in range(len(columns)):
            costs[point] = max(costs[point], points[point, objective] * factors[regions[point], objective])
    return points, regions, costs


@kernel
def trim(points: Matrix, regions: Integers, costs: Vector, size: int, stream: Stream) -> Integers:
    """Remove the worst point of the most crowded subregion until `size` are left. Return their rows."""
    rows, starts = group_rows(regions, size)
    counts = np.empty(size, np.int64)
    kept = np.empty(size, np.int64)
    filled = 0
    for region in range(size):
        counts[region] = starts[region + 1] - starts[region]
    for _ in range(len(points) - size):
        region = _most_crowded(counts, stream)
        members = rows[starts[region] : starts[region] + counts[region]]
        members[_worst(members, points, costs)] = members[-1]
        counts[region] -= 1
    for region in range(size):
        for place in range(starts[region], starts[region] + counts[region]):
            kept[filled] = rows[place]
            filled += 1
    return kept


@kernel
def fill_up(regions: Integers, costs: Vector, taken: Integers, size: int) -> Integers:
    """Select `size` rows in rounds.

    In round r, each subregion with fewer than r points gets its best candidate. `taken` holds the subregions
    of the points that count from the start.
    """
    counts = np.zeros(size, np.int64)
    turns = np.empty(len(regions))
    for region in taken:
        counts[region] += 1
    for row in argsort(costs):
        turns[row] = counts[regions[row]] * size + regions[row]
        counts[regions[row]] += 1
    return argsort(turns)[:size]


@inner
def _most_crowded(counts: Integers, stream: Stream) -> int:
    """Return the subregion with the most points. A tie is broken at random."""
    most, ties = 0, 0
    for region in range(len(counts)):
        most = max(most, counts[region])
    for region in range(len(counts)):
        ties += counts[region] == most
    region = -1
    left = randint(stream, ties) + 1
    while left:
        region += 1
        left -= counts[region] == most
    return region


@inner
def _worst(members: Integers, points: Matrix, costs: Vector) -> int:
    """Return the position in `members` of the point to remove (equations 9 and 10).

    Among the points at the smallest distance from another, it has the largest Tchebycheff value.
    """
    least = np.inf
    worst = 0
    for a in range(len(members)):
        for b in range(a):
            distance = squared_distance(points[members[a]], points[members[b]])
            costlier = a if costs[members[a]] >= costs[members[b]] else b
            if distance < least or (distance == least and costs[members[costlier]] > costs[members[worst]]):
                least, worst = distance, costlier
    return worst


@kernel
def _select_parents(
    F: Matrix, violations: Vector, ca_leads: bool, ca_share: float, stream: Stream
) -> Integers:
    size = len(F) // 2
    mating_pool = np.empty(size, np.int64)
    for place in range(size):
        is_from_ca = uniform(stream) < ca_share if place % 2 else ca_leads
        start = 0 if is_from_ca else size
        a = start + randint(stream, size)
        b = start + randint(stream, size)
        mating_pool[place] = _winner(a, b, F, violations)
    return mating_pool


@inner
def _winner(a: int, b: int, F: Matrix, violations: Vector) -> int:
    """Algorithm 5: return the winner of a tournament. Both are random, so a tie may go to `a`."""
    return b if violations[b] == 0 and (violations[a] > 0 or dominates(F[b], F[a])) else a
