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

SMALLEST_ANGLE = 1e-64  # between two vectors, which coincide where one objective's range dwarfs another's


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
    vectors = first_vectors = unit_rows(weight_vectors(population, run.problem.objectives))
    gaps, adaptations = smallest_angles(vectors), 0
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
            gaps, adaptations = smallest_angles(vectors), adaptations + 1


@kernel
def best_of_each_vector(
    F: Matrix, CV: Vector | None, vectors: Matrix, gaps: Vector, penalty: float
) -> Integers:
    """Algorithms 2 and 5: of the points nearest to a vector, the least violating; then by equation 8."""
    columns = from_ideal(F, np.arange(len(F)))
    nearest, across = associate(columns, vectors)
    best, least = np.full(len(vectors), -1), np.empty(len(vectors))
    for point in range(len(F)):
        vector, along = nearest[point], 0.0
        for objective in range(len(columns)):
            along += columns[objective, point] * vectors[vector, objective]
        angle, length = math.atan2(math.sqrt(across[point]), along), math.sqrt(across[point] + along**2)
        distance = (1 + penalty * angle / gaps[vector]) * length
        violation, to_beat = violation_at(CV, point), violation_at(CV, best[vector])
        if best[vector] < 0 or violation < to_beat or (violation == to_beat and distance < least[vector]):
            best[vector], least[vector] = point, distance
    return best[best >= 0]


def smallest_angles(vectors: Matrix) -> Vector:
    """Equation 10: from each unit vector to the nearest other."""
    chords = np.linalg.norm(vectors - vectors[nearest_neighbors(vectors, 2)[:, 1]], axis=1)
    return np.maximum(2 * np.arcsin(chords / 2), SMALLEST_ANGLE)


def adapted(vectors: Matrix, parents: Population) -> Matrix:
    """Equation 11: stretched to the objectives' ranges. If one has none, they stay as they first were."""
    F = parents.F[parents.violation < np.inf]  # a failed point's are made up
    ranges = np.ptp(F, axis=0) if len(F) else np.zeros(1)
    return unit_rows(vectors * (ranges / ranges.max())) if ranges.min() > 1e-100 * ranges.max() else vectors
