"""A problem as many scalar subproblems, one for each weight vector (Zhang and Li, 2007)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.population import Population, from_arrays
from moebench.core.violation import violation_at
from moebench.engine.run import Run
from moebench.errors import InputError
from moebench.jit.array_loops import are_indices
from moebench.jit.compiler import inner
from moebench.jit.random_numbers import Stream, draw_next
from moebench.operators.arguments import as_count, as_indices, require_within
from moebench.operators.normalization import ideal_point
from moebench.operators.points import put_point
from moebench.operators.scalarizing import SMALLEST_WEIGHT, prepared_weights, scalarize

# An infeasible point costs its violation times this, which is more than any feasible one. So comparing
# costs is the feasibility rule. Violations count as equal beyond 1e100, and within 1e-100 of none.
INFEASIBLE = 1e200


class Subproblems(NamedTuple):
    """The best point so far for each weight vector. `decompose` makes them, and kernels take them too.

    X, F, CV: those points, with a row for each subproblem.
    costs: each point's cost for its own subproblem.
    ideal: the ideal point.

    `population()` returns a view of the points, which stays up to date. It has no `G` or own columns.

    >>> subproblems = decompose(run.evaluate([[0, 1, 1], [1, 1, 1]]), weight_vectors(2, 2))
    >>> subproblems.population().F[:, 0]
    array([0., 1.])
    """

    X: Matrix
    F: Matrix
    CV: Vector | None
    costs: Vector
    weights: Matrix  # as `scalarize` takes them
    ideal: Vector
    ranges: Vector | None  # if the objectives are normalised, what each is divided by
    penalty: float  # PBI's θ; a negative one stands for Tchebycheff
    epsilon: float  # a violation up to this counts as none

    def population(self) -> Population:
        return from_arrays(self.X, self.F, self.CV)


def decompose(
    population: Population,
    weights: ArrayLike,
    *,
    divide: bool = False,
    penalty: float | None = None,
    normalize: bool = False,
    smallest_weight: float = SMALLEST_WEIGHT,
) -> Subproblems:
    """Start a subproblem for each weight vector, as MOEA/D does. They follow the feasibility rule.

    population: the first point of each subproblem. It is copied.
    weights: a row for each weight vector.
    divide: whether the Tchebycheff function divides by a weight, or multiplies by it.
    penalty: PBI's θ, for that function in place of Tchebycheff's.
    normalize: whether each objective is divided by its range. Call `renormalize` once a generation.
    smallest_weight: what stands for a weight of zero in the Tchebycheff function.

    Returns the `Subproblems`.

    >>> subproblems = decompose(run.evaluate([[0, 1, 1], [1, 1, 1]]), weight_vectors(2, 2))
    >>> subproblems.X.shape
    (2, 3)
    """
    require_within("smallest_weight", smallest_weight, 1e-300, 1)
    factors, theta = prepared_weights(weights, divide, penalty, smallest_weight)
    ideal = ideal_point(population)
    if population.F.shape != factors.shape or len(population.X) != len(factors):
        raise InputError(
            f"decompose needs a member for each weight vector, and a weight for each objective; but F is in "
            f"shape {population.F.shape}, and the weights in {factors.shape}"
        )
    ranges = np.ones(len(ideal)) if normalize else None
    X, F, CV = population.copy().points
    subproblems = Subproblems(X, F, CV, np.empty(len(F)), factors, ideal, ranges, theta, 0.0)
    _recompute_costs(subproblems)
    renormalize(subproblems)
    return subproblems


def update_neighbors(
    subproblems: Subproblems, child: Population, among: ArrayLike, run: Run, limit: int | None = None
) -> Integers:
    """Do MOEA/D's update for one child: `update_ideal`, and then `replace_worse`.

    subproblems: the `Subproblems`, which are changed in place.
    child: a population of one member, as `run.evaluate` returns it.
    among: the subproblems that it may take over, such as a neighbourhood.
    run: the run, which draws the order in which they are tried.
    limit: the most that it takes over; None means no limit.

    Returns the subproblems that it took over.

    >>> subproblems = decompose(run.evaluate([[0, 1, 1], [1, 1, 1]]), weight_vectors(2, 2))
    >>> update_neighbors(subproblems, run.evaluate([0.5, 0, 0]), [0, 1], run)
    array([0, 1])
    """
    if not isinstance(child, Population) or len(child.F) != 1:
        raise InputError("update_neighbors takes one child at a time, as a population of one member")
    indices = as_indices("among", among, len(subproblems.costs))
    most = len(indices) + 1 if limit is None else as_count("limit", limit, 1)
    violation = 0.0 if child.CV is None else child.CV[0]
    count = _update(subproblems, indices, child.X[0], child.F[0], violation, most, run.stream)
    return indices[:count]


def with_epsilon(subproblems: Subproblems, epsilon: float) -> Subproblems:
    """Change the way in which subproblems handle constraints.

    subproblems: the `Subproblems`. Use only the result from now on, since it takes over their arrays.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns the subproblems at that ε level.

    >>> subproblems = decompose(run.evaluate([[0, 1, 1], [1, 1, 1]]), weight_vectors(2, 2))
    >>> with_epsilon(subproblems, 0.1).epsilon
    0.1
    """
    ideal = ideal_point(subproblems.population(), epsilon)
    np.minimum(subproblems.ideal, ideal, out=subproblems.ideal)
    relaxed = subproblems._replace(epsilon=float(epsilon))
    _recompute_costs(relaxed)
    return relaxed


@inner
def renormalize(subproblems: Subproblems) -> None:
    """Update the objectives' ranges, if the subproblems normalise them. Call it once a generation.

    A range runs from the ideal point to the worst value in the population (Zhang and Li, 2007). If any
    members are feasible, only they count.

    subproblems: the `Subproblems`, which are changed in place.

    Returns nothing.

    >>> subproblems = decompose(run.evaluate([[0, 0, 0], [1, 0, 0]]), weight_vectors(2, 2), normalize=True)
    >>> renormalize(subproblems)
    >>> subproblems.ranges
    array([1., 1.])
    """
    _require_whole(subproblems)
    if _update_ranges(subproblems.ranges, subproblems):
        _recompute_costs(subproblems)


@inner
def subproblem_cost(subproblems: Subproblems, index: int, f: Vector, violation: float) -> float:
    """Compute a point's cost for one subproblem. An infeasible point costs more than any feasible one.

    subproblems: the `Subproblems`.
    index: the row of the subproblem.
    f, violation: the point's objectives and violation.

    Returns the cost, which can be compared with `subproblems.costs[index]`.

    >>> subproblems = decompose(run.evaluate([[0, 1, 1], [1, 1, 1]]), weight_vectors(2, 2))
    >>> subproblem_cost(subproblems, 1, subproblems.F[1], 0.0)
    1.0
    """
    _require_whole(subproblems)
    if not 0 <= index < len(subproblems.weights) or len(f) != len(subproblems.ideal):
        raise InputError("a cost needs the row of a subproblem, and a value for each objective")
    return _cost(subproblems, index, f, violation)


@inner
def update_ideal(subproblems: Subproblems, f: Vector, violation: float) -> None:
    """Lower the ideal point to a feasible point's objectives. If it moves, the costs are computed again.

    subproblems: the `Subproblems`, which are changed in place.
    f, violation: the point's objectives and violation. Give a violation of 0 to let any point count.

    Returns nothing.

    >>> subproblems = decompose(run.evaluate([[0, 1, 1], [1, 1, 1]]), weight_vectors(2, 2))
    >>> update_ideal(subproblems, np.array([0.5, 0.25]), 0.0)
    >>> subproblems.ideal
    array([0.  , 0.25])
    """
    if len(f) != len(subproblems.ideal):
        raise InputError("update_ideal needs a value for each objective")
    if violation > 0 and violation > subproblems.epsilon:
        return
    moved = False
    for objective in range(len(f)):
        if f[objective] < subproblems.ideal[objective]:
            subproblems.ideal[objective] = f[objective]
            moved = True
    if moved:
        _recompute_costs(subproblems)


@inner
def replace_worse(
    subproblems: Subproblems,
    among: Integers,
    x: Vector,
    f: Vector,
    violation: float,
    limit: int,
    stream: Stream,
) -> int:
    """Let a point take over the subproblems that it serves better.

    subproblems: the `Subproblems`, which are changed in place.
    among: the subproblems to try. If they are more than `limit`, they are shuffled in place.
    x, f, violation: the point.
    limit: the most that it takes over.
    stream: `run.stream`.

    Returns the number that it took over.

    >>> subproblems = decompose(run.evaluate([[0, 1, 1], [1, 1, 1]]), weight_vectors(2, 2))
    >>> replace_worse(subproblems, np.array([0, 1]), np.zeros(3), np.array([0.0, 7.0]), 0.0, 1, run.stream)
    1
    """
    _require_whole(subproblems)
    if len(x) != subproblems.X.shape[1] or len(f) != len(subproblems.ideal) or limit < 1:
        raise InputError("replace_worse needs a point's variables and objectives, and a limit of 1 or more")
    if not are_indices(among, len(subproblems.costs)):
        raise InputError("replace_worse got the index of a subproblem that is not there")
    shuffle = limit < len(among)
    replaced = 0
    for tried in range(len(among)):
        index = draw_next(stream, among, tried) if shuffle else among[tried]
        new_cost = _cost(subproblems, index, f, violation)
        if new_cost < subproblems.costs[index]:
            put_point(subproblems, index, x, f, violation)
            subproblems.costs[index] = new_cost
            replaced += 1
            if replaced == limit:
                break
    return replaced


@inner
def _require_whole(subproblems: Subproblems) -> None:
    """Check that the arrays agree, since `_replace` can exchange any of them."""
    shape = len(subproblems.costs), len(subproblems.ideal)
    if not (
        subproblems.weights.shape == subproblems.F.shape == shape and _fits(subproblems.ranges, shape[1])
    ):
        raise InputError("the arrays of the subproblems differ in size; make new ones with decompose")


@inner
def _fits(ranges: Vector | None, objectives: int) -> bool:
    if ranges is None:
        return True
    return len(ranges) == objectives


@inner
def _update(
    subproblems: Subproblems,
    among: Integers,
    x: Vector,
    f: Vector,
    violation: float,
    limit: int,
    stream: Stream,
) -> int:
    """Move the subproblems that the point takes over to the start of `among`, and return their number."""
    update_ideal(subproblems, f, violation)
    replaced = 0
    for tried in range(len(among)):
        if limit < len(among):
            draw_next(stream, among, tried)
        if replace_worse(subproblems, among[tried : tried + 1], x, f, violation, 1, stream):
            among[replaced] = among[tried]
            replaced += 1
            if replaced == limit:
                break
    return replaced


@inner
def _update_ranges(ranges: Vector | None, subproblems: Subproblems) -> bool:
    if ranges is None:
        return False
    F, CV = subproblems.F, subproblems.CV
    feasible = 0
    for row in range(len(F)):
        feasible += violation_at(CV, row) == 0
    for objective in range(len(ranges)):
        worst = -np.inf
        for row in range(len(F)):
            if feasible == 0 or violation_at(CV, row) == 0:
                worst = max(worst, F[row, objective])
        if worst > subproblems.ideal[objective]:
            ranges[objective] = worst - subproblems.ideal[objective]
    return True


@inner
def _cost(subproblems: Subproblems, index: int, f: Vector, violation: float) -> float:
    # On an unconstrained problem, the first test lets the compiler remove this branch.
    if violation > 0 and violation > subproblems.epsilon:
        return INFEASIBLE * min(max(violation, 1e-100), 1e100)
    weight = subproblems.weights[index]
    return scalarize(f, weight, subproblems.ideal, subproblems.ranges, subproblems.penalty)


@inner
def _recompute_costs(subproblems: Subproblems) -> None:
    _require_whole(subproblems)
    for index in range(len(subproblems.costs)):
        violation = violation_at(subproblems.CV, index)
        subproblems.costs[index] = _cost(subproblems, index, subproblems.F[index], violation)
