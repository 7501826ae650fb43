"""Points in a text file or a sheet, as jMetal, moocore, the MOEA Framework, Borg, pandas and R save them."""

import re
import warnings
from array import array
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from moebench.core.arrays import Matrix
from moebench.core.errors import InputError
from moebench.core.names import counted, plain
from moebench.readers.dialect import SPACE
from moebench.readers.headers import is_bare_pandas_header, names_over, objectives_under, starts_with_word
from moebench.readers.moea_framework import Declarations
from moebench.readers.numbers import NumberReader, is_missing, looks_numeric
from moebench.readers.point_file import PointFile, numbered, split_by_run
from moebench.readers.rows import FileRow, Table, is_comment, read_table, split
from moebench.readers.selection import Selection, place_of

MOST_TITLE_LINES = 10
_OBJECTIVE_NAMES = re.compile(r"(?:[a-z_]{1,12}+[0-9]{1,3}+[ ,;]*+)+", re.IGNORECASE)


class _Layout(NamedTuple):
    """What the first row of points, and the lines above it, say of all the rows."""

    first: FileRow
    names: list[str]
    width: int
    objectives: list[int]
    run: int | None
    margin: int  # the empty columns at the left


def read_point_table(path: Path, selection: Selection) -> PointFile:
    return _Reader(path, selection, read_table(path), NumberReader(path)).read()


