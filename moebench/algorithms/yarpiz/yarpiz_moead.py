"""MOEA/D as in the Yarpiz code YPEA124."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from moebench.algorithms.declaration import algorithm
from moebench.algorithms.yarpiz.cells import nondominated_with_duplicates
from moebench.arrays import Integers, Matrix, Vector
from moebench.core.parameters import NonNegative, Size
from moebench.core.population import Population
from moebench.engine.compiled_evaluation import PointEvaluator, evaluate_point
from moebench.engine.run import Run
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, other_than, randint
from moebench.operators.array_loops import copy_into
from moebench.operators.crossover import blend
from moebench.operators.weights import nearest_neighbors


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
        run.steady_state(one_generation, subproblems, float(gamma), run.lower, run.upper, run.stream)
        pool = elite + members


@kernel
def one_generation(
    evaluator: PointEvaluator,
    subproblems: Subproblems,
    gamma: float,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """Each subproblem blends two different neighbours, and the child replaces all that are no better."""
    x, mirror = np.empty(len(lower)), np.empty(len(lower))
    f = np.empty(len(subproblems.ideal))
    for own in range(len(subproblems.X)):
        nearby = subproblems.neighborhoods[own]
        first = randint(stream, len(nearby))
        copy_into(x, subproblems.X[nearby[first]])
        copy_into(mirror, subproblems.X[nearby[other_than(stream, len(nearby), first)]])
        blend(x, mirror, gamma, lower, upper, stream)
        if not evaluate_point(evaluator, x, f):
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
