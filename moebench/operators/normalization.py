"""The ideal and nadir points, and scaling objectives between them or by a hyperplane."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix, Vector
from moebench.core.violation import violation_at
from moebench.errors import InputError
from moebench.jit.array_loops import as_columns, column_range, holds_floats
from moebench.jit.compiler import inner, kernel
from moebench.operators.arguments import PoolLike, as_point, as_points, objectives_and_violations
from moebench.operators.nondominated_sorting import first_front


def ideal_point(pool: PoolLike, epsilon: float = 0.0) -> Vector:
    """Find the lowest value of each objective among the feasible members.

    pool: a population, or only its objectives.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns those values; or infinities if no member is feasible, so that `np.minimum` keeps an earlier point.

    >>> ideal_point([[0, 4], [1, 2], [9, 9]])
    array([0., 2.])
    """
    F, CV = objectives_and_violations(pool, epsilon)
    ideal = np.empty(F.shape[1])
    _fill_ideal(ideal, F, CV)
    return ideal


def nadir_point(pool: PoolLike, epsilon: float = 0.0) -> Vector:
    """Find the highest value of each objective among the feasible members that nothing dominates.

    pool: a population, or only its objectives.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns those values; or negative infinities if no member is feasible.

    >>> nadir_point([[0, 4], [1, 2], [9, 9]])
    array([1., 4.])
    """
    F, CV = objectives_and_violations(pool, epsilon)
    if CV is not None:
        F = F[CV == 0]
    return F[first_front(F, None)].max(axis=0, initial=-np.inf)


def normalize(F: ArrayLike, ideal: ArrayLike | None = None, nadir: ArrayLike | None = None) -> Matrix:
    """Scale each objective, so that the ideal point is at 0 and the nadir point at 1.

    F: the objectives, with a row for each point.
    ideal, nadir: None means the lowest and the highest values in F.

    Returns the scaled objectives. One whose nadir is not above its ideal is only shifted.

    >>> normalize([[0, 40], [1, 20], [4, 0]])[1]
    array([0.25, 0.5 ])
    """
    points = as_points(F)
    if not len(points):
        return points
    low = points.min(axis=0) if ideal is None else as_point("ideal", ideal, points.shape[1])
    high = points.max(axis=0) if nadir is None else as_point("nadir", nadir, points.shape[1])
    return (points - low) / np.where(high > low, high - low, 1.0)


@inner
def _fill_ideal(ideal: Vector, F: Matrix, CV: Vector | None) -> None:
    for objective in range(len(ideal)):
        lowest = np.inf
        for row in range(len(F)):
            lowest = min(lowest, np.inf if violation_at(CV, row) > 0 else F[row, objective])
        ideal[objective] = lowest


@kernel
def normalize_by_hyperplane(F: Matrix, ideal: Vector, extremes: Matrix, capped: bool) -> Matrix:
    """Scale objectives as NSGA-III does, by the intercepts of the plane through the extreme points.

    Kernels can call it too. Where there is no such plane, the highest values in F take its place.

    F: an array of objectives, with a row for each point.
    ideal, extremes: the ideal point so far, and a row for each axis's extreme point. Both are updated in
        place, for the next generation. Start them as `F.min(axis=0)` and `F[F.argmax(axis=0)]`.
    capped: whether an intercept is at most the highest value in F.

    Returns the scaled objectives.

    >>> F = np.array([[1.0, 40.0], [2.0, 10.0], [5.0, 0.0]])
    >>> normalize_by_hyperplane(F, F.min(axis=0), F[F.argmax(axis=0)], False)[1]
    array([0.25, 0.25])
    """
    count, objectives = F.shape
    if len(ideal) != objectives or extremes.shape != (objectives, objectives):
        raise InputError(
            "normalize_by_hyperplane needs an ideal point, and an extreme point for each objective"
        )
    if not (holds_floats(ideal) and holds_floats(extremes)):
        raise InputError("normalize_by_hyperplane updates `ideal` and `extremes`, so they must hold floats")
    columns = as_columns(F, np.arange(count))  # so that loops over the points vectorise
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
    plane = _plane_through(extremes, ideal, False)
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
    return scaled.T


@kernel
def hyperplane(points: Matrix) -> Vector:
    """Find the hyperplane through as many points as there are objectives. Kernels can call it too.

    points: a square array, with a row for each point.

    Returns the w for which w · point = 1 at each of them, so the intercepts are 1 / w. If there is no such
    plane, it is not finite.

    >>> hyperplane(np.array([[2.0, 0.0], [0.0, 4.0]]))
    array([0.5 , 0.25])
    """
    if points.shape[0] != points.shape[1]:
        raise InputError("hyperplane needs as many points as there are objectives")
    return _plane_through(points, np.zeros(len(points)), True)


@kernel
def _plane_through(points: Matrix, origin: Vector, swaps_rows: bool) -> Vector:
    """Return the w for which w · (point − origin) = 1 at all the points. If there is none, it is not finite.

    The method is Gauss-Jordan elimination. Where each point is largest on its own axis, the diagonal serves
    as the pivots, and `swaps_rows` can be false.
    """
    size = len(origin)
    system = np.ones((size, size + 1))
    solution = np.empty(size)
    for row in range(size):
        for column in range(size):
            system[row, column] = points[row, column] - origin[column]
    for pivot in range(size):
        if swaps_rows:
            _swap_in_largest_pivot(system, pivot)
        for row in range(size):
            factor = system[row, pivot] / system[pivot, pivot] if row != pivot else 0.0
            for column in range(size + 1):
                system[row, column] -= factor * system[pivot, column]
    for row in range(size):
        solution[row] = system[row, size] / system[row, row]
    return solution


@inner
def _swap_in_largest_pivot(system: Matrix, pivot: int) -> None:
    for row in range(pivot + 1, len(system)):
        if abs(system[row, pivot]) > abs(system[pivot, pivot]):
            for column in range(system.shape[1]):
                system[row, column], system[pivot, column] = system[pivot, column], system[row, column]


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
