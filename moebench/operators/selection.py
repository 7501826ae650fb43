"""Choosing survivors by dominance and crowding distance."""

from __future__ import annotations

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.population import Population
from moebench.jit.compiler import kernel
from moebench.jit.sorting import argsort
from moebench.operators.arguments import PoolLike, as_count, objectives_and_violations
from moebench.operators.crowding import crowding_among, least_crowded
from moebench.operators.feasibility import penalize_infeasible
from moebench.operators.nondominated_sorting import best_fronts, first_front, ranks_if_many


def select_by_rank_and_crowding(pool: PoolLike, size: int, epsilon: float = 0.0) -> Integers:
    """Select as NSGA-II does: by front, and within a front by crowding distance.

    pool: a population, or only its objectives.
    size: the number of members to select.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns their rows, best first.

    >>> select_by_rank_and_crowding([[0, 4], [1, 2], [1.2, 1.8], [4, 0], [3, 3]], 3)
    array([3, 0, 2])
    """
    F, CV = objectives_and_violations(pool, epsilon)
    best = np.empty(min(as_count("size", size), len(F)), np.int64)
    _fill_in_crowded_order(best, F, CV, ranks_if_many(F, CV))
    return best


def best_by_rank_and_crowding(pool: Population, size: int, epsilon: float = 0.0) -> Population:
    """Do `select_by_rank_and_crowding`, and take those members.

    pool: a population.
    size: the number of members to select.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns them as a population, best first.

    >>> len(best_by_rank_and_crowding(run.evaluate(run.sample(10)), 4))
    4
    """
    return pool[select_by_rank_and_crowding(pool, size, epsilon)]


def select_nondominated(
    pool: PoolLike, size: int | None = None, epsilon: float = 0.0, *, entropy: bool = False
) -> Integers:
    """Select the members that nothing dominates, as for an archive. Of equal ones, only the first is taken.

    pool: a population, or only its objectives.
    size: the most members to select, or None for all. `truncate_by_crowding` removes the others.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.
    entropy: as for `crowding_distance`.

    Returns their rows. If no member is feasible, they are of those with the least violation.

    >>> select_nondominated([[0, 4], [1, 2], [1.2, 1.8], [4, 0], [3, 3]])
    array([0, 1, 2, 3])
    """
    F, CV = objectives_and_violations(pool, epsilon)
    front = first_front(F, CV)
    if size is None or len(front) <= as_count("size", size):
        return front
    return front[least_crowded(F.take(front, 0), int(size), bool(entropy))]


def nondominated(population: Population, epsilon: float = 0.0) -> Population:
    """Do `select_nondominated`, and take those members.

    population: a population.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns the members that nothing dominates, as a population.

    >>> nondominated(run.evaluate([[0.5, 1, 1], [0.5, 0, 0]])).X
    array([[0.5, 0. , 0. ]])
    """
    return population[select_nondominated(population, None, epsilon)]


def thin_by_crowding(pool: Population, size: int, epsilon: float = 0.0) -> Population:
    """Update a bounded archive: do `select_nondominated` with a size, and take those members.

    pool: the archive and the new points, as in `archive + offspring`.
    size: the most members to keep.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns the next archive, as a population.

    >>> len(thin_by_crowding(run.evaluate([[0, 0, 0], [0.5, 0, 0], [1, 0, 0]]), 2))
    2
    """
    return pool[select_nondominated(pool, size, epsilon)]


@kernel
def _fill_in_crowded_order(best: Integers, F: Matrix, CV: Vector | None, ranks: Integers) -> None:
    rows, starts = best_fronts(penalize_infeasible(F, CV), ranks, len(best))
    for rank in range(len(starts) - 1):
        front = rows[starts[rank] : starts[rank + 1]]
        filled = best[starts[rank] :]
        order = argsort(crowding_among(F, front, False))
        for place in range(min(len(front), len(filled))):
            filled[place] = front[order[-1 - place]]
