"""Simulated binary crossover (Deb and Agrawal, 1995) in its bounded form, or stopped at the bounds.

The variables to cross are first gathered from many pairs. Each step of the formula is then one loop over them
all, and is vectorised.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from moebench.arrays import ONE, Bits, Matrix, Vector
from moebench.jit.array_loops import padded_length, raise_each
from moebench.jit.bits import trailing_zeros
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, random_bits, uniform
from moebench.jit.vector_math import exp, log

# Parents closer than this share of a variable's range are not crossed in it. Deb's code has 1e-14 in any
# unit, which is kept where it is the stricter.
SAME = 1e-14
GATHERED = 256  # the number of variables in a batch, which fits in the processor's fastest cache


class Crossings(NamedTuple):
    """A buffer for gathered variables, one a column."""

    values: Matrix  # rows: the lower parent, the higher, both bounds, the random number, both children
    places: Bits  # rows: where in the flattened parents the lower child goes, and the higher
    stops: bool  # whether a child stops at a bound; otherwise the spread narrows, so that none would pass one


@kernel
def allocate_crossings(count: int, stops: bool) -> Crossings:
    columns = padded_length(count)
    return Crossings(np.zeros((7, columns)), np.empty((2, columns), np.uint64), stops)


@kernel
def cross_pairs(
    X: Matrix, rate: float, index: float, stops: bool, lower: Vector, upper: Vector, stream: Stream
) -> None:
    """Cross consecutive rows in place. If their number is odd, the last is crossed with the first child."""
    crossings = allocate_crossings(X.shape[1] + GATHERED, stops)
    count = 0
    for first in range(0, len(X), 2):
        if uniform(stream) < rate:
            second = first + 1 if first + 1 < len(X) else 0
            count = _gather(X, first, second, lower, upper, crossings, count, stream)
        if count >= GATHERED or first + 3 >= len(X):
            _cross(X, index, crossings, count)
            count = 0


@inner
def simulated_binary(
    pair: Matrix, index: float, lower: Vector, upper: Vector, crossings: Crossings, stream: Stream
) -> None:
    """Turn two parents into two children, in place."""
    count = _gather(pair, 0, 1, lower, upper, crossings, 0, stream)
    _cross(pair, index, crossings, count)


@inner
def _gather(
    X: Matrix, a: int, b: int, lower: Vector, upper: Vector, crossings: Crossings, count: int, stream: Stream
) -> int:
    """Add the variables to cross in rows a and b to `crossings`, and return the new number of them.

    Each variable is crossed with probability 1/2, and its two results go to the children in random order.
    """
    values, places = crossings.values, crossings.places
    variables = X.shape[1]
    mother, father = X[a], X[b]
    for start in range(0, variables, 64):
        crossed = random_bits(stream) >> np.uint64(max(0, start + 64 - variables))
        swapped = random_bits(stream)
        while crossed:  # visiting only the set bits saves an unpredictable branch for each variable
            variable = np.uint64(start) + trailing_zeros(crossed)
            at = np.uint64(count)
            crossed &= crossed - ONE  # clears the lowest set bit
            swapped >>= ONE
            low, high = min(mother[variable], father[variable]), max(mother[variable], father[variable])
            floor, ceiling = lower[variable], upper[variable]
            if high - low > SAME * min(ceiling - floor, 1.0):
                values[0, at], values[1, at], values[2, at], values[3, at] = low, high, floor, ceiling
                values[4, at] = uniform(stream)
                shift = np.int64(swapped & ONE) * (b - a)  # swaps the children without a branch
                places[0, at] = (a + shift) * variables + np.int64(variable)
                places[1, at] = (b - shift) * variables + np.int64(variable)
                count += 1
    return count


@inner
def _cross(X: Matrix, index: float, crossings: Crossings, count: int) -> None:
    values, places = crossings.values, crossings.places
    variables = X.flat
    floor, ceiling, down, up = values[2], values[3], values[5], values[6]
    for side in range(2):
        near, far = values[side], values[1 - side]
        children = values[5 + side][: padded_length(count)]
        if crossings.stops:
            children.fill(0.0)
        else:
            _fill_overshoots(children, near, far, values[2 + side], index)
        _children_beyond(near, far, values[4], index, children)
    for at in range(count):
        variables[places[0, at]] = max(down[at], floor[at])
        variables[places[1, at]] = min(up[at], ceiling[at])


@inner
def _fill_overshoots(overshoots: Vector, near: Vector, far: Vector, bound: Vector, index: float) -> None:
    """Twice the probability that an unbounded child would pass the bound on the side of the `near` parent."""
    for at in range(len(overshoots)):
        gap = near[at] - far[at]
        overshoots[at] = gap / (gap + 2.0 * (bound[at] - near[at]))
    raise_each(overshoots, index + 1.0)


@inner
def _children_beyond(near: Vector, far: Vector, draws: Vector, index: float, children: Vector) -> None:
    """Fill `children` with the children on the side of the `near` parents.

    On entry it holds the overshoots, which are left out of the spread's distribution.
    """
    for at in range(len(children)):
        mass = draws[at] * (2.0 - children[at])  # the factor is Deb's α
        # The spread is mass ^ (1 / (index + 1)) up to a mass of 1; beyond, the inverse of that for 2 − mass.
        children[at] = math.copysign(log(min(mass, 2.0 - mass)), mass - 1.0) * (1.0 / (index + 1.0))
    for at in range(len(children)):
        children[at] = 0.5 * (near[at] + far[at] + exp(children[at]) * (near[at] - far[at]))
