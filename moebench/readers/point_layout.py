"""What the top of a table of points says of all its rows: which columns are objectives or constraints."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from moebench.errors import InputError
from moebench.readers.dialect import SPACE
from moebench.readers.feasibility import (
    ConstraintColumn,
    constraint_columns,
    is_at_most_zero,
    may_be_constraint,
)
from moebench.readers.headers import (
    INDEX_HEADINGS,
    counts_from_zero,
    find_top,
    names_objectives,
    names_over,
    objectives_under,
)
from moebench.readers.moea_framework import Declarations
from moebench.readers.numbers import looks_numeric
from moebench.readers.rows import FileRow, is_comment, split
from moebench.readers.selection import Selection, place_of
from moebench.text.names import normalized_name
from moebench.text.wording import counted

TOP_ROWS = 40  # among which the points must start
_OBJECTIVE_NAMES = re.compile(r"(?:[a-z_]{1,12}+[0-9]{1,3}+[ ,;]*+)+", re.IGNORECASE)


class FileLayout(NamedTuple):
    """What the top of the file says of all its rows."""

    first: FileRow
    header: FileRow | None
    width: int
    objectives: list[int]
    run: int | None
    margin: int  # the empty columns at the left
    names: list[str]
    constraints: list[ConstraintColumn]
    doubtful: list[int]  # the columns that may be constraints of either sign
    selection: Selection  # with any columns that were found by their names


@contextmanager
def at_row(path: Path, row: FileRow) -> Iterator[None]:
    """Add the file and this row's line to any `InputError` that is raised in the block."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{path}, line {row.line}: {error}") from None


def constraints_remedy(selection: Selection) -> str:
    return selection.offer("constraints", "name the columns that must be at most 0, or say `none`,")


