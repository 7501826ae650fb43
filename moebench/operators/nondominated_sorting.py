"""Sorting points into fronts.

The few hundred points of a population are peeled, a front at a time, until there are enough. That is the
quickest way for so few, but quadratic. Thousands are ranked by moocore: in N log N time on two objectives,
in N log N time for each front on three, and by divide and conquer on more.
"""

from __future__ import annotations

import moocore
import numpy as np

from moebench.arrays import ALL, ONE, Bits, Integers, Mask, Matrix, Vector
from moebench.indicators.hypervolume import MOST_OBJECTIVES
from moebench.jit.array_loops import as_columns, find_repeats
from moebench.jit.bits import bits_under, trailing_zeros
from moebench.jit.compiler import inner, kernel
from moebench.jit.sorting import argsort, group_rows, lexical_order, pick
from moebench.operators.arguments import PoolLike, as_count
from moebench.operators.feasibility import least_violating, penalize_infeasible, penalized_objectives

# On up to three objectives, moocore is the quicker beyond this many points. On more it hardly ever is, but
# the masks, at a bit for each pair of points, would pass 32 MB.
MOST_PEELED = 1500
MOST_PEELED_BEYOND_THREE = 16_000
_UNRANKED = np.empty(0, np.int64)


def nondominated_ranks(F: PoolLike, epsilon: float = 0.0) -> Integers:
    """Find each point's front.

    F: a population, or only its objectives.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns 0 for a point that nothing dominates, 1 if only points of front 0 do, and so on.

    >>> nondominated_ranks([[0, 4], [1, 2], [1.2, 1.8], [4, 0], [3, 3]])
    array([0, 0, 0, 0, 1])
    """
    penalized = penalized_objectives(F, epsilon)
    ranks = ranks_if_many(penalized)
    return ranks if len(ranks) else _peeled_ranks(penalized, ranks)


def sort_into_fronts(pool: PoolLike, size: int, epsilon: float = 0.0) -> tuple[Integers, Integers]:
    """Find the fewest best fronts that together hold `size` points, and at least one.

    pool: a population, or only its objectives.
    size: the number of points that are needed.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns `rows` and `starts`. Front k is `rows[starts[k] : starts[k + 1]]`, so the last is
    `rows[starts[-2] :]`.

    >>> sort_into_fronts([[3, 3], [0, 4], [1, 2], [9, 9]], 3)
    (array([1, 2, 0]), array([0, 2, 3]))
    """
    penalized = penalized_objectives(pool, epsilon)
    return best_fronts(penalized, ranks_if_many(penalized), as_count("size", size))


def split_fronts(pool: PoolLike, size: int, epsilon: float = 0.0) -> tuple[Integers, Integers]:
    """Find the points that surely survive, and those that compete for the remaining places.

    pool: a population, or only its objectives.
    size: the number of survivors.
    epsilon: the violation that counts as none. 0 is the feasibility rule, and infinity ignores constraints.

    Returns the rows of the best fronts that total under `size` points, and the rows of the next front.

    >>> split_fronts([[0, 0], [1, 2], [2, 1], [9, 9]], 2)
    (array([0]), array([1, 2]))
    """
    rows, starts = sort_into_fronts(pool, size, epsilon)
    return rows[: starts[-2]], rows[starts[-2] :]


def first_front(F: Matrix, CV: Vector | None) -> Integers:
    """The rows of the first front in lexical order; of equal rows, only the first."""
    if CV is None:
        return _first_front(F, ranks_if_many(F))
    rows = least_violating(CV)
    candidates = F.take(rows, 0)
    return rows[_first_front(candidates, ranks_if_many(candidates))]


def ranks_if_many(F: Matrix, CV: Vector | None = None) -> Integers:
    """Return moocore's ranks if there are many points, and otherwise an empty array.

    `best_fronts` takes the result as an argument, because compiled code cannot call moocore.
    """
    count, objectives = F.shape
    most_peeled = MOST_PEELED if objectives <= 3 else MOST_PEELED_BEYOND_THREE
    if count <= most_peeled or objectives > MOST_OBJECTIVES:
        return _UNRANKED
    ranks = moocore.pareto_rank(F if CV is None else penalize_infeasible(F, CV)).astype(np.int64)
    return ranks - ranks.min()


