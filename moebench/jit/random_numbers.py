"""Random numbers for compiled kernels.

A stream is the four-word state of NumPy's SFC64 generator, stepped inline. It draws the numbers
that NumPy would, without the microseconds that it costs to hand a `Generator` to a kernel.
"""

import math
from typing import TypeAlias

import numpy as np

from moebench.arrays import Bits, Integers, Vector
from moebench.jit.compiler import inner, kernel
from moebench.jit.vector_math import log

Stream: TypeAlias = Bits


def new_stream(seed: int | np.random.SeedSequence) -> Stream:
    return np.array(np.random.SFC64(seed).state["state"]["state"], dtype=np.uint64)


@inner
def random_bits(stream: Stream) -> np.uint64:
    """Return 64 random bits."""
    a, b, c, counter = stream[0], stream[1], stream[2], stream[3]
    bits = a + b + counter
    stream[0] = b ^ (b >> np.uint64(11))
    stream[1] = c + (c << np.uint64(3))
    stream[2] = ((c << np.uint64(24)) | (c >> np.uint64(40))) + bits
    stream[3] = counter + np.uint64(1)
    return bits


@inner
def uniform(stream: Stream) -> float:
    """Return a uniform random number in [0, 1)."""
    return float(np.int64(random_bits(stream) >> np.uint64(11))) * 2.0**-53


@inner
def between(stream: Stream, low: float, high: float) -> float:
    return low + uniform(stream) * (high - low)


@inner
def randint(stream: Stream, count: int) -> int:
    """Return one of 0, 1, ..., count − 1, with equal probability."""
    return int(uniform(stream) * count)


@inner
def other_than(stream: Stream, count: int, taken: int) -> int:
    """Return one of 0, 1, ..., count − 1 that is not `taken`. If count is under 2, return 0."""
    if count < 2:
        return 0
    drawn = randint(stream, count - 1)
    return drawn + (drawn >= taken)


@inner
def normal(stream: Stream) -> float:
    """Return a standard normal number, by Marsaglia's polar method."""
    while True:
        u, v = between(stream, -1.0, 1.0), between(stream, -1.0, 1.0)
        radius = u * u + v * v
        if 0.0 < radius < 1.0:
            return u * math.sqrt(-2.0 * math.log(radius) / radius)


@inner
def cauchy(stream: Stream) -> float:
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
    """Return an index drawn in proportion to the weights whose running sum is `cumulative`."""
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
    """Return the next item of a shuffle that is done lazily, in place; `drawn` items came before it."""
    other = drawn + randint(stream, len(items) - drawn)
    items[drawn], items[other] = items[other], items[drawn]
    return items[drawn]


@kernel
def shuffled(count: int, stream: Stream) -> Integers:
    """Return 0, 1, ..., count − 1 in random order."""
    items = np.arange(count)
    for drawn in range(count):
        draw_next(stream, items, drawn)
    return items
