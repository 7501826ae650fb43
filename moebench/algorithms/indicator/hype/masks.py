"""Bit masks of the points that dominate a location, found by one look-up and one AND for each objective.

In each objective, the points that are no worse than a value are a prefix of the sorted points. The masks of
all prefixes are made once.
"""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from moebench.jit import kernel
from moebench.typing import Bits, Integers

Counts: TypeAlias = NDArray[np.uint16]
ONE, ALL = np.uint64(1), np.uint64(2**64 - 1)  # typed, or a kernel would turn the bits into floats


@kernel
def prefix_masks(orders: Integers) -> Bits:
    """For each objective and k from 0, the mask of the first k points in that objective's row of `orders`.

    The axes are: a group of four words, the objective, k, and the word within its group.
    """
    objectives, count = orders.shape
    prefixes = np.zeros(((count + 255) // 256, objectives, count + 1, 4), np.uint64)
    for objective in range(objectives):
        for place in range(count):
            point = orders[objective, place]
            for group in range(len(prefixes)):
                for word in range(4):
                    prefixes[group, objective, place + 1, word] = prefixes[group, objective, place, word]
            prefixes[point // 256, objective, place + 1, point // 64 % 4] |= ONE << np.uint64(point % 64)
    return prefixes


@kernel
def dominators_of(prefixes: Bits, lengths: Counts) -> Bits:
    """Return the mask of each location's dominators, as a column of words.

    A location is a column of `lengths`, which gives the length of its prefix in each objective.
    """
    masks = np.empty((4 * len(prefixes), lengths.shape[1]), np.uint64)
    for group in range(len(prefixes)):
        table, words = prefixes[group], masks[4 * group : 4 * group + 4]
        for place in range(lengths.shape[1]):
            a, b, c, d = ALL, ALL, ALL, ALL
            for objective in range(len(lengths)):
                prefix = table[objective, np.uint64(lengths[objective, place])]
                a = a & prefix[0]
                b = b & prefix[1]
                c = c & prefix[2]
                d = d & prefix[3]
            words[0, place] = a
            words[1, place] = b
            words[2, place] = c
            words[3, place] = d
    return masks[: (prefixes.shape[2] + 62) // 64]
