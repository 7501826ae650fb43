"""What a file of points holds."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from moebench.arrays import Matrix
from moebench.errors import InputError
from moebench.readers.selection import ColumnName, place_of
from moebench.text.names import quoted
from moebench.text.wording import counted, listed


@dataclass
class PointFile:
    sets: dict[int, Matrix]  # by number; an empty file has one empty set
    skipped: int = 0  # rows with an empty objective
    snapshots: int = 0  # the number of earlier snapshots of runs, which were left out
    # For a file with points: its header, if any; its number of columns; and the columns that were read.
    names: Sequence[str] = ()
    width: int = 0
    columns: Sequence[int] = ()
    maximize: tuple[int, ...] = ()  # the objectives that the file itself says are maximised
    has_constraints: bool = False  # it says which points are feasible, and the sets hold only those
    infeasible: int = 0  # points that were left out
    constraint_names: Sequence[str] = ()  # the headings of the columns that decided feasibility
    lone_numbers: int = 0  # lines above the points, such as a time or a count

    @property
    def points(self) -> Matrix:
        sets = [points for points in self.sets.values() if len(points)]
        return np.vstack(sets) if sets else np.empty((0, 0))

    @property
    def headings(self) -> list[str]:
        """The headings of the columns that were read; none if the file has no header."""
        return [self.names[place] for place in self.columns if place < len(self.names)]

    def objectives_in(self, columns: Iterable[ColumnName]) -> tuple[int, ...]:
        """The indices among the objectives of these columns of the file."""
        found = set()
        for column in columns:
            place = place_of(column, self.names, self.width)
            if place not in self.columns:
                objectives = ", ".join(str(place + 1) for place in self.columns)
                raise InputError(
                    f"column {quoted(column)} is no objective; those are in columns {objectives}"
                )
            found.add(self.columns.index(place))
        return tuple(sorted(found))


def numbered(sets: Iterable[Matrix]) -> dict[int, Matrix]:
    return dict(enumerate(sets, 1))


def split_by_run(points: Matrix, labels: Sequence[str], every_label: Iterable[str]) -> dict[int, Matrix]:
    """Split the points into one set for each label of a run.

    If the labels are distinct integers, the sets keep those numbers. Otherwise they are numbered in order of
    appearance. A run with no points is an empty set.
    """
    rows: dict[str, list[int]] = {label: [] for label in every_label}
    for row, label in enumerate(labels):
        rows[label].append(row)
    numbers = [int(match[1]) for label in rows if (match := re.fullmatch(r"([0-9]{1,15})(?:[.,]0+)?", label))]
    sets = [points[own] for own in rows.values()]
    if len(set(numbers)) != len(rows):
        return numbered(sets)
    by_number = dict(zip(numbers, sets, strict=True))
    return {number: by_number[number] for number in sorted(by_number)}


def remarks_on(files: Sequence[PointFile]) -> list[str]:
    """Return remarks on what was left out of the files or is missing, as sentences with no full stop."""
    skipped = sum(file.skipped for file in files)
    snapshots = sum(file.snapshots for file in files)
    empty = sum(not len(points) for file in files for points in file.sets.values())
    maybe_transposed = sum(
        points.shape[1] > max(len(points), 20) and len(points) > 1
        for file in files
        for points in file.sets.values()
    )
    lone = sum(file.lone_numbers for file in files)
    counts = {
        f"Skipped {counted(skipped, 'row')} with an empty objective": skipped,
        f"Skipped {counted(lone, 'line')} with a single number above the points": lone,
        f"Took a run's last snapshot, and left out {counted(snapshots, 'earlier one')}": snapshots,
        f"Left out {infeasible_points(files)}": sum(file.infeasible for file in files),
        f"There is no point to score in {counted(empty, 'set')}": empty,
        (
            "More objectives than points; each row was taken for a point, so see that it is not transposed"
        ): maybe_transposed,
    }
    return [remark for remark, count in counts.items() if count]


def infeasible_points(files: Sequence[PointFile]) -> str:
    """Describe the infeasible points of the files, as in `3 infeasible points (by CV)`."""
    points = counted(sum(file.infeasible for file in files), "infeasible point")
    names = dict.fromkeys(name for file in files for name in file.constraint_names)
    return f"{points} (by {listed(names)})" if names else points
