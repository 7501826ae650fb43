"""Kernels that make one child, or one pair, from their parents."""

import math

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from moebench.core.arrays import ONE, Vector
from moebench.core.compiler import inner
from moebench.core.stream import Stream, below, between, random_bits, uniform
from moebench.operators.loops import power

# Parents closer than this share of a variable's range are not crossed in it. Deb's code has 1e-14 in any
# unit, which is kept where it is the stricter.
SAME = 1e-14


@inner
def simulated_binary(
    a: Vector, b: Vector, index: float, lower: Vector, upper: Vector, stream: Stream
) -> None:
    """Turn two parents into two children, in place: SBX (Deb and Agrawal, 1995) in its bounded form.

    Each variable is crossed with chance 1/2, and its two results go to either child with chance 1/2.
    """
    for start in range(0, len(a), 64):
        crossed, swapped = random_bits(stream) >> np.uint64(max(0, start + 64 - len(a))), random_bits(stream)
        while crossed:  # visiting only the set bits saves an unpredictable branch for each variable
            variable = start + np.int64(trailing_zeros(crossed))
            crossed, swapped = crossed & (crossed - ONE), swapped >> ONE
            low, high = min(a[variable], b[variable]), max(a[variable], b[variable])
            if high - low > SAME * min(upper[variable] - lower[variable], 1.0):
                first, second = _two_children(
                    low, high, index, lower[variable], upper[variable], uniform(stream)
                )
                a[variable], b[variable] = (second, first) if swapped & ONE else (first, second)


@inner
def differential(
    x: Vector,
    plus: Vector,
    minus: Vector,
    scale: float,
    rate: float,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """x + scale · (plus − minus), in place, in each variable with chance `rate` and in at least one.

    A variable that leaves its bounds is redrawn between its old value and that bound.
    """
    certain = below(stream, len(x))
    for variable in range(len(x)):
        if rate >= 1.0 or variable == certain or uniform(stream) < rate:
            moved = x[variable] + scale * (plus[variable] - minus[variable])
            x[variable] = bounce_back(moved, x[variable], lower[variable], upper[variable], stream)


@inner
def blend(a: Vector, b: Vector, reach: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    """w·a + (1 − w)·b and its mirror, in place, with w drawn from [−reach, 1 + reach] for each variable."""
    for variable in range(len(a)):
        shift = between(stream, -reach, 1.0 + reach) * (a[variable] - b[variable])
        first, second = b[variable] + shift, a[variable] - shift
        a[variable] = min(max(first, lower[variable]), upper[variable])
        b[variable] = min(max(second, lower[variable]), upper[variable])


@inner
def bounce_back(value: float, origin: float, low: float, high: float, stream: Stream) -> float:
    """The value if it is within the bounds; otherwise a random point between the bound and `origin`."""
    if value < low:
        return min(between(stream, low, origin), high)
    if value > high:
        return max(between(stream, high, origin), low)
    return value


@inner
def _two_children(
    low: float, high: float, index: float, floor: float, ceiling: float, u: float
) -> tuple[float, float]:
    gap = high - low
    # Deb's α: twice the chance that an unbounded child would stay within its bound.
    alpha_down = 2.0 - power(gap / (gap + 2.0 * (low - floor)), index + 1.0)
    alpha_up = 2.0 - power(gap / (gap + 2.0 * (ceiling - high)), index + 1.0)
    down = _spread(u * alpha_down, index)
    up = down if alpha_up == alpha_down else _spread(u * alpha_up, index)
    return max(0.5 * (low + high - down * gap), floor), min(0.5 * (low + high + up * gap), ceiling)


@inner
def _spread(mass: float, index: float) -> float:
    """mass ^ (1 / (index + 1)) up to a mass of 1; beyond it, the inverse of that for 2 − mass."""
    return math.exp(math.copysign(math.log(min(mass, 2.0 - mass)), mass - 1.0) / (index + 1.0))