@dataclass
class LayoutFinder:
    path: Path
    selection: Selection
    separator: str

    def lay_out(self, top: list[FileRow], body: list[FileRow]) -> FileLayout | None:
        """Return the layout, or None if the file has no points.

        `top` has the file's first rows, and `body` has the same rows without comments and blank rows.
        """
        self._choose_expected(top, body)
        start, header, names = find_top(body, self.selection)
        if start == len(body):
            self._require_lone_header(body, header)
            return None
        first = body[start]
        declared = Declarations()
        comments = [row for row in top if row.line < first.line and is_comment(row.text)]
        for row in comments:
            with at_row(self.path, row):
                declared.take(row.text.strip(), 0)
        if comments and not names:  # NumPy writes its header as a comment
            comment = self._as_header(comments[-1])
            if self.selection.named or names_objectives(comment.cells):
                header = comment
                names = names_over(comment, first)
        if not names:
            self._refuse_ambiguous_numbering(body[:start], body[start:])
        with at_row(self.path, header if header and names else first):
            return self._columns(body[start:], header if names else None, names, declared)

    def _as_header(self, comment: FileRow) -> FileRow:
        """Split a comment as a header. Commas may separate its words, whatever separates the numbers."""
        text = comment.text.lstrip("#/% ")
        has_commas = "," in text and self.separator in (SPACE, "\t") and "\t" not in text
        return comment._replace(cells=split(text, "," if has_commas else self.separator or ","))

    def _choose_expected(self, top: list[FileRow], body: list[FileRow]) -> None:
        """With no columns chosen, choose the expected ones if the header has them all."""
        expected = self.selection.expected
        if self.selection.columns or not expected.names or not body:
            return
        comments = [self._as_header(row) for row in top if row.line < body[0].line and is_comment(row.text)]
        for row in (*body, *comments[-1:]):
            if all(map(looks_numeric, row.filled)):
                continue
            places = [place for place in expected.places_in(row.cells) if place is not None]
            if len(places) < len(expected.names):
                continue
            chosen = replace(self.selection, columns=[row.cells[place] for place in places])
            start, header, names = find_top(body, chosen)
            if start == len(body):
                is_header = header == row
            else:  # a title may mention the names too, but it does not fit the rows
                is_header = header == row if names else bool(names_over(row, body[start]))
            if is_header:
                self.selection = chosen
                return

    def _require_lone_header(self, body: list[FileRow], header: FileRow | None) -> None:
        """Refuse a file with text but no points, unless it is a header such as `f1,f2` over an empty set."""
        names = list(filter(None, header.cells)) if header else []
        asked = set(map(normalized_name, self.selection.named))
        is_header = _OBJECTIVE_NAMES.fullmatch(" ".join(names)) or (
            asked and asked <= set(map(normalized_name, names))
        )
        if body and (len(body) == TOP_ROWS or not is_header):
            raise InputError(f"{self.path}, line {body[0].line}: text, and no row of numbers")

    def _refuse_ambiguous_numbering(self, titles: list[FileRow], rows: list[FileRow]) -> None:
        """Refuse what may be row numbers or a header of numbers, if nothing in the file settles it."""
        firsts = [row.cells[0] for row in rows]
        words = titles[-1].filled if titles else []
        if words and len(words) == len(rows[0].filled) - 1 > 1 and not self.selection.columns:
            are_consecutive = any(
                firsts == [str(start + row) for row in range(len(rows))] for start in (0, 1)
            )
            if are_consecutive or (
                all(map(str.isdigit, firsts)) and _OBJECTIVE_NAMES.fullmatch(" ".join(words))
            ):
                choose = self.selection.offer("columns", f"choose the objectives (2-{len(words) + 1})")
                raise InputError(
                    f"{self.path}, line {titles[-1].line}: the first column seems to number the rows{choose}"
                )
        others = [cell for row in rows[1:] for cell in row.cells]
        if not titles and others and counts_from_zero(rows[0]) and not any(map(str.isdigit, others)):
            skip = self.selection.offer("skip_lines", "or skip it")
            raise InputError(
                f"{self.path}, line {rows[0].line}: this may be a point, or a header of column numbers as "
                f"pandas writes one. Write a point with decimals, such as 0.0; delete a header{skip}"
            )

    def _columns(
        self, rows: list[FileRow], header: FileRow | None, names: list[str], declared: Declarations
    ) -> FileLayout:
        selection = self.selection
        first = rows[0]
        margin = 0
        numbers = [column for column in selection.columns or () if isinstance(column, int)]
        if not selection.columns:  # a last column may be headed, and yet be empty throughout
            names = names[: max(2, *(len(row.filled) for row in rows))]
        width = max(
            len(names), len(first.filled), *(number for number in numbers if number <= len(first.cells)), 0
        )
        run = None if selection.split_by is None else place_of(selection.split_by, names, width)
        chosen = [place_of(column, names, width) for column in selection.columns or ()]
        constraints = self._constraints(names, width, chosen, declared)
        others = {column.place for column in constraints}
        if run is not None:
            others.add(run)
        if chosen:
            objectives = chosen
        elif places := declared.objectives_among(width):
            objectives = places
        elif names:
            _require_width(first, width)
            self._require_expected([name for place, name in enumerate(names) if place not in others])
            objectives = objectives_under(names, first, others, selection)
        else:
            if not self.separator:
                margin = next(place for place, cell in enumerate(first.cells) if cell)
            objectives = [place for place in range(margin, width) if place not in others]
        doubtful = [] if constraints else self._doubtful_columns(names, objectives)
        return FileLayout(
            first, header, width, objectives, run, margin, names, constraints, doubtful, selection
        )

    def _require_expected(self, headings: list[str]) -> None:
        expected = self.selection.expected
        if expected.kind == "variable" or not expected.are_declared:
            remedy = ""
        else:
            option = "--columns" if self.selection.given_as == "flags" else "`columns`"
            remedy = f", or list them in the objectives' order with {option}"
        expected.require_suitable(
            [name for name in headings if name.casefold() not in INDEX_HEADINGS], remedy
        )

    def _constraints(
        self, names: list[str], width: int, chosen: list[int], declared: Declarations
    ) -> list[ConstraintColumn]:
        if self.selection.constraints is not None:
            places = [place_of(column, names, width) for column in self.selection.constraints]
            return [ConstraintColumn(place, is_at_most_zero) for place in places]
        try:
            if columns := declared.constraints_among(width):
                return columns
        except InputError as error:
            raise InputError(f"{error}{constraints_remedy(self.selection)}") from None
        variables = [place for place, name in enumerate(names) if name in self.selection.expected.others]
        columns = constraint_columns(names, {*chosen, *variables})
        # In `cost,CV`, the second column can only be an objective.
        return columns if chosen or len(list(filter(None, names))) - len(columns) > 1 else []

    def _doubtful_columns(self, names: list[str], objectives: list[int]) -> list[int]:
        """Return the columns that may be constraints, but whose headings do not say which sign is feasible.

        A reference front has none, since it should be feasible, and no option could settle a doubt.
        """
        selection = self.selection
        if selection.constraints is not None or selection.given_as == "reference":
            return []
        return [
            place
            for place, name in enumerate(names)
            if may_be_constraint(name) and place not in objectives and name not in selection.expected.others
        ]


def _require_width(row: FileRow, width: int) -> None:
    if len(row.cells) < width:
        raise InputError(
            f"{counted(width, 'name')}, but line {row.line} has {counted(len(row.cells), 'value')}"
        )
