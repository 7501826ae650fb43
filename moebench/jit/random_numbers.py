"""Random numbers for compiled kernels.

A stream is the four-word state of NumPy's SFC64 generator, stepped inline. It draws the numbers
that NumPy would, without the microseconds that it costs to hand a `Generator` to a kernel.
"""

from __future__ import annotations

import math
from typing import TypeAlias

import numpy as np

from moebench.arrays import Bits, Integers, Vector
from moebench.errors import InputError
from moebench.jit.compiler import inner, kernel
from moebench.jit.vector_math import log

Stream: TypeAlias = Bits


def new_stream(seed: int | np.random.SeedSequence) -> Stream:
    return np.array(np.random.SFC64(seed).state["state"]["state"], dtype=np.uint64)


@inner
def random_bits(stream: Stream) -> np.uint64:
    """Draw 64 random bits.

    stream: `run.stream`.

    Returns them as an unsigned integer.

    >>> 0 <= random_bits(run.stream) < 2**64
    True
    """
    if len(stream) != 4:
        raise InputError("the stream of random numbers must be run.stream")
    a, b, c, counter = stream[0], stream[1], stream[2], stream[3]
    bits = a + b + counter
    stream[0] = b ^ (b >> np.uint64(11))
    stream[1] = c + (c << np.uint64(3))
    stream[2] = ((c << np.uint64(24)) | (c >> np.uint64(40))) + bits
    stream[3] = counter + np.uint64(1)
    return bits


@inner
def uniform(stream: Stream) -> float:
    """Draw a uniform random number.

    stream: `run.stream`.

    Returns a float in [0, 1).

    >>> 0 <= uniform(run.stream) < 1
    True
    """
    return float(np.int64(random_bits(stream) >> np.uint64(11))) * 2.0**-53


@inner
def uniform_between(stream: Stream, low: float, high: float) -> float:
    """Draw a uniform random number from an interval.

    stream: `run.stream`.
    low, high: the ends of the interval.

    Returns a float.

    >>> 2 <= uniform_between(run.stream, 2.0, 3.0) <= 3
    True
    """
    return low + uniform(stream) * (high - low)


@inner
def randint(stream: Stream, count: int) -> int:
    """Draw an index.

    stream: `run.stream`.
    count: the number of choices.

    Returns one of 0, 1, ..., count − 1, with equal probability.

    >>> randint(run.stream, 3) in (0, 1, 2)
    True
    """
    if count < 1:
        raise InputError("randint needs a count of 1 or more")
    return int(uniform(stream) * count)


@inner
def randint_except(stream: Stream, count: int, taken: int) -> int:
    """Draw an index that differs from a given one, as for a second parent.

    stream: `run.stream`.
    count: the number of indices.
    taken: the index to avoid.

    Returns one of 0, 1, ..., count − 1 that is not `taken`; or 0 if count is 1.

    >>> randint_except(run.stream, 2, 0)
    1
    """
    if not 0 <= taken < count:
        raise InputError("randint_except needs `taken` to be from 0 to count - 1")
    if count < 2:
        return 0
    drawn = randint(stream, count - 1)
    return drawn + (drawn >= taken)


@inner
def normal(stream: Stream) -> float:
    """Draw a normal random number, by Marsaglia's polar method.

    stream: `run.stream`.

    Returns a float with mean 0 and standard deviation 1.

    >>> abs(normal(run.stream)) < 6
    True
    """
    while True:
        u, v = uniform_between(stream, -1.0, 1.0), uniform_between(stream, -1.0, 1.0)
        radius = u * u + v * v
        if 0.0 < radius < 1.0:
            return u * math.sqrt(-2.0 * math.log(radius) / radius)


@inner
def cauchy(stream: Stream) -> float:
    """Draw from the Cauchy distribution.

    stream: `run.stream`.

    Returns a float with median 0 and scale 1.

    >>> isinstance(cauchy(run.stream), float)
    True
    """
    return math.tan(math.pi * (uniform(stream) - 0.5))


@inner
def geometric(stream: Stream, probability: float) -> int:
    """Return the number of trials that fail before the next success. It takes one draw, not one a trial."""
    if probability >= 1.0:
        return 0
    if probability <= 0.0:
        return 2**40
    return int(min(math.log(1.0 - uniform(stream)) / math.log1p(-probability), 2.0**40))


@inner
def fill_with_geometric(counts: Vector, probability: float, stream: Stream) -> None:
    """Fill `counts` as `geometric` would, for a probability over 0. The caller must round each one down."""
    for index in range(len(counts)):
        counts[index] = 1.0 - uniform(stream)
    log_of_miss = math.log1p(-probability)
    for index in range(len(counts)):
        counts[index] = min(log(counts[index]) / log_of_miss, 2.0**40)


@inner
def roulette(stream: Stream, cumulative: Vector) -> int:
    """Draw an index with a probability in proportion to its weight.

    stream: `run.stream`.
    cumulative: the running sum of the weights.

    Returns the index; or the last one, if all the weights are 0.

    >>> roulette(run.stream, np.cumsum([0.0, 2.0, 0.0]))
    1
    """
    if len(cumulative) == 0:
        raise InputError("roulette needs at least one weight")
    return first_over(cumulative, uniform(stream) * cumulative[-1])


@inner
def first_over(ascending: Vector, target: float) -> int:
    """Return the index of the first value over the target, or else the last index.

    This is a binary search, in arithmetic that avoids a branch.
    """
    first, count = 0, len(ascending)
    while count > 1:
        half = count // 2
        first += half * (ascending[first + half - 1] <= target)
        count -= half
    return first


@inner
def draw_next(stream: Stream, items: Integers, drawn: int) -> int:
    """Draw without replacement, by one step of a shuffle.

    stream: `run.stream`.
    items: the integers to draw from. Those that were drawn are moved to its start, in place.
    drawn: the number of items that were drawn before this one.

    Returns the item.

    >>> items = np.array([7, 8, 9])
    >>> sorted(draw_next(run.stream, items, drawn) for drawn in range(3))
    [7, 8, 9]
    """
    if not 0 <= drawn < len(items):
        raise InputError("draw_next needs `drawn` to be from 0 to len(items) - 1")
    other = drawn + randint(stream, len(items) - drawn)
    items[drawn], items[other] = items[other], items[drawn]
    return items[drawn]


@kernel
def permutation(stream: Stream, count: int) -> Integers:
    """Draw a random order.

    stream: `run.stream`.
    count: the number of items.

    Returns 0, 1, ..., count − 1, shuffled.

    >>> np.sort(permutation(run.stream, 3))
    array([0, 1, 2])
    """
    items = np.arange(count)
    for drawn in range(count):
        draw_next(stream, items, drawn)
    return items
