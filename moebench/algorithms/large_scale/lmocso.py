"""The large-scale multi-objective competitive swarm optimiser. It follows its authors' code in PlatEMO."""

import math
from collections.abc import Iterator
from typing import Literal

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import Caution, algorithm
from moebench.algorithms.shared.shifted_distance import shifted_squares
from moebench.jit import argmin, copy_into, kernel, permutation, uniform
from moebench.operators import (
    polynomial_mutation,
    select_by_angle_penalty,
    select_nondominated,
    unit_vectors,
    weight_vectors,
)
from moebench.typing import Integers, LatticeSize, Matrix, NonNegative, Probability, Stream, Vector


@algorithm(
    "LMOCSO",
    "Tian et al., 2020",
    citation="tian2020lmocso",
    constraints="added",
    cautions=[
        Caution(
            "As in PlatEMO, dominance ignores any constraints",
            {"dominance": "platemo"},
            is_on_constraints=True,
        )
    ],
    usual_ranges={"alpha": (0.5, 9), "mutation_index": (5, 50)},
)
def lmocso(
    run: Run,
    *,
    population: LatticeSize = 100,
    alpha: NonNegative = 2.0,
    mutation_rate: Probability | None = None,
    mutation_index: NonNegative = 20.0,
    dominance: Literal["constrained", "platemo"] = "constrained",
) -> Iterator[Population]:
    """LMOCSO (Tian, Zheng, Zhang and Jin, 2020).

    The particles compete in pairs, and each loser learns from its winner. The swarm keeps at most one
    non-dominated particle for each reference vector. So it is often far smaller than `population`, and a
    generation costs that much less.

    population: the number of reference vectors.
    alpha: α; the penalty on a particle's angle grows as (t/T) ^ α, as in RVEA.
    mutation_rate: the probability that a variable is mutated; null means 1 / variables.
    mutation_index: the distribution index of that polynomial mutation.
    dominance: whether dominance follows the feasibility rule, or ignores the constraints as in PlatEMO. That
        form crosses infeasible regions, but loses every feasible particle that an infeasible one dominates.
    """
    vectors = unit_vectors(weight_vectors(population, run.problem.objectives))
    epsilon = math.inf if dominance == "platemo" else 0.0
    offspring = run.evaluate(run.sample(len(vectors)))
    # With thousands of variables, copying takes most of the time. So the velocities stay in one table, where
    # each particle has a slot, and the selection works on the objectives alone.
    velocities = np.zeros((2 * len(vectors), len(run.lower)))
    slots = np.zeros(len(offspring), np.int64)
    swarm = offspring[:0]
    while True:
        pool = without_variables(swarm) + without_variables(offspring)
        rows = select_survivors(pool, vectors, run.problem.objectives * run.progress**alpha, epsilon)
        survivors = pool[rows]
        swarm = Population(take_joined(swarm.X, offspring.X, rows), survivors.F, survivors.CV)
        slots = slots[rows]
        yield swarm
        losers, winners = compete(shifted_fitness(swarm.F), run.stream)
        X, new_slots = learn(swarm.X, velocities, slots, losers, winners, run.lower, run.upper, run.stream)
        X = polynomial_mutation(X, run, mutation_rate, mutation_index)
        offspring = run.evaluate(X)
        slots = np.concatenate([slots, new_slots])


def select_survivors(pool: Population, vectors: Matrix, penalty: float, epsilon: float) -> Integers:
    """Return the rows that RVEA's selection takes from the non-dominated particles."""
    front = select_nondominated(pool, epsilon=epsilon)
    return front[select_by_angle_penalty(pool[front], vectors, penalty)]


@kernel
def shifted_fitness(F: Matrix) -> Vector:
    """Return each particle's fitness, of which more is better: its least shifted distance, squared.

    The objectives are normalised first.
    """
    scaled = np.zeros(F.shape)
    for objective in range(F.shape[1]):
        least, most = F[:, objective].min(), F[:, objective].max()
        if most > least:
            for row in range(len(F)):
                scaled[row, objective] = (F[row, objective] - least) / (most - least)
    squares = shifted_squares(scaled, np.arange(len(F)))
    fitness = np.empty(len(F))
    for row in range(len(F)):
        fitness[row] = squares[row, argmin(squares[row])]
    return fitness


@kernel
def compete(fitness: Vector, stream: Stream) -> tuple[Integers, Integers]:
    """Pair the particles at random, and return the losers and the winners. A lone one meets itself."""
    order = permutation(stream, len(fitness))
    pairs = max(1, len(order) // 2)
    losers, winners = np.empty(pairs, np.int64), np.empty(pairs, np.int64)
    for pair in range(pairs):
        first, second = order[pair], order[len(order) - 1 - pair]
        if fitness[first] >= fitness[second]:
            first, second = second, first
        losers[pair], winners[pair] = first, second
    return losers, winners


@kernel
def learn(
    X: Matrix,
    velocities: Matrix,
    slots: Integers,
    losers: Integers,
    winners: Integers,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> tuple[Matrix, Integers]:
    """Return the new particles' positions and slots: those of the losers, and then the winners' as they were.

    A loser moves by its new velocity, and then by a share of its acceleration. It stops at a bound. The new
    velocity is written into a free slot.
    """
    pairs = len(losers)
    new_X, new_slots = np.empty((2 * pairs, X.shape[1])), np.empty(2 * pairs, np.int64)
    is_taken = np.zeros(len(velocities), np.bool_)
    for slot in slots:
        is_taken[slot] = True
    free = 0
    for pair in range(pairs):
        while is_taken[free]:
            free += 1
        is_taken[free] = True
        loser, winner = X[losers[pair]], X[winners[pair]]
        old, new = velocities[slots[losers[pair]]], velocities[free]
        inertia, pull = uniform(stream), uniform(stream)
        for j in range(len(loser)):
            speed = inertia * old[j] + pull * (winner[j] - loser[j])
            position = loser[j] + speed + inertia * (speed - old[j])
            new_X[pair, j] = np.fmin(np.fmax(position, lower[j]), upper[j])
            new[j] = speed
        copy_into(new_X[pairs + pair], winner)
        new_slots[pair], new_slots[pairs + pair] = free, slots[winners[pair]]
    return new_X, new_slots


def without_variables(particles: Population) -> Population:
    return Population(particles.X[:, :0], particles.F, particles.CV)


@kernel
def take_joined(first: Matrix, second: Matrix, rows: Integers) -> Matrix:
    """Return `np.vstack([first, second])[rows]`, copying only those rows."""
    taken = np.empty((len(rows), first.shape[1]))
    for place in range(len(rows)):
        row = rows[place]
        copy_into(taken[place], first[row] if row < len(first) else second[row - len(first)])
    return taken
