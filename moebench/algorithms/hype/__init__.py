"""The hypervolume estimation algorithm. A fitness is a weighted sum of the pieces that a point dominates."""

from collections.abc import Iterator
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le

from moebench.algorithms.hype.pieces import count_bits, credit, dominated_pieces, move_down, release
from moebench.core.arrays import ALL, ONE, Bits, Integers, Matrix, Vector
from moebench.core.compiler import inner, kernel
from moebench.core.parameters import Positive
from moebench.core.population import Population
from moebench.core.run import Run
from moebench.operators.dominance import split_at
from moebench.operators.ordering import sorted_order
from moebench.operators.selection import binary_tournament
from moebench.operators.variation import SBX_ALWAYS, Variation


def hype(
    run: Run,
    *,
    population: Annotated[int, Ge(4), Le(5000)] = 100,
    samples: Annotated[int, Ge(100), Le(1_000_000)] = 10_000,
    margin: Positive = 0.5,
    variation: Variation = SBX_ALWAYS,
) -> Iterator[Population]:
    """HypE (Bader and Zitzler, 2011).

    samples: of the Monte Carlo estimate. Fitness is exact if the grid has up to five times as many cells.
    margin: how far the reference point lies beyond the worst values, as a share of their range.
    """
    parents = run.evaluate(run.sample(population))
    while True:
        yield parents
        fitness = shared_volume(*dominated_pieces(parents.F, samples, margin, run.stream), population)
        mates = parents[sorted_order(-fitness)[binary_tournament(population, run.rng)]]
        pool = parents + run.evaluate(variation(mates.X, run))
        safe, contending = split_at(pool.F, population)
        if len(safe) + len(contending) > population:
            pieces = dominated_pieces(pool.F.take(contending, 0), samples, margin, run.stream)
            room = population - len(safe)
            contending = contending[remove_least(*pieces, len(contending), room)[:room]]
        parents = pool[np.concatenate((safe, contending))]


@kernel
def shared_volume(masks: Bits, volumes: Vector, count: int) -> Vector:
    """The mating fitness: each piece is shared equally among its dominators."""
    fitness, dominators, everyone = np.zeros(count), count_bits(masks), np.full(len(masks), ALL)
    for piece in range(len(volumes)):
        if dominators[piece]:
            credit(masks, piece, everyone, fitness, volumes[piece] / dominators[piece])
    return fitness


@kernel
def remove_least(masks: Bits, volumes: Vector, count: int, size: int) -> Integers:
    """Remove the point of least expected loss until `size` are left. The first removed comes last.

    `held[i, p]` is the volume that p holds among i dominators in all. It is updated, not sampled afresh.
    """
    dominators, weights, living = count_bits(masks), np.zeros(count + 1), np.full(len(masks), ALL)
    depth = loss_weights(count, count - size, weights)
    held, fitness = np.zeros((depth + 1, count)), np.empty(count)
    alive, flags = np.arange(count), np.zeros((len(volumes) + 7) // 8, np.uint64)
    for piece in range(len(volumes)):
        if 0 < dominators[piece] <= depth:
            credit(masks, piece, living, held[dominators[piece]], volumes[piece])
    for left in range(count, size, -1):
        depth = min(depth, loss_weights(left, left - size, weights))
        place = _least_loss(held[: depth + 1], weights, alive[:left], fitness)
        gone = alive[place]
        alive[left - 1], alive[place] = gone, alive[left - 1]
        living[gone // 64] ^= ONE << np.uint64(gone % 64)
        release(masks[gone // 64], np.uint64(gone % 64), dominators, depth, flags.view(np.uint8))
        move_down(flags, masks, living, volumes, dominators, held[: depth + 1])
    return alive


@inner
def loss_weights(count: int, removals: int, weights: Vector) -> int:
    """Fill in α_i / i, the weight of a piece with i dominators. Returns the last i whose weight matters."""
    alpha = 1.0
    for dominators in range(1, removals + 1):
        weights[dominators] = alpha / dominators
        alpha *= (removals - dominators) / (count - dominators)
        if alpha / (dominators + 1) < 1e-7:  # all such pieces together weigh under a thousandth of a sample
            return dominators
    return removals


@inner
def _least_loss(held: Matrix, weights: Vector, alive: Integers, fitness: Vector) -> int:
    fitness.fill(0.0)
    for dominators in range(1, len(held)):
        weight, row = weights[dominators], held[dominators]
        for point in range(len(fitness)):
            fitness[point] += weight * row[point]
    least, lowest = 0, np.inf
    for place, point in enumerate(alive):
        if fitness[point] < lowest:
            least, lowest = place, fitness[point]
    return least
