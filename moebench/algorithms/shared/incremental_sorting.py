"""A steady-state population whose fronts are updated as one point enters and another leaves."""

from typing import NamedTuple

import numpy as np

from moebench import Population
from moebench.jit import inner, padded_length
from moebench.operators import copy_point, nondominated_ranks, put_point, violation_at
from moebench.typing import Integers, Matrix, Vector

NO_WORSE, NO_BETTER = 1, 2  # the bits of a relation; equal points have both


class IncrementalFronts(NamedTuple):
    """A population and the rank of each point. The last row is spare, for a child.

    Ranks depend on the objectives alone, whatever the violation.
    """

    X: Matrix
    F: Matrix
    CV: Vector | None
    ranks: Integers
    columns: Matrix  # F transposed, and padded with NaN, which is comparable to nothing
    relations: Integers  # how each point relates to the point that was last compared
    queue: Integers

    def population(self) -> Population:
        """Return a view of the population, without the spare row."""
        return Population(self.X[:-1], self.F[:-1], None if self.CV is None else self.CV[:-1])


def incremental_fronts(population: Population) -> IncrementalFronts:
    count = len(population)
    padded = population[np.append(np.arange(count), 0)]
    columns = np.full((population.F.shape[1], padded_length(count + 1)), np.nan)
    columns[:, :count] = population.F.T
    ranks, relations, queue = np.zeros((3, columns.shape[1]), np.int64)
    ranks[:count] = nondominated_ranks(population.F)
    return IncrementalFronts(*padded.points, ranks, columns, relations, queue)


@inner
def enter(fronts: IncrementalFronts, x: Vector, f: Vector, violation: float) -> None:
    """Put a child in the spare row, and rank it."""
    put_point(fronts, len(fronts.F) - 1, x, f, violation)
    rank_child(fronts)


@inner
def rank_child(fronts: IncrementalFronts) -> None:
    child = len(fronts.F) - 1
    for objective in range(len(fronts.columns)):
        fronts.columns[objective, child] = fronts.F[child, objective]
    fronts.ranks[child] = _rank_of(fronts, child)
    _rerank_dominated(fronts)


@inner
def leave(fronts: IncrementalFronts, row: int) -> None:
    """Remove a point. The child takes its row."""
    child = len(fronts.F) - 1
    columns = fronts.columns
    _compare(fronts, row)
    for objective in range(len(columns)):
        columns[objective, row] = columns[objective, child]
        columns[objective, child] = np.nan
    copy_point(fronts, row, fronts, child)
    fronts.ranks[row] = fronts.ranks[child]
    fronts.relations[row] = fronts.relations[child]
    fronts.relations[child] = 0
    _rerank_dominated(fronts)


@inner
def worst_rank(fronts: IncrementalFronts) -> int:
    worst = 0
    for point in range(len(fronts.F)):
        worst = max(worst, fronts.ranks[point])
    return worst


@inner
def most_violating(fronts: IncrementalFronts) -> int:
    """Return the row with the largest violation, or −1 if all are feasible.

    A tie goes to the first row, so that a child replaces an older point.
    """
    worst, most = -1, 0.0
    for point in range(len(fronts.F)):
        if violation_at(fronts.CV, point) > most:
            worst, most = point, violation_at(fronts.CV, point)
    return worst


@inner
def _compare(fronts: IncrementalFronts, row: int) -> None:
    """Fill in the relation of each point to the point in `row`, without branches."""
    relations = fronts.relations
    for objective in range(len(fronts.columns)):
        values, own = fronts.columns[objective], fronts.F[row, objective]
        for point in range(len(relations)):
            relation = NO_WORSE * (values[point] <= own) + NO_BETTER * (values[point] >= own)
            relations[point] = relation & (relations[point] if objective else NO_WORSE + NO_BETTER)


@inner
def _rank_of(fronts: IncrementalFronts, row: int) -> int:
    """Return a point's rank: one more than the worst rank among its dominators, or 0 if it has none."""
    _compare(fronts, row)
    relations, ranks = fronts.relations, fronts.ranks
    rank = 0
    for point in range(len(relations)):
        rank = max(rank, (ranks[point] + 1) * (relations[point] == NO_WORSE))
    return rank


@inner
def _rerank_dominated(fronts: IncrementalFronts) -> None:
    """Update the ranks of the points that the last compared point dominates. No other rank can change.

    They are taken in the order of their old ranks, so that each comes after its dominators.
    """
    relations, ranks, queue = fronts.relations, fronts.ranks, fronts.queue
    dominated = 0
    for point in range(len(relations)):
        dominated += relations[point] == NO_BETTER
    if dominated == 0:
        return
    count = 0
    for point in range(len(relations)):
        if relations[point] == NO_BETTER:
            place = count
            count += 1
            while place > 0 and ranks[queue[place - 1]] > ranks[point]:
                queue[place] = queue[place - 1]
                place -= 1
            queue[place] = point
    for place in range(count):
        ranks[queue[place]] = _rank_of(fronts, queue[place])
