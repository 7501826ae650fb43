"""A problem as many scalar subproblems, one for each weight vector (Zhang and Li, 2007)."""

import math
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.population import Points, Population
from moebench.core.violation import violation_at
from moebench.errors import InputError
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, draw_next
from moebench.operators.array_loops import as_points, put_point
from moebench.operators.directions import unit_rows

# A weight of zero would make its objective count for nothing, or divide by zero.
SMALLEST_WEIGHT = 1e-6
# An infeasible point costs its violation times this, which is more than any feasible one. So comparing
# costs is the feasibility rule. Violations count as equal beyond 1e100, and within 1e-100 of none.
INFEASIBLE = 1e200

TchebycheffForm: TypeAlias = Literal["multiply", "divide"]


class Subproblems(NamedTuple):
    """Row i of `X`, `F` and `CV` is the best point so far for row i of `weights`, at cost `costs[i]`."""

    X: Matrix
    F: Matrix
    CV: Vector | None
    costs: Vector
    weights: Matrix
    ideal: Vector
    ranges: Vector | None  # if the objectives are normalised, what each is divided by
    penalty: float  # PBI's θ; a negative one stands for Tchebycheff
    tolerance: float = 0.0  # a violation up to this counts as none

    def population(self) -> Population:
        return Population(self.X, self.F, self.CV)


def tchebycheff(F: ArrayLike, weights: ArrayLike, ideal: ArrayLike, divide: bool = False) -> Matrix:
    """Return max(w · (f − ideal)) over the objectives, for each point f and each weight vector w.

    The result has a row for each point and a column for each weight vector.

    F: the objectives, with a row for each point.
    weights: a row for each weight vector.
    ideal: the ideal point.
    divide: whether to divide by the weights instead, which puts each subproblem's best point on its vector.
    """
    if divide:
        weights = in_form(as_points(weights), "divide")
    return _checked_costs(F, weights, ideal, None)


def pbi(F: ArrayLike, weights: ArrayLike, ideal: ArrayLike, penalty: float = 5.0) -> Matrix:
    """Return the penalty-based boundary intersection cost of each point, for each weight vector.

    The result has a row for each point and a column for each weight vector. A cost is the distance along the
    weight vector, plus `penalty` times the distance from it.

    F: the objectives, with a row for each point.
    weights: a row for each weight vector.
    ideal: the ideal point, at which the weight vectors start.
    """
    return _checked_costs(F, weights, ideal, float(penalty))


def in_form(weights: Matrix, form: TchebycheffForm, smallest: float = SMALLEST_WEIGHT) -> Matrix:
    """Return the factors of a Tchebycheff function: the weights, or for "divide" their reciprocals."""
    return weights if form == "multiply" else 1 / np.maximum(weights, smallest)


def decompose(
    population: Population,
    weights: Matrix,
    penalty: float | None = None,
    smallest: float = SMALLEST_WEIGHT,
    normalize: bool = False,
) -> Subproblems:
    """Return Tchebycheff subproblems, or PBI subproblems if there is a penalty.

    They update the population's arrays in place.
    """
    scaled, theta = _prepare(weights, penalty, smallest)
    ideal = ideal_of(population)
    ranges = np.ones(len(ideal)) if normalize else None
    subproblems = Subproblems(*population.points, np.empty(len(weights)), scaled, ideal, ranges, theta)
    _recompute_costs(subproblems)
    renormalize(subproblems)
    return subproblems


def tolerating(subproblems: Subproblems, tolerance: float) -> Subproblems:
    """Return the same subproblems under the ε-constraint rule, with ε = `tolerance`."""
    relaxed = subproblems._replace(tolerance=tolerance)
    _recompute_costs(relaxed)
    return relaxed


def ideal_of(population: Population) -> Vector:
    """Return the ideal point of the feasible members. The feasibility rule ignores the others' objectives."""
    return population.F[population.violation == 0].min(axis=0, initial=np.inf)


