"""An archive of non-dominated points that a kernel updates one point at a time."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.population import Population, from_arrays
from moebench.core.violation import violation_at
from moebench.errors import InputError
from moebench.jit.array_loops import copy_into
from moebench.jit.compiler import inner
from moebench.operators.arguments import as_count
from moebench.operators.dominance import weakly_dominates
from moebench.operators.points import HasPoints, copy_point, require_row


class Archive(NamedTuple):
    """The non-dominated points so far. `empty_archive` makes one.

    X, F, CV: its members in the first rows, and one spare row. All have the least violation so far.
    size: the number of members, as `size[0]`, so that kernels can change it.

    `population()` returns a view of the members.

    >>> len(empty_archive(10, run.evaluate(run.sample(1))).population())
    0
    """

    X: Matrix
    F: Matrix
    CV: Vector | None
    size: Integers

    def population(self) -> Population:
        size = int(self.size[0])
        return from_arrays(self.X[:size], self.F[:size], None if self.CV is None else self.CV[:size])


def empty_archive(capacity: int, like: Population) -> Archive:
    """Make an archive for a kernel. In Python, `thin_by_crowding` is the simpler way.

    capacity: the most members that it keeps.
    like: any population of the run, for the shapes of its arrays.

    Returns an `Archive` with no members.

    >>> empty_archive(10, run.evaluate(run.sample(1))).F.shape
    (11, 2)
    """
    rows = as_count("capacity", capacity, 1) + 1
    X = np.zeros((rows, like.X.shape[1]))
    F = np.zeros((rows, like.F.shape[1]))
    CV = None if like.CV is None else np.full(rows, np.inf)
    return Archive(X, F, CV, np.zeros(1, np.int64))


@inner
def add_to_archive(archive: Archive, points: HasPoints, row: int) -> bool:
    """Add a point unless a member is as good, and remove the members that it dominates.

    archive: an `Archive`. If it then `is_overfull`, remove a member before the next point is added.
    points, row: `Points`, and the row of the point.

    Returns whether the point was added. It is then the last member.

    >>> new = run.evaluate([[0, 0, 0], [1, 0, 0]])
    >>> archive = empty_archive(1, new)
    >>> add_to_archive(archive, new.points, 0), add_to_archive(archive, new.points, 0)
    (True, False)
    """
    require_row(points, row)
    if not 0 <= archive.size[0] < len(archive.F):
        raise InputError("the archive is overfull; remove a member before the next is added")
    if points.F.shape[1] != archive.F.shape[1] or points.F.shape[1] < 2:
        raise InputError("the archive and the points must have the same number of objectives, 2 or more")
    F = archive.F
    f = points.F[row]
    violation = violation_at(points.CV, row)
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
                remove_from_archive(archive, member)
    copy_point(archive, archive.size[0], points, row)
    archive.size[0] += 1
    return True


@inner
def remove_from_archive(archive: Archive, member: int) -> None:
    """Remove a member. The last member takes its row.

    archive: an `Archive`.
    member: the member's row.

    Returns nothing.

    >>> new = run.evaluate([[0, 0, 0], [1, 0, 0]])
    >>> archive = empty_archive(1, new)
    >>> _ = add_to_archive(archive, new.points, 0)
    >>> remove_from_archive(archive, 0)
    >>> len(archive.population())
    0
    """
    if not 0 <= member < archive.size[0] <= min(len(archive.X), len(archive.F)):
        raise InputError("remove_from_archive needs the row of a member")
    archive.size[0] -= 1
    copy_into(archive.X[member], archive.X[archive.size[0]])
    copy_into(archive.F[member], archive.F[archive.size[0]])


@inner
def is_overfull(archive: Archive) -> bool:
    """Tell whether an archive has one member more than its capacity.

    archive: an `Archive`.

    Returns True if a member must be removed.

    >>> new = run.evaluate([[0, 0, 0], [1, 0, 0]])
    >>> archive = empty_archive(1, new)
    >>> _ = add_to_archive(archive, new.points, 0), add_to_archive(archive, new.points, 1)
    >>> is_overfull(archive)
    True
    """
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
