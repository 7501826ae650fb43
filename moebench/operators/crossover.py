"""Crossovers for a kernel, of one child or one pair at a time."""

from __future__ import annotations

import numpy as np

from moebench.arrays import Vector
from moebench.errors import InputError
from moebench.jit.array_loops import copy_into, holds_floats
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, randint, uniform, uniform_between
from moebench.operators.sbx import allocate_crossings, simulated_binary


@inner
def cross_by_de(
    x: Vector,
    base: Vector,
    plus: Vector,
    minus: Vector,
    scale: float,
    rate: float,
    stops: bool,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """Cross a point with the mutant base + scale · (plus − minus), in place.

    x: the point. It takes each variable from the mutant with probability `rate`, and at least one.
    base, plus, minus: the parents of the mutant. The base may be x itself.
    scale, rate: DE's F and CR.
    stops: whether a variable that leaves its bounds lands on the bound, or between x and that bound.
    lower, upper, stream: those of the run.

    Returns nothing.

    >>> x, step = np.zeros(3), np.ones(3)
    >>> cross_by_de(x, x, step, 0 * step, 0.5, 1.0, True, run.lower, run.upper, run.stream)
    >>> x
    array([0.5, 0.5, 0.5])
    """
    _require_parents(x, base, lower, upper)
    _require_parents(plus, minus, lower, upper)
    certain = randint(stream, len(x))
    for variable in range(len(x)):
        if rate >= 1.0 or variable == certain or uniform(stream) < rate:
            moved = base[variable] + scale * (plus[variable] - minus[variable])
            low, high = lower[variable], upper[variable]
            if moved < low or moved > high:
                bound = low if moved < low else high
                moved = bound if stops else bounce_back(moved, x[variable], low, high, stream)
            x[variable] = moved


@inner
def cross_by_blend(a: Vector, b: Vector, gamma: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Replace a by w·a + (1 − w)·b, and b by (1 − w)·a + w·b, in place and within the bounds.

    a, b: the parents.
    gamma: how far a child may lie beyond them. For each variable, w is drawn from [−gamma, 1 + gamma].
    lower, upper, stream: those of the run.

    Returns nothing.

    >>> a, b = np.zeros(3), np.ones(3)
    >>> cross_by_blend(a, b, 0.0, run.lower, run.upper, run.stream)
    >>> a + b
    array([1., 1., 1.])
    """
    _require_parents(a, b, lower, upper)
    for variable in range(len(a)):
        shift = uniform_between(stream, -gamma, 1.0 + gamma) * (a[variable] - b[variable])
        first, second = b[variable] + shift, a[variable] - shift
        a[variable] = min(max(first, lower[variable]), upper[variable])
        b[variable] = min(max(second, lower[variable]), upper[variable])


@kernel
def cross_by_sbx(
    a: Vector, b: Vector, index: float, stops: bool, lower: Vector, upper: Vector, stream: Stream
) -> None:
    """Turn two parents into their children by simulated binary crossover, in place.

    a, b: the parents. Each variable is crossed with probability 1/2.
    index: the distribution index. A larger one keeps the children nearer to their parents.
    stops: whether a child that would pass a bound lands on it, or the spread narrows so that none does.
    lower, upper, stream: those of the run.

    Returns nothing.

    >>> a, b = np.full(3, 0.4), np.full(3, 0.6)
    >>> cross_by_sbx(a, b, 20.0, True, run.lower, run.upper, run.stream)
    >>> a + b
    array([1., 1., 1.])
    """
    _require_parents(a, b, lower, upper)
    pair = np.empty((2, len(a)))
    copy_into(pair[0], a)
    copy_into(pair[1], b)
    simulated_binary(pair, index, lower, upper, allocate_crossings(len(a), stops), stream)
    copy_into(a, pair[0])
    copy_into(b, pair[1])


@inner
def bounce_back(value: float, origin: float, low: float, high: float, stream: Stream) -> float:
    """Bring a value back within its bounds, without piling values up on a bound.

    value: the new value of a variable.
    origin: its value before the step.
    low, high: its bounds.
    stream: `run.stream`.

    Returns the value if it is within the bounds; otherwise a random one between that bound and `origin`.

    >>> 0.9 <= bounce_back(1.3, 0.9, 0.0, 1.0, run.stream) <= 1
    True
    """
    if value < low:
        return min(uniform_between(stream, low, origin), high)
    if value > high:
        return max(uniform_between(stream, high, origin), low)
    return value


@inner
def _require_parents(a: Vector, b: Vector, lower: Vector, upper: Vector) -> None:
    if not (len(a) == len(b) == len(lower) == len(upper) and holds_floats(a) and holds_floats(b)):
        raise InputError("a crossover needs parents that hold floats, and bounds, all of one length")
