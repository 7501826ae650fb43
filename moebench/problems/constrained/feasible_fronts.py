"""Feasible fronts, found from a problem's own constraints. Nothing here is random."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import moocore
import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, evaluate_rows
from moebench.core.problem import Problem
from moebench.core.violation import violation_of
from moebench.jit.compiler import inner

FARTHEST, STEPS = 2.0, 128  # of the scan along the distance; every suite's front is nearer than that
FIRST_POSITIONS, SPLIT, FINEST = 4001, 4, 1e-11
SAMPLES_A_POINT = 4
# Arcs that together are under this share of a front's extent stand for points.
MOSTLY_POINTS = 0.1

Front: TypeAlias = Callable[[int], Matrix]  # from a count of points
# From positions in [0, 1] to the objectives of the best feasible point at each; NaN where there is none.
Boundary: TypeAlias = Callable[[Vector], Matrix]
# What it takes to call a point function: its address and setting, a short point, and room for its values.
Probe: TypeAlias = tuple[int, int, Matrix, Matrix]


def in_box(
    function: CompiledFunction, variables: int, name: str, front: Front, upper: float = 1.0
) -> Problem:
    """A problem whose variables all run from 0 to `upper`."""
    bounds = np.zeros(variables), np.full(variables, upper)
    return Problem(
        function, *bounds, function.objectives, name=name, front=front, constraints=function.constraints
    )


def nearest_feasible(function: CompiledFunction, positions: Matrix) -> Matrix:
    """Short points: each row of positions, with its least feasible distance or NaN."""
    points = np.column_stack([positions, np.zeros(len(positions))])
    _find_distances(*function.pointer, points, np.empty((1, function.objectives + function.constraints)))
    return points


def feasible_objectives(function: CompiledFunction, positions: Matrix) -> Matrix:
    """Those of `nearest_feasible`."""
    points = nearest_feasible(function, positions)
    return np.where(np.isnan(points[:, -1:]), np.nan, function.split(np.nan_to_num(points))[0])


def front_of(function: CompiledFunction, upper: float, points: int, exact: Sequence[float] = ()) -> Matrix:
    """On two objectives. `exact` has the positions of points that no search would hit."""

    def boundary(shares: Vector) -> Matrix:
        return feasible_objectives(function, upper * shares[:, np.newaxis])

    return even_front(boundary, points, [position / upper for position in exact])


def even_front(boundary: Boundary, points: int, exact: Sequence[float] = ()) -> Matrix:
    """`points` points at equal steps along the front, with its isolated points and its arcs' ends.

    A front that is little but isolated points has only the ends and the middle of each arc. Otherwise
    those arcs would outweigh the points in any mean.
    """
    F, extent, step = _densely(boundary, max(points, 1000), exact)
    gaps = _gaps(F, extent)
    arcs = np.split(F, (gaps > 2 * step).nonzero()[0] + 1)
    reaches = [np.cumsum([0, *_gaps(arc, extent)]) for arc in arcs]
    lengths, chosen = np.array([reach[-1] * (reach[-1] > step) for reach in reaches]), []
    for arc, reach, count in zip(arcs, reaches, _shared_out(points, lengths), strict=True):
        targets = np.linspace(0, reach[-1], count)
        chosen.append(arc[np.unique(np.interp(targets, reach, np.arange(len(arc))).round().astype(int))])
    return np.vstack(chosen)


def _shared_out(points: int, lengths: Vector) -> Integers:
    """The count for each arc. An isolated point is one of no length."""
    if lengths.sum() < MOSTLY_POINTS:
        return np.where(lengths > 0, 3, 1)
    ends = np.where(lengths > 0, 2, 1)
    reached = np.round(max(points - ends.sum(), 0) * lengths.cumsum() / lengths.sum())
    return ends + np.diff(reached, prepend=0).astype(int)


def _densely(boundary: Boundary, points: int, exact: Sequence[float]) -> tuple[Matrix, Vector, float]:
    """The front in order, its extent, and a step that only its true gaps exceed, as a share of that.

    The positions beside each wider gap are split until it closes, or they are as fine as they get.
    """
    positions = np.union1d(np.linspace(0, 1, FIRST_POSITIONS), exact)
    F, step = boundary(positions), 1 / (SAMPLES_A_POINT * points)
    while True:
        rows = _front_rows(F)
        extent = np.ptp(F[rows], axis=0)
        is_wide = np.concatenate([[True], _gaps(F[rows], extent) > step, [True]])
        beside = rows[is_wide[:-1] | is_wide[1:]]
        starts = np.intersect1d(np.union1d(beside - 1, beside), (np.diff(positions) > FINEST).nonzero()[0])
        if not len(starts):
            return F[rows], extent, step
        added = np.linspace(positions[starts], positions[starts + 1], SPLIT + 1)[1:-1].ravel()
        order = np.concatenate([positions, added]).argsort()
        positions, F = np.concatenate([positions, added])[order], np.vstack([F, boundary(added)])[order]


def _front_rows(F: Matrix) -> Integers:
    """By the first objective. Rounding alone must not keep a point that lies straight behind another."""
    rows = np.flatnonzero(np.isfinite(F[:, 0]))
    rows = rows[moocore.is_nondominated(F[rows].round(8))]
    return rows[F[rows, 0].argsort()]


def _gaps(F: Matrix, extent: Vector) -> Vector:
    return np.linalg.norm(np.diff(F, axis=0) / extent, axis=1)


@inner
def _find_distances(address: int, setting: int, points: Matrix, values: Matrix) -> None:
    for row in range(len(points)):
        points[row, -1] = _least_distance((address, setting, points[row : row + 1], values))


@inner
def _least_distance(probe: Probe) -> float:
    """A feasible band may be thinner than the scan's step, so each dip in the violation is searched too."""
    step, before, here = FARTHEST / STEPS, np.inf, _violation(probe, 0.0)
    if here == 0:
        return 0.0
    for taken in range(STEPS):
        after, low = _violation(probe, (taken + 1) * step), max(taken - 1, 0) * step
        if after == 0:
            return _edge(probe, taken * step, (taken + 1) * step)
        if here < before and here <= after:
            bottom = _bottom(probe, low, (taken + 1) * step)
            if _violation(probe, bottom) == 0:
                return _edge(probe, low, bottom)
        before, here = here, after
    return np.nan


@inner
def _bottom(probe: Probe, low: float, high: float) -> float:
    """The distance of the least violation between the two, by ternary search."""
    while high - low > 1e-10:
        near, far = (2 * low + high) / 3, (low + 2 * high) / 3
        if _violation(probe, near) <= _violation(probe, far):
            high = far
        else:
            low = near
    return high if _violation(probe, high) <= _violation(probe, low) else low


@inner
def _edge(probe: Probe, infeasible: float, feasible: float) -> float:
    for _ in range(48):
        middle = (infeasible + feasible) / 2
        if _violation(probe, middle) > 0:
            infeasible = middle
        else:
            feasible = middle
    return feasible


@inner
def _violation(probe: Probe, distance: float) -> float:
    address, setting, point, values = probe
    point[0, -1] = distance
    evaluate_rows(address, setting, point, values)
    return violation_of(values[0, : point.shape[1]], values[0, point.shape[1] :])
