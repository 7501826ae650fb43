"""Points in a text file or a sheet, as jMetal, moocore, the MOEA Framework, Borg, pandas and R save them."""

import re
import warnings
from array import array
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np

from moebench.core.arrays import Matrix
from moebench.core.errors import InputError
from moebench.core.names import plain, quoted
from moebench.core.wording import counted
from moebench.readers.dialect import SPACE
from moebench.readers.headers import (
    counts_from_zero,
    find_top,
    names_objectives,
    names_over,
    objectives_under,
)
from moebench.readers.moea_framework import Declarations
from moebench.readers.numbers import NumberReader, is_missing, looks_numeric
from moebench.readers.point_file import PointFile, numbered, split_by_run
from moebench.readers.rows import FileRow, is_comment, read_table, split
from moebench.readers.selection import Selection, place_of

TOP_ROWS = 40  # among which the points must start
_OBJECTIVE_NAMES = re.compile(r"(?:[a-z_]{1,12}+[0-9]{1,3}+[ ,;]*+)+", re.IGNORECASE)


class _Layout(NamedTuple):
    """What the top of the file says of all its rows."""

    first: FileRow
    header: FileRow | None
    width: int
    objectives: list[int]
    run: int | None
    margin: int  # the empty columns at the left
    names: list[str]


def read_point_table(path: Path, selection: Selection) -> PointFile:
    table = read_table(path)
    top: list[FileRow] = []
    body: list[FileRow] = []
    for row in table.rows:
        top.append(row)
        if any(row.cells) and not is_comment(row.text):
            body.append(row)
            if len(body) == TOP_ROWS:
                break
    reader = _Reader(path, selection, table.separator, NumberReader(path))
    layout = reader.lay_out(top, body)
    return reader.read(chain(top, table.rows), layout) if layout else PointFile({1: np.empty((0, 0))})


