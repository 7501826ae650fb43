"""SPEA2's fitness and its environmental selection (Zitzler, Laumanns and Thiele, 2001)."""

from __future__ import annotations

import math

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.jit.array_loops import as_columns, find_repeats
from moebench.jit.compiler import inner, kernel
from moebench.jit.sorting import argsort, lexical_order, pick
from moebench.operators.arguments import PoolLike, as_count, objectives_and_violations
from moebench.operators.feasibility import penalize_infeasible, penalized_objectives
from moebench.operators.nearest import find_nearest, neighbor_distances
from moebench.operators.truncation import truncate


def select_by_strength(
    pool: PoolLike, size: int, epsilon: float = 0.0, *, kth: int | None = None
) -> Integers:
    """Select as SPEA2 does: the non-dominated members, truncated or topped up with the fittest others.

    pool: a population, or only its objectives.
    size: the number of members to select.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.
    kth: the neighbour whose distance gives the density; None means the root of the number of members.

    Returns their rows, fittest first.

    >>> select_by_strength([[0, 4], [1, 2], [1.2, 1.8], [4, 0], [3, 3]], 3)
    array([3, 0, 2])
    """
    F, CV = objectives_and_violations(pool, epsilon)
    size = min(as_count("size", size), len(F))
    neighbor = _neighbor_of(kth, len(F))
    return _fittest(F, CV, size, neighbor) if size and neighbor else np.arange(size)


def strength_fitness(pool: PoolLike, epsilon: float = 0.0, *, kth: int | None = None) -> Vector:
    """Compute SPEA2's fitness: `raw_fitness`, plus the density 1 / (σ + 2) with σ a neighbour's distance.

    pool: a population, or only its objectives.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.
    kth: the neighbour whose distance gives the density; None means the root of the number of members.

    Returns each member's fitness. Lower is better, and it is under 1 for a member that nothing dominates.

    >>> strength_fitness([[0, 0], [0, 2]])
    array([0.25, 1.25])
    """
    F, _ = objectives_and_violations(pool, epsilon)
    neighbor = _neighbor_of(kth, len(F))
    distances = neighbor_distances(F, neighbor)[:, -1] if neighbor else np.inf
    return raw_fitness(pool, epsilon).astype(float) + 1 / (distances + 2)


def raw_fitness(pool: PoolLike, epsilon: float = 0.0, *, discount: int = 0) -> Integers:
    """Sum the strengths of each member's dominators. A strength is the number of members that one dominates.

    pool: a population, or only its objectives.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.
    discount: what is taken off each dominator's strength. With 1, the member itself is not counted.

    Returns each member's sum, which is 0 if nothing dominates it.

    >>> raw_fitness([[0, 0], [1, 1], [2, 2]])
    array([0, 2, 3])
    """
    return _raw_fitness_by_row(penalized_objectives(pool, epsilon), as_count("discount", discount))


def _neighbor_of(kth: int | None, members: int) -> int:
    """Return the number of the neighbour that gives the density, or 0 if there is none."""
    return max(0, min(math.isqrt(members) if kth is None else as_count("kth", kth, 1), members - 1))


@kernel
def _fittest(F: Matrix, CV: Vector | None, size: int, kth: int) -> Integers:
    order = lexical_order(F)
    columns = as_columns(F, order)
    if CV is None:
        raw = _raw_fitness_in_order(columns, 0)
    else:
        raw = pick(_raw_fitness_by_row(penalize_infeasible(F, CV), 0), order.copy())
    cutoff = raw[argsort(raw.astype(np.float64))[size - 1]]
    contending = raw <= cutoff
    if cutoff == 0:
        truncate(columns, contending, size)
    everyone = np.ones(len(F), np.bool_)
    nearest = np.empty(kth)
    fitness = np.full(len(F), np.inf)
    scratch = np.empty(len(F))
    for point in range(len(F)):
        if contending[point]:
            find_nearest(columns, point, everyone, nearest, scratch)
            fitness[point] = raw[point] + 1.0 / (math.sqrt(nearest[-1]) + 2.0)
    return pick(order, argsort(fitness)[:size])


@kernel
def _raw_fitness_by_row(F: Matrix, discount: int) -> Integers:
    order = lexical_order(F)
    raw = _raw_fitness_in_order(as_columns(F, order), discount)
    by_row = np.empty(len(F), np.int64)
    for place in range(len(F)):
        by_row[order[place]] = raw[place]
    return by_row


@kernel
def _raw_fitness_in_order(columns: Matrix, discount: int) -> Integers:
    """Return the raw fitness of points that are columns, in lexical order."""
    count = columns.shape[1]
    repeats = find_repeats(columns)
    raw, beaten = np.zeros(count, np.int64), np.empty(count, np.int64)
    for point in range(count):
        start = point + 1
        while start < count and repeats[start]:
            start += 1
        _add_strength(columns, point, start, discount, raw[start:], beaten[start:])
    return raw


@inner
def _add_strength(
    columns: Matrix, point: int, start: int, discount: int, raw: Integers, beaten: Integers
) -> None:
    for other in range(len(beaten)):
        beaten[other] = 1
    for objective in range(1, len(columns)):
        own, values = columns[objective, point], columns[objective][start:]
        for other in range(len(beaten)):
            beaten[other] &= own <= values[other]
    strength = 0
    for other in range(len(beaten)):
        strength += beaten[other]
    if strength == 0:
        return
    for other in range(len(beaten)):
        raw[other] += (strength - discount) * beaten[other]
