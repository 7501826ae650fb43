"""Files of points, as jMetal, jMetalPy, moocore, the MOEA Framework, Borg and spreadsheets save them."""

import re
import warnings
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

import numpy as np

from moebench.core.arrays import Matrix
from moebench.core.errors import InputError
from moebench.core.names import quoted
from moebench.readers.matlab import read_platemo
from moebench.readers.numbers import NumberReader, looks_numeric, numbered_lines, split
from moebench.readers.text import read_text

MOST_COLUMNS = 100_000
MOST_TITLE_LINES = 10
_OBJECTIVE_NAMES = re.compile(r"(?:[a-z_]{1,12}[0-9]{1,3}[ ,;]*)+", re.IGNORECASE)
_ROW_NUMBERS = {"", "index", "id", "row", "no", "unnamed: 0"}


def read_sets(path: Path, columns: Sequence[int] | None = None) -> list[Matrix]:
    """The sets of points in a file; an empty file is one empty set. `columns` count from 1."""
    sets = [read_platemo(path)] if path.suffix.lower() == ".mat" else _Reader(path, columns).read()
    width = max(points.shape[1] for points in sets)
    if columns is None or width == 0:
        return sets
    if max(map(abs, columns)) > width:
        raise InputError(f"{path}: column {max(columns, key=abs)} is asked for, but there are {width}")
    picked = [column - 1 if column > 0 else column for column in columns]
    return [points[:, picked] if len(points) else np.empty((0, len(picked))) for points in sets]


def read_reference(path: Path, columns: Sequence[int] | None = None) -> Matrix:
    """All the points of a file, as one reference front."""
    sets = [points for points in read_sets(path, columns) if len(points)]
    if not sets:
        raise InputError(f"{path}: holds no points")
    return np.vstack(sets)


def parse_columns(text: str) -> list[int]:
    """`7,8` or `7-10`, counting from 1; −1 is the last column."""
    columns: list[int] = []
    for part in text.replace(" ", "").split(","):
        match = re.fullmatch(r"(-?[1-9][0-9]{0,4})|([1-9][0-9]{0,4})-([1-9][0-9]{0,4})", part)
        if not match or (match[2] and int(match[2]) > int(match[3])) or len(columns) > MOST_COLUMNS:
            raise InputError(f"columns count from 1, as in 7,8 or 7-10; not {quoted(text)}")
        columns += [int(match[1])] if match[1] else range(int(match[2]), int(match[3]) + 1)
    return columns


