"""The second adaptive geometry estimation algorithm: it spreads points on a model of the front."""

import math
from collections.abc import Iterator

import numpy as np

from moebench import Population, Run
from moebench.algorithms.declaration import algorithm
from moebench.jit import argmin, argsort, as_columns, column_range, columns_from_ideal, inner, kernel, power
from moebench.operators import SBX, Variation, binary_tournament, hyperplane, make_offspring, sort_into_fronts
from moebench.typing import Integers, Matrix, Size, Vector

FLATTEST = 0.1  # a curvature p at or below this is taken for a failed fit
ROUNDEST = 20.0  # the largest curvature p
PRECISION = 0.001  # Newton's method stops at a step of this size
MOST_STEPS = 100  # the largest number of steps of Newton's method


@algorithm("AGE-MOEA-II", "Panichella, 2022", citation="panichella2022agemoea")
def agemoea2(run: Run, *, population: Size = 100, variation: Variation = SBX()) -> Iterator[Population]:
    """AGE-MOEA-II (Panichella, 2022)."""
    pool = run.evaluate(run.sample(population))
    while True:
        rows, starts = sort_into_fronts(pool, population)
        parents = pool[by_survival_score(pool.F, rows, starts, population)]
        yield parents
        mating_pool = binary_tournament(population, run.rng)
        offspring = run.evaluate(make_offspring(parents, mating_pool, variation, run))
        pool = parents + offspring


@kernel
def by_survival_score(F: Matrix, rows: Integers, starts: Integers, size: int) -> Integers:
    """Return the best `size` of the fronts' rows, best first.

    The first front sets the scale and the curvature, and is ordered by diversity. The other fronts are
    ordered by proximity.
    """
    first = columns_from_ideal(F, rows[: starts[1]])
    extremes = nearest_to_axes(first)
    columns = as_columns(F, rows)
    spans = intercepts(first, extremes)
    for objective in range(len(columns)):
        ideal = F[rows[0], objective] - first[objective, 0]
        for point in range(len(rows)):
            columns[objective, point] = abs(columns[objective, point] - ideal) / spans[objective]
        for point in range(starts[1]):
            first[objective, point] /= spans[objective]
    p = curvature(first, extremes)
    proximities = np.empty(len(rows))
    order = np.empty(len(rows), np.int64)
    _norms(columns, p, proximities)
    for rank in range(len(starts) - 1):
        start, own = starts[rank], proximities[starts[rank] : starts[rank + 1]]
        places = argsort(own) if rank else most_diverse(first, own, extremes, p, size)
        for place in range(len(places)):
            order[start + place] = rows[start + places[place]]
    return order[:size]


@kernel
def nearest_to_axes(columns: Matrix) -> Integers:
    """Return the extreme points: a different one for each axis, as long as there are enough points."""
    objectives, count = columns.shape
    extremes, squares = np.empty(min(objectives, count), np.int64), np.empty(count)
    for axis in range(len(extremes)):
        squares.fill(0.0)
        for objective in range(objectives):
            if objective != axis:
                for point in range(count):
                    squares[point] += columns[objective, point] ** 2
        for earlier in range(axis):
            squares[extremes[earlier]] = np.inf
        extremes[axis] = argmin(squares)
    return extremes


@kernel
def intercepts(columns: Matrix, extremes: Integers) -> Vector:
    """Return the intercepts of the extreme points' hyperplane.

    If it does not cut every axis, return the largest value of each objective instead.
    """
    objectives = len(columns)
    corners = np.zeros((objectives, objectives))
    for axis in range(len(extremes)):
        for objective in range(objectives):
            corners[axis, objective] = columns[objective, extremes[axis]]
    spans = hyperplane(corners)
    is_usable = True
    for objective in range(objectives):
        is_usable &= 0 < spans[objective] < np.inf
    for objective in range(objectives):
        if is_usable:
            spans[objective] = 1 / spans[objective]
        else:
            _, high = column_range(columns.T, objective)
            spans[objective] = high or 1.0
    return spans


