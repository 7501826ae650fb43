"""Evenly spread weight vectors, and who neighbours whom."""

from functools import lru_cache
from itertools import combinations
from math import comb
from typing import Annotated, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.parameters import Size
from moebench.errors import InputError
from moebench.jit.compiler import inner, kernel
from moebench.operators.array_loops import as_points, squared_distance

MOST_NEIGHBORS = 10**8  # over all the weight vectors
# Part of the key of pymoo's runs, which take no other operator from us. Raise it when the vectors change.
WEIGHTS_REVISION = 1

# A population whose size must be that of a lattice; and one that may exceed its lattice.
ON_LATTICE, GUIDED = "one member a weight vector", "guided by weight vectors"
LatticeSize: TypeAlias = Annotated[Size, ON_LATTICE]
GuidedSize: TypeAlias = Annotated[Size, GUIDED]


def weight_vectors(count: int, objectives: int) -> Matrix:
    """The largest simplex lattice (Das and Dennis, 1998) with at most `count` points.

    A lattice too coarse to have an inner point gets a second, shrunken layer (Deb and Jain, 2014).
    """
    outer, inside = _layers(count, objectives)
    if not inside:
        return lattice(outer, objectives).copy()
    return np.vstack([lattice(outer, objectives), (lattice(inside, objectives) + 1 / objectives) / 2])


def count_weight_vectors(count: int, objectives: int) -> int:
    """The length of `weight_vectors(count, objectives)`."""
    return sum(lattice_size(divisions, objectives) for divisions in _layers(count, objectives) if divisions)


def nearest_neighbors(points: ArrayLike, count: int) -> Integers:
    """For each point, the `count` nearest ones, itself first."""
    rows = as_points(points)
    require_few_neighbors(len(rows), count)
    return _nearest_neighbors(rows, max(1, min(count, len(rows))))


def require_few_neighbors(points: int, count: int) -> None:
    if points * min(count, points) > MOST_NEIGHBORS:
        raise InputError(f"population times neighbors is over the limit of {MOST_NEIGHBORS:,}")


@lru_cache(maxsize=16)
def lattice(divisions: int, objectives: int) -> Matrix:
    """All the points whose coordinates are multiples of 1 / divisions, and sum to 1."""
    slots = divisions + objectives - 1
    bars = np.array(list(combinations(range(slots), objectives - 1)))
    return (np.diff(bars, prepend=-1, append=slots) - 1) / divisions


def lattice_size(divisions: int, objectives: int) -> int:
    return comb(divisions + objectives - 1, objectives - 1)


def most_divisions(count: int, objectives: int) -> int:
    """The divisions of the largest lattice with at most `count` points; 0 if there is none."""
    divisions = 0
    while lattice_size(divisions + 1, objectives) <= count:
        divisions += 1
    return divisions


def _layers(count: int, objectives: int) -> tuple[int, int]:
    if objectives < 2:
        raise InputError(f"weight vectors need 2 objectives or more, not {objectives}")
    outer = most_divisions(count, objectives)
    if outer == 0:
        raise InputError(f"{objectives} objectives need {objectives} weight vectors or more, not {count}")
    remaining = count - lattice_size(outer, objectives)
    return outer, most_divisions(remaining, objectives) if outer < objectives else 0


@kernel
def _nearest_neighbors(points: Matrix, count: int) -> Integers:
    neighbors, distances = np.empty((len(points), count), np.int64), np.empty(count)
    for point in range(len(points)):
        _list_nearest(points, point, neighbors[point], distances)
    return neighbors


@inner
def _list_nearest(points: Matrix, point: int, nearest: Integers, distances: Vector) -> None:
    found = 0
    for step in range(2 * len(points)):  # outwards from the point, where a lattice keeps its neighbours
        other = point + step // 2 if step % 2 == 0 else point - 1 - step // 2
        if not 0 <= other < len(points):
            continue
        distance = squared_distance(points[point], points[other])
        if found < len(nearest) or distance < distances[-1]:
            found = min(found + 1, len(nearest))
            place = found - 1
            while place > 0 and distances[place - 1] > distance:
                nearest[place], distances[place] = nearest[place - 1], distances[place - 1]
                place -= 1
            nearest[place], distances[place] = other, distance
