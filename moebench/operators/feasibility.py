"""The feasibility rule (Deb, 2000): of two points, the one with less violation wins, whatever its objectives.

The operators apply it, so an algorithm that is made of them needs no word on constraints.
"""

from collections.abc import Callable

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.population import Population
from moebench.jit.compiler import kernel
from moebench.operators.stable_sort import sorted_order


def penalized_objectives(population: Population) -> Matrix:
    """Objectives on which plain dominance is the rule. They are F itself where all points are feasible."""
    return population.F if population.CV is None else penalize_infeasible(population.F, population.CV)


@kernel
def penalize_infeasible(F: Matrix, CV: Vector | None) -> Matrix:
    """Infeasible points line up behind the worst feasible values, by violation, within one range more."""
    if CV is None:
        return F
    rows, violations, count = np.empty(len(F), np.int64), np.empty(len(F)), 0
    for row in range(len(F)):
        rows[count], violations[count] = row, CV[row]
        count += CV[row] > 0
    if count == 0:
        return F
    moved, order = F.copy(), sorted_order(violations[:count])
    for objective in range(F.shape[1]):
        low, high = (np.inf, -np.inf) if count < len(F) else (0.0, 0.0)
        for row in range(len(F)):
            low = min(low, np.inf if CV[row] > 0 else F[row, objective])
            high = max(high, -np.inf if CV[row] > 0 else F[row, objective])
        step, level = (max(high - low, 1e-6 * abs(high)) or 1.0) / count, 0
        for place in range(count):
            level += place == 0 or violations[order[place]] > violations[order[place - 1]]
            moved[rows[order[place]], objective] = high + level * step
    return moved


def feasible_first(pool: Population, size: int, select: Callable[[Matrix], Integers]) -> Population:
    """`select` chooses among the feasible. If they are too few, the least violating fill up, newest first."""
    if pool.CV is None:
        return pool[select(pool.F)]
    feasible = (pool.CV == 0).nonzero()[0]
    if len(feasible) > size:
        return pool[feasible[select(pool.F.take(feasible, 0))]]
    return pool[len(pool) - 1 - sorted_order(pool.CV[::-1].copy())[:size]]


def least_violating(CV: Vector) -> Integers:
    """The rows of the feasible points; or, with none, of those that come nearest."""
    return (CV.min(initial=np.inf) >= CV).nonzero()[0]
