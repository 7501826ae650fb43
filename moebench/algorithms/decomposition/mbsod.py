"""Brain storm optimisation by decomposition. Numbers in brackets are the paper's equations."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from moebench.algorithms.declaration import algorithm
from moebench.arrays import Integers, Matrix, Vector
from moebench.core.parameters import Count, NonNegative, Probability
from moebench.core.population import Population
from moebench.core.variables import VariableTypes
from moebench.core.violation import violation_at
from moebench.engine.compiled_evaluation import PointEvaluator, evaluate_point, last_violation
from moebench.engine.run import Run
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, other_than, randint, uniform
from moebench.operators.array_loops import clamp, copy_into
from moebench.operators.decomposition import (
    SMALLEST_WEIGHT,
    Subproblems,
    TchebycheffForm,
    cost,
    decompose,
    ideal_of,
    in_form,
    install,
    renormalize,
    update_ideal,
)
from moebench.operators.discrete import mutate
from moebench.operators.dominance import constrained_dominates
from moebench.operators.mutation import rate_or_default
from moebench.operators.weights import LatticeSize, nearest_neighbors, weight_vectors


class Clusters(NamedTuple):
    """A cluster's best point is its subproblem's. `others[i]` holds the rest of cluster i."""

    best: Subproblems
    others: Matrix
    neighbors: Integers


class Settings(NamedTuple):
    scale: float
    crossover_rate: float
    neighbor_chance: float
    mutation_rate: float
    mutation_index: float
    replacements: int
    reverse: bool
    variable_types: VariableTypes | None


@algorithm(
    "MBSO/D",
    "Dai and Lei, 2019",
    citation="dai2019mbsod",
    revision=2,
    constraints="not_in_paper",
    first_generation=("population", "cluster_size"),
    if_null={"neighbors": "a tenth of the population", "one_cluster_chance": "adaptive, by (3)"},
)
def mbsod(
    run: Run,
    *,
    population: LatticeSize = 100,
    cluster_size: Count = 5,
    neighbors: Count | None = None,
    neighbor_chance: Probability = 0.9,
    scale: NonNegative = 0.5,
    crossover_rate: Probability = 0.5,
    replacements: Count = 2,
    mutation_rate: Probability | None = None,
    mutation_index: NonNegative = 20.0,
    one_cluster_chance: Probability | None = None,
    reverse: bool = True,
    tchebycheff: TchebycheffForm = "divide",
    normalize: bool = False,
) -> Iterator[Population]:
    """MBSO/D (Dai and Lei, 2019).

    population: the count of weight vectors, each with a cluster of `cluster_size` points.
    neighbors: null means a tenth of the population.
    mutation_rate: of a polynomial mutation after (5) and (6); null means 1 / variables.
    The paper prints no mutation, which is a rate of 0.
    one_cluster_chance: that both parents are of the child's own cluster; null means adaptive, by (3).
    reverse: whether a child that its cluster's best dominates is tried the other way (6).
    tchebycheff: whether that function multiplies by a weight, or divides by it as (2) does.
    normalize: whether each objective is divided by its range in the population.
    """
    weights = weight_vectors(population, run.problem.objectives)
    rate = rate_or_default(mutation_rate, run.problem.variables)
    settings = Settings(
        scale,
        crossover_rate,
        neighbor_chance,
        rate,
        mutation_index,
        replacements,
        reverse,
        run.variable_types,
    )
    everyone = run.evaluate(run.sample(len(weights) * cluster_size))
    neighborhoods = nearest_neighbors(weights, neighbors or max(2, round(len(weights) / 10)))
    clusters = form_clusters(everyone, in_form(weights, tchebycheff), neighborhoods, normalize)
    probability = 0.5 if one_cluster_chance is None else one_cluster_chance
    while True:
        run.trace("one_cluster_chance", probability)
        yield clusters.best.population()
        kept = run.steady_state(
            _generation, clusters, probability, settings, run.lower, run.upper, run.stream
        )
        renormalize(clusters.best)
        if one_cluster_chance is None:
            probability = selection_probability(*kept, probability)


def selection_probability(from_one: int, from_three: int, previous: float) -> float:
    """(3), from the replacements made by children of one cluster and of three."""
    return from_one / (from_one + from_three + 1e-10) + 0.1 * previous


def form_clusters(
    everyone: Population, factors: Matrix, neighborhoods: Integers, normalize: bool
) -> Clusters:
    """Deal the points out to the weight vectors, and find the best of each cluster (2)."""
    rows, offsets = np.arange(len(everyone)).reshape(len(factors), -1), everyone.F - everyone.F.min(axis=0)
    if normalize:
        offsets /= np.where(offsets.any(axis=0), offsets.max(axis=0), 1)
    costs = (offsets[rows] * np.maximum(factors, SMALLEST_WEIGHT)[:, np.newaxis]).max(axis=2)
    rows = np.take_along_axis(rows, np.lexsort((costs, everyone.violation[rows])), axis=1)
    best = decompose(everyone[rows[:, 0]], factors, normalize=normalize)
    update_ideal(best, ideal_of(everyone), 0.0)
    return Clusters(best, np.ascontiguousarray(everyone.X[rows[:, 1:]]), neighborhoods)


@kernel
def _generation(
    evaluator: PointEvaluator,
    clusters: Clusters,
    one_cluster_chance: float,
    settings: Settings,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> tuple[int, int]:
    """The for loop of Pseudocode 2. Returns the two counts of (3)."""
    X, F, CV = clusters.best.X, clusters.best.F, clusters.best.CV
    step, child, f = np.empty(X.shape[1]), np.empty(X.shape[1]), np.empty(F.shape[1])
    rate, index = settings.mutation_rate, settings.mutation_index
    from_one = from_three = 0
    for own in range(len(X)):
        alone = uniform(stream) < one_cluster_chance
        draw_step(clusters, own, alone, settings, step, stream)
        for direction in (1.0, -1.0):  # (5); then, if the cluster's best dominates that child, (6)
            for variable in range(len(child)):
                child[variable] = X[own, variable] + direction * step[variable]
            clamp(child, lower, upper)
            mutate(child, rate, index, lower, upper, settings.variable_types, stream)
            if not evaluate_point(evaluator, child, f):
                return from_one, from_three
            violation = last_violation(evaluator)
            if not (settings.reverse and constrained_dominates(F[own], violation_at(CV, own), f, violation)):
                break
        update_ideal(clusters.best, f, violation)
        replaced = update_neighbors(clusters, own, child, f, violation, settings.replacements, stream)
        from_one, from_three = from_one + alone * replaced, from_three + (not alone) * replaced
    return from_one, from_three


@inner
def draw_step(
    clusters: Clusters, own: int, alone: bool, settings: Settings, step: Vector, stream: Stream
) -> None:
    """The step of (5), between two points of the own cluster, or the bests of two clusters (4)."""
    X, others, neighbors = clusters.best.X, clusters.others[own], clusters.neighbors[own]
    nearby = uniform(stream) < settings.neighbor_chance
    count = len(others) + 1 if alone else len(neighbors) if nearby else len(X)
    first = randint(stream, count)
    second = other_than(stream, count, first)
    if alone:
        a, b = others[first - 1] if first else X[own], others[second - 1] if second else X[own]
    else:
        a, b = (X[neighbors[first]], X[neighbors[second]]) if nearby else (X[first], X[second])
    for variable in range(len(step)):
        step[variable] = (
            (uniform(stream) < settings.crossover_rate) * settings.scale * (a[variable] - b[variable])
        )


@inner
def update_neighbors(
    clusters: Clusters, own: int, x: Vector, f: Vector, violation: float, limit: int, stream: Stream
) -> int:
    """The child becomes the best of up to `limit` nearest clusters; an old best ousts a random member."""
    replaced, spare = 0, clusters.others.shape[1]
    for cluster in clusters.neighbors[own]:
        new_cost = cost(clusters.best, cluster, f, violation)
        if replaced < limit and new_cost < clusters.best.costs[cluster]:
            if spare:
                copy_into(clusters.others[cluster, randint(stream, spare)], clusters.best.X[cluster])
            install(clusters.best, cluster, x, f, violation, new_cost)
            replaced += 1
    return replaced