@dataclass
class _Reader:
    path: Path
    columns: Sequence[int] | None
    width: int = 0
    first_line: int = 0
    whole_cells: int = 0  # written with no decimal mark; counted only until there are more than one row's
    values: "array[float]" = field(default_factory=lambda: array("d"))
    ends: list[int] = field(default_factory=list)  # of the sets, in rows
    header: list[tuple[int, list[str]]] = field(default_factory=list)
    declared: dict[str, int] = field(default_factory=dict)

    def read(self) -> list[Matrix]:
        text = read_text(self.path)
        separator = _separator(line for _, line in numbered_lines(self.path, text))
        number = NumberReader(self.path)
        blanks: list[int] = []
        for line_number, line in numbered_lines(self.path, text):
            if _is_comment(line):
                self._comment(line.strip())
            elif cells := split(line, separator):
                self._row(cells, line_number, number)
            elif separator is None and self.rows and self.rows not in blanks[-1:]:
                blanks.append(self.rows)
        if not self.width:
            # A lone header such as `f1,f2` is an empty set; any other text is the wrong file.
            if self.header and not _OBJECTIVE_NAMES.fullmatch(" ".join(self.header[-1][1])):
                raise InputError(f"{self.path}, line {self.header[0][0]}: text, and no row of numbers")
            return [np.empty((0, 0))]
        rows = np.array(self.values).reshape(-1, self.width)
        self._check_numbering(rows)
        points = self._objectives(rows)
        # A blank line ends a set, unless one follows every row: that is only double spacing.
        ends = self.ends + (blanks if len({*blanks, self.rows}) < self.rows else [])
        return list(np.split(points, sorted({end for end in ends if 0 < end < self.rows})))

    @property
    def rows(self) -> int:
        return len(self.values) // self.width if self.width else 0

    def _comment(self, line: str) -> None:
        if match := re.fullmatch(r"#\s*NumberOf(Variables|Objectives|Constraints)\s*=\s*([0-9]{1,6})", line):
            self.declared[match[1]] = int(match[2])
        if line.startswith("#") and self.rows not in self.ends[-1:]:
            self.ends.append(self.rows)

    def _row(self, cells: list[str], line: int, number: NumberReader) -> None:
        if not self.width and len(self.header) < MOST_TITLE_LINES and self._is_heading(cells):
            self.header.append((line, cells))
            return
        if self.header and cells == self.header[-1][1]:
            raise InputError(f"{self.path}, line {line}: the header again; keep one set of points a file")
        values = [
            number(cell, line) if self._is_wanted(index, len(cells)) else 0.0
            for index, cell in enumerate(cells)
        ]
        if not self.width:
            self.width, self.first_line = len(cells), line
            self._check_heading(number)
        if len(cells) != self.width:
            raise InputError(
                f"{self.path}, line {line}: {len(cells)} values, but line {self.first_line} has {self.width}"
            )
        self.values.extend(values)
        if self.whole_cells <= self.width:
            self.whole_cells += sum(map(str.isdigit, cells))

    def _is_heading(self, cells: list[str]) -> bool:
        """A row that starts with a name is no heading, if the wanted columns hold numbers."""
        wanted = [cell for index, cell in enumerate(cells) if self._is_wanted(index, len(cells))]
        return _starts_with_word(cells) and (not cells[0] or _starts_with_word(wanted or cells))

    def _is_wanted(self, index: int, width: int) -> bool:
        return self.columns is None or index + 1 in self.columns or index - width in self.columns

    def _check_heading(self, number: NumberReader) -> None:
        """What was skipped as a heading must not have been a damaged row of numbers."""
        for line, cells in self.header:
            if len(cells) == self.width and any(looks_numeric(cell) and not cell.isdigit() for cell in cells):
                for cell in cells:
                    number(cell, line)

    def _check_numbering(self, rows: Matrix) -> None:
        """pandas and R number the rows, and pandas may head the columns with numbers too."""
        if self.header and self.columns is None:
            line, names = self.header[-1]
            headed = len(names) == self.width and names[0].casefold() in _ROW_NUMBERS
            if headed or (
                len(names) == self.width - 1 and np.array_equal(rows[:, 0], np.arange(len(rows)) + 1)
            ):
                raise InputError(
                    f"{self.path}, line {line}: the first column seems to number the rows; "
                    f"choose the objectives' columns (2-{self.width})"
                )
        counts = np.array_equal(rows[0], np.arange(self.width))
        if not self.header and counts and len(rows) > 1 and self.whole_cells == self.width:
            message = f"{self.path}, line {self.first_line}: read as a point, though it may be a header"
            warnings.warn(message, stacklevel=2)

    def _objectives(self, rows: Matrix) -> Matrix:
        """The MOEA Framework says how many variables come first; a header such as `f2,f1`, the order."""
        variables, objectives = self.declared.get("Variables", 0), self.declared.get("Objectives", 0)
        if (
            self.columns is None
            and objectives
            and self.width - variables - objectives in (0, self.declared.get("Constraints"))
        ):
            return rows[:, variables : variables + objectives]
        names = (
            [re.fullmatch(r"(\D+)(\d{1,6})", name.casefold()) for name in self.header[-1][1]]
            if self.header
            else []
        )
        numbered = [(name[1], int(name[2])) for name in names if name]
        if self.columns is None and len(numbered) == self.width and len(dict(numbered)) == 1:
            return rows[:, np.argsort([place for _, place in numbered], kind="stable")]
        return rows


def _is_comment(line: str) -> bool:
    start = line.lstrip()
    return start.startswith(("#", "//", "%")) and not re.match(r"#(N/A|[A-Z/0]+[!?])", start)


def _starts_with_word(cells: list[str]) -> bool:
    """As a title or a header does. A spreadsheet's error value is no word."""
    first = next((cell for cell in cells if cell), "")
    if cells[0] == "" and cells[1:] == [str(index) for index in range(len(cells) - 1)]:
        return True  # pandas' header for unnamed columns
    is_word = not looks_numeric(first) and not re.match(r"[+\-−#]?[0-9.]|#", first)
    return is_word or (
        not any(map(looks_numeric, cells)) and re.search(r"[^\W\d_eE]{3}", " ".join(cells)) is not None
    )


def _separator(lines: Iterable[str]) -> str | None:
    """Judged by rows of numbers alone, since a title may hold any sign."""
    rows = _sample_rows(lines)
    for separator in ";|":
        if any(separator in row for row in rows):
            return separator
    # A spreadsheet's empty cell is a bare tab, which splitting at white space would hide. Tabs that only
    # align columns make the same pattern in every row.
    patterns = {re.sub(r"[^\t]+", "x", row.rstrip()) for row in rows}
    if len(patterns) > 1 and all("\t" in row.strip() and " " not in row.strip() for row in rows):
        return "\t"
    if not any("," in row for row in rows):
        return None
    # In `0,5 0,7` white space separates, and the commas are decimal; in `0.5, 0.7` the commas separate.
    if all(
        len(row.split()) > 1 and not re.search(r"\s,|,\s|,\"|\",", row.strip().rstrip(",")) for row in rows
    ):
        return None
    return ","


def _sample_rows(lines: Iterable[str]) -> list[str]:
    """The first rows of numbers alone; or, if every row has text in it too, the last lines that were seen."""
    seen = list(islice((line for line in lines if line.strip() and not _is_comment(line)), 200))
    numeric = [
        line for line in seen if re.fullmatch(r"[\s0-9eEdD+\-−.,;|\"]*", line) and re.search("[0-9]", line)
    ]
    return numeric or seen[-3:]
