"""Adaptive biogeography-based optimisation with DE. Numbers in brackets are the paper's equations."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Annotated, Literal

import numpy as np
from annotated_types import Ge, Le

from moebench.core.arrays import Matrix, Vector
from moebench.core.compiler import inner, kernel
from moebench.core.parameters import LARGEST_POPULATION, Chance, NonNegative, Size
from moebench.core.population import Population
from moebench.core.run import Run
from moebench.core.stream import Stream, below, other_than, uniform
from moebench.operators.loops import as_columns, clamp
from moebench.operators.migration import linear_donor, linear_immigration
from moebench.operators.mutation import clear_duplicates
from moebench.operators.ordering import lexical_order, sorted_order
from moebench.operators.strength import density, raw_fitness


def mabbo(
    run: Run,
    *,
    population: Size = 100,
    elites: Annotated[int, Ge(0), Le(LARGEST_POPULATION)] = 15,
    modification_rate: Chance = 0.75,
    mutation_rate: Chance = 0.05,
    scale: NonNegative = 0.5,
    k1: Chance = 0.4,
    k2: Chance = 0.95,
    k3: Chance = 0.1,
    k4: Chance = 0.25,
    migration: Literal["per_habitat", "per_variable"] = "per_habitat",
    survival: Literal["pooled", "elites"] = "pooled",
) -> Iterator[Population]:
    """MABBO (Feng, Yang and Huang, 2017).

    modification_rate, mutation_rate: hold in the first generation, before (8) and (9) take over.
    k1, k2, k3, k4: the constants of (8) and (9).
    migration: one immigration trial and one donor for a habitat, or for each variable.
    survival: the best of parents and children together, or children with `elites` in place of the worst.
    """
    lower, upper = run.problem.lower, run.problem.upper
    immigration = linear_immigration(population)
    fittest = partial(_fittest, population=population, kth=math.isqrt(population + elites))
    habitats, costs = fittest(run.evaluate(run.sample(population)), population)
    modifying, mutating = np.full(population, modification_rate), np.full(population, mutation_rate)
    while True:
        yield habitats
        X = migrate(habitats.X, modifying, immigration, run.progress, migration == "per_variable", run.stream)
        mutate(X, habitats.X, mutating, scale, lower, upper, run.stream)
        clear_duplicates(X, habitats.X, lower, upper, run.stream)
        children = run.evaluate(X)
        if survival == "elites":
            habitats = habitats[:elites]
            children, _ = fittest(children, population - len(habitats))
        habitats, costs = fittest(habitats + children, population)
        modifying, mutating = adaptive_probability(costs, k1, k2), adaptive_probability(costs, k3, k4)


def _fittest(pool: Population, size: int, population: int, kth: int) -> tuple[Population, Vector]:
    """The best `size` habitats, best first, and their costs."""
    costs = suitability(pool.F, population, kth)
    best = sorted_order(costs)[:size]
    return pool[best], costs[best]


@kernel
def suitability(F: Matrix, population: int, kth: int) -> Vector:
    """(10), lower being better: the other habitats that its dominators dominate, over NP, plus a density."""
    order = lexical_order(F)
    columns = as_columns(F, order)
    raw, costs, scratch = raw_fitness(columns, 1), np.empty(len(F)), np.empty(len(F))
    everyone, nearest = np.ones(len(F), np.bool_), np.empty(min(kth, len(F) - 1))
    for point in range(len(F)):
        costs[order[point]] = raw[point] / population + density(columns, point, everyone, nearest, scratch)
    return costs


@kernel
def adaptive_probability(costs: Vector, poor: float, good: float) -> Vector:
    """(8) and (9): `good` below the mean cost; from there, `poor` falling to 0 at the highest cost."""
    mean = highest = 0.0
    for cost in costs:
        mean, highest = mean + cost / len(costs), max(highest, cost)
    chances = np.full(len(costs), good)
    for habitat in range(len(costs)):
        if costs[habitat] >= mean:
            chances[habitat] = (
                poor * (highest - costs[habitat]) / (highest - mean) if highest > mean else poor
            )
    return chances


@kernel
def migrate(
    X: Matrix, chances: Vector, immigration: Vector, time: float, per_variable: bool, stream: Stream
) -> Matrix:
    """Algorithm 1, on habitats sorted best first. (6) keeps the share t / t_max of a habitat's own value."""
    migrated = X.copy()
    for habitat in range(len(X)):
        if uniform(stream) >= chances[habitat]:
            continue
        donor = -1
        for variable in range(X.shape[1]):
            if per_variable or variable == 0:
                donor = linear_donor(len(X), stream) if uniform(stream) < immigration[habitat] else -1
            if donor >= 0:
                migrated[habitat, variable] = time * X[habitat, variable] + (1 - time) * X[donor, variable]
    return migrated


@inner
def mutate(
    X: Matrix, parents: Matrix, chances: Vector, scale: float, lower: Vector, upper: Vector, stream: Stream
) -> None:
    """Algorithm 2: the step (7) towards the best parent, which is the first, and between two random ones."""
    for habitat in range(len(X)):
        x = X[habitat]
        if uniform(stream) < chances[habitat]:
            a = below(stream, len(parents))
            b = other_than(stream, len(parents), a)
            for variable in range(len(x)):
                x[variable] += scale * (
                    parents[0, variable] - x[variable] + parents[a, variable] - parents[b, variable]
                )
        clamp(x, lower, upper)
