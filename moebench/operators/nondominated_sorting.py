"""Sorting points into fronts.

The few hundred points of a population are peeled, a front at a time, until there are enough. That is the
quickest way for so few, but quadratic. Thousands are ranked by moocore: in N log N time on two objectives,
in N log N time for each front on three, and by divide and conquer on more.
"""

import moocore
import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import ArrayLike

from moebench.arrays import ALL, ONE, Bits, Integers, Mask, Matrix, Vector
from moebench.core.population import Population
from moebench.indicators.hypervolume import MOST_OBJECTIVES
from moebench.jit.compiler import inner, kernel
from moebench.operators.array_loops import as_columns, as_points, bits_under, checked, find_repeats
from moebench.operators.feasibility import least_violating, penalize_infeasible, penalized_objectives
from moebench.operators.stable_sort import lexical_order, pick, sorted_order

# On up to three objectives, moocore is the quicker beyond this many points. On more it hardly ever is, but
# the masks, at a bit for each pair of points, would pass 32 MB.
MOST_PEELED = 1500
MOST_PEELED_BEYOND_THREE = 16_000
_UNRANKED = np.empty(0, np.int64)


def nondominated_ranks(F: ArrayLike | Population) -> Integers:
    """Return each point's front: 0 if nothing dominates it, 1 if only points of front 0 do, and so on.

    F: the objectives, with a row for each point; or a population, which is ranked by the feasibility rule.
    """
    if isinstance(F, Population):
        return front_ranks(penalized_objectives(checked(F)))
    return front_ranks(as_points(F))


def nondominated(population: Population) -> Population:
    """Return the members of `population` that nothing dominates under the feasibility rule.

    Of members with equal objectives, only the first is returned.
    """
    return population[nondominated_rows(checked(population))]


def front_ranks(F: Matrix) -> Integers:
    ranks = ranks_if_many(F)
    return ranks if len(ranks) else _peeled_ranks(F, ranks)


def nondominated_rows(pool: Population) -> Integers:
    """The rows of the first front in lexical order; of equal rows, only the first."""
    if pool.CV is None:
        return _first_front(pool.F, ranks_if_many(pool.F))
    rows = least_violating(pool.CV)
    F = pool.F.take(rows, 0)
    return rows[_first_front(F, ranks_if_many(F))]


def split_at(pool: Population, size: int) -> tuple[Integers, Integers]:
    """Return the rows of the best fronts that total under `size` points, and the rows of the next front."""
    F = penalized_objectives(pool)
    rows, starts = best_fronts(F, ranks_if_many(F), size)
    return rows[: starts[-2]], rows[starts[-2] :]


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
        places, starts = group_by_rank(pick(ranks, pick(order, np.arange(len(F)))), len(F))
    elif F.shape[1] == 2:
        columns = as_columns(F, order)
        _peel_in_the_plane(columns[1], find_repeats(columns), np.arange(len(F)), size, places, starts)
    else:
        _peel_by_masks(_dominators(as_columns(F, order)), size, places, starts)
    fronts = 1
    while starts[fronts] < size:
        fronts += 1
    return pick(order, places[: starts[fronts]]), starts[: fronts + 1]


@kernel
def group_by_rank(ranks: Integers, count: int) -> tuple[Integers, Integers]:
    """Rows sorted by rank, and where each rank starts among them. Ranks are under `count`."""
    starts = np.zeros(count + 2, np.int64)
    for rank in ranks:
        starts[rank + 2] += 1
    for rank in range(2, len(starts)):
        starts[rank] += starts[rank - 1]
    rows = np.empty(len(ranks), np.int64)
    for row in range(len(ranks)):
        rows[starts[ranks[row] + 1]] = row
        starts[ranks[row] + 1] += 1
    return rows, starts[:-1]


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
        _keep_earlier(masks, sorted_order(columns[objective]))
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
