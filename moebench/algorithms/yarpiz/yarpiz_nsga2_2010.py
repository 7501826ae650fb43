"""NSGA-II as in Kalami Heris's code of 2010."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.yarpiz.offspring import children_and_mutants, count_offspring
from moebench.operators import best_by_rank_and_crowding, binary_tournament, random_selection
from moebench.typing import Matrix, Probability, Size


@algorithm(
    "Yarpiz NSGA2 2010", "Kalami Heris, 2010", citation="deb2002nsga2,kalami2015yarpiz", constraints="none"
)
def yarpiz_nsga2_2010(
    run: Run, *, population: Size = 100, children: Probability = 0.8, mutants: Probability = 0.3
) -> Iterator[Population]:
    """Yarpiz NSGA-II of 2010 (Kalami Heris, 2010).

    Parents win binary tournaments, and a child lies between its parents. A mutant has one variable redrawn.

    children, mutants: their numbers, as shares of the population.
    """
    counts = count_offspring(population, children, mutants)
    select = partial(binary_tournament, population, run.rng)
    mutate = partial(redraw_one_variable, run=run)
    pool = run.evaluate(run.sample(population))
    while True:
        parents = best_by_rank_and_crowding(pool, population)
        yield parents
        pool = parents + children_and_mutants(parents, select, counts, 0.0, mutate, run)


def redraw_one_variable(X: Matrix, run: Run) -> Matrix:
    mutants = X.copy()
    variables = random_selection(X.shape[1], run.rng, len(X))
    mutants[np.arange(len(X)), variables] = run.rng.uniform(run.lower[variables], run.upper[variables])
    return mutants