@dataclass
class _Reader:
    path: Path
    selection: Selection
    table: Table
    number: NumberReader
    declared: Declarations = field(default_factory=Declarations)
    headings: list[FileRow] = field(default_factory=list)
    comments: list[FileRow] = field(default_factory=list)  # above the points; NumPy writes its header as one
    layout: _Layout | None = None
    values: "array[float]" = field(default_factory=lambda: array("d"))
    count: int = 0  # of the points
    skipped: int = 0
    whole_cells: int = 0  # written with no decimal mark; counted only until there are more than one row's
    comment_ends: set[int] = field(default_factory=set)  # counts of points at which a set may end
    blank_ends: set[int] = field(default_factory=set)
    labels: list[str] = field(default_factory=list)  # of each point's run
    every_label: dict[str, None] = field(default_factory=dict)

    def read(self) -> PointFile:
        for row in self.table.rows:
            if is_comment(row.text):
                self._comment(row)
            elif not any(row.cells):
                self._blank(row)
            elif self.layout is None and self._is_heading(row):
                self.headings.append(row)
            else:
                self.layout = self.layout or self._lay_out(row)
                self._point(row, self.layout)
        if self.layout is None:
            return self._empty()
        points = np.array(self.values).reshape(self.count, len(self.layout.objectives))
        self._check_numbering(points, self.layout)
        return self._in_sets(points, self.layout)

    @contextmanager
    def _at(self, row: FileRow) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.path}, line {row.line}: {error}") from None

    def _comment(self, row: FileRow) -> None:
        with self._at(row):
            self.declared.take(row.text.strip(), self.count)
        if row.text.lstrip().startswith("#"):
            self.comment_ends.add(self.count)
        if self.layout is None:
            self.comments = [row._replace(cells=split(row.text.lstrip("#/% "), self.table.separator or ","))]

    def _blank(self, row: FileRow) -> None:
        if self.selection.skip_empty and len(row.cells) > 1:
            self.skipped += bool(self.layout or self.headings)
        elif self.table.separator in (SPACE, "\t"):
            self.blank_ends.add(self.count)

    def _is_heading(self, row: FileRow) -> bool:
        """A row that starts with a name is no heading, if the wanted columns hold numbers."""
        cells, columns = row.filled, self.selection.columns
        if len(self.headings) >= MOST_TITLE_LINES or self._has_named_header():
            return False
        if is_bare_pandas_header(cells):
            return True
        names = self._names(row)
        try:
            wanted = [row.cells[place_of(column, names, len(names or cells))] for column in columns or ()]
        except (
            InputError
        ):  # too short, or above the header: a title. If not, the message comes at the points.
            return starts_with_word(cells) and not (names and any(map(looks_numeric, cells)))
        if not columns and self.selection.split_by and names:
            wanted = cells[1:]  # a run may have a name
        if names and (any(map(looks_numeric, wanted or cells)) or all(map(is_missing, wanted or cells))):
            return False  # under a header, so a row of points, even if a damaged one
        is_title = not names and not any(map(looks_numeric, wanted))
        return starts_with_word(cells) and (is_title or starts_with_word(wanted or cells))

    def _has_named_header(self) -> bool:
        asked = set(map(plain, self.selection.named))
        return bool(asked and self.headings) and asked <= set(map(plain, self.headings[-1].cells))

    def _names(self, first: FileRow) -> list[str]:
        above = self.headings or (self.comments if self.selection.named else [])
        return names_over(above[-1] if above else None, first)

    def _lay_out(self, first: FileRow) -> _Layout:
        selection, names = self.selection, self._names(first)
        numbers = [column for column in selection.columns or () if isinstance(column, int)]
        width = max(
            len(names), len(first.filled), *(number for number in numbers if number <= len(first.cells)), 0
        )
        margin = 0
        with self._at(self.headings[-1] if names and self.headings else first):
            run = None if selection.split_by is None else place_of(selection.split_by, names, width)
            if selection.columns:
                objectives = [place_of(column, names, width) for column in selection.columns]
            elif declared := self.declared.objectives_among(width):
                objectives = declared
            elif names:
                objectives = objectives_under(names, first, [] if run is None else [run], selection)
            else:
                margin = (
                    0
                    if self.table.separator
                    else next(place for place, cell in enumerate(first.cells) if cell)
                )
                objectives = [place for place in range(margin, width) if place != run]
        for heading in self.headings:  # what was skipped as a heading must not have been a damaged row
            cells = [heading.cells[place] for place in objectives] if len(heading.filled) == width else []
            if any(looks_numeric(cell) and not cell.isdigit() for cell in cells):
                for cell in cells:
                    self.number(cell, heading.line)
        return _Layout(first, names, width, objectives, run, margin)

    def _point(self, row: FileRow, layout: _Layout) -> None:
        where, filled = f"{self.path}, line {row.line}", row.filled
        if self.headings and filled == self.headings[-1].filled:
            raise InputError(f"{where}: the header again; keep one set of points a file")
        # Beside chosen columns, one that is empty in the first row may be filled in a later one.
        room = len(layout.first.cells) if self.selection.columns and not layout.names else layout.width
        if len(filled) > room or len(row.cells) < layout.width or any(row.cells[: layout.margin]):
            raise InputError(
                f"{where}: {counted(len(filled), 'value')}, but line {layout.first.line} has {layout.width}"
            )
        if layout.run is not None:
            if is_missing(row.cells[layout.run]):
                raise InputError(f"{where}: no run is named in column {layout.run + 1}")
            self.every_label[row.cells[layout.run]] = None
        cells = [row.cells[place] for place in layout.objectives]
        if self.selection.skip_empty and any(map(is_missing, cells)):
            self.skipped += 1
            return
        try:
            self.values.extend([self.number(cell, row.line) for cell in cells])
        except InputError as error:
            raise InputError(f"{error}{self._remedy(cells)}") from None
        self.count += 1
        if layout.run is not None:
            self.labels.append(row.cells[layout.run])
        if self.whole_cells <= layout.width:
            self.whole_cells += sum(map(str.isdigit, filled))

    def _remedy(self, cells: list[str]) -> str:
        if any(map(is_missing, cells)):
            return self.selection.offer("skip_empty", "leave such rows out")
        is_text = not self.count and not self.selection.columns and not all(map(looks_numeric, cells))
        return self.selection.offer("columns", "choose the objectives") if is_text else ""

    def _empty(self) -> PointFile:
        """A lone header such as `f1,f2` is an empty set; any other text is the wrong file."""
        names = self.headings[-1].filled if self.headings else []
        is_header = _OBJECTIVE_NAMES.fullmatch(" ".join(filter(None, names))) or self._has_named_header()
        if names and not is_header:
            raise InputError(f"{self.path}, line {self.headings[0].line}: text, and no row of numbers")
        return PointFile({1: np.empty((0, 0))}, self.skipped)

    def _check_numbering(self, points: Matrix, layout: _Layout) -> None:
        """What may be row numbers, or a header of numbers, with nothing in the file to prove it."""
        if self.selection.columns or layout.names or not points.size:
            return
        heading = self.headings[-1] if self.headings else None
        if (
            heading
            and len(heading.filled) == layout.width - 1
            and np.array_equal(points[:, 0], np.arange(self.count) + 1)
        ):
            choose = self.selection.offer("columns", f"choose the objectives (2-{layout.width})")
            raise InputError(
                f"{self.path}, line {heading.line}: the first column seems to number the rows{choose}"
            )
        counts = np.array_equal(points[0], np.arange(layout.width))
        if not heading and counts and self.count > 1 and self.whole_cells == layout.width:
            warnings.warn(
                f"{self.path}, line {layout.first.line}: read as a point, though it may be a header",
                stacklevel=2,
            )

    def _in_sets(self, points: Matrix, layout: _Layout) -> PointFile:
        if self.every_label:
            return PointFile(split_by_run(points, self.labels, self.every_label), self.skipped)
        if len(self.declared.snapshots) > 1:
            with self._at(layout.first):
                last = self.declared.last_snapshots(self.count)
            return PointFile(
                numbered(points[rows] for rows in last),
                self.skipped,
                len(self.declared.snapshots) - len(last),
            )
        # A blank line ends a set, unless one follows every row: that is only double spacing.
        is_double_spaced = self.blank_ends >= set(range(1, self.count))
        ends = self.comment_ends | (set() if is_double_spaced else self.blank_ends)
        return PointFile(numbered(np.split(points, sorted(ends - {0, self.count}))), self.skipped)
