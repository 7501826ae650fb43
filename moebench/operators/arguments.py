"""Checks of what a caller gives an operator. The kernels behind the operators check nothing."""

from __future__ import annotations

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.parameters import ParameterError
from moebench.core.population import Population
from moebench.core.problem import first_not_finite
from moebench.errors import InputError
from moebench.jit.array_loops import are_indices
from moebench.jit.compiler import inner
from moebench.operators.subspaces import Space
from moebench.text.names import quoted

PoolLike: TypeAlias = Population | ArrayLike  # a population, or only its objectives
_NUMBERS = (float, int, np.number)


def as_points(F: ArrayLike, name: str = "objectives") -> Matrix:
    """Return objectives, or vectors in their space, in the form that kernels take."""
    if isinstance(F, Population):
        raise InputError(f"{name} must be an array, such as population.F, and not a population")
    points = np.ascontiguousarray(F, float)
    if points.ndim != 2 or points.shape[1] < 2:
        raise InputError(f"{name} must be in shape (points, 2 or more), not {points.shape}")
    if first_not_finite(points) >= 0:
        raise InputError(f"{name} must be finite")
    return points


def as_point(name: str, values: ArrayLike, objectives: int) -> Vector:
    point = np.array(values, float)
    if point.size != objectives:
        raise InputError(f"F and {name} must have the same number of objectives")
    if not np.isfinite(point).all():
        raise InputError(
            f"{name} is not finite, as when no point is feasible; `epsilon=np.inf` counts them all"
        )
    return point.ravel()


def objectives_and_violations(pool: PoolLike, epsilon: float) -> tuple[Matrix, Vector | None]:
    """Return F, and the violations that count at this ε level; or None for them, if none can count."""
    if epsilon:
        require_within("epsilon", epsilon, 0, math.inf)
    if not isinstance(pool, Population):
        return as_points(pool), None
    F = np.ascontiguousarray(pool.F, float)
    CV = None if epsilon == math.inf else pool.CV
    if CV is None:
        if F.ndim != 2 or F.shape[1] < 2 or first_not_finite(F) >= 0:
            as_points(F)  # this raises an error that names the fault
        return F, None
    if not (F.ndim == 2 and CV.ndim == 1 and _are_valid(F, CV)):
        as_points(F)
        raise InputError(f"a violation must be {len(F)} numbers, each 0 or more")
    return F, np.where(epsilon >= CV, 0.0, CV) if epsilon else CV


def as_variables(X: ArrayLike, run: Space, name: str = "parents") -> Matrix:
    """Return a copy of some points' variables, in the form that kernels take."""
    if isinstance(X, Population):
        raise InputError(f"{name} must be an array, such as population.X, and not a population")
    points = np.asarray(X, float).copy()
    if points.ndim != 2 or points.shape[1] != len(run.lower):
        raise InputError(f"{name} must be in shape (n, {len(run.lower)}), not {points.shape}")
    if run.variable_types:
        run.problem.require_permutations(points)
    return points


def as_rows_like(X: Matrix, values: ArrayLike, name: str) -> Matrix:
    """Return a row of `values` for each row of X. A single row serves for all."""
    rows = np.ascontiguousarray(values, float)
    if rows.ndim == 1:
        rows = rows[np.newaxis]
    if rows.shape == X.shape:
        return rows
    if rows.shape != (1, X.shape[1]):
        raise InputError(
            f"{name} must be in shape {X.shape}, or one such row; not in shape {np.shape(values)}"
        )
    return rows.repeat(len(X), axis=0)


def as_count(name: str, value: Any, least: int = 0) -> int:
    if type(value) is int and value >= least:
        return value
    if not (isinstance(value, np.integer) and value >= least):
        raise InputError(f"{name} must be an integer, {least} or more; not {quoted(value)}")
    return int(value)


def as_indices(name: str, values: ArrayLike, count: int) -> Integers:
    """Return a copy of some indices, each of which must be from 0 to count − 1."""
    indices = np.array(values)
    if indices.ndim == 1 and (indices.dtype.kind in "iu" or not len(indices)):
        indices = indices.astype(np.int64, copy=False)
        if are_indices(indices, count):
            return indices
    raise InputError(
        f"{name} must be a list of indices from 0 to {count - 1}, not {quoted(indices.tolist())}"
    )


def require_within(name: str, value: Any, low: float, high: float) -> None:
    if not (isinstance(value, _NUMBERS) and low <= value <= high):
        allowed = f"from {low:g} to {high:g}" if high < math.inf else f"{low:g} or more"
        raise ParameterError(f"{name} must be a number, {allowed}; not {quoted(value)}", name)


def require_choice(name: str, value: object, *choices: str) -> None:
    if value not in choices:
        raise ParameterError(f"{name} is {' or '.join(map(repr, choices))}, not {value!r}", name)


@inner
def _are_valid(F: Matrix, CV: Vector) -> bool:
    valid = 0
    for row in range(len(CV)):
        valid += CV[row] >= 0
    return valid == len(CV) == len(F) and F.shape[1] >= 2 and first_not_finite(F) < 0
