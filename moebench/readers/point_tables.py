"""Points in a text file or a sheet, as jMetal, moocore, the MOEA Framework, Borg, pandas and R save them."""

import math
from array import array
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import chain, pairwise
from pathlib import Path

import numpy as np

from moebench.arrays import Matrix
from moebench.errors import InputError
from moebench.readers.dialect import SPACE
from moebench.readers.feasibility import require_no_positive_value
from moebench.readers.headers import count_lone_numbers
from moebench.readers.moea_framework import Declarations
from moebench.readers.numbers import NumberReader, is_missing, looks_numeric
from moebench.readers.point_file import PointFile, numbered, split_by_run
from moebench.readers.point_layout import TOP_ROWS, FileLayout, LayoutFinder, at_row, constraints_remedy
from moebench.readers.rows import FileRow, is_comment, read_table
from moebench.readers.selection import Selection
from moebench.text.names import quoted
from moebench.text.wording import counted

FIRST_ROWS = 3  # this many rows at the top may be a preamble that was taken for points
_TOTALS = ("total", "sum", "mean", "average")


def read_point_table(path: Path, selection: Selection) -> PointFile:
    table = read_table(path, skip_lines=selection.skip_lines)
    top: list[FileRow] = []
    body: list[FileRow] = []
    for row in table.rows:
        top.append(row)
        if any(row.cells) and not is_comment(row.text):
            body.append(row)
            if len(body) == TOP_ROWS:
                break
    lone_numbers = count_lone_numbers(body)
    layout = LayoutFinder(path, selection, table.separator).lay_out(top, body[lone_numbers:])
    if layout is None:
        return _without_points(top)
    reader = _Reader(path, layout, table.separator, NumberReader(path))
    return replace(reader.read(chain(top, table.rows)), lone_numbers=lone_numbers)


def _without_points(rows: list[FileRow]) -> PointFile:
    """Return one empty set, or one for each run if the comments tell the runs apart."""
    declared = Declarations()
    for row in rows:
        declared.take(row.text.strip(), 0)
    sets, snapshots = _sets_of(declared, [], 0)
    return PointFile(numbered(np.empty((0, 0)) for _ in sets), snapshots=snapshots)


def _sets_of(declared: Declarations, ends: Iterable[int], count: int) -> tuple[list[slice], int]:
    """The rows of each set, and the number of earlier snapshots that were left out."""
    if len(declared.snapshots) > 1:
        last = declared.last_snapshots(count)
        return declared.with_empty_entries(last, has_snapshots=True), len(declared.snapshots) - len(last)
    sets = [slice(start, stop) for start, stop in pairwise(sorted({0, *ends, count}))]
    return declared.with_empty_entries(sets) or [slice(0, 0)], 0


