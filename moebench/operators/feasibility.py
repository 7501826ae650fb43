"""The feasibility rule (Deb, 2000): of two points, the one with less violation wins, whatever its objectives.

The operators apply it, so an algorithm that is made of them needs no code for constraints.
"""

from collections.abc import Callable

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.population import Population
from moebench.jit.compiler import kernel
from moebench.operators.stable_sort import sorted_order


def penalized_objectives(population: Population) -> Matrix:
    """Return objectives on which Pareto dominance follows the feasibility rule.

    If all points are feasible, they are F itself.
    """
    return population.F if population.CV is None else penalize_infeasible(population.F, population.CV)


@kernel
def penalize_infeasible(F: Matrix, CV: Vector | None) -> Matrix:
    """Return F with the infeasible points moved behind the worst feasible value in each objective.

    They are placed in order of violation, within one more range of the feasible values.
    """
    if CV is None:
        return F
    rows = np.empty(len(F), np.int64)
    violations = np.empty(len(F))
    count = 0
    for row in range(len(F)):  # this gathers the infeasible rows without a branch
        rows[count], violations[count] = row, CV[row]
        count += CV[row] > 0
    if count == 0:
        return F
    moved = F.copy()
    order = sorted_order(violations[:count])
    for objective in range(F.shape[1]):
        low, high = (np.inf, -np.inf) if count < len(F) else (0.0, 0.0)
        for row in range(len(F)):
            low = min(low, np.inf if CV[row] > 0 else F[row, objective])
            high = max(high, -np.inf if CV[row] > 0 else F[row, objective])
        step = (max(high - low, 1e-6 * abs(high)) or 1.0) / count
        level = 0
        for place in range(count):
            level += place == 0 or violations[order[place]] > violations[order[place - 1]]
            moved[rows[order[place]], objective] = high + level * step
    return moved


def feasible_first(pool: Population, size: int, select: Callable[[Matrix], Integers]) -> Population:
    """Return `size` members, which `select` chooses among the feasible ones.

    If too few are feasible, those with the least violation fill the other places, newest first.
    """
    if pool.CV is None:
        return pool[select(pool.F)]
    feasible = (pool.CV == 0).nonzero()[0]
    if len(feasible) > size:
        return pool[feasible[select(pool.F.take(feasible, 0))]]
    from_the_end = sorted_order(pool.CV[::-1].copy())[:size]
    return pool[len(pool) - 1 - from_the_end]


def least_violating(CV: Vector) -> Integers:
    """Return the rows with the least violation. If any points are feasible, these are their rows."""
    return (CV.min(initial=np.inf) >= CV).nonzero()[0]
