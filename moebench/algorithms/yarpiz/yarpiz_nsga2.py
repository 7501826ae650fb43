"""NSGA-II as in the Yarpiz code YPEA120."""

from collections.abc import Iterator
from functools import partial

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.yarpiz.offspring import children_and_mutants, count_offspring
from moebench.operators import best_by_rank_and_crowding, gaussian_mutation, random_selection
from moebench.typing import NonNegative, Probability, Size


@algorithm(
    "Yarpiz NSGA-II", "Kalami Heris, 2015", citation="deb2002nsga2,kalami2015yarpiz", constraints="none"
)
def yarpiz_nsga2(
    run: Run,
    *,
    population: Size = 100,
    children: Probability = 0.7,
    mutants: Probability = 0.4,
    mutated: Probability = 0.02,
    sigma: NonNegative = 0.1,
) -> Iterator[Population]:
    """Yarpiz NSGA-II (Kalami Heris, 2015).

    Parents are drawn at random, and a child lies between its parents. The code lets a mutant leave the
    bounds; here it stops at them.

    children, mutants: their numbers, as shares of the population.
    mutated: the share of a mutant's variables that move, rounded up.
    sigma: the standard deviation of that move, as a share of the variable's range.
    """
    counts = count_offspring(population, children, mutants)
    select = partial(random_selection, population, run.rng)
    mutate = partial(gaussian_mutation, run=run, share=mutated, sigma=sigma)
    pool = run.evaluate(run.sample(population))
    while True:
        parents = best_by_rank_and_crowding(pool, population)
        yield parents
        pool = parents + children_and_mutants(parents, select, counts, 0.0, mutate, run)
