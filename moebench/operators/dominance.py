"""Pareto dominance, and sorting into fronts. Memory is linear in the count of points."""

import numpy as np
from numpy.typing import ArrayLike

from moebench.core.arrays import Integers, Matrix, Vector
from moebench.core.compiler import inner, kernel
from moebench.core.population import Population
from moebench.core.stream import Stream, uniform
from moebench.operators.loops import as_columns, as_points, copy_into
from moebench.operators.ordering import lexical_order


def nondominated_ranks(F: ArrayLike) -> Integers:
    """Each point's front: 0 if nothing dominates it, 1 if only points of front 0 do, and so on."""
    return front_ranks(as_points(F))


def nondominated(population: Population) -> Population:
    """The members that nothing dominates, each objective vector once."""
    return population[nondominated_rows(as_points(population.F))]


@inner
def covers(a: Vector, b: Vector) -> bool:
    """Whether a is no worse than b in every objective."""
    worse = False
    for objective in range(len(a)):
        worse |= a[objective] > b[objective]
    return not worse


@inner
def dominates(a: Vector, b: Vector) -> bool:
    """Whether a is no worse than b in every objective, and better in one."""
    better = worse = False
    for objective in range(len(a)):
        better |= a[objective] < b[objective]
        worse |= a[objective] > b[objective]
    return better and not worse


@inner
def accept_by_dominance(X: Matrix, F: Matrix, new_X: Matrix, new_F: Matrix, stream: Stream) -> None:
    """Row by row, keep whichever of the old and the new point dominates; a coin decides if neither does."""
    for row in range(len(F)):
        if dominates(new_F[row], F[row]) or (not dominates(F[row], new_F[row]) and uniform(stream) < 0.5):
            copy_into(X[row], new_X[row])
            copy_into(F[row], new_F[row])


@kernel
def front_ranks(F: Matrix) -> Integers:
    rows, starts = sort_into_fronts(F)
    ranks = np.empty(len(F), np.int64)
    for rank in range(len(F)):
        for place in range(starts[rank], starts[rank + 1]):
            ranks[rows[place]] = rank
    return ranks


@kernel
def sort_into_fronts(F: Matrix) -> tuple[Integers, Integers]:
    """The rows, front by front and each front in lexical order; and where each front starts among them."""
    order = lexical_order(F)
    rows, starts = group_by_rank(_sorted_ranks(as_columns(F, order)), len(F))
    for place in range(len(F)):
        rows[place] = order[rows[place]]
    return rows, starts


@kernel
def nondominated_rows(F: Matrix) -> Integers:
    """The rows of the first front in lexical order; of equal rows, only the first."""
    order = lexical_order(F)
    columns = as_columns(F, order)
    ranks = _sorted_ranks(columns)
    kept = 0
    for place in range(len(F)):
        if ranks[place] == 0 and not repeats_previous(columns, place):
            order[kept] = order[place]
            kept += 1
    return order[:kept]


@kernel
def split_at(F: Matrix, size: int) -> tuple[Integers, Integers]:
    """The rows of the best fronts that leave room within `size`, and the rows of the front that fills it."""
    rows, starts = sort_into_fronts(F)
    last = 0
    while starts[last + 1] < min(size, len(F)):
        last += 1
    return rows[: starts[last]], rows[starts[last] : starts[last + 1]]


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
def repeats_previous(columns: Matrix, place: int) -> bool:
    same = place > 0
    for objective in range(len(columns)):
        same = same and columns[objective, place] == columns[objective, place - 1]
    return same


@kernel
def _sorted_ranks(columns: Matrix) -> Integers:
    """The ranks of points in lexical order."""
    ranks = np.zeros(columns.shape[1], np.int64)
    if len(columns) == 2:
        _rank_in_the_plane(columns, ranks, np.empty(len(ranks)))
    else:
        _rank_by_scanning(columns, ranks, np.empty(len(ranks), np.int64))
    return ranks


@inner
def _rank_in_the_plane(columns: Matrix, ranks: Integers, lowest: Vector) -> None:
    """N log N (Jensen, 2003): a point joins the first front whose lowest f2 is above its own."""
    fronts = 0
    for place in range(len(ranks)):
        if repeats_previous(columns, place):
            ranks[place] = ranks[place - 1]
            continue
        low, high = 0, fronts
        while low < high:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if lowest[middle] <= columns[1, place] else (low, middle)
        ranks[place], lowest[low], fronts = low, columns[1, place], max(fronts, low + 1)


@inner
def _rank_by_scanning(columns: Matrix, ranks: Integers, implied: Integers) -> None:
    """A rank is one more than the highest among earlier points that are no worse. The scans vectorise."""
    for place in range(len(ranks)):
        if repeats_previous(columns, place):
            ranks[place] = ranks[place - 1]
            continue
        second, last = columns[1], columns[-1]
        a, b = second[place], last[place]
        for other in range(place):
            implied[other] = (ranks[other] + 1) & -np.int64((second[other] <= a) & (last[other] <= b))
        for objective in range(2, len(columns) - 1):
            values, own = columns[objective], columns[objective, place]
            for other in range(place):
                implied[other] &= -np.int64(values[other] <= own)
        rank = 0
        for other in range(place):
            rank = max(rank, implied[other])
        ranks[place] = rank
