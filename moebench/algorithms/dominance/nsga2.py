"""The non-dominated sorting genetic algorithm II."""

from collections.abc import Iterator
from typing import Literal

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.operators import (
    SBX,
    Variation,
    best_by_rank_and_crowding,
    crowded_tournament,
    make_offspring,
    random_selection,
)
from moebench.typing import Size


@algorithm("NSGA-II", "Deb et al., 2002", citation="deb2002nsga2", revision=2, constraints="rule")
def nsga2(
    run: Run,
    *,
    population: Size = 100,
    variation: Variation = SBX(),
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
            mating_pool = random_selection(population, run.rng)
        offspring = run.evaluate(make_offspring(parents, mating_pool, variation, run))
        pool = parents + offspring
