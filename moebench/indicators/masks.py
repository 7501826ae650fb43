"""Which points dominate a place, as a bit mask: one look-up and one AND for each objective.

In each objective, the points that are no worse than a value are a prefix of the sorted points. The masks of
all prefixes are made once. HypE and the estimate of hypervolume both sample in this way.
"""

import numpy as np

from moebench.core.arrays import ALL, ONE, Bits, Integers, Vector
from moebench.core.compiler import inner, kernel

BUCKETS = 4096


@kernel
def prefix_masks(orders: Integers) -> Bits:
    """By word, objective and k from 0: the mask of the first k points in that objective's row of `orders`."""
    objectives, count = orders.shape
    prefixes = np.zeros(((count + 63) // 64, objectives, count + 1), np.uint64)
    for objective in range(objectives):
        for place in range(count):
            point = orders[objective, place]
            for word in range(len(prefixes)):
                prefixes[word, objective, place + 1] = prefixes[word, objective, place]
            prefixes[point // 64, objective, place + 1] |= ONE << np.uint64(point % 64)
    return prefixes


@inner
def fill_guide(edges: Vector, guide: Integers) -> None:
    """For `prefix_length`. The edges are an objective's sorted values, within [0, 1], followed by a 1."""
    length = 0
    for bucket in range(BUCKETS):
        while edges[length] <= bucket / BUCKETS:
            length += 1
        guide[bucket] = length


@inner
def prefix_length(edges: Vector, guide: Integers, value: float) -> int:
    """How many edges are at or under a value in [0, 1)."""
    length = guide[int(value * BUCKETS)]
    length += edges[length] <= value  # the usual step, with no branch
    while edges[length] <= value:
        length += 1
    return length


@kernel
def dominators_of(prefixes: Bits, lengths: Integers) -> Bits:
    """A column of words for each place, which is a column of `lengths`: its prefix in each objective."""
    masks = np.empty((len(prefixes), lengths.shape[1]), np.uint64)
    for word in range(len(prefixes)):
        words = masks[word]
        words.fill(ALL)
        for objective in range(len(lengths)):
            table, at = prefixes[word, objective], lengths[objective]
            for place in range(len(words)):
                words[place] &= table[np.uint64(at[place])]
    return masks
