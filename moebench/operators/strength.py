"""The two parts of SPEA2's fitness (Zitzler, Laumanns and Thiele, 2001), which MABBO borrows.

Both take points in lexical order, as columns (`as_columns(F, lexical_order(F))`).
"""

import math

import numpy as np

from moebench.arrays import Integers, Mask, Matrix, Vector
from moebench.jit.compiler import inner, kernel
from moebench.operators.array_loops import as_columns, find_repeats
from moebench.operators.feasibility import penalize_infeasible
from moebench.operators.stable_sort import lexical_order, pick

MOST_GONE_OVER = 1000  # the largest number of points for which `find_nearest` measures every distance
_INFINITY = int(np.float64(np.inf).view(np.int64))


@kernel
def raw_fitness(columns: Matrix, discount: int) -> Integers:
    """Return the summed strengths of each point's dominators.

    A point's strength is the number of points that it dominates, minus `discount`.
    """
    count = columns.shape[1]
    repeats = find_repeats(columns)
    raw, beaten = np.zeros(count, np.int64), np.empty(count, np.int64)
    for point in range(count):
        start = point + 1
        while start < count and repeats[start]:
            start += 1
        _add_strength(columns, point, start, discount, raw[start:], beaten[start:])
    return raw


@kernel
def constrained_fitness(F: Matrix, CV: Vector, order: Integers, discount: int) -> Integers:
    """Return `raw_fitness` under the feasibility rule. Its values are for the rows of F in this `order`."""
    penalized = penalize_infeasible(F, CV)
    own_order = lexical_order(penalized)
    by_row = np.empty(len(F), np.int64)
    raw = raw_fitness(as_columns(penalized, own_order), discount)
    for place in range(len(F)):
        by_row[own_order[place]] = raw[place]
    return pick(by_row, order.copy())


@inner
def density(columns: Matrix, point: int, alive: Mask, nearest: Vector, scratch: Vector) -> float:
    """1 / (σ + 2), with σ the distance to the k-th nearest point, and k the length of `nearest`."""
    find_nearest(columns, point, alive, nearest, scratch)
    return 1.0 / (math.sqrt(nearest[-1]) + 2.0)


@kernel
def find_nearest(columns: Matrix, point: int, alive: Mask, nearest: Vector, scratch: Vector) -> int:
    """Fill `nearest` with the least squared distances to other `alive` points. Return the closest point."""
    for place in range(len(nearest)):
        nearest[place] = np.inf
    if len(columns) == 2 or len(alive) > MOST_GONE_OVER:
        return _search_outwards(columns, point, alive, nearest)
    return _search_all(columns, point, alive, nearest, scratch)


@inner
def _search_all(columns: Matrix, point: int, alive: Mask, nearest: Vector, distances: Vector) -> int:
    """Find the nearest points by measuring every distance.

    On three or more objectives, the first rules out few of a few hundred points, so vectorised loops over all
    of them are quicker than `_search_outwards`.
    """
    for other in range(len(alive)):
        distances[other] = 0.0 if alive[other] else np.inf
    distances[point] = np.inf
    for objective in range(len(columns)):
        values, own = columns[objective], columns[objective, point]
        for other in range(len(alive)):
            distances[other] += (values[other] - own) ** 2
    # As integers, distances keep their order, and the search for the least is vectorised too.
    ordinals = distances.view(np.int64)
    closest = -1
    for place in range(len(nearest)):
        least, holder = _INFINITY, -1
        for other in range(len(alive)):
            least = min(least, ordinals[other])
        if least == _INFINITY:
            break
        for other in range(len(alive)):
            holder = max(holder, other if ordinals[other] == least else -1)
        nearest[place] = distances[holder]
        distances[holder] = np.inf
        if place == 0:
            closest = holder
    return closest


@inner
def _search_outwards(columns: Matrix, point: int, alive: Mask, nearest: Vector) -> int:
    """Search both ways from the point, until the distance in the first objective alone is too large."""
    closest = -1
    found = 0
    step = 0
    searching = True
    while searching:
        searching = False
        step += 1
        for other in (point - step, point + step):
            if not 0 <= other < len(alive):
                continue
            distance = (columns[0, other] - columns[0, point]) ** 2
            if distance >= nearest[-1]:
                continue
            searching = True
            for objective in range(1, len(columns)):
                distance += (columns[objective, other] - columns[objective, point]) ** 2
            if distance < nearest[-1] and alive[other]:
                closest = other if distance < nearest[0] else closest
                found = min(found + 1, len(nearest))
                _insert(nearest, found - 1, distance)
    return closest


@inner
def _insert(ascending: Vector, place: int, value: float) -> None:
    while place > 0 and ascending[place - 1] > value:
        ascending[place] = ascending[place - 1]
        place -= 1
    ascending[place] = value


@inner
def _add_strength(
    columns: Matrix, point: int, start: int, discount: int, raw: Integers, beaten: Integers
) -> None:
    for other in range(len(beaten)):
        beaten[other] = 1
    for objective in range(1, len(columns)):
        own, values = columns[objective, point], columns[objective][start:]
        for other in range(len(beaten)):
            beaten[other] &= own <= values[other]
    strength = 0
    for other in range(len(beaten)):
        strength += beaten[other]
    if strength == 0:
        return
    for other in range(len(beaten)):
        raw[other] += (strength - discount) * beaten[other]