@dataclass
class _Reader:
    path: Path
    layout: FileLayout
    separator: str
    number: NumberReader
    declared: Declarations = field(default_factory=Declarations)
    values: "array[float]" = field(default_factory=lambda: array("d"))
    # A row that is left out stays in `values` as NaN until the sets are cut, so that no run vanishes.
    count: int = 0  # the number of rows in `values`
    skipped: int = 0
    infeasible: int = 0
    comment_ends: set[int] = field(default_factory=set)  # the number of points above each `#` comment
    blank_ends: set[int] = field(default_factory=set)  # the number of points above each blank line
    labels: list[str] = field(default_factory=list)  # the label of each point's run
    every_label: dict[str, None] = field(default_factory=dict)

    def read(self, rows: Iterable[FileRow]) -> PointFile:
        layout = self.layout
        for row in rows:
            if is_comment(row.text):
                self._comment(row)
            elif not any(row.cells):
                self._blank(row)
            elif row.line >= layout.first.line:
                self._point(row)
        points = np.array(self.values).reshape(self.count, len(layout.objectives))
        file = self._in_sets(points)
        file.names = layout.names
        file.width = layout.width
        file.columns = layout.objectives
        file.has_constraints = bool(layout.constraints)
        file.infeasible = self.infeasible
        if layout.names:
            file.constraint_names = [layout.names[column.place] for column in layout.constraints]
        with at_row(self.path, layout.first):
            file.maximize = self.declared.maximized_among(layout.objectives, layout.width)
        return file

    def _comment(self, row: FileRow) -> None:
        header = self.layout.header
        is_in_table = header and row.line > header.line and len(row.filled) == self.layout.width
        with at_row(self.path, row):
            if is_in_table and all(looks_numeric(row.cells[place]) for place in self.layout.objectives):
                raise InputError(f"a comment, or a row named {quoted(row.cells[0])}? Remove it, or rename it")
            self.declared.take(row.text.strip(), self.count)
        if row.text.lstrip().startswith("#"):
            self.comment_ends.add(self.count)

    def _blank(self, row: FileRow) -> None:
        may_end_set = self.separator in (SPACE, "\t")
        is_failed = len(row.cells) > 1 and (
            row.line > self.layout.header.line if self.layout.header else not may_end_set
        )
        if self.layout.selection.skip_empty and is_failed:
            self.skipped += 1
        elif may_end_set:
            self.blank_ends.add(self.count)

    def _point(self, row: FileRow) -> None:
        layout = self.layout
        where = f"{self.path}, line {row.line}"
        filled = row.filled
        if layout.header and filled == layout.header.filled:
            raise InputError(f"{where}: the header again; keep one set of points a file")
        if filled[0].casefold() in _TOTALS and 0 not in layout.objectives:
            raise InputError(f"{where}: the row {quoted(filled[0])} seems to sum up the others; remove it")
        # Beside chosen columns, one that is empty in the first row may be filled in a later one.
        width = len(layout.first.cells) if layout.selection.columns and not layout.header else layout.width
        if len(filled) > width or len(row.cells) < layout.width or any(row.cells[: layout.margin]):
            raise InputError(
                f"{where}: {counted(len(filled), 'value')}, but line {layout.first.line} has {layout.width}"
                + self._skip_remedy()
            )
        if layout.run is not None:
            if is_missing(row.cells[layout.run]):
                raise InputError(f"{where}: no run is named in column {layout.run + 1}")
            self.every_label[row.cells[layout.run]] = None
            self.labels.append(row.cells[layout.run])
        cells = [row.cells[place] for place in layout.objectives]
        values = [math.nan] * len(cells)
        if layout.selection.skip_empty and any(map(is_missing, cells)):
            self.skipped += 1
        elif not self._is_feasible(row):
            self.infeasible += 1
        else:
            try:
                values = [self.number(cell, row.line) for cell in cells]
            except InputError as error:
                raise InputError(f"{error}{self._remedy(cells)}") from None
        self.values.extend(values)
        self.count += 1

    def _is_feasible(self, row: FileRow) -> bool:
        try:
            for place in self.layout.doubtful:
                require_no_positive_value(self.layout.names[place], row.cells[place])
            return all(column.is_satisfied(row.cells[column.place]) for column in self.layout.constraints)
        except InputError as error:
            raise InputError(
                f"{self.path}, line {row.line}: {error}{constraints_remedy(self.layout.selection)}"
            ) from None

    def _remedy(self, cells: list[str]) -> str:
        if any(map(is_missing, cells)):
            return self.layout.selection.offer("skip_empty", "leave such rows out") + self._skip_remedy()
        if self.count or self.layout.selection.columns or all(map(looks_numeric, cells)):
            return ""
        return self.layout.selection.offer("columns", "choose the objectives") + self._skip_remedy()

    def _skip_remedy(self) -> str:
        """Suggest skipping lines if the error is in the first few rows, which may not be points."""
        if self.layout.header or self.count > FIRST_ROWS:
            return ""
        return self.layout.selection.offer("skip_lines", "leave out any lines above the points")

    def _in_sets(self, points: Matrix) -> PointFile:
        snapshots = 0
        if self.every_label:
            sets = split_by_run(points, self.labels, self.every_label)
        else:
            # A blank line ends a set, unless one follows every row: that is only double spacing.
            is_double_spaced = self.blank_ends >= set(range(1, self.count))
            ends = self.comment_ends | (set() if is_double_spaced else self.blank_ends)
            with at_row(self.path, self.layout.first):
                ranges, snapshots = _sets_of(self.declared, ends, self.count)
            sets = numbered(points[rows] for rows in ranges)
        kept = {number: rows[~np.isnan(rows).any(axis=1)] for number, rows in sets.items()}
        return PointFile(kept, self.skipped, snapshots)