@kernel
def best_fronts(F: Matrix, ranks: Integers, size: int) -> tuple[Integers, Integers]:
    """The fewest fronts that hold `size` points, and at least one. `ranks` comes from `ranks_if_many`.

    Returns their rows, each front in lexical order; and where each front starts, and the last one ends.
    """
    order = lexical_order(F)
    size = min(max(size, 1), len(F))
    places, starts = np.empty(len(F) + 1, np.int64), np.zeros(len(F) + 2, np.int64)
    if len(ranks):
        places, starts = group_rows(pick(ranks, pick(order, np.arange(len(F)))), len(F))
    elif F.shape[1] == 2:
        columns = as_columns(F, order)
        _peel_in_the_plane(columns[1], find_repeats(columns), np.arange(len(F)), size, places, starts)
    else:
        _peel_by_masks(_dominators(as_columns(F, order)), size, places, starts)
    fronts = 1
    while starts[fronts] < size:
        fronts += 1
    return pick(order, places[: starts[fronts]]), starts[: fronts + 1]


@inner
def _peel_in_the_plane(
    f2: Vector, repeats: Mask, left: Integers, size: int, places: Integers, starts: Integers
) -> None:
    """In lexical order, a front is the points that are lower in f2 than all that are left before them."""
    taken, front = 0, 0
    while taken < size:
        lowest = np.inf
        joins = False
        kept = 0
        for index in range(len(left) - taken):
            place = np.uint64(left[index])
            joins = (f2[place] < lowest) | (joins & repeats[place])
            lowest = min(lowest, f2[place])
            # To avoid a branch, the point goes into both lists. One of the two entries is overwritten later.
            places[np.uint64(taken)] = place
            left[np.uint64(kept)] = place
            taken += joins
            kept += not joins
        front += 1
        starts[front] = taken


@kernel
def _dominators(columns: Matrix) -> Bits:
    """Return a column of mask words for each point, with a bit set for each point that dominates it.

    Those are the points that come before it in lexical order, and also in the order of every objective.
    """
    count = columns.shape[1]
    masks = np.empty(((count + 63) // 64, count), np.uint64)
    repeats = find_repeats(columns)
    for word in range(len(masks)):
        words = masks[word]
        for point in range(count):
            earlier = point - 64 * word
            words[point] = ALL if earlier >= 64 else (ONE << np.uint64(max(earlier, 0))) - ONE
    for objective in range(1, len(columns)):
        _keep_earlier(masks, argsort(columns[objective]))
    for point in range(count):
        if repeats[point]:  # an equal point does not dominate it
            for word in range(len(masks)):
                masks[word, point] = masks[word, point - 1]
    return masks


@inner
def _keep_earlier(masks: Bits, order: Integers) -> None:
    for word in range(len(masks)):
        words, seen = masks[word], np.uint64(0)
        for place in range(len(order)):
            point = np.uint64(order[place])
            words[point] &= seen
            seen |= np.uint64(point >> np.uint64(6) == np.uint64(word)) << (point & np.uint64(63))


@kernel
def _peel_by_masks(dominators: Bits, size: int, places: Integers, starts: Integers) -> None:
    """A front is the points that have no dominator among those that are left."""
    left, blockers = np.empty(len(dominators), np.uint64), np.empty(dominators.shape[1], np.uint64)
    for word in range(len(left)):
        left[word] = ALL
    taken, front = 0, 0
    while taken < size:
        for word in range(len(left)):
            words, among = dominators[word], left[word]
            for point in range(len(words)):
                blockers[point] = words[point] & among | (blockers[point] if word else np.uint64(0))
        for word in range(len(left)):
            joining = left[word] & bits_under(blockers[64 * word : 64 * word + 64], ONE)
            left[word] ^= joining
            while joining:
                places[taken] = 64 * word + np.int64(trailing_zeros(joining))
                taken += 1
                joining &= joining - ONE  # clears the lowest set bit
        front += 1
        starts[front] = taken


@kernel
def _peeled_ranks(F: Matrix, unranked: Integers) -> Integers:
    rows, starts = best_fronts(F, unranked, len(F))
    ranks = np.empty(len(F), np.int64)
    for rank in range(len(starts) - 1):
        for place in range(starts[rank], starts[rank + 1]):
            ranks[rows[place]] = rank
    return ranks


@kernel
def _first_front(F: Matrix, ranks: Integers) -> Integers:
    rows, _ = best_fronts(F, ranks, 1)
    repeats = find_repeats(as_columns(F, rows))
    kept = 0
    for place in range(len(rows)):
        rows[kept] = rows[place]
        kept += not repeats[place]
    return rows[:kept]
