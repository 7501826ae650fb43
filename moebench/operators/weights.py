"""Evenly spread weight vectors, and their nearest neighbours."""

from __future__ import annotations

from functools import lru_cache
from itertools import combinations
from math import comb
from typing import Annotated, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.parameters import Size
from moebench.errors import InputError
from moebench.jit.array_loops import squared_distance
from moebench.jit.compiler import inner, kernel
from moebench.operators.arguments import as_count, as_points

MOST_NEIGHBORS = 10**8  # over all the weight vectors
# This is part of the key of pymoo's runs, which use no other operator of ours.
# Raise it when the vectors change.
WEIGHTS_REVISION = 1

# These mark a `population` parameter.
ON_LATTICE = "one member a weight vector"  # the population's size must be that of a lattice
GUIDED = "guided by weight vectors"  # the population may be larger than its lattice
LatticeSize: TypeAlias = Annotated[Size, ON_LATTICE]
GuidedSize: TypeAlias = Annotated[Size, GUIDED]


def weight_vectors(count: int, objectives: int) -> Matrix:
    """Spread weight vectors evenly, on the largest simplex lattice (Das and Dennis, 1998) that fits.

    A lattice too coarse to have an inner point gets a second, shrunken layer (Deb and Jain, 2014).

    count: the most vectors.
    objectives: the number of objectives.

    Returns a row for each vector, which sums to 1.

    >>> weight_vectors(100, 3).shape
    (91, 3)
    """
    outer, inside = _layers(as_count("count", count), as_count("objectives", objectives))
    if not inside:
        return lattice(outer, objectives).copy()
    inner_layer = (lattice(inside, objectives) + 1 / objectives) / 2
    return np.vstack([lattice(outer, objectives), inner_layer])


def count_weight_vectors(count: int, objectives: int) -> int:
    """The length of `weight_vectors(count, objectives)`."""
    return sum(lattice_size(divisions, objectives) for divisions in _layers(count, objectives) if divisions)


def nearest_neighbors(points: ArrayLike, count: int) -> Integers:
    """Find each point's neighbourhood, as MOEA/D does for its weight vectors.

    points: a row for each point.
    count: the size of a neighbourhood. It is at most the number of points.

    Returns a row for each point, with the indices of the nearest points, its own first.

    >>> nearest_neighbors([[0, 1], [0.4, 0.6], [1, 0]], 2)[2]
    array([2, 1])
    """
    rows = as_points(points, "points")
    require_few_neighbors(len(rows), as_count("count", count))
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
    """Return the divisions of the outer layer and of the inner one. 0 means that there is no inner layer."""
    if objectives < 2:
        raise InputError(f"weight vectors need 2 objectives or more, not {objectives}")
    outer = most_divisions(count, objectives)
    if outer == 0:
        raise InputError(f"{objectives} objectives need {objectives} weight vectors or more, not {count}")
    if outer >= objectives:
        return outer, 0
    remaining = count - lattice_size(outer, objectives)
    return outer, most_divisions(remaining, objectives)


@kernel
def _nearest_neighbors(points: Matrix, count: int) -> Integers:
    neighbors = np.empty((len(points), count), np.int64)
    distances = np.empty(count)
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