def renormalize(subproblems: Subproblems) -> None:
    """Update the objectives' ranges, if they are normalised. Call it once a generation.

    A range runs from the ideal point to the worst value in the population (Zhang and Li, 2007). If any
    members are feasible, only they count.
    """
    if subproblems.ranges is not None:
        F, CV = subproblems.F, subproblems.CV
        if CV is not None and not CV.all():
            F = F[CV == 0]
        ranges = F.max(axis=0) - subproblems.ideal
        np.copyto(subproblems.ranges, ranges, where=ranges > 0)
        _recompute_costs(subproblems)


@inner
def cost(subproblems: Subproblems, index: int, f: Vector, violation: float) -> float:
    """Return a point's cost for subproblem `index`."""
    # On an unconstrained problem, the first test lets the compiler remove this branch.
    if violation > 0 and violation > subproblems.tolerance:
        return INFEASIBLE * min(max(violation, 1e-100), 1e100)
    weight = subproblems.weights[index]
    return scalarize(f, weight, subproblems.ideal, subproblems.ranges, subproblems.penalty)


@inner
def cost_of(subproblems: Subproblems, index: int, points: Points, row: int) -> float:
    _X, F, CV = points
    return cost(subproblems, index, F[row], violation_at(CV, row))


@inner
def update_ideal(subproblems: Subproblems, f: Vector, violation: float) -> None:
    """Lower the ideal point to f, if f is feasible. If the ideal point moves, recompute the costs."""
    if violation > 0:
        return
    moved = False
    for objective in range(len(f)):
        if f[objective] < subproblems.ideal[objective]:
            subproblems.ideal[objective] = f[objective]
            moved = True
    if moved:
        _recompute_costs(subproblems)


@inner
def install(
    subproblems: Subproblems, index: int, x: Vector, f: Vector, violation: float, its_cost: float
) -> None:
    put_point((subproblems.X, subproblems.F, subproblems.CV), index, x, f, violation)
    subproblems.costs[index] = its_cost


@inner
def replace_worse(
    subproblems: Subproblems,
    among: Integers,
    x: Vector,
    f: Vector,
    violation: float,
    limit: int,
    stream: Stream,
) -> None:
    """Let a point take over the subproblems that it serves better: up to `limit`, drawn at random."""
    shuffle = limit < len(among)
    for tried in range(len(among)):
        index = draw_next(stream, among, tried) if shuffle else among[tried]
        new_cost = cost(subproblems, index, f, violation)
        if new_cost < subproblems.costs[index]:
            install(subproblems, index, x, f, violation, new_cost)
            limit -= 1
            if limit == 0:
                return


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


@inner
def _recompute_costs(subproblems: Subproblems) -> None:
    for index in range(len(subproblems.costs)):
        violation = violation_at(subproblems.CV, index)
        subproblems.costs[index] = cost(subproblems, index, subproblems.F[index], violation)


def _prepare(weights: Matrix, penalty: float | None, smallest: float) -> tuple[Matrix, float]:
    if penalty is None:
        return np.maximum(weights, smallest), -1.0
    return unit_rows(weights), float(penalty)


def _checked_costs(F: ArrayLike, weights: ArrayLike, ideal: ArrayLike, penalty: float | None) -> Matrix:
    points, vectors = as_points(F), as_points(weights)
    origin = np.array(ideal, dtype=float).ravel()
    if not points.shape[1] == vectors.shape[1] == len(origin):
        raise InputError("F, weights and ideal must have the same number of objectives")
    if penalty is not None and penalty < 0:
        raise InputError(f"the penalty must be 0 or more, not {penalty}")
    scaled, theta = _prepare(vectors, penalty, SMALLEST_WEIGHT)
    return _all_costs(points, scaled, origin, theta)


@kernel
def _all_costs(F: Matrix, weights: Matrix, ideal: Vector, penalty: float) -> Matrix:
    costs = np.empty((len(F), len(weights)))
    for point in range(len(F)):
        for index in range(len(weights)):
            costs[point, index] = scalarize(F[point], weights[index], ideal, None, penalty)
    return costs
