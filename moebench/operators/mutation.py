"""Kernels that change points in place."""

import numpy as np

from moebench.core.arrays import Integers, Matrix, Vector
from moebench.core.compiler import inner, kernel
from moebench.core.stream import Stream, below, between, misses, uniform
from moebench.operators.loops import power


def rate_or_default(rate: float | None, variables: int) -> float:
    """A mutation rate. None stands for one variable a point, on average."""
    return 1 / variables if rate is None else float(rate)


@inner
def mutate_point(x: Vector, rate: float, index: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Polynomial mutation (Deb and Goyal, 1996) in its bounded form, of each variable with chance `rate`."""
    variable = misses(stream, rate)
    while variable < len(x):
        x[variable] = _polynomial_step(x[variable], index, lower[variable], upper[variable], stream)
        variable += 1 + misses(stream, rate)


@inner
def mutate_rows(X: Matrix, rate: float, index: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    """`mutate_point` on every row, skipping from one mutation to the next across rows."""
    place = misses(stream, rate)
    while place < X.size:
        row, variable = divmod(place, X.shape[1])
        X[row, variable] = _polynomial_step(X[row, variable], index, lower[variable], upper[variable], stream)
        place += 1 + misses(stream, rate)


@inner
def redraw(x: Vector, variable: int, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Give one variable a uniformly random value."""
    x[variable] = min(between(stream, lower[variable], upper[variable]), upper[variable])


@inner
def redraw_some(X: Matrix, rate: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Redraw each variable of each row with chance `rate`."""
    place = misses(stream, rate)
    while place < X.size:
        row, variable = divmod(place, X.shape[1])
        redraw(X[row], variable, lower, upper, stream)
        place += 1 + misses(stream, rate)


@kernel
def clear_duplicates(children: Matrix, parents: Matrix, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Redraw one variable of each child that repeats a parent or an earlier child."""
    seen = np.zeros(4 * (len(children) + len(parents)) + 1, np.int64)
    for row in range(len(parents)):
        _is_repeat(parents[row], seen)
    for row in range(len(children)):
        if _is_repeat(children[row], seen):
            redraw(children[row], below(stream, children.shape[1]), lower, upper, stream)


@inner
def _is_repeat(x: Vector, seen: Integers) -> bool:
    """Look a point up by a 63-bit hash of its bytes, and note it if it is new."""
    fingerprint = np.int64(0)
    for variable in range(len(x)):
        mixed = (np.float64(x[variable]).view(np.int64) + variable) * 0x2545F4914F6CDD1D
        fingerprint += (mixed ^ (mixed >> 29)) * (0x1B03738712FAD5C9 + 2 * variable)
    fingerprint |= 1
    slot = int((fingerprint >> 32) & 0xFFFFFFFF) * len(seen) >> 32
    while seen[slot] != 0 and seen[slot] != fingerprint:
        slot = slot + 1 if slot + 1 < len(seen) else 0
    found, seen[slot] = seen[slot] != 0, fingerprint
    return found


@inner
def _polynomial_step(value: float, index: float, low: float, high: float, stream: Stream) -> float:
    if high == low:
        return value
    u = uniform(stream)
    downwards = u < 0.5
    tail = 2.0 * (u if downwards else 1.0 - u)
    beyond = ((high - value) if downwards else (value - low)) / (high - low)
    cut_off = power(beyond, index + 1.0)
    step = (1.0 - (tail + (1.0 - tail) * cut_off) ** (1.0 / (index + 1.0))) * (high - low)
    return max(value - step, low) if downwards else min(value + step, high)