@kernel
def curvature(columns: Matrix, extremes: Integers) -> float:
    """Return the p for which Σ f ^ p = 1 at the non-extreme point nearest to the ideal point.

    If there is no such point, or the fit fails, return 1.
    """
    lengths = np.empty(columns.shape[1])
    _norms(columns, 2.0, lengths)
    for extreme in extremes:
        lengths[extreme] = np.inf
    point = argmin(lengths)
    p = 1.0
    if not lengths[point] < np.inf:
        return 1.0
    for _ in range(MOST_STEPS):  # Newton's method, on the logarithm
        powers, slope = 0.0, 0.0
        for objective in range(len(columns)):
            value = columns[objective, point]
            if value > 0:
                powers += value**p
                slope += value**p * math.log(value)
        step = math.log(powers) * powers / slope
        p -= step
        if not abs(step) > PRECISION:
            break
    return min(p, ROUNDEST) if FLATTEST < p < np.inf else 1.0


@kernel
def most_diverse(columns: Matrix, proximities: Vector, extremes: Integers, p: float, size: int) -> Integers:
    """Select up to `size` points: the extreme points, and then each time the one with the highest score.

    A score is the sum of the geodesic distances to the two nearest chosen points, divided by the proximity.
    """
    objectives, count = columns.shape
    order = np.arange(count)
    state = np.full((objectives + 3, count), np.inf)
    on_front, norms, nearest, second = state[:objectives], state[-3], state[-2], state[-1]
    for point in range(count):
        norms[point] = proximities[point] or 1.0
        for objective in range(objectives):
            on_front[objective, point] = columns[objective, point] / norms[point]
    distances = np.empty(count)
    losses = np.empty(count)
    scratch = np.empty((objectives + 2, count))
    for chosen in range(min(size, count)):  # the points not yet chosen are kept in the first columns
        left = count - chosen - 1
        if chosen < len(extremes):
            for point in range(left + 1):
                losses[point] = order[point] != extremes[chosen]
        best = argmin(losses[: left + 1])
        order[best], order[left] = order[left], order[best]
        for row in range(len(state)):
            state[row, best], state[row, left] = state[row, left], state[row, best]
        geodesic_distances(on_front, left, p, scratch, distances[:left])
        for point in range(left):
            second[point] = np.fmin(second[point], np.fmax(nearest[point], distances[point]))
            nearest[point] = np.fmin(nearest[point], distances[point])
            losses[point] = -(nearest[point] + second[point]) / norms[point]
    return order[::-1][:size].copy()


@inner
def geodesic_distances(on_front: Matrix, own: int, p: float, scratch: Matrix, distances: Vector) -> None:
    """Fill `distances` with the geodesic distances from point `own` to the first points of `on_front`.

    Each is the length of two chords, which meet at the midpoint projected onto the model of the front.
    """
    middles, norms, squares = scratch[:-2], scratch[-2][: len(distances)], scratch[-1]
    for objective in range(len(on_front)):
        values = on_front[objective]
        middle = middles[objective]
        mine = on_front[objective, own]
        for point in range(len(distances)):
            middle[point] = (values[point] + mine) / 2
    _norms(middles, p, norms)
    for objective in range(len(on_front)):
        values = on_front[objective]
        middle = middles[objective]
        mine = on_front[objective, own]
        for point in range(len(distances)):
            projected = middle[point] / np.fmax(norms[point], 1e-300)
            distances[point] = (distances[point] if objective else 0.0) + (mine - projected) ** 2
            squares[point] = (squares[point] if objective else 0.0) + (values[point] - projected) ** 2
    for point in range(len(distances)):
        distances[point] = math.sqrt(distances[point]) + math.sqrt(squares[point])


@inner
def _norms(columns: Matrix, p: float, norms: Vector) -> None:
    for objective in range(len(columns)):
        values = columns[objective]
        for point in range(len(norms)):
            norms[point] = (norms[point] if objective else 0.0) + power(values[point], p)
    for point in range(len(norms)):
        norms[point] = power(min(norms[point], 1e300), 1 / p)
