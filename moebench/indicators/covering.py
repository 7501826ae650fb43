"""Which samples lie in each point's box, as a bit mask: one look-up for each sample and objective.

The points' values cut an objective into gaps. The samples that are no better than a point are those of all
the gaps above it, so one pass down the gaps serves every point, 64 samples to a word.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from moebench.arrays import ALL, ONE, Bits, Integers, Matrix, Vector
from moebench.jit.compiler import inner, kernel

BUCKETS = 4096  # equal parts of an objective's range, for finding a sample's gap


class Axes(NamedTuple):
    """Points within [0, 1), sorted along each objective. Each array has a row for each objective."""

    edges: Matrix  # the points' sorted values, and then 1
    orders: Integers
    guides: NDArray[np.uint16]  # the number of edges at or under the start of each bucket


def axes_of(columns: Matrix) -> Axes:
    edges = np.column_stack([np.sort(columns, axis=1), np.ones(len(columns))]).copy(order="C")
    orders = np.ascontiguousarray(np.argsort(columns, axis=1, kind="stable"), dtype=np.int64)
    guides = np.empty((len(edges), BUCKETS), np.uint16)
    for row, guide in zip(edges, guides, strict=True):
        _count_edges(row, guide)
    return Axes(edges, orders, guides)


@inner
def _count_edges(edges: Vector, counts: NDArray[np.uint16]) -> None:
    """Set counts[level] to the number of edges at or under level / len(counts), for each level."""
    start = 0
    for count in range(len(edges)):
        end = math.ceil(edges[count] * len(counts))
        counts[start:end].fill(count)
        start = end


@kernel
def covered_samples(samples: Matrix, edges: Matrix, orders: Integers, guides: NDArray[np.uint16]) -> Bits:
    """Return a row of 64-bit words for each point, with a bit set for each sample that lies in its box.

    A sample is a column of one value or more, within [0, 1).
    """
    points = orders.shape[1]
    words = (samples.shape[1] + 63) // 64
    covered = np.full((points, words), ALL)
    beyond = np.empty(words, np.uint64)
    gaps = np.zeros((points + 1, words + 8), np.uint64)  # rows a power of two apart would share cache lines
    for objective in range(len(edges)):
        _mark_gaps(samples[objective], edges[objective], guides[objective], gaps)
        beyond.fill(0)
        for place in range(points - 1, -1, -1):
            gap, own = gaps[place + 1], covered[orders[objective, place]]
            for word in range(words):
                beyond[word] |= gap[word]
                own[word] &= beyond[word]
                gap[word] = 0
    return covered


@inner
def _mark_gaps(values: Vector, edges: Vector, guide: NDArray[np.uint16], gaps: Bits) -> None:
    """Set each sample's bit in the row of the gap that its value lies in."""
    for word in range((len(values) + 63) // 64):
        block = values[64 * word : 64 * word + 64]
        column = gaps[:, word]
        bit = ONE
        for sample in range(len(block)):
            value = block[sample]
            gap = np.uint64(guide[np.uint32(np.int32(value * BUCKETS))])
            while edges[gap] <= value:  # seldom, as few buckets hold an edge
                gap += ONE
            column[gap] |= bit
            bit <<= ONE
