"""The vector angle based evolutionary algorithm. The algorithms cited are the paper's."""

import math
from collections.abc import Iterator

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.shared.directions import directions_of
from moebench.jit import inner, kernel
from moebench.operators import (
    SBX,
    Variation,
    make_offspring,
    normalize,
    random_selection,
    select_feasible_first,
    sort_into_fronts,
)
from moebench.typing import Integers, Mask, Matrix, Size, Vector


@algorithm("VaEA", "Xiang et al., 2017", citation="xiang2017vaea", revision=2, constraints="not_in_paper")
def vaea(
    run: Run, *, population: Size = 100, variation: Variation = SBX(crossover_rate=1.0, crossover_index=30.0)
) -> Iterator[Population]:
    """VaEA (Xiang, Zhou, Li and Chen, 2017).

    It needs no reference vectors: the members are spread by the angles between their own objective vectors.
    """
    parents = run.evaluate(run.sample(population))
    while True:
        yield parents
        mating_pool = random_selection(population, run.rng)
        offspring = run.evaluate(make_offspring(parents, mating_pool, variation, run))
        pool = parents + offspring
        parents = pool[select_feasible_first(pool, population, lambda F: select_survivors(F, population))]


def select_survivors(F: Matrix, size: int) -> Integers:
    """Algorithm 2: keep the best fronts whole, and select from the last front by angles."""
    rows, starts = sort_into_fronts(F, size)
    scaled = normalize(F).take(rows, 0)  # Algorithm 3
    fitness = scaled.sum(axis=1)
    directions = np.ascontiguousarray(directions_of(scaled).T)
    first = np.arange(starts[-2]) if starts[-2] else first_members(directions, fitness, size)
    return rows[select_by_angles(directions, fitness, first, size, smallest_angle(size))]


def smallest_angle(size: int) -> float:
    """Return σ. Two points at a smaller angle search in the same direction, so the worse is not needed."""
    return math.pi / 2 / (size + 1)


def first_members(directions: Matrix, fitness: Vector, size: int) -> Integers:
    """Algorithm 4, if no front fits whole: take the point nearest to each axis, and as many of the fittest.

    `directions` has a column of length 1 for each point. No point is taken twice.
    """
    by_angle = list(-directions)  # for each axis, minus the cosine of each point's angle from it
    by_fitness = [fitness] * len(directions)
    members: list[int] = []
    for losses in (by_angle + by_fitness)[:size]:
        remaining = losses.copy()
        remaining[members] = np.inf
        members.append(int(remaining.argmin()))
    return np.array(members)


@kernel
def select_by_angles(
    directions: Matrix, fitness: Vector, first: Integers, size: int, sigma: float
) -> Integers:
    """Algorithm 5: add candidates to the `first` members, until there are `size`. Return them all.

    A candidate's target is the place of the member at the smallest angle from it. Angles are compared by
    their cosines, so the largest angle has the smallest cosine.
    """
    members = np.empty(size, np.int64)
    is_candidate = np.ones(len(fitness), np.bool_)
    cosines = np.full(len(fitness), -np.inf)
    targets = np.full(len(fitness), -1)
    scratch = np.empty(len(fitness))
    for place in range(len(first)):
        members[place] = first[place]
        is_candidate[first[place]] = False
        update_targets(directions, first[place], place, cosines, targets, scratch)
    spare = len(fitness) - size  # more eliminations than this would leave too few candidates
    for place in range(len(first), size):
        farthest, nearest = farthest_and_nearest(cosines, is_candidate)
        members[place] = farthest  # Algorithm 6: the maximum vector angle first
        is_candidate[farthest] = False
        update_targets(directions, farthest, place, cosines, targets, scratch)
        target = targets[nearest]
        is_close = is_candidate[nearest] and cosines[nearest] > math.cos(sigma)
        if spare > 0 and is_close and fitness[nearest] < fitness[members[target]]:
            members[target] = nearest  # Algorithm 7: worse elimination
            is_candidate[nearest] = False
            update_targets(directions, nearest, target, cosines, targets, scratch)
            spare -= 1
    return members


@inner
def farthest_and_nearest(cosines: Vector, is_candidate: Mask) -> tuple[int, int]:
    """Return the candidates with the largest and with the smallest angle to their targets."""
    farthest, nearest = -1, -1
    least, greatest = np.inf, -np.inf
    for point in range(len(cosines)):
        if is_candidate[point]:
            if cosines[point] < least:
                farthest, least = point, cosines[point]
            if cosines[point] > greatest:
                nearest, greatest = point, cosines[point]
    return farthest, nearest


@inner
def update_targets(
    directions: Matrix, member: int, place: int, cosines: Vector, targets: Integers, to_member: Vector
) -> None:
    """Make a new member the target of the points that are nearer to it than to their own, in place.

    If it replaces another member, it also takes over all the points whose target that was.
    """
    to_member.fill(0.0)
    for objective in range(len(directions)):
        own = directions[objective, member]
        for point in range(len(cosines)):
            to_member[point] += own * directions[objective, point]
    for point in range(len(cosines)):
        if to_member[point] > cosines[point] or targets[point] == place:
            cosines[point] = to_member[point]
            targets[point] = place
