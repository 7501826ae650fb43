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
    """The non-dominated members, the most crowded being removed one at a time until `size` are left."""
    return pool[thinned_rows(checked(pool), max(size, 0), False)]


def thinned_rows(pool: Population, size: int, entropy: bool) -> Integers:
    front = nondominated_rows(pool)
    return front if len(front) <= size else front[least_crowded(pool.F.take(front, 0), size, entropy)]


class Archive(NamedTuple):
    """An archive that kernels update a point at a time. It has one spare row, for a point on trial.

    By the feasibility rule all its members have the same violation: the least so far.
    """

    X: Matrix
    F: Matrix
    CV: Vector | None
    size: Integers  # one number, in an array so that kernels can change it


def empty_archive(capacity: int, like: Population) -> Archive:
    X, F = (np.zeros((capacity + 1, array.shape[1])) for array in (like.X, like.F))
    return Archive(X, F, None if like.CV is None else np.full(capacity + 1, np.inf), np.zeros(1, np.int64))


def members(archive: Archive) -> Population:
    """A view of the archive as it stands."""
    size = int(archive.size[0])
    return Population(archive.X[:size], archive.F[:size], None if archive.CV is None else archive.CV[:size])


@inner
def admit(archive: Archive, points: Points, row: int) -> bool:
    """Append the point, unless a member is as good, and drop the members that it dominates."""
    F, f, violation = archive.F, points[1][row], violation_at(points[2], row)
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
    """The members no worse, and no better, than f in three objectives: a quick screen with no branches."""
    last = len(f) - 1
    a, b, c = f[0], f[1], f[last]
    as_good = as_bad = 0
    for member in range(size):
        as_good += (F[member, 0] <= a) & (F[member, 1] <= b) & (F[member, last] <= c)
        as_bad += (F[member, 0] >= a) & (F[member, 1] >= b) & (F[member, last] >= c)
    return as_good, as_bad
