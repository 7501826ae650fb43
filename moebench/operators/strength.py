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

MOST_GONE_OVER = 1000  # points
_INFINITY = int(np.float64(np.inf).view(np.int64))


@kernel
def raw_fitness(columns: Matrix, discount: int) -> Integers:
    """The summed strengths of each point's dominators: the count of points dominated, less `discount`."""
    count, repeats = columns.shape[1], find_repeats(columns)
    raw, beaten = np.zeros(count, np.int64), np.empty(count, np.int64)
    for point in range(count):
        start = point + 1
        while start < count and repeats[start]:
            start += 1
        _add_strength(columns, point, start, discount, raw[start:], beaten[start:])
    return raw


@kernel
def constrained_fitness(F: Matrix, CV: Vector, order: Integers, discount: int) -> Integers:
    """`raw_fitness` under the feasibility rule. Its values are for the rows of F in this `order`."""
    standing = penalize_infeasible(F, CV)
    own_order, by_row = lexical_order(standing), np.empty(len(F), np.int64)
    raw = raw_fitness(as_columns(standing, own_order), discount)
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
    """Fill `nearest` with the smallest squared distances to other living points; return the closest one."""
    for place in range(len(nearest)):
        nearest[place] = np.inf
    if len(columns) == 2 or len(alive) > MOST_GONE_OVER:
        return _spread_out(columns, point, alive, nearest)
    return _go_over_all(columns, point, alive, nearest, scratch)


@inner
def _go_over_all(columns: Matrix, point: int, alive: Mask, nearest: Vector, distances: Vector) -> int:
    """Beyond the plane the first objective rules out few of a few hundred points, so vectors are quicker."""
    for other in range(len(alive)):
        distances[other] = 0.0 if alive[other] else np.inf
    distances[point] = np.inf
    for objective in range(len(columns)):
        values, own = columns[objective], columns[objective, point]
        for other in range(len(alive)):
            distances[other] += (values[other] - own) ** 2
    # As integers, distances keep their order, and the search for the least is vectorised too.
    ordinals, closest = distances.view(np.int64), -1
    for place in range(len(nearest)):
        least, holder = _INFINITY, -1
        for other in range(len(alive)):
            least = min(least, ordinals[other])
        if least == _INFINITY:
            break
        for other in range(len(alive)):
            holder = max(holder, other if ordinals[other] == least else -1)
        nearest[place], distances[holder] = distances[holder], np.inf
        closest = closest if place else holder
    return closest


@inner
def _spread_out(columns: Matrix, point: int, alive: Mask, nearest: Vector) -> int:
    """The search goes both ways from the point, and ends once the first objective alone is too far off."""
    closest, found, searching, step = -1, 0, True, 0
    while searching:
        searching, step = False, step + 1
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
    for other in range(len(beaten) if strength else 0):
        raw[other] += (strength - discount) * beaten[other]
