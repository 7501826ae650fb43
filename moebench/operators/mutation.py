"""Kernels that change points in place."""

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.variables import fingerprint
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, between, fill_with_geometric, geometric, randint, uniform
from moebench.jit.vector_math import power
from moebench.operators.array_loops import padded_length

AT_A_TIME = 64  # the number of mutations that `mutate_rows` gathers into one batch


def rate_or_default(rate: float | None, variables: int) -> float:
    """Return the mutation rate. None means 1 / variables, which mutates one variable a point on average."""
    return 1 / variables if rate is None else float(rate)


@inner
def mutate_point(x: Vector, rate: float, index: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Bounded polynomial mutation (Deb and Goyal, 1996), of each variable with probability `rate`."""
    variable = geometric(stream, rate)
    while variable < len(x):
        x[variable] = polynomial_step(x[variable], index, lower[variable], upper[variable], uniform(stream))
        variable += 1 + geometric(stream, rate)


@kernel
def mutate_rows(X: Matrix, rate: float, index: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Apply `mutate_point` to every row. The variables to mutate are gathered, so that steps vectorise."""
    gathered = np.zeros((4, AT_A_TIME))
    places = np.empty(AT_A_TIME, np.uint64)
    variables = X.flat
    values, low, high, draws = gathered[0], gathered[1], gathered[2], gathered[3]
    place = -1
    while place < X.size and rate > 0:
        fill_with_geometric(draws, rate, stream)
        count = 0
        while count < AT_A_TIME:
            place += 1 + int(draws[count])
            if place >= X.size:
                break
            variable = np.uint64(place) % np.uint64(len(lower))
            places[count] = place
            values[count] = variables[place]
            draws[count] = uniform(stream)
            low[count], high[count] = lower[variable], upper[variable]
            count += 1
        for at in range(padded_length(count)):
            values[at] = polynomial_step(values[at], index, low[at], high[at], draws[at])
        for at in range(count):
            variables[places[at]] = values[at]


@inner
def redraw(x: Vector, variable: int, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Give one variable a uniformly random value."""
    x[variable] = min(between(stream, lower[variable], upper[variable]), upper[variable])


@inner
def redraw_some(X: Matrix, rate: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Redraw each variable of each row with probability `rate`."""
    place = geometric(stream, rate)
    while place < X.size:
        row, variable = divmod(place, X.shape[1])
        redraw(X[row], variable, lower, upper, stream)
        place += 1 + geometric(stream, rate)


@kernel
def clear_duplicates(children: Matrix, parents: Matrix, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Redraw one variable of each child that repeats a parent or an earlier child."""
    seen = table_of(parents, len(children))
    for row in range(len(children)):
        if is_repeat(children[row], seen):
            redraw(children[row], randint(stream, children.shape[1]), lower, upper, stream)


@kernel
def table_of(X: Matrix, more: int) -> Integers:
    """Return a hash table for `is_repeat` that holds the rows of X, and has space for `more` other points."""
    seen = np.zeros(4 * (len(X) + more) + 1, np.int64)
    for row in range(len(X)):
        is_repeat(X[row], seen)
    return seen


@inner
def is_repeat(x: Vector, seen: Integers) -> bool:
    """Return whether the table `seen` holds the point's fingerprint, and add the fingerprint if it is new."""
    mark = fingerprint(x)
    slot = int((mark >> 32) & 0xFFFFFFFF) * len(seen) >> 32
    while seen[slot] != 0 and seen[slot] != mark:
        slot = slot + 1 if slot + 1 < len(seen) else 0
    found = seen[slot] != 0
    seen[slot] = mark
    return found


@inner
def polynomial_step(value: float, index: float, low: float, high: float, u: float) -> float:
    """Return `value` after bounded polynomial mutation, given a uniform random number u."""
    downwards = u < 0.5
    tail = 2.0 * (u if downwards else 1.0 - u)
    to_other_bound = high - value if downwards else value - low
    beyond = to_other_bound / (high - low) if high > low else 1.0
    cut_off = power(beyond, index + 1.0)
    step = (1.0 - power(tail + (1.0 - tail) * cut_off, 1.0 / (index + 1.0))) * (high - low)
    return min(max(value - step if downwards else value + step, low), high)
