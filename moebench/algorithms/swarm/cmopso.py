"""The competitive mechanism based multi-objective particle swarm optimiser."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.shared.directions import directions_of
from moebench.operators import (
    normalize,
    polynomial_mutation,
    random_selection,
    select_by_rank_and_crowding,
    sort_into_fronts,
    truncate_by_distance,
)
from moebench.typing import Integers, Matrix, NonNegative, Probability, Size


@algorithm(
    "CMOPSO",
    "Zhang et al., 2018",
    citation="zhang2018cmopso",
    usual_ranges={"leaders": (2, 30), "mutation_index": (2, 100)},
)
def cmopso(
    run: Run,
    *,
    population: Size = 100,
    leaders: Annotated[int, Ge(2), Le(100_000)] = 10,
    mutation_rate: Probability | None = None,
    mutation_index: NonNegative = 20.0,
) -> Iterator[Population]:
    """CMOPSO (Zhang, Zheng, Cheng, Qiu and Jin, 2018), as its authors' code in PlatEMO runs it.

    It has no archive and no personal bests. Each particle learns from one of the best particles, and the
    moved particles then compete with the unmoved ones.

    leaders: γ, the number of best particles, by front and crowding distance, that the others learn from.
    mutation_rate: the probability that a variable is mutated; null means 1 / variables.
    mutation_index: the distribution index of polynomial mutation.
    """
    swarm = run.evaluate(run.sample(population))
    swarm["velocity"] = np.zeros_like(swarm.X)
    while True:
        yield swarm
        elite = select_by_rank_and_crowding(swarm, leaders)
        winners = elite[compete(swarm.F, swarm.F[elite], run.rng)]
        X, velocity = learn(swarm, swarm.X[winners], run)
        offspring = run.evaluate(polynomial_mutation(X, run, mutation_rate, mutation_index))
        offspring["velocity"] = velocity
        swarm = environmental_selection(swarm + offspring, population)


def compete(F: Matrix, leaders: Matrix, rng: np.random.Generator) -> Integers:
    """Draw two different leaders for each particle, and return the one at the smaller angle to it.

    The angles are between the objectives as they stand, seen from the origin.
    """
    first = random_selection(len(leaders), rng, len(F))
    second = (first + 1 + random_selection(len(leaders) - 1, rng, len(F))) % len(leaders)
    directions = directions_of(leaders)
    # The particle's own length would divide both cosines, so it does not affect their order.
    advantage = (F * (directions[second] - directions[first])).sum(axis=1)
    return np.where(advantage > 0, second, first)


def learn(swarm: Population, winners: Matrix, run: Run) -> tuple[Matrix, Matrix]:
    """Return the positions and the velocities after v = r1 · v + r2 · (winner − x).

    Each variable has its own r1 and r2. A particle that stops at a bound keeps its velocity.
    """
    r1, r2 = run.rng.random((2, *swarm.X.shape))
    velocity = r1 * swarm["velocity"] + r2 * (winners - swarm.X)
    return np.clip(swarm.X + velocity, run.lower, run.upper), velocity


def environmental_selection(pool: Population, size: int) -> Population:
    """Keep the best fronts. Truncate the last one as SPEA2 does, on the scale of the first front."""
    rows, starts = sort_into_fronts(pool, size)
    first_front = pool.F[rows[: starts[1]]]
    survivors, last_front = rows[: starts[-2]], rows[starts[-2] :]
    scaled = normalize(pool.F[last_front], first_front.min(axis=0), first_front.max(axis=0))
    kept = last_front[truncate_by_distance(scaled, size - len(survivors))]
    return pool[np.concatenate([survivors, kept])]
