"""A problem as many scalar subproblems, one a weight vector (Zhang and Li, 2007)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from moebench.core.arrays import Integers, Matrix, Vector
from moebench.core.compiler import inner, kernel
from moebench.core.errors import InputError
from moebench.core.population import Population
from moebench.core.stream import Stream, draw_next
from moebench.operators.loops import as_points, copy_into

# A weight of zero would make its objective count for nothing, or divide by zero.
SMALLEST_WEIGHT = 1e-6


class Subproblems(NamedTuple):
    """Row i of `X` and `F` is the best point so far for row i of `weights`, at cost `costs[i]`."""

    X: Matrix
    F: Matrix
    costs: Vector
    weights: Matrix
    ideal: Vector
    penalty: float  # PBI's θ; a negative one stands for Tchebycheff


def tchebycheff(F: ArrayLike, weights: ArrayLike, ideal: ArrayLike) -> Matrix:
    """max(w · (f − ideal)) over the objectives: a row for each point, a column for each weight vector."""
    return _checked_costs(F, weights, ideal, None)


def pbi(F: ArrayLike, weights: ArrayLike, ideal: ArrayLike, penalty: float = 5.0) -> Matrix:
    """The distance along the weight vector plus `penalty` times the distance from it, laid out likewise."""
    return _checked_costs(F, weights, ideal, float(penalty))


def decompose(
    population: Population, weights: Matrix, penalty: float | None = None, smallest: float = SMALLEST_WEIGHT
) -> Subproblems:
    """Tchebycheff subproblems, or with a penalty PBI ones. They update the population in place."""
    scaled, theta = _prepare(weights, penalty, smallest)
    ideal = population.F.min(axis=0)
    subproblems = Subproblems(population.X, population.F, np.empty(len(weights)), scaled, ideal, theta)
    _recompute_costs(subproblems)
    return subproblems


@inner
def cost(subproblems: Subproblems, index: int, f: Vector) -> float:
    """What subproblem `index` makes of the objectives f."""
    return _scalarize(f, subproblems.weights[index], subproblems.ideal, subproblems.penalty)


@inner
def update_ideal(subproblems: Subproblems, f: Vector) -> None:
    moved = False
    for objective in range(len(f)):
        if f[objective] < subproblems.ideal[objective]:
            subproblems.ideal[objective], moved = f[objective], True
    if moved:
        _recompute_costs(subproblems)


@inner
def install(subproblems: Subproblems, index: int, x: Vector, f: Vector, its_cost: float) -> None:
    copy_into(subproblems.X[index], x)
    copy_into(subproblems.F[index], f)
    subproblems.costs[index] = its_cost


@inner
def replace_worse(
    subproblems: Subproblems, among: Integers, x: Vector, f: Vector, limit: int, stream: Stream
) -> None:
    """Let a point take over the subproblems that it serves better: up to `limit`, drawn at random."""
    shuffle = limit < len(among)
    for tried in range(len(among)):
        index = draw_next(stream, among, tried) if shuffle else among[tried]
        new_cost = cost(subproblems, index, f)
        if new_cost < subproblems.costs[index]:
            install(subproblems, index, x, f, new_cost)
            limit -= 1
            if limit == 0:
                return


@inner
def _scalarize(f: Vector, weight: Vector, ideal: Vector, penalty: float) -> float:
    if penalty < 0:
        worst = 0.0
        for objective in range(len(f)):
            worst = max(worst, weight[objective] * abs(f[objective] - ideal[objective]))
        return worst
    along = across = 0.0
    for objective in range(len(f)):
        along += (f[objective] - ideal[objective]) * weight[objective]
    for objective in range(len(f)):
        across += (f[objective] - ideal[objective] - along * weight[objective]) ** 2
    return abs(along) + penalty * math.sqrt(across)


@inner
def _recompute_costs(subproblems: Subproblems) -> None:
    for index in range(len(subproblems.costs)):
        subproblems.costs[index] = cost(subproblems, index, subproblems.F[index])


def _prepare(weights: Matrix, penalty: float | None, smallest: float) -> tuple[Matrix, float]:
    if penalty is None:
        return np.maximum(weights, smallest), -1.0
    return weights / np.sqrt((weights**2).sum(axis=1, keepdims=True)), float(penalty)


def _checked_costs(F: ArrayLike, weights: ArrayLike, ideal: ArrayLike, penalty: float | None) -> Matrix:
    points, vectors, origin = as_points(F), as_points(weights), np.array(ideal, dtype=float).ravel()
    if not points.shape[1] == vectors.shape[1] == len(origin):
        raise InputError("F, weights and ideal must have the same count of objectives")
    if penalty is not None and penalty < 0:
        raise InputError(f"the penalty must be 0 or more, not {penalty}")
    scaled, theta = _prepare(vectors, penalty, SMALLEST_WEIGHT)
    return _all_costs(points, scaled, origin, theta)


@kernel
def _all_costs(F: Matrix, weights: Matrix, ideal: Vector, penalty: float) -> Matrix:
    costs = np.empty((len(F), len(weights)))
    for point in range(len(F)):
        for index in range(len(weights)):
            costs[point, index] = _scalarize(F[point], weights[index], ideal, penalty)
    return costs
