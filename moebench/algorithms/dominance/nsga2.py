"""The non-dominated sorting genetic algorithm II."""

from collections.abc import Iterator
from typing import Literal

from moebench.algorithms.declaration import algorithm
from moebench.core.parameters import Size
from moebench.core.population import Population
from moebench.engine.run import Run
from moebench.operators.selection import at_random, best_by_rank_and_crowding, crowded_tournament
from moebench.operators.variation import SBX_DEFAULT, Variation, make_offspring


@algorithm("NSGA-II", "Deb et al., 2002", citation="deb2002nsga2", revision=2, constraints="rule")
def nsga2(
    run: Run,
    *,
    population: Size = 100,
    variation: Variation = SBX_DEFAULT,
    mating: Literal["tournament", "random"] = "tournament",
) -> Iterator[Population]:
    """NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002).

    mating: the authors' crowded tournament, or the random parents of some popular codes.
    """
    pool = run.evaluate(run.sample(population))
    while True:
        parents = best_by_rank_and_crowding(pool, population)
        yield parents
        if mating == "tournament":
            mating_pool = crowded_tournament(parents, run)
        else:
            mating_pool = at_random(population, run.rng)
        offspring = run.evaluate(make_offspring(parents, mating_pool, variation, run))
        pool = parents + offspring
