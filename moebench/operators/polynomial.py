"""Bounded polynomial mutation (Deb and Goyal, 1996) of real variables, in place."""

from __future__ import annotations

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.jit.array_loops import padded_length
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, fill_with_geometric, geometric, uniform
from moebench.jit.vector_math import power

AT_A_TIME = 64  # the number of mutations that `mutate_rows` gathers into one batch


def rate_or_default(rate: float | None, variables: int) -> float:
    """Return the mutation rate. None means 1 / variables, which mutates one variable a point on average."""
    return 1 / variables if rate is None else float(rate)


@inner
def mutate_reals(x: Vector, rate: float, index: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Mutate each variable with probability `rate`."""
    variable = geometric(stream, rate)
    while variable < len(x):
        x[variable] = polynomial_step(x[variable], index, lower[variable], upper[variable], uniform(stream))
        variable += 1 + geometric(stream, rate)


@kernel
def mutate_rows(X: Matrix, rate: float, index: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Apply `mutate_reals` to every row. The variables to mutate are gathered, so that steps vectorise."""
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
def polynomial_step(value: float, index: float, low: float, high: float, u: float) -> float:
    """Return `value` after bounded polynomial mutation, given a uniform random number u."""
    downwards = u < 0.5
    tail = 2.0 * (u if downwards else 1.0 - u)
    to_other_bound = high - value if downwards else value - low
    beyond = to_other_bound / (high - low) if high > low else 1.0
    cut_off = power(beyond, index + 1.0)
    step = (1.0 - power(tail + (1.0 - tail) * cut_off, 1.0 / (index + 1.0))) * (high - low)
    return min(max(value - step if downwards else value + step, low), high)
