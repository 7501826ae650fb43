"""The improved two-archive algorithm for many-objective optimisation."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

import numpy as np
from annotated_types import Gt, Le

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.indicator.ibea import environmental_selection
from moebench.jit import argmin, argsort, as_columns, kernel, power
from moebench.operators import (
    SBX,
    Variation,
    dominates_each,
    make_offspring,
    nondominated,
    random_selection,
)
from moebench.typing import Count, Integers, Matrix, Size

KAPPA = 0.05  # the scale of the fitness in equation 2


@algorithm(
    "Two_Arch2",
    "Wang et al., 2015",
    citation="wang2015twoarch2",
    if_null={
        "convergence_archive": "as large as the population",
        "pairs": "as many as the population",
        "norm": "1 / objectives",
    },
    usual_ranges={"convergence_archive": (10, 300), "pairs": (10, 200), "norm": (0.05, 2)},
)
def two_arch2(
    run: Run,
    *,
    population: Size = 100,
    convergence_archive: Size | None = None,
    pairs: Count | None = None,
    norm: Annotated[float, Gt(0), Le(2)] | None = None,
    variation: Variation = SBX(crossover_rate=1.0, crossover_index=15.0, mutation_index=15.0),
) -> Iterator[Population]:
    """Two_Arch2 (Wang, Jiao and Yao, 2015).

    The convergence archive (CA) selects as IBEA does. The diversity archive (DA) keeps well-spread
    non-dominated points, and is the result. A generation makes two children from each pair, and
    `population` mutants. So by default it costs three times `population` evaluations.

    population: the size of the diversity archive.
    convergence_archive: the size of that archive; null means as large as the population.
    pairs: the pairs that a generation crosses; null means as many as the population, as in its authors'
        code. PlatEMO crosses half as many.
    norm: p, of the Lp distance in the diversity archive; null means 1 / objectives.
    variation: SBX is split into its crossover, for the pairs, and its mutation, for the mutants. Any other
        variation cannot be split, and is applied whole to both.
    """
    convergence_size = convergence_archive or population
    norm = float(norm or 1 / run.problem.objectives)
    operators = split_variation(variation)
    convergence = run.evaluate(run.sample(population))
    diversity = update_diversity_archive(convergence, population, norm)
    while True:
        yield diversity
        X = reproduce(convergence, diversity, pairs or population, population, operators, run)
        offspring = run.evaluate(X)

        convergence = update_convergence_archive(convergence + offspring, convergence_size)
        diversity = update_diversity_archive(diversity + offspring, population, norm)


def split_variation(variation: Variation) -> tuple[Variation, Variation]:
    """Return a crossover and a mutation, which Two_Arch2 applies to different parents."""
    if isinstance(variation, SBX):
        return replace(variation, mutation_rate=0.0), replace(variation, crossover_rate=0.0)
    return variation, variation


def reproduce(
    convergence: Population,
    diversity: Population,
    pairs: int,
    mutants: int,
    operators: tuple[Variation, Variation],
    run: Run,
) -> Matrix:
    """Section III-A: cross pairs from the two archives, and mutate members of the convergence archive."""
    crossover, mutation = operators
    mating_pool = mating_selection(convergence, diversity, pairs, run.rng)
    children = make_offspring(convergence + diversity, mating_pool, crossover, run)
    originals = random_selection(len(convergence), run.rng, mutants)
    return np.vstack([children, make_offspring(convergence, originals, mutation, run)])


def mating_selection(
    convergence: Population, diversity: Population, pairs: int, rng: np.random.Generator
) -> Integers:
    """Return rows of `convergence + diversity`, in pairs.

    The first parent wins a tournament on dominance in the convergence archive. The second is a random member
    of the diversity archive.
    """
    first, second = random_selection(len(convergence), rng, 2 * pairs).reshape(2, pairs)
    winners = np.where(dominates_each(convergence[first], convergence[second]), first, second)
    partners = len(convergence) + random_selection(len(diversity), rng, pairs)
    return np.column_stack([winners, partners]).ravel()


def update_convergence_archive(pool: Population, size: int) -> Population:
    """Algorithm 2: remove the least fit point by the additive epsilon indicator, one at a time."""
    return environmental_selection(pool, size, KAPPA)


def update_diversity_archive(pool: Population, size: int, norm: float) -> Population:
    """Algorithm 3: of the non-dominated points, take the boundary ones and then the most different ones."""
    if pool.CV is not None and pool.CV.min() > 0:
        # The feasibility rule would leave one point. As a parent of every pair, it would soon take over.
        return pool[argsort(pool.CV)[:size]]
    front = nondominated(pool)
    if len(front) <= size:
        return front
    boundary = np.concatenate([front.F.argmin(axis=0), front.F.argmax(axis=0)])
    distinct = np.array(list(dict.fromkeys(boundary)))  # the minima stay first, in case not all fit
    return front[most_different(front.F, distinct, size, norm)]


@kernel
def most_different(F: Matrix, boundary: Integers, size: int, norm: float) -> Integers:
    """Select `size` rows: the `boundary`, and then each time the farthest from its nearest selected row.

    The Lp distance is left without its root, which does not affect the order.
    """
    columns = as_columns(F, np.arange(len(F)))
    selected = np.empty(size, np.int64)
    similarity = np.full(len(F), -np.inf)  # minus the distance to the nearest selected row
    distances = np.empty(len(F))
    for place in range(size):
        newest = boundary[place] if place < len(boundary) else argmin(similarity)
        selected[place] = newest
        for objective in range(len(columns)):
            values, own = columns[objective], F[newest, objective]
            for point in range(len(F)):
                term = power(abs(values[point] - own), norm)
                distances[point] = (distances[point] if objective else 0.0) + term
        for point in range(len(F)):
            similarity[point] = np.fmax(similarity[point], -distances[point])
        similarity[newest] = np.inf
    return selected
