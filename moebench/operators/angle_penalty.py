"""RVEA's selection by the angle-penalised distance (Cheng, Jin, Olhofer and Sendhoff, 2016)."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.violation import violation_at
from moebench.errors import InputError
from moebench.jit.array_loops import columns_from_ideal
from moebench.jit.compiler import kernel
from moebench.operators.arguments import PoolLike, as_points, objectives_and_violations, require_within
from moebench.operators.directions import associate, unit_vectors
from moebench.operators.weights import nearest_neighbors

# The smallest angle between two vectors. They coincide if one objective's range is far larger than another's.
SMALLEST_ANGLE = 1e-64


def select_by_angle_penalty(
    pool: PoolLike, vectors: ArrayLike, penalty: float, epsilon: float = 0.0
) -> Integers:
    """Select as RVEA does: for each reference vector, the best of the members that are nearest to it.

    The least violation wins, and then the least (1 + penalty · θ / γ) · d. There d is the distance from the
    pool's ideal point, θ the angle from the vector, and γ the angle from that vector to its nearest other.

    pool: a population, or only its objectives.
    vectors: the reference vectors, with a row each.
    penalty: the weight of the angle. RVEA has M · (t/T) ^ α, with M objectives.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns the rows of those members. A vector that no member is nearest to has none.

    >>> select_by_angle_penalty([[0, 4], [1, 2], [1.2, 1.8], [4, 0], [3, 3]], weight_vectors(3, 2), 1.0)
    array([0, 2, 3])
    """
    F, CV = objectives_and_violations(pool, epsilon)
    require_within("penalty", penalty, 0, math.inf)
    rows = np.ascontiguousarray(vectors, float)
    units, gaps = _units_and_gaps(rows.tobytes(), rows.shape)
    return _best_of_each_vector(F, CV, units, gaps, float(penalty))


@lru_cache(maxsize=4)  # the vectors seldom change between generations
def _units_and_gaps(content: bytes, shape: tuple[int, ...]) -> tuple[Matrix, Vector]:
    """Return the vectors at length 1, and the angle from each to the nearest other (equation 10)."""
    vectors = as_points(np.frombuffer(content).reshape(shape).copy(), "vectors")
    if len(vectors) < 2:
        raise InputError(f"the angle penalty needs 2 reference vectors or more, not {len(vectors)}")
    if abs((vectors**2).sum(axis=1) - 1).max() > 1e-12:
        vectors = unit_vectors(vectors)
    chords = np.linalg.norm(vectors - vectors[nearest_neighbors(vectors, 2)[:, 1]], axis=1)
    return vectors, np.maximum(2 * np.arcsin(np.minimum(chords / 2, 1)), SMALLEST_ANGLE)


@kernel
def _best_of_each_vector(
    F: Matrix, CV: Vector | None, vectors: Matrix, gaps: Vector, penalty: float
) -> Integers:
    columns = columns_from_ideal(F, np.arange(len(F)))
    nearest, across = associate(columns.T, vectors)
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
