"""MOEA/D as in the Yarpiz code YPEA124."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.yarpiz.cells import nondominated_with_duplicates
from moebench.jit import copy_into, inner, randint, randint_except
from moebench.operators import CompiledRun, cross_by_blend, evaluate_point, nearest_neighbors
from moebench.typing import Integers, Matrix, NonNegative, Size, Vector


class Subproblems(NamedTuple):
    X: Matrix
    F: Matrix
    weights: Matrix
    neighborhoods: Integers
    ideal: Vector
    costs: Vector  # a cost is computed when its point arrives, and is not updated when the ideal point moves


@algorithm(
    "Yarpiz MOEA/D", "Kalami Heris, 2015", citation="zhang2007moead,kalami2015yarpiz", constraints="none"
)
def yarpiz_moead(
    run: Run, *, population: Size = 100, archive: Size | None = None, gamma: NonNegative = 0.5
) -> Iterator[Population]:
    """Yarpiz MOEA/D (Kalami Heris, 2015).

    Its weights are random, its ideal point starts at 0, and it has no mutation. A neighbourhood is 15% of the
    population, but 2 to 15 members. The result is an external archive, which is trimmed at random.

    archive: null means as large as the population.
    gamma: how far a child may lie beyond its parents, as a share of their distance.
    """
    weights = run.rng.random((population, run.problem.objectives))
    weights /= np.linalg.norm(weights, axis=1, keepdims=True)
    neighborhoods = nearest_neighbors(weights, min(max(math.ceil(0.15 * population), 2), 15))
    members = run.evaluate(run.sample(population))
    ideal = np.minimum(members.F.min(axis=0), 0)
    costs = (weights * (members.F - ideal)).max(axis=1)
    subproblems = Subproblems(members.X, members.F, weights, neighborhoods, ideal, costs)
    pool = members
    while True:
        elite = nondominated_with_duplicates(pool)
        elite = elite[run.rng.permutation(len(elite))[: archive or population]]
        yield elite
        run.steady_state(generation, subproblems, float(gamma), np.empty(len(run.lower)))
        pool = elite + members


@inner
def generation(run: CompiledRun, subproblems: Subproblems, gamma: float, mirror: Vector) -> None:
    """Each subproblem blends two different neighbours, and the child replaces all that are no better.

    `mirror` is working space for the other child of the blend.
    """
    lower, upper, stream = run.lower, run.upper, run.stream
    x, f = run.x, run.f
    for own in range(len(subproblems.X)):
        nearby = subproblems.neighborhoods[own]
        first = randint(stream, len(nearby))
        copy_into(x, subproblems.X[nearby[first]])
        copy_into(mirror, subproblems.X[nearby[randint_except(stream, len(nearby), first)]])
        cross_by_blend(x, mirror, gamma, lower, upper, stream)
        if not evaluate_point(run, x, f):
            return
        for objective in range(len(f)):
            subproblems.ideal[objective] = min(subproblems.ideal[objective], f[objective])
        for neighbor in nearby:
            cost = tchebycheff(f, subproblems.weights[neighbor], subproblems.ideal)
            if cost <= subproblems.costs[neighbor]:
                copy_into(subproblems.X[neighbor], x)
                copy_into(subproblems.F[neighbor], f)
                subproblems.costs[neighbor] = cost


@inner
def tchebycheff(f: Vector, weight: Vector, ideal: Vector) -> float:
    cost = 0.0
    for objective in range(len(f)):
        cost = max(cost, weight[objective] * (f[objective] - ideal[objective]))
    return cost
