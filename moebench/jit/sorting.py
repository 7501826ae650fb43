"""Stable sorting, tuned for the few hundred points of a population."""

from __future__ import annotations

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from moebench.arrays import Integers, Matrix, Vector
from moebench.errors import InputError
from moebench.jit.array_loops import are_indices
from moebench.jit.bits import ordinal_of, value_of
from moebench.jit.compiler import inner, kernel

PATIENCE = 8  # insertion sort is given up after this many moves for each item, on average

Unsigned: TypeAlias = NDArray[np.uint32]  # as indices, these need no check for a negative one


@kernel
def argsort(keys: Vector) -> Integers:
    """Sort a vector, as `np.argsort(keys, kind="stable")` does, but more quickly for a population's size.

    The keys are quantised to about n² / 2 levels and sorted by level in linear time, which leaves little for
    insertion sort to do. Keys that crowd into a few levels get a merge sort.

    keys: a vector with no NaN.

    Returns the indices from the smallest key to the largest. Equal keys keep their order.

    >>> argsort(np.array([3.0, 1.0, 2.0]))
    array([1, 2, 0])
    """
    order = np.empty(len(keys), np.int64)
    if _order_if_monotone(keys, order):
        return order
    bits = 1
    while 2 << bits < len(keys) and bits < 15:
        bits += 1
    scratch = np.empty(2 * len(keys) + (2 << bits), np.uint32)
    levels, halfway = scratch[: len(keys)], scratch[len(keys) : 2 * len(keys)]
    counts = scratch[2 * len(keys) :]
    _quantize(keys, levels, 1 << 2 * bits)
    _radix_sort(levels, np.uint32(bits), counts, halfway, order)
    if _insertion_sort(keys, order):
        return order
    return _merge_sort(keys, order)


@kernel
def lexical_order(F: Matrix) -> Integers:
    """Return the rows sorted by the first column, then the second, and so on.

    In this order, no row dominates a row before it.
    """
    keys = np.empty(len(F))
    for row in range(len(F)):
        keys[row] = F[row, 0]
    order = argsort(keys)
    if not _settle_ties(F, order):
        for column in range(F.shape[1] - 1, -1, -1):
            for place in range(len(F)):
                keys[place] = F[order[place], column]
            order = pick(order, argsort(keys))
    return order


@kernel
def group_rows(labels: Integers, count: int) -> tuple[Integers, Integers]:
    """Group points by a label, such as their front or their niche.

    labels: an integer for each point, from 0 to count − 1.
    count: the number of labels.

    Returns `rows` and `starts`. The points with label k are `rows[starts[k] : starts[k + 1]]`.

    >>> group_rows(np.array([1, 0, 1]), 2)
    (array([1, 0, 2]), array([0, 1, 3]))
    """
    if count < 0 or not are_indices(labels, count):
        raise InputError("group_rows needs labels from 0 to count - 1")
    starts = np.zeros(count + 2, np.int64)
    for label in labels:
        starts[label + 2] += 1
    for label in range(2, len(starts)):
        starts[label] += starts[label - 1]
    rows = np.empty(len(labels), np.int64)
    for row in range(len(labels)):
        rows[starts[labels[row] + 1]] = row
        starts[labels[row] + 1] += 1
    return rows, starts[:-1]


@kernel
def pick(items: Integers, places: Integers) -> Integers:
    """Overwrite `places` with `items[places]`, and return it."""
    for index in range(len(places)):
        places[index] = items[np.uint64(places[index])]
    return places


@inner
def _order_if_monotone(keys: Vector, order: Integers) -> bool:
    """If the keys never fall or never rise, fill in `order` and return True.

    This is common: a front in lexical order is already sorted in f1 and, on two objectives, reversed in f2.
    """
    rises, falls, numbers = 0, 0, 0
    for index in range(len(keys)):
        numbers += keys[index] == keys[index]
    if numbers < len(keys):
        raise InputError("values that hold a NaN cannot be sorted")
    nexts = keys[1:]
    for index in range(len(nexts)):
        rises += nexts[index] > keys[index]
        falls += nexts[index] < keys[index]
    if rises and falls:
        return False
    for index in range(len(keys)):
        order[index] = len(keys) - 1 - index if falls else index
    if 0 < falls < len(nexts):  # the reversal has also reversed equal keys, so put those back in order
        start = 0
        for end in range(1, len(keys) + 1):
            if end == len(keys) or keys[end] != keys[start]:
                for index in range(start, end):
                    order[index + len(keys) - end - start] = index
                start = end
    return True