@dataclass
class _Reader:
    path: Path
    selection: Selection
    separator: str
    number: NumberReader
    declared: Declarations = field(default_factory=Declarations)
    values: "array[float]" = field(default_factory=lambda: array("d"))
    count: int = 0  # of the points
    skipped: int = 0
    comment_ends: set[int] = field(default_factory=set)  # counts of points at which a set may end
    blank_ends: set[int] = field(default_factory=set)
    labels: list[str] = field(default_factory=list)  # of each point's run
    every_label: dict[str, None] = field(default_factory=dict)

    def lay_out(self, top: list[FileRow], body: list[FileRow]) -> _Layout | None:
        """`body` is the top less its comments and blank rows. None for a file with no points."""
        start, header, names = find_top(body, self.selection)
        if start == len(body):
            self._require_lone_header(body, header)
            return None
        first, declared = body[start], Declarations()
        comments = [row for row in top if row.line < first.line and is_comment(row.text)]
        for row in comments:
            with self._at(row):
                declared.take(row.text.strip(), 0)
        if comments and not names:  # NumPy writes its header as a comment
            words = split(comments[-1].text.lstrip("#/% "), self.separator or ",")
            if self.selection.named or names_objectives(words):
                header = comments[-1]._replace(cells=words)
                names = names_over(header, first)
        if not names:
            self._doubt_numbering(body[:start], body[start:])
        with self._at(header if header and names else first):
            return self._columns(body[start:], header if names else None, names, declared)

    def read(self, rows: Iterable[FileRow], layout: _Layout) -> PointFile:
        for row in rows:
            if is_comment(row.text):
                self._comment(row, layout)
            elif not any(row.cells):
                self._blank(row, layout)
            elif row.line >= layout.first.line:
                self._point(row, layout)
        file = self._in_sets(np.array(self.values).reshape(self.count, len(layout.objectives)), layout)
        file.names, file.width, file.columns = layout.names, layout.width, layout.objectives
        with self._at(layout.first):
            file.maximize = self.declared.maximized_among(layout.objectives, layout.width)
        return file

    @contextmanager
    def _at(self, row: FileRow) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(f"{self.path}, line {row.line}: {error}") from None

    def _require_lone_header(self, body: list[FileRow], header: FileRow | None) -> None:
        """One such as `f1,f2` is an empty set; any other text is the wrong file."""
        names = list(filter(None, header.cells)) if header else []
        asked = set(map(plain, self.selection.named))
        is_header = _OBJECTIVE_NAMES.fullmatch(" ".join(names)) or (asked and asked <= set(map(plain, names)))
        if body and (len(body) == TOP_ROWS or not is_header):
            raise InputError(f"{self.path}, line {body[0].line}: text, and no row of numbers")

    def _doubt_numbering(self, titles: list[FileRow], rows: list[FileRow]) -> None:
        """What may be row numbers, or a header of numbers, with nothing in the file to prove it."""
        firsts, words = [row.cells[0] for row in rows], titles[-1].filled if titles else []
        if words and len(words) == len(rows[0].filled) - 1 > 1 and not self.selection.columns:
            in_turn = any(firsts == [str(start + row) for row in range(len(rows))] for start in (0, 1))
            if in_turn or (all(map(str.isdigit, firsts)) and _OBJECTIVE_NAMES.fullmatch(" ".join(words))):
                choose = self.selection.offer("columns", f"choose the objectives (2-{len(words) + 1})")
                raise InputError(
                    f"{self.path}, line {titles[-1].line}: the first column seems to number the rows{choose}"
                )
        others = [cell for row in rows[1:] for cell in row.cells]
        if not titles and others and counts_from_zero(rows[0]) and not any(map(str.isdigit, others)):
            warnings.warn(
                f"{self.path}, line {rows[0].line}: read as a point, though it may be a header", stacklevel=2
            )

    def _columns(
        self, rows: list[FileRow], header: FileRow | None, names: list[str], declared: Declarations
    ) -> _Layout:
        selection, first, margin = self.selection, rows[0], 0
        numbers = [column for column in selection.columns or () if isinstance(column, int)]
        if not selection.columns:  # a last column may be headed, and yet be empty throughout
            names = names[: max(2, *(len(row.filled) for row in rows))]
        width = max(
            len(names), len(first.filled), *(number for number in numbers if number <= len(first.cells)), 0
        )
        run = None if selection.split_by is None else place_of(selection.split_by, names, width)
        if selection.columns:
            objectives = [place_of(column, names, width) for column in selection.columns]
        elif places := declared.objectives_among(width):
            objectives = places
        elif names:
            _require_width(first, width)
            objectives = objectives_under(names, first, run, selection)
        else:
            margin = 0 if self.separator else next(place for place, cell in enumerate(first.cells) if cell)
            objectives = [place for place in range(margin, width) if place != run]
        return _Layout(first, header, width, objectives, run, margin, names)

    def _comment(self, row: FileRow, layout: _Layout) -> None:
        is_in_table = layout.header and row.line > layout.header.line and len(row.filled) == layout.width
        with self._at(row):
            if is_in_table and all(looks_numeric(row.cells[place]) for place in layout.objectives):
                raise InputError(f"a comment, or a row named {quoted(row.cells[0])}? Remove it, or rename it")
            self.declared.take(row.text.strip(), self.count)
        if row.text.lstrip().startswith("#"):
            self.comment_ends.add(self.count)

    def _blank(self, row: FileRow, layout: _Layout) -> None:
        may_end_set = self.separator in (SPACE, "\t")
        is_failed = len(row.cells) > 1 and (
            row.line > layout.header.line if layout.header else not may_end_set
        )
        if self.selection.skip_empty and is_failed:
            self.skipped += 1
        elif may_end_set:
            self.blank_ends.add(self.count)

    def _point(self, row: FileRow, layout: _Layout) -> None:
        where, filled = f"{self.path}, line {row.line}", row.filled
        if layout.header and filled == layout.header.filled:
            raise InputError(f"{where}: the header again; keep one set of points a file")
        # Beside chosen columns, one that is empty in the first row may be filled in a later one.
        room = len(layout.first.cells) if self.selection.columns and not layout.header else layout.width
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

    def _remedy(self, cells: list[str]) -> str:
        if any(map(is_missing, cells)):
            return self.selection.offer("skip_empty", "leave such rows out")
        is_text = not self.count and not self.selection.columns and not all(map(looks_numeric, cells))
        return self.selection.offer("columns", "choose the objectives") if is_text else ""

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


def _require_width(row: FileRow, width: int) -> None:
    if len(row.cells) < width:
        raise InputError(
            f"{counted(width, 'name')}, but line {row.line} has {counted(len(row.cells), 'value')}"
        )
