"""The reference vector guided evolutionary algorithm. The algorithms and equations cited are the paper's."""

import math
from collections.abc import Iterator

import numpy as np

from moebench.algorithms.declaration import algorithm
from moebench.arrays import Integers, Matrix, Vector
from moebench.core.parameters import NonNegative, Probability
from moebench.core.population import Population
from moebench.core.violation import violation_at
from moebench.engine.run import Run
from moebench.jit.compiler import kernel
from moebench.operators.directions import associate, from_ideal, unit_rows
from moebench.operators.selection import at_random
from moebench.operators.variation import SBX_INDEX_30, Variation, make_offspring
from moebench.operators.weights import LatticeSize, nearest_neighbors, weight_vectors

# The smallest angle between two vectors. They coincide if one objective's range is far larger than another's.
SMALLEST_ANGLE = 1e-64


@algorithm("RVEA", "Cheng et al., 2016", citation="cheng2016rvea", constraints="authors")
def rvea(
    run: Run,
    *,
    population: LatticeSize = 100,
    alpha: NonNegative = 2.0,
    adaptation: Probability = 0.1,
    variation: Variation = SBX_INDEX_30,
) -> Iterator[Population]:
    """RVEA (Cheng, Jin, Olhofer and Sendhoff, 2016); under constraints, their C-RVEA.

    alpha: α; the penalty on a point's angle grows as (t/T) ^ α.
    adaptation: fr, the share of the budget between two adaptations of the vectors; 0 for none.
    """
    first_vectors = unit_rows(weight_vectors(population, run.problem.objectives))
    vectors = first_vectors
    gaps = smallest_angles(vectors)
    adaptations = 0
    parents = run.evaluate(run.sample(len(vectors)))
    while True:
        yield parents
        mating_pool = at_random(len(parents), run.rng, len(vectors))
        offspring = run.evaluate(make_offspring(parents, mating_pool, variation, run))
        pool = parents + offspring
        penalty = run.problem.objectives * run.progress**alpha
        parents = pool[best_of_each_vector(pool.F, pool.CV, vectors, gaps, penalty)]
        if adaptation and run.progress >= adaptations * adaptation:
            vectors = adapted(first_vectors, parents)
            gaps = smallest_angles(vectors)
            adaptations += 1


@kernel
def best_of_each_vector(
    F: Matrix, CV: Vector | None, vectors: Matrix, gaps: Vector, penalty: float
) -> Integers:
    """Algorithms 2 and 5: for each vector, select one of the points that are nearest to it.

    The smallest violation wins, and then the smallest angle-penalised distance (equation 8).
    """
    columns = from_ideal(F, np.arange(len(F)))
    nearest, across = associate(columns, vectors)
    best = np.full(len(vectors), -1)
    least = np.empty(len(vectors))
    for point in range(len(F)):
        vector = nearest[point]
        along = 0.0
        for objective in range(len(columns)):
            along += columns[objective, point] * vectors[vector, objective]
        angle = math.atan2(math.sqrt(across[point]), along)
        length = math.sqrt(across[point] + along**2)
        distance = (1 + penalty * angle / gaps[vector]) * length
        violation, to_beat = violation_at(CV, point), violation_at(CV, best[vector])
        if best[vector] < 0 or violation < to_beat or (violation == to_beat and distance < least[vector]):
            best[vector] = point
            least[vector] = distance
    return best[best >= 0]


def smallest_angles(vectors: Matrix) -> Vector:
    """Equation 10: return the angle from each unit vector to the nearest other one."""
    chords = np.linalg.norm(vectors - vectors[nearest_neighbors(vectors, 2)[:, 1]], axis=1)
    return np.maximum(2 * np.arcsin(chords / 2), SMALLEST_ANGLE)


def adapted(vectors: Matrix, parents: Population) -> Matrix:
    """Equation 11: stretch the vectors to the objectives' ranges.

    If an objective has no range, the vectors are returned unchanged.
    """
    F = parents.F[parents.violation < np.inf]  # the objectives of a failed point are made up
    ranges = np.ptp(F, axis=0) if len(F) else np.zeros(1)
    if ranges.min() > 1e-100 * ranges.max():
        return unit_rows(vectors * (ranges / ranges.max()))
    return vectors
