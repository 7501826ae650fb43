"""What a file of points holds."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from moebench.core.arrays import Matrix
from moebench.core.errors import InputError
from moebench.core.names import quoted
from moebench.core.wording import counted
from moebench.readers.selection import ColumnName, place_of


@dataclass
class PointFile:
    sets: dict[int, Matrix]  # by number; an empty file has one empty set
    skipped: int = 0  # rows with an empty objective
    snapshots: int = 0  # earlier ones of a run, which were left out
    # For a file with points: its header, if it has one; its count of columns; and those that were read.
    names: Sequence[str] = ()
    width: int = 0
    columns: Sequence[int] = ()
    maximize: tuple[int, ...] = ()  # the objectives that the file itself says are maximised

    @property
    def points(self) -> Matrix:
        sets = [points for points in self.sets.values() if len(points)]
        return np.vstack(sets) if sets else np.empty((0, 0))

    def objectives_in(self, columns: Iterable[ColumnName]) -> tuple[int, ...]:
        """The indices among the objectives of these columns of the file."""
        found = set()
        for column in columns:
            if (place := place_of(column, self.names, self.width)) not in self.columns:
                objectives = ", ".join(str(place + 1) for place in self.columns)
                raise InputError(
                    f"column {quoted(column)} is no objective; those are in columns {objectives}"
                )
            found.add(self.columns.index(place))
        return tuple(sorted(found))


def numbered(sets: Iterable[Matrix]) -> dict[int, Matrix]:
    return dict(enumerate(sets, 1))


def split_by_run(points: Matrix, labels: Sequence[str], every_label: Iterable[str]) -> dict[int, Matrix]:
    """Runs keep their numbers; other labels are numbered as they come. One with no points is an empty set."""
    rows: dict[str, list[int]] = {label: [] for label in every_label}
    for row, label in enumerate(labels):
        rows[label].append(row)
    numbers = [int(match[1]) for label in rows if (match := re.fullmatch(r"([0-9]{1,15})(?:[.,]0+)?", label))]
    sets = [points[own] for own in rows.values()]
    return (
        dict(sorted(zip(numbers, sets, strict=True), key=lambda item: item[0]))
        if len(set(numbers)) == len(rows)
        else numbered(sets)
    )


def remarks_on(files: Sequence[PointFile]) -> list[str]:
    """What was left out of them, or is not there, as sentences with no full stop."""
    skipped, snapshots = sum(file.skipped for file in files), sum(file.snapshots for file in files)
    empty = sum(not len(points) for file in files for points in file.sets.values())
    turned = sum(
        points.shape[1] > max(len(points), 20) and len(points) > 1
        for file in files
        for points in file.sets.values()
    )
    counts = {
        f"Skipped {counted(skipped, 'row')} with an empty objective": skipped,
        f"Took a run's last snapshot by NFE, and left out {counted(snapshots, 'earlier one')}": snapshots,
        f"No points, and so no score, in {counted(empty, 'empty set')}": empty,
        (
            "More objectives than points; each row was taken for a point, so see that it is not transposed"
        ): turned,
    }
    return [remark for remark, count in counts.items() if count]
