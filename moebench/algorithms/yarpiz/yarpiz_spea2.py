"""SPEA2 as in the Yarpiz code YPEA122."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le
from scipy.spatial.distance import cdist

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.yarpiz.offspring import children_and_mutants, count_offspring
from moebench.operators import gaussian_mutation, random_selection
from moebench.typing import Integers, Matrix, NonNegative, Probability, Vector

SmallSize = Annotated[int, Ge(4), Le(2000)]  # every pair of points is held in memory


@algorithm(
    "Yarpiz SPEA2", "Kalami Heris, 2015", citation="zitzler2001spea2,kalami2015yarpiz", constraints="none"
)
def yarpiz_spea2(
    run: Run,
    *,
    population: SmallSize = 100,
    archive: SmallSize | None = None,
    children: Probability = 0.7,
    gamma: NonNegative = 0.1,
    sigma: NonNegative = 0.2,
) -> Iterator[Population]:
    """Yarpiz SPEA2 (Kalami Heris, 2015).

    archive: null means as large as the population.
    children: the share of the offspring that are blended. The others are mutants.
    gamma: how far a child may lie beyond its parents, as a share of their distance.
    sigma: the standard deviation by which every variable of a mutant moves, as a share of its range.
    """
    archive = archive or population
    counts = count_offspring(population, children)
    kth = round(math.sqrt(population + archive))
    mutate = partial(gaussian_mutation, run=run, share=1.0, sigma=sigma)
    pool = run.evaluate(run.sample(population))
    while True:
        rows, fitness = environmental_selection(pool.F, archive, kth)
        elite = pool[rows]
        yield elite
        select = partial(tournaments, fitness, run)
        pool = children_and_mutants(elite, select, counts, gamma, mutate, run) + elite


def environmental_selection(F: Matrix, size: int, kth: int) -> tuple[Integers, Vector]:
    """The rows of the next archive, and their fitness.

    Distances are in units of each objective's standard deviation, and a point counts as its own first
    neighbour. Truncation does not refresh them, so both points of a close pair are removed.
    """
    no_worse = np.all([column[:, np.newaxis] <= column for column in F.T], axis=0)
    dominates = no_worse & ~no_worse.T
    raw_fitness = dominates.sum(axis=1) @ dominates
    deviations = F.std(axis=0)
    scaled = F / np.where(deviations > 0, deviations / math.sqrt(1 - 1 / len(F)), 1)
    distances = np.sort(cdist(scaled, scaled), axis=1)
    fitness = raw_fitness + 1 / (distances[:, min(kth, len(F)) - 1] + 2)
    front = np.flatnonzero(raw_fitness == 0)
    if len(front) <= size:
        rows = np.argsort(fitness, kind="stable")[:size]
    else:
        most_crowded_first = np.argsort(distances[front, 1], kind="stable")
        rows = np.sort(front[most_crowded_first[-size:]])
    return rows, fitness[rows]


def tournaments(fitness: Vector, run: Run, count: int) -> Integers:
    """The winners of binary tournaments, each between two different members."""
    first = random_selection(len(fitness), run.rng, count)
    second = (first + 1 + random_selection(len(fitness) - 1, run.rng, count)) % len(fitness)
    return np.where(fitness[first] < fitness[second], first, second)
