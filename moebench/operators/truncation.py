"""SPEA2's environmental selection (Zitzler, Laumanns and Thiele, 2001), which CCMO borrows."""

import numpy as np

from moebench.arrays import Integers, Mask, Matrix, Vector
from moebench.jit.compiler import inner, kernel
from moebench.operators.array_loops import as_columns
from moebench.operators.stable_sort import lexical_order, sorted_order
from moebench.operators.strength import constrained_fitness, density, find_nearest, raw_fitness


@kernel
def fittest_by_strength(F: Matrix, CV: Vector | None, size: int, kth: int) -> Integers:
    """The next archive, fittest first: the non-dominated points, truncated or topped up to `size`."""
    order = lexical_order(F)
    size = min(size, len(F))
    columns = as_columns(F, order)
    raw = raw_fitness(columns, 0) if CV is None else constrained_fitness(F, CV, order, 0)
    cutoff = raw[sorted_order(raw.astype(np.float64))[size - 1]]
    contending = raw <= cutoff
    if cutoff == 0:
        truncate(columns, contending, size)
    everyone = np.ones(len(F), np.bool_)
    nearest = np.empty(min(kth, len(F) - 1))
    fitness = np.full(len(F), np.inf)
    scratch = np.empty(len(F))
    for point in range(len(F)):
        if contending[point]:
            fitness[point] = raw[point] + density(columns, point, everyone, nearest, scratch)
    fittest = sorted_order(fitness)[:size]
    for place in range(size):
        fittest[place] = order[fittest[place]]
    return fittest


@kernel
def truncate(columns: Matrix, alive: Mask, size: int) -> None:
    """Remove from `alive` the point that is nearest to another, until `size` points are left.

    A tie is decided by the second nearest distance, and so on.
    """
    count = len(alive)
    living = 0
    gaps, closest = np.full(count, np.inf), np.full(count, -1)
    scratch = np.empty((3, count))
    for point in range(count):
        if alive[point]:
            closest[point] = find_nearest(columns, point, alive, gaps[point : point + 1], scratch[2])
            living += 1
    for _ in range(living - size):
        removed = _most_crowded(columns, alive, gaps, scratch)
        alive[removed] = False
        gaps[removed] = np.inf
        closest[removed] = -1
        for point in range(count):
            if closest[point] == removed:
                closest[point] = find_nearest(columns, point, alive, gaps[point : point + 1], scratch[2])


@inner
def _most_crowded(columns: Matrix, alive: Mask, gaps: Vector, scratch: Matrix) -> int:
    least, worst = np.inf, -1
    for gap in gaps:
        if gap < least:
            least = gap
    for point in range(len(gaps)):
        tied = gaps[point] == least and alive[point]
        if tied and (worst < 0 or _is_tighter(columns, alive, point, worst, scratch)):
            worst = point
    return worst


@inner
def _is_tighter(columns: Matrix, alive: Mask, a: int, b: int, scratch: Matrix) -> bool:
    """Whether a's sorted distances come before b's. Only as many are found as it takes to tell."""
    ours, theirs = scratch[0], scratch[1]
    depth = 1
    are_equal = True
    for objective in range(len(columns)):
        are_equal &= columns[objective, a] == columns[objective, b]
    while depth < len(alive) and not are_equal:
        depth = min(2 * depth, len(alive))
        find_nearest(columns, a, alive, ours[:depth], scratch[2])
        find_nearest(columns, b, alive, theirs[:depth], scratch[2])
        for place in range(depth):
            if ours[place] != theirs[place]:
                return ours[place] < theirs[place]
    return False
