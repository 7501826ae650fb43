"""SPEA2 with shift-based density estimation."""

import math
from collections.abc import Iterator

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.shared.shifted_distance import shifted_squares
from moebench.jit import argmin, argsort, inner, kernel
from moebench.operators import SBX, Variation, binary_tournament, make_offspring, raw_fitness
from moebench.typing import Integers, Mask, Matrix, Size


@algorithm("SPEA2+SDE", "Li et al., 2014", citation="li2014sde", constraints="not_in_paper")
def spea2sde(
    run: Run,
    *,
    population: Size = 100,
    archive: Size | None = None,
    variation: Variation = SBX(crossover_rate=1.0),
) -> Iterator[Population]:
    """SPEA2+SDE (Li, Yang and Liu, 2014).

    It is SPEA2 with another distance, in both the fitness and the truncation. A member that is poorly
    converged then seems crowded, even if nothing dominates it. The objectives are not scaled.

    archive: null means as large as the population.
    """
    size = archive or population
    kth = math.isqrt(population + size)
    pool = run.evaluate(run.sample(population))
    while True:
        elite = pool[select_survivors(pool, size, kth)]
        yield elite
        mating_pool = binary_tournament(len(elite), run.rng, population)
        offspring = run.evaluate(make_offspring(elite, mating_pool, variation, run))
        pool = elite + offspring


def select_survivors(pool: Population, size: int, kth: int) -> Integers:
    """Return the non-dominated rows, truncated or topped up with the fittest others; fittest first."""
    raw = raw_fitness(pool)
    cutoff = np.sort(raw)[:size][-1]
    rows = np.flatnonzero(raw <= cutoff)  # a density is under 1, so it cannot save any other member
    if cutoff == 0:
        rows = rows[truncate(pool.F[rows], size)]
    neighbor = min(kth, len(pool) - 1) - 1
    squares = np.partition(shifted_squares(pool.F, rows), neighbor)[:, neighbor]
    fitness = raw[rows] + 1 / (np.sqrt(squares) + 2)
    return rows[argsort(fitness)[:size]]


@kernel
def truncate(F: Matrix, size: int) -> Mask:
    """Remove the point with the least shifted distance to another, until `size` are left. Return those.

    A tie is decided by the second least distance, and so on.
    """
    count = len(F)
    squares = shifted_squares(F, np.arange(count))
    alive = np.ones(count, np.bool_)
    orders = np.full((count, count), -1)  # each point's neighbours, which are sorted only if it is in a tie
    nearest = np.empty(count, np.int64)
    gaps = np.empty(count)
    for point in range(count):
        nearest[point] = argmin(squares[point])
        gaps[point] = squares[point, nearest[point]]
    for _ in range(count - size):
        least = gaps[argmin(gaps)]
        removed = -1
        for point in range(count):
            is_tied = gaps[point] == least and alive[point]
            if is_tied and (removed < 0 or is_more_crowded(squares, orders, alive, point, removed)):
                removed = point
        alive[removed] = False
        gaps[removed] = np.inf
        for point in range(count):
            squares[point, removed] = np.inf
            if nearest[point] == removed and alive[point]:
                nearest[point] = argmin(squares[point])
                gaps[point] = squares[point, nearest[point]]
    return alive


@kernel
def is_more_crowded(squares: Matrix, orders: Integers, alive: Mask, a: int, b: int) -> bool:
    """Whether a's sorted distances to the points that are alive come before b's."""
    if squares[a, b] == 0 and squares[b, a] == 0:  # they are copies of one point
        return False
    for point in (a, b):
        if orders[point, 0] < 0:
            order = argsort(squares[point])
            for place in range(len(order)):
                orders[point, place] = order[place]
    ours, theirs = next_alive(orders[a], alive, 0), next_alive(orders[b], alive, 0)
    while ours < len(alive):
        our_square, their_square = squares[a, orders[a, ours]], squares[b, orders[b, theirs]]
        if our_square != their_square:
            return our_square < their_square
        ours, theirs = next_alive(orders[a], alive, ours + 1), next_alive(orders[b], alive, theirs + 1)
    return False


@inner
def next_alive(order: Integers, alive: Mask, place: int) -> int:
    """Return the first place from `place` on whose point is alive, or the end of the order."""
    while place < len(order) and not alive[order[place]]:
        place += 1
    return place
