"""Functions that turn objectives into one cost for each weight vector (Zhang and Li, 2007)."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix, Vector
from moebench.errors import InputError
from moebench.jit.compiler import inner, kernel
from moebench.operators.arguments import as_point, as_points, require_within
from moebench.operators.directions import unit_vectors

# A weight of zero would make its objective count for nothing, or divide by zero.
SMALLEST_WEIGHT = 1e-6


def tchebycheff(F: ArrayLike, weights: ArrayLike, ideal: ArrayLike, divide: bool = False) -> Matrix:
    """Compute max(w · (f − ideal)) over the objectives, for each point f and each weight vector w.

    F: the objectives, with a row for each point.
    weights: a row for each weight vector.
    ideal: the ideal point.
    divide: whether to divide by the weights instead, which puts each subproblem's best point on its vector.

    Returns a row for each point, and a column for each weight vector.

    >>> tchebycheff([[1, 3]], [[0.5, 0.5], [0.9, 0.1]], [0, 0])
    array([[1.5, 0.9]])
    """
    return _costs(F, *prepared_weights(weights, divide, None, SMALLEST_WEIGHT), ideal)


def pbi(F: ArrayLike, weights: ArrayLike, ideal: ArrayLike, penalty: float = 5.0) -> Matrix:
    """Compute the penalty-based boundary intersection cost, for each point and each weight vector.

    F: the objectives, with a row for each point.
    weights: a row for each weight vector.
    ideal: the ideal point, at which the weight vectors start.
    penalty: θ. A cost is the distance along the vector, plus θ times the distance from it.

    Returns a row for each point, and a column for each weight vector.

    >>> pbi([[1, 3]], [[1, 0], [0, 1]], [0, 0])
    array([[16.,  8.]])
    """
    return _costs(F, *prepared_weights(weights, False, penalty, SMALLEST_WEIGHT), ideal)


def prepared_weights(
    weights: ArrayLike, divide: bool, penalty: float | None, smallest: float
) -> tuple[Matrix, float]:
    """Return the weights and the penalty as `scalarize` takes them."""
    if penalty is not None:
        require_within("penalty", penalty, 0, math.inf)
        return unit_vectors(weights), float(penalty)
    factors = np.maximum(as_points(weights, "weights"), smallest)
    return 1 / factors if divide else factors, -1.0


def _costs(F: ArrayLike, weights: Matrix, penalty: float, ideal: ArrayLike) -> Matrix:
    points = as_points(F)
    if points.shape[1] != weights.shape[1]:
        raise InputError("F and weights must have the same number of objectives")
    return _all_costs(points, weights, as_point("ideal", ideal, points.shape[1]), penalty)


@inner
def scalarize(f: Vector, weight: Vector, ideal: Vector, ranges: Vector | None, penalty: float) -> float:
    """Return the PBI cost, for a weight vector of length 1. A negative penalty gives the Tchebycheff cost."""
    if penalty < 0:
        worst = 0.0
        for objective in range(len(f)):
            worst = max(worst, weight[objective] * abs(_offset(f, ideal, ranges, objective)))
        return worst
    along, across = 0.0, 0.0
    for objective in range(len(f)):
        along += _offset(f, ideal, ranges, objective) * weight[objective]
    for objective in range(len(f)):
        across += (_offset(f, ideal, ranges, objective) - along * weight[objective]) ** 2
    return abs(along) + penalty * math.sqrt(across)


@inner
def _offset(f: Vector, ideal: Vector, ranges: Vector | None, objective: int) -> float:
    if ranges is None:
        return float(f[objective] - ideal[objective])
    return float((f[objective] - ideal[objective]) / ranges[objective])


@kernel
def _all_costs(F: Matrix, weights: Matrix, ideal: Vector, penalty: float) -> Matrix:
    costs = np.empty((len(F), len(weights)))
    for point in range(len(F)):
        for index in range(len(weights)):
            costs[point, index] = scalarize(F[point], weights[index], ideal, None, penalty)
    return costs
