"""The feasibility rule (Deb, 2000): of two points, the one with less violation wins, whatever its objectives.

The operators apply it, so an algorithm that is made of them needs no code for constraints.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.jit.compiler import kernel
from moebench.jit.sorting import argsort
from moebench.operators.arguments import PoolLike, as_count, objectives_and_violations, require_within


def penalized_objectives(pool: PoolLike, epsilon: float = 0.0) -> Matrix:
    """Let a step that sees only objectives follow the feasibility rule.

    pool: a population, or only its objectives.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns objectives in which the infeasible points lie behind all others, in order of violation. If all
    points are feasible, they are F itself.

    >>> penalized_objectives(Population(np.zeros((3, 1)), np.array([[0, 2], [2, 0], [1, 1]]), [0, 0, 7]))[2]
    array([4., 4.])
    """
    F, CV = objectives_and_violations(pool, epsilon)
    return F if CV is None else penalize_infeasible(F, CV)


def select_feasible_first(
    pool: PoolLike, size: int, select: Callable[[Matrix], Integers], epsilon: float = 0.0
) -> Integers:
    """Apply a selection that knows no constraints to the feasible members alone (Jain and Deb, 2014).

    pool: a population, or only its objectives.
    size: the number of members to select.
    select: a function from objectives to `size` of their rows.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns the rows. If no more than `size` members are feasible, those with the least violation are taken,
    and the later row of two with equal violation.

    >>> pool = Population(np.zeros((3, 1)), np.array([[0, 0], [2, 1], [1, 2]]), [7, 0, 0])
    >>> select_feasible_first(pool, 1, lambda F: F[:, 0].argsort()[:1])
    array([2])
    """
    F, CV = objectives_and_violations(pool, epsilon)
    size = as_count("size", size)
    if CV is None:
        return select(F)
    feasible = (CV == 0).nonzero()[0]
    if len(feasible) > size:
        return feasible[select(F.take(feasible, 0))]
    return len(F) - 1 - argsort(CV[::-1].copy())[:size]


def epsilon_level(
    initial: PoolLike, progress: float, share: float = 0.2, until: float = 0.8, exponent: float = 2.0
) -> float:
    """Follow the schedule of the ε constrained method (Takahama and Sakai, 2006).

    initial: the first population.
    progress: `run.progress`.
    share: the share of that population whose violation is within the first level. Failed points are left out.
    until: the progress at which the level reaches 0.
    exponent: their cp. A larger one lowers the level sooner.

    Returns the level: the first one, times (1 − progress / until) to the power of `exponent`.

    >>> epsilon_level(Population(np.zeros((4, 1)), np.zeros((4, 2)), [9, 0, 8, 20]), 0.4, share=0.5)
    2.0
    """
    for name, value in (("progress", progress), ("share", share), ("until", until)):
        require_within(name, value, 0, 1)
    require_within("exponent", exponent, 0, np.inf)
    _, CV = objectives_and_violations(initial, 0.0)
    if CV is None or progress >= until or not np.isfinite(CV).any():
        return 0.0
    first = np.quantile(CV[np.isfinite(CV)], share, method="inverted_cdf")
    return float(first * (1 - progress / until) ** exponent)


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
    order = argsort(violations[:count])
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


def least_violating(CV: Vector) -> Integers:
    """Return the rows with the least violation. If any points are feasible, these are their rows."""
    return (CV.min(initial=np.inf) >= CV).nonzero()[0]
