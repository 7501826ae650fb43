"""The algorithm that selects by IGD-NS, on reference points that adapt to the shape of the front.

IGD-NS sums each reference point's distance to its nearest solution; and for each noncontributing solution,
which is the nearest to none, its distance to the nearest reference point.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import Annotated, TypeAlias

import numpy as np
from annotated_types import Le

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.jit import argmin, as_columns, inner, kernel
from moebench.operators import (
    SBX,
    Variation,
    binary_tournament,
    farthest_points,
    ideal_point,
    make_offspring,
    nondominated,
    select_feasible_first,
    split_fronts,
    unit_vectors,
    weight_vectors,
)
from moebench.typing import GuidedSize, Integers, Matrix, Vector

ARCHIVED = 3  # the archive's capacity, in points for each reference point

# Each reference point's two nearest solutions, and their distances from it.
Neighbors: TypeAlias = tuple[Integers, Matrix]


@algorithm("AR-MOEA", "Tian et al., 2018", citation="tian2018armoea", revision=2, constraints="authors")
def armoea(
    run: Run,
    *,
    population: Annotated[GuidedSize, Le(2000)] = 100,
    variation: Variation = SBX(crossover_rate=1.0),
) -> Iterator[Population]:
    """AR-MOEA (Tian, Cheng, Zhang, Cheng and Jin, 2018); under constraints, as in their code.

    population: the reference points are as many as the largest lattice that it can hold.
    """
    weights = weight_vectors(population, run.problem.objectives)
    parents = run.evaluate(run.sample(population))
    ideal = ideal_point(parents)
    archive, directions = adapt(nondominated(parents), weights, ideal, parents)
    while True:
        yield parents
        mating_pool = fittest_first(parents, directions, ideal)[binary_tournament(population, run.rng)]
        offspring = run.evaluate(make_offspring(parents, mating_pool, variation, run))
        pool = parents + offspring
        ideal = np.minimum(ideal, ideal_point(pool))
        archive, directions = adapt(nondominated(archive + pool[population:]), weights, ideal, parents)
        parents = pool[
            select_feasible_first(pool, population, partial(survivors, population, directions, ideal))
        ]


def adapt(
    front: Population, weights: Matrix, ideal: Vector, parents: Population
) -> tuple[Population, Matrix]:
    """Return the next archive, and the directions of the reference points.

    A lattice point is valid if it is the nearest to a contributing solution. Archived points replace the
    others, each at the largest angle from those before it.
    """
    if len(front) < 2 or front.violation[0] > 0 or (ideal == front.F).all():
        return front[: ARCHIVED * len(weights)], unit_vectors(weights)
    F = _offsets(front.F, ideal)
    ranges = _offsets(parents.F[parents.violation == 0], ideal).max(axis=0, initial=0.0)
    lattice = unit_vectors(weights * np.where(ranges > 1e-6 * F.max(axis=0), ranges, F.max()))
    distances = adjusted_distances(F, lattice)
    contributes = np.zeros(len(F), bool)
    contributes[distances.argmin(axis=1)] = True
    valid = np.unique(distances[:, contributes].argmin(axis=0))
    order = np.argsort(~contributes, kind="stable")
    front_directions = unit_vectors(F)
    kept = order[farthest_points(front_directions[order], ARCHIVED * len(weights), int(contributes.sum()))]
    candidates = np.vstack([lattice[valid], front_directions[kept]])
    return front[kept], candidates[farthest_points(candidates, len(weights), len(valid))]


def fittest_first(parents: Population, directions: Matrix, ideal: Vector) -> Integers:
    """Order the rows by violation, and then by how much IGD-NS would rise without the point."""
    feasible = parents.violation == 0
    losses = np.zeros(len(parents))
    if feasible.sum() > 1:
        distances = adjusted_distances(_offsets(parents.F[feasible], ideal), directions)
        losses[feasible] = losses_without_each(distances)
    return np.lexsort((-losses, parents.violation))


def survivors(size: int, directions: Matrix, ideal: Vector, F: Matrix) -> Integers:
    """Keep the best fronts whole. From the last front, remove the point of least loss, one at a time."""
    safe, last = split_fronts(F, size)
    distances = adjusted_distances(_offsets(F.take(last, 0), ideal), directions)
    kept = most_missed(distances, size - len(safe))
    return np.concatenate((safe, last[kept]))


def _offsets(F: Matrix, ideal: Vector) -> Matrix:
    """Return F − ideal, capped because the square of a huge penalty would overflow."""
    return np.minimum(F - ideal, 1e100)


@kernel
def adjusted_distances(F: Matrix, directions: Matrix) -> Matrix:
    """Return the distances from each reference point (a row) to each solution (a column).

    A reference point is first moved along its line, to the projection of the solution nearest to that line.
    """
    columns = as_columns(F, np.arange(len(F)))
    distances = np.empty((len(directions), len(F)))
    along = np.empty(len(F))
    for reference in range(len(directions)):
        unit, row = directions[reference], distances[reference]
        for objective in range(len(columns)):
            values, slope = columns[objective], unit[objective]
            for point in range(len(F)):
                along[point] = (along[point] if objective else 0.0) + slope * values[point]
        for objective in range(len(columns)):
            values, slope = columns[objective], unit[objective]
            for point in range(len(F)):
                row[point] = (row[point] if objective else 0.0) + (values[point] - slope * along[point]) ** 2
        foot = along[argmin(row)]
        for point in range(len(F)):
            row[point] = math.sqrt(row[point] + (along[point] - foot) ** 2)
    return distances


@kernel
def losses_without_each(distances: Matrix) -> Vector:
    """Return for each solution (a column of `distances`) how much IGD-NS rises without it."""
    losses = np.empty(distances.shape[1])
    absence = np.zeros(distances.shape[1])
    _fill_losses(losses, _neighbors(distances, absence), _least_by_column(distances), absence)
    return losses


@kernel
def most_missed(distances: Matrix, size: int) -> Integers:
    """Remove the solution with the least loss until `size` are left, and return their columns."""
    losses = np.empty(distances.shape[1])
    absence = np.zeros(distances.shape[1])  # infinite for a solution that has been removed
    neighbors = _neighbors(distances, absence)
    gaps = _least_by_column(distances)
    nearest = neighbors[0]
    for _ in range(len(losses) - size):
        _fill_losses(losses, neighbors, gaps, absence)
        removed = argmin(losses)
        absence[removed] = np.inf
        for reference in range(len(distances)):
            if removed in (nearest[reference, 0], nearest[reference, 1]):
                _find_two(distances, reference, absence, losses, neighbors)
    return np.flatnonzero(absence == 0)


@kernel
def _fill_losses(losses: Vector, neighbors: Neighbors, gaps: Vector, absence: Vector) -> None:
    """Write into `losses` how much IGD-NS rises without each solution.

    Without a solution, its reference points pass to their second nearest solutions, which then contribute.
    """
    points, lengths = neighbors
    # For each solution, a linked list of the reference points to which it is the nearest.
    latest = np.full(len(losses), -1)
    earlier = np.empty(len(points), np.int64)
    for point in range(len(losses)):
        losses[point] = absence[point] - gaps[point]
    for reference in range(len(points)):
        first = points[reference, 0]
        earlier[reference] = latest[first]
        latest[first] = reference
        losses[first] = 0.0
    for reference in range(len(points)):
        first = points[reference, 0]
        second = points[reference, 1]
        other = earlier[reference]
        while other >= 0 and points[other, 1] != second:
            other = earlier[other]
        is_promoted = latest[second] < 0 and other < 0
        losses[first] += lengths[reference, 1] - lengths[reference, 0] - is_promoted * gaps[second]


@kernel
def _neighbors(distances: Matrix, absence: Vector) -> Neighbors:
    neighbors = np.empty((len(distances), 2), np.int64), np.empty((len(distances), 2))
    scratch = np.empty(len(absence))
    for reference in range(len(distances)):
        _find_two(distances, reference, absence, scratch, neighbors)
    return neighbors


@inner
def _find_two(distances: Matrix, reference: int, absence: Vector, scratch: Vector, found: Neighbors) -> None:
    """Write a reference point's two nearest remaining solutions, and their distances, into `found`."""
    points, lengths = found
    row = distances[reference]
    for point in range(len(scratch)):
        scratch[point] = row[point] + absence[point]
    for place in range(2):
        point = argmin(scratch)
        points[reference, place] = point
        lengths[reference, place] = row[point]
        scratch[point] = np.inf


@kernel
def _least_by_column(distances: Matrix) -> Vector:
    least = np.full(distances.shape[1], np.inf)
    for reference in range(len(distances)):
        row = distances[reference]
        for point in range(len(least)):
            least[point] = np.fmin(least[point], row[point])
    return least
