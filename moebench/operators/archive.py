"""Archives of non-dominated points."""

from typing import NamedTuple

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.population import Points, Population
from moebench.core.violation import violation_at
from moebench.jit.compiler import inner
from moebench.operators.array_loops import checked, copy_into, copy_point
from moebench.operators.crowding import least_crowded
from moebench.operators.dominance import weakly_dominates
from moebench.operators.nondominated_sorting import nondominated_rows


def thin_by_crowding(pool: Population, size: int) -> Population:
    """Return the non-dominated members of `pool`, at most `size` of them.

    If there are more, the most crowded member is removed, one at a time, until `size` are left.
    """
    return pool[thinned_rows(checked(pool), max(size, 0), False)]


def thinned_rows(pool: Population, size: int, entropy: bool) -> Integers:
    """Return the rows that `thin_by_crowding` keeps. With `entropy`, it uses the crowding entropy."""
    front = nondominated_rows(pool)
    if len(front) <= size:
        return front
    return front[least_crowded(pool.F.take(front, 0), size, entropy)]


class Archive(NamedTuple):
    """An archive that kernels update a point at a time. It has one spare row, for a candidate point.

    By the feasibility rule all its members have the same violation: the least so far.
    """

    X: Matrix
    F: Matrix
    CV: Vector | None
    size: Integers  # one number, in an array so that kernels can change it


def empty_archive(capacity: int, like: Population) -> Archive:
    rows = capacity + 1
    X = np.zeros((rows, like.X.shape[1]))
    F = np.zeros((rows, like.F.shape[1]))
    CV = None if like.CV is None else np.full(rows, np.inf)
    return Archive(X, F, CV, np.zeros(1, np.int64))


def members(archive: Archive) -> Population:
    """Return a view of the archive's current members."""
    size = int(archive.size[0])
    return Population(archive.X[:size], archive.F[:size], None if archive.CV is None else archive.CV[:size])


@inner
def admit(archive: Archive, points: Points, row: int) -> bool:
    """Append a point unless a member is as good, and return whether it was appended.

    The members that the point dominates are removed.
    """
    _new_X, new_F, new_CV = points
    F = archive.F
    f = new_F[row]
    violation = violation_at(new_CV, row)
    if violation > violation_at(archive.CV, 0):
        return False
    if violation < violation_at(archive.CV, 0):
        archive.size[0] = 0
    as_good, as_bad = _count_comparable(F, archive.size[0], f)
    if as_good:
        for member in range(archive.size[0]):
            if weakly_dominates(F[member], f):
                return False
    if as_bad:
        for member in range(archive.size[0] - 1, -1, -1):
            if weakly_dominates(f, F[member]):
                evict(archive, member)
    copy_point((archive.X, F, archive.CV), archive.size[0], points, row)
    archive.size[0] += 1
    return True


@inner
def evict(archive: Archive, member: int) -> None:
    """Remove a member; the last one takes its row."""
    archive.size[0] -= 1
    copy_into(archive.X[member], archive.X[archive.size[0]])
    copy_into(archive.F[member], archive.F[archive.size[0]])


@inner
def is_overfull(archive: Archive) -> bool:
    return archive.size[0] == len(archive.F)


@inner
def _count_comparable(F: Matrix, size: int, f: Vector) -> tuple[int, int]:
    """Count the members that are no worse than f, and those that are no better, in up to three objectives.

    It is a quick first test, with no branches.
    """
    last = len(f) - 1
    a, b, c = f[0], f[1], f[last]
    as_good, as_bad = 0, 0
    for member in range(size):
        as_good += (F[member, 0] <= a) & (F[member, 1] <= b) & (F[member, last] <= c)
        as_bad += (F[member, 0] >= a) & (F[member, 1] >= b) & (F[member, last] >= c)
    return as_good, as_bad
