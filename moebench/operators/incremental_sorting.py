"""A steady-state population whose fronts are updated as one point enters and another leaves."""

from typing import NamedTuple

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.bridge import Evaluator, evaluate_point, last_violation, set_violation, violation_at
from moebench.core.population import Population
from moebench.jit.compiler import inner
from moebench.operators.array_loops import copy_into, copy_point, whole_vectors
from moebench.operators.nondominated_sorting import front_ranks

NO_WORSE, NO_BETTER = 1, 2  # the bits of a relation; equal points have both


class Levels(NamedTuple):
    """The last row is spare, for a child. Ranks go by the objectives alone, whatever the violation."""

    X: Matrix
    F: Matrix
    CV: Vector | None
    ranks: Integers
    columns: Matrix  # F transposed, and padded with NaN, which is comparable to nothing
    relations: Integers  # of each point to the one last compared
    queue: Integers


def levels_of(population: Population) -> Levels:
    count = len(population)
    padded = population[np.append(np.arange(count), 0)]
    columns = np.full((population.F.shape[1], whole_vectors(count + 1)), np.nan)
    columns[:, :count] = population.F.T
    ranks, relations, queue = np.zeros((3, columns.shape[1]), np.int64)
    ranks[:count] = front_ranks(population.F)
    return Levels(*padded.points, ranks, columns, relations, queue)


def members(levels: Levels) -> Population:
    """A view, without the spare row."""
    return Population(levels.X[:-1], levels.F[:-1], None if levels.CV is None else levels.CV[:-1])


@inner
def enter(levels: Levels, x: Vector, evaluator: Evaluator) -> bool:
    """Evaluate a child into the spare row, and rank it. False means that the sweep must return."""
    child = len(levels.F) - 1
    if not evaluate_point(evaluator, x, levels.F[child]):
        return False
    copy_into(levels.X[child], x)
    set_violation(levels.CV, child, last_violation(evaluator))
    rank_child(levels)
    return True


@inner
def rank_child(levels: Levels) -> None:
    child = len(levels.F) - 1
    for objective in range(len(levels.columns)):
        levels.columns[objective, child] = levels.F[child, objective]
    levels.ranks[child] = _rank_of(levels, child)
    _rank_again_those_dominated(levels)


@inner
def leave(levels: Levels, row: int) -> None:
    """Remove a point. The child takes its row."""
    child, columns = len(levels.F) - 1, levels.columns
    _compare(levels, row)
    for objective in range(len(columns)):
        columns[objective, row] = columns[objective, child]
        columns[objective, child] = np.nan
    points = levels.X, levels.F, levels.CV
    copy_point(points, row, points, child)
    levels.ranks[row], levels.relations[row] = levels.ranks[child], levels.relations[child]
    levels.relations[child] = 0
    _rank_again_those_dominated(levels)


@inner
def worst_rank(levels: Levels) -> int:
    worst = 0
    for point in range(len(levels.F)):
        worst = max(worst, levels.ranks[point])
    return worst


@inner
def most_violating(levels: Levels) -> int:
    """−1 if all are feasible. Of equals it is the first, so that a child replaces an older point."""
    worst, most = -1, 0.0
    for point in range(len(levels.F)):
        if violation_at(levels.CV, point) > most:
            worst, most = point, violation_at(levels.CV, point)
    return worst


@inner
def _compare(levels: Levels, row: int) -> None:
    relations = levels.relations
    for objective in range(len(levels.columns)):
        values, own = levels.columns[objective], levels.F[row, objective]
        for point in range(len(relations)):
            relation = NO_WORSE * (values[point] <= own) + NO_BETTER * (values[point] >= own)
            relations[point] = relation & (relations[point] if objective else NO_WORSE + NO_BETTER)


@inner
def _rank_of(levels: Levels, row: int) -> int:
    """One more than the worst of its dominators."""
    _compare(levels, row)
    relations, ranks, rank = levels.relations, levels.ranks, 0
    for point in range(len(relations)):
        rank = max(rank, (ranks[point] + 1) * (relations[point] == NO_WORSE))
    return rank


@inner
def _rank_again_those_dominated(levels: Levels) -> None:
    """By the point last compared; no other can move. By their old ranks, each comes after its dominators."""
    relations, ranks, queue, dominated, count = levels.relations, levels.ranks, levels.queue, 0, 0
    for point in range(len(relations)):
        dominated += relations[point] == NO_BETTER
    for point in range(len(relations) if dominated else 0):
        if relations[point] == NO_BETTER:
            place, count = count, count + 1
            while place > 0 and ranks[queue[place - 1]] > ranks[point]:
                queue[place], place = queue[place - 1], place - 1
            queue[place] = point
    for place in range(count):
        ranks[queue[place]] = _rank_of(levels, queue[place])
