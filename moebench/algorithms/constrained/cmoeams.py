"""The constrained multi-objective evolutionary algorithm with multiple stages."""

import math
from collections.abc import Iterator

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.algorithms.shared.directions import directions_of
from moebench.algorithms.shared.shifted_distance import shifted_squares
from moebench.operators import (
    SBX,
    Variation,
    make_offspring,
    neighbor_distances,
    normalize,
    raw_fitness,
    tournament,
    truncate_by_distance,
)
from moebench.typing import Integers, Matrix, Probability, Size, Vector

FAILED = 2.0  # the scaled violation of a point whose evaluation failed; all others have 1 at most


@algorithm(
    "CMOEA-MS",
    "Tian et al., 2022",
    citation="tian2022cmoeams",
    constraints="own_method",
    usual_ranges={"feasible_share": (0.1, 0.9), "exploration": (0, 0.5)},
)
def cmoeams(
    run: Run,
    *,
    population: Size = 100,
    feasible_share: Probability = 0.5,
    exploration: Probability = 0.1,
    variation: Variation = SBX(crossover_rate=1.0),
) -> Iterator[Population]:
    """CMOEA-MS (Tian, Zhang, Su, Zhang, Tan and Jin, 2022), as in its authors' code.

    Each generation is in one of two stages. Stage A trades violation against crowding, so the population
    can cross infeasible regions. Stage B follows the feasibility rule.

    feasible_share: λ. Stage B needs more than this share of the parents and offspring to be feasible.
    exploration: the share of the budget before which there is no stage B. The paper has none.
    """
    parents = run.evaluate(run.sample(population))
    fitness = stage_a_fitness(parents)
    while True:
        yield parents
        mating_pool = tournament(fitness, run.rng)
        pool = parents + run.evaluate(make_offspring(parents, mating_pool, variation, run))
        if run.progress >= exploration and np.mean(pool.violation == 0) > feasible_share:
            fitness = stage_b_fitness(pool)
        else:
            fitness = stage_a_fitness(pool)
        survivors = environmental_selection(pool.F, fitness, population)
        parents, fitness = pool[survivors], fitness[survivors]


def stage_a_fitness(pool: Population) -> Vector:
    """Compute SPEA2's fitness on two criteria: the shift-based density and the violation."""
    criteria = np.column_stack([shifted_density(pool.F), scaled_violation(pool)])
    return raw_fitness(criteria) + angular_density(criteria)


def stage_b_fitness(pool: Population) -> Vector:
    """Compute SPEA2's fitness on the objectives, under the feasibility rule."""
    return raw_fitness(Population(pool.X, pool.F, scaled_violation(pool))) + angular_density(pool.F)


def environmental_selection(F: Matrix, fitness: Vector, size: int) -> Integers:
    """Select as SPEA2 does, but truncate by the angles between the objective vectors."""
    nondominated = np.flatnonzero(fitness < 1)
    if len(nondominated) > size:
        return nondominated[truncate_by_distance(directions_of(F[nondominated]), size)]
    return fitness.argsort(kind="stable")[:size]


def scaled_violation(pool: Population) -> Vector:
    """Average the violations of the constraints, each as a share of its largest value in the pool."""
    failed = np.isinf(pool.violation)
    excesses = np.maximum(pool.G.T, 0, order="C")
    excesses[:, failed] = 0
    largest = excesses.max(axis=1, keepdims=True)
    shares = excesses / np.where(largest > 0, largest, 1)
    return np.where(failed, FAILED, shares.sum(axis=0) / max(len(shares), 1))


def shifted_density(F: Matrix) -> Vector:
    """Estimate each point's density after shifting the others to be no better than it in any objective.

    A point that has converged poorly thus counts as crowded (Li, Yang and Liu, 2014).
    """
    squares = shifted_squares(normalize(F), np.arange(len(F)))
    kth = math.isqrt(len(F)) - 1
    squares.partition(kth, axis=1)
    density: Vector = 1 / (np.sqrt(squares[:, kth]) + 2)
    return density


def angular_density(points: Matrix) -> Vector:
    """Compute SPEA2's density with the cosine distance, which is half the squared distance of directions."""
    chords = neighbor_distances(directions_of(points), math.isqrt(len(points)))[:, -1]
    return 1 / (chords**2 / 2 + 2)
