"""Constrained multi-objective optimisation by an even search in a promising region."""

from collections.abc import Iterator

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.operators import (
    DE,
    SBX,
    Variation,
    best_by_rank_and_crowding,
    make_offspring,
    raw_fitness,
    select_by_strength,
    select_nondominated,
    tournament,
    truncate_by_distance,
)
from moebench.typing import Mask, Matrix, NonNegative, Probability, Size, Vector


@algorithm(
    "CMOES",
    "Ming et al., 2024",
    citation="ming2024cmoes",
    constraints="own_method",
    first_generation=(2, "population"),
    usual_ranges={"first_stage": (0.05, 0.5), "exponent": (0.5, 4)},
)
def cmoes(
    run: Run,
    *,
    population: Size = 100,
    variation: Variation = SBX(crossover_rate=1.0),
    first_stage: Probability = 0.2,
    exponent: NonNegative = 2.0,
) -> Iterator[Population]:
    """CMOES (Ming, Gong and Jin, 2024), as in its authors' code.

    In the first stage, a helper population ignores the constraints. In the second, two helpers search the
    promising region, which no feasible member of the main population dominates. One keeps the region's
    non-dominated points. The other spreads evenly over the points whose violation is within a falling ε.

    population: the size of the main population, and the largest size of each helper.
    variation: how children are made. Its authors' code offers SBX and DE.
    first_stage: the share of the budget for the first stage, which also lasts until a point is feasible.
    exponent: η. ε is the largest current violation, times the unspent share of the budget to this power.
    """
    initial = run.evaluate(run.sample(2 * population))
    main = best_by_rank_and_crowding(initial[:population], population)
    helper = initial[population:]
    helper = helper[select_by_strength(helper, population, epsilon=np.inf)]
    yield main

    # In the first stage, the main population is that of NSGA-II. With SBX, it makes twice as many children.
    while run.progress < first_stage or main.violation.min() > 0:
        children = [reproduce(main, variation, run, per_member=2), reproduce(helper, variation, run)]
        offspring = run.evaluate(np.vstack(children))
        main = best_by_rank_and_crowding(main + offspring, population)
        helper = helper + offspring
        helper = helper[select_by_strength(helper, population, epsilon=np.inf)]
        yield main

    # In the second stage, all three populations select from all the parents and all the children.
    main = main[select_by_strength(main, population)]
    converged, relaxed = helper, helper
    while True:
        parents = main + converged + relaxed
        largest = parents.violation.max(initial=0, where=np.isfinite(parents.violation))
        epsilon = largest * (1 - run.progress) ** exponent
        children = [
            reproduce(main, variation, run),
            reproduce(converged, variation, run),
            reproduce(relaxed, variation, run, fitness=relaxed.violation),
        ]
        pool = parents + run.evaluate(np.vstack(children))
        main = survivors(pool, population)
        region = pool[is_promising(pool.F, main.F[main.violation == 0])]
        converged = nondominated_part(region, population)
        relaxed = even_part(region, population, epsilon)
        yield main


def reproduce(
    parents: Population, variation: Variation, run: Run, fitness: Vector | None = None, per_member: int = 1
) -> Matrix:
    """Make children from the winners of binary tournaments. With no fitness, the earlier member wins.

    DE makes one child for each member, by moving it along the difference of two winners.
    """
    order = np.arange(len(parents)) if fitness is None else fitness
    if not isinstance(variation, DE):
        count = max(per_member * len(parents), 2)  # a helper can shrink to one member
        return make_offspring(parents, tournament(order, run.rng, count), variation, run)
    plus, minus = parents.X[tournament(order, run.rng)], parents.X[tournament(order, run.rng)]
    return variation.with_differences(parents.X, plus, minus, run)


def survivors(pool: Population, size: int, epsilon: float = 0.0) -> Population:
    """Select as SPEA2 does, fittest first.

    The three populations share many points. Truncation would remove the copies first, and is slow on their
    ties. So where the first front has enough distinct points, only those take part.
    """
    front = select_nondominated(pool, epsilon=epsilon)
    if len(front) >= size:
        pool = pool[front]
    return pool[select_by_strength(pool, size, epsilon)]


def is_promising(F: Matrix, feasible: Matrix) -> Mask:
    """Return for each row of F whether none of the feasible points dominates it."""
    no_worse = np.ones((len(feasible), len(F)), bool)
    better = np.zeros_like(no_worse)
    for theirs, ours in zip(feasible.T, np.ascontiguousarray(F.T), strict=True):
        no_worse &= theirs[:, np.newaxis] <= ours
        better |= theirs[:, np.newaxis] < ours
    return np.asarray(~(no_worse & better).any(axis=0))


def nondominated_part(region: Population, size: int) -> Population:
    """Keep up to `size` points that nothing in the region dominates, feasible or not, fittest first."""
    fittest = survivors(region, size, epsilon=np.inf)
    return fittest[raw_fitness(fittest.F) == 0]


def even_part(region: Population, size: int, epsilon: float) -> Population:
    """Keep up to `size` evenly spread points with a violation within ε, whether dominated or not."""
    tolerated = region[region.violation <= epsilon]
    order = np.lexsort(tolerated.F.T)
    is_new = np.append(True, np.diff(tolerated.F[order], axis=0).any(axis=1))
    if is_new.sum() >= size:  # as in `survivors`, the copies would go first
        tolerated = tolerated[order[is_new]]
    return tolerated[truncate_by_distance(tolerated.F, size)]