@inner
def _quantize(keys: Vector, levels: Unsigned, count: int) -> None:
    """Give each key a level from 0 to count − 1, in the keys' order. Infinite keys share the outer levels.

    The levels are finest at the low end, where a population crowds while a few of its members are far off.
    """
    low, high = _finite_range(keys)
    scale = 1 / (high - low)
    if not 0 < scale < np.inf:
        low, scale = 0.0, 1.0
    for index in range(len(keys)):
        share = np.float32(min(max((keys[index] - low) * scale, 0.0), 1.0))
        levels[index] = min(int(np.int32(math.sqrt(math.sqrt(share)) * np.float32(count))), count - 1)


@inner
def _finite_range(keys: Vector) -> tuple[float, float]:
    top, bottom = ordinal_of(np.inf), ordinal_of(-np.inf)
    low, high = top, bottom
    for index in range(len(keys)):
        ordinal = ordinal_of(keys[index])
        is_finite = abs(keys[index]) < np.inf
        low = min(low, ordinal if is_finite else top)
        high = max(high, ordinal if is_finite else bottom)
    return value_of(low), value_of(high)


@inner
def _radix_sort(
    levels: Unsigned, bits: np.uint32, counts: Unsigned, halfway: Unsigned, order: Integers
) -> None:
    """Fill in `order` by sorting on the lower `bits` of each level, and then on the upper bits."""
    lower, upper = counts[: len(counts) // 2], counts[len(counts) // 2 :]
    mask = np.uint32(len(lower) - 1)
    for digit in range(len(counts)):
        counts[digit] = 0
    for index in range(len(levels)):
        lower[levels[index] & mask] += 1
        upper[levels[index] >> bits] += 1
    first, second = 0, 0
    for digit in range(len(lower)):  # each count becomes the sum of the counts before it
        first, lower[digit] = first + lower[digit], first
        second, upper[digit] = second + upper[digit], second
    for index in range(len(levels)):
        low_digit = levels[index] & mask
        place = lower[low_digit]
        halfway[place] = index
        lower[low_digit] = place + 1
    for step in range(len(levels)):
        high_digit = levels[halfway[step]] >> bits
        place = upper[high_digit]
        order[place] = halfway[step]
        upper[high_digit] = place + 1


@inner
def _insertion_sort(keys: Vector, order: Integers) -> bool:
    """Sort `order` in place, or return False if that takes too many moves. Ties always keep their order."""
    moves_left = PATIENCE * len(order)
    highest = -np.inf
    for end in range(len(order)):
        item = order[end]
        key = keys[np.uint64(item)]
        if key >= highest:
            highest = key
            continue
        place = end
        while place > 0 and keys[order[place - 1]] > key:
            order[place] = order[place - 1]
            place -= 1
        order[place] = item
        moves_left -= end - place
        if moves_left < 0:
            return False
    return True


@kernel
def _merge_sort(keys: Vector, order: Integers) -> Integers:
    spare = np.empty(len(keys), np.int64)
    width = 1
    while width < len(keys):
        for start in range(0, len(keys), 2 * width):
            middle, end = min(start + width, len(keys)), min(start + 2 * width, len(keys))
            _merge(keys, order, spare, start, middle, end)
        order, spare = spare, order
        width *= 2
    return order


@inner
def _merge(keys: Vector, source: Integers, target: Integers, start: int, middle: int, end: int) -> None:
    left, right = start, middle
    for place in range(start, end):
        if left < middle and right < end:
            from_right = keys[source[right]] < keys[source[left]]
        else:
            from_right = right < end
        target[place] = source[right if from_right else left]
        right += from_right
        left += 1 - from_right


@inner
def _settle_ties(F: Matrix, order: Integers) -> bool:
    """Sort the rows that tie in the first column by insertion. False if that takes too many moves."""
    moves_left = PATIENCE * len(order)
    for end in range(1, len(order)):
        place = end
        while place > 0 and _precedes(F, order[place], order[place - 1]):
            order[place - 1], order[place] = order[place], order[place - 1]
            place -= 1
            moves_left -= 1
        if moves_left < 0:
            return False
    return True


@inner
def _precedes(F: Matrix, a: int, b: int) -> bool:
    x, y = F[np.uint64(a)], F[np.uint64(b)]
    if x[0] > y[0]:
        return False
    precedes = False
    for step in range(len(x)):  # this avoids a branch, whose outcome the processor could not predict
        column = np.uint64(len(x) - 1 - step)
        precedes = (x[column] < y[column]) | (precedes & (x[column] == y[column]))
    return precedes
