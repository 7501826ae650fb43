"""A table as papers print it: problems down, algorithms across, and one value a cell.

Its rows may instead be the runs on one problem, or on several.
"""

import math
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from moebench.errors import InputError
from moebench.readers.directions import names_indicator
from moebench.readers.headers import INDEX_HEADINGS
from moebench.readers.named_columns import require_label, unguarded
from moebench.readers.numbers import NUMBER, NumberReader, is_missing, looks_numeric
from moebench.readers.rows import FileRow, is_comment, read_table
from moebench.readers.summaries import Score
from moebench.readers.wide_runs import are_runs, heads_runs, is_statistic, run_number
from moebench.text.names import normalized_name, quoted
from moebench.text.wording import counted, listed

# As PlatEMO exports them, a standard deviation and a mark may follow the value.
_VALUE = re.compile(
    rf"(?P<value>{NUMBER.pattern}|nan) *(\(.*\)|(±|\+/-) *\S+)? *[+\-−=≈~*†‡]?", re.IGNORECASE
)
# Columns that belong to the problem's name.
_SIZES = re.compile(r"[mdn]|fe|(n|num)?(obj(ective)?|var(iable)?|dim(ension)?)s?")
_CORNERS = {"problem", "problems", "instance", "instances", "function", "dataset"}
_TRANSPOSED = {"algorithm", "algorithms", "method", "methods"}
_TOTALS = re.compile(
    r"#? ?(mean|average|avg|median|std|total|sum|overall|friedman|wins?|best|rank(s|ing)?|p.?value)"
    r"(\.|[ _-].*)?"
    r"|[+\-−=≈~wtl](\s*/\s*[+\-−=≈~wtl]){2}",
    re.IGNORECASE,
)
_NEITHER = (
    "neither a long table, with columns for the algorithm, problem, indicator, run and value, "
    "nor a wide one, with problems down and algorithms across"
)


class _Label(NamedTuple):
    """What the first cells of a row say."""

    name: str
    run: str = ""  # the cell in a column of runs, if that stands beside the names

    def __str__(self) -> str:
        return f"{self.name}, run {self.run}" if self.run else self.name


class _Cell(NamedTuple):
    algorithm: str
    problem: str
    run: str
    value: float
    line: int


@dataclass
class WideTable:
    # By algorithm, problem and run; NaN where there is none. The problem is empty if the table names none.
    values: dict[tuple[str, str, int], float]
    has_runs: bool
    headings: list[str]  # where it may name its indicator: the corner, the titles and the sheet's name
    remarks: list[str]

    def scores(self, indicator: str, unnamed_problem: str) -> list[Score]:
        return [
            Score(algorithm, problem or unnamed_problem, run, indicator, value)
            for (algorithm, problem, run), value in self.values.items()
        ]


def read_wide(path: Path) -> WideTable:
    table = read_table(path, spaces=False)
    rows = [row for row in table.rows if row.filled and not (is_comment(row.text) and len(row.filled) < 3)]
    start, margin = _find_header(path, rows)
    header = rows[start]
    body = rows[start + 1 :]
    corner = header.cells[margin]
    heads = dict(list(enumerate(header.filled))[margin + 1 :])
    run_column = next(
        (index for index, name in enumerate(header.filled) if index != margin and heads_runs(name)), None
    )
    heads = {index: name for index, name in heads.items() if index != run_column}
    sizes = dict(takewhile(lambda head: _is_size(*head, body), list(heads.items())[:-2]))
    across = {index: _label(path, header, name) for index, name in heads.items() if index not in sizes}
    for name in across.values():
        if heads_runs(name) or names_indicator(name):
            raise InputError(
                f"{path}, line {header.line}: {quoted(name)} heads a column, so this is {_NEITHER}"
            )
    twice = [name for name, count in Counter(map(str.casefold, across.values())).items() if count > 1]
    if twice:
        raise InputError(f"{path}, line {header.line}: two columns are headed {quoted(twice[0])}")
    down = _label_rows(path, body, margin, sizes, run_column, len(header.filled))
    totals = [name for label in down for name in label if _TOTALS.fullmatch(name)]
    totals += [name for name in across.values() if _TOTALS.fullmatch(name)]

    number = NumberReader(path)
    cells = []
    for label, row in down.items():
        for index, name in across.items():
            if not any(part in totals for part in (*label, name)):
                value = _value("".join(row.cells[index : index + 1]), row.line, number)
                if normalized_name(corner) in _TRANSPOSED:
                    cells.append(_Cell(label.name, name, label.run, value, row.line))
                else:
                    cells.append(_Cell(name, label.name, label.run, value, row.line))
    if not cells:
        raise InputError(f"{path}: no values under the header")
    has_runs = run_column is not None
    if not has_runs and _problems_are_runs(path, header, corner, cells):
        has_runs = True
        cells = [cell._replace(problem="", run=cell.problem) for cell in cells]
    totals += [cell.run for cell in cells if is_statistic(cell.run)]
    values = _by_run(path, [cell for cell in cells if not is_statistic(cell.run)], has_runs)
    titles = [cell for row in rows[:start] for cell in row.filled]
    remarks = [f"Left out, as totals: {listed(dict.fromkeys(totals))}."] if totals else []
    return WideTable(values, has_runs, list(filter(None, [corner, *titles, table.sheet])), remarks)


def _problems_are_runs(path: Path, header: FileRow, corner: str, cells: list[_Cell]) -> bool:
    """Whether the labels that were read as problems are runs.

    A statistical test pairs problems but not runs, so labels that may be either are refused.
    """
    labels = list(dict.fromkeys(cell.problem for cell in cells))
    if heads_runs(corner) or are_runs(labels):
        return True
    if normalized_name(corner) not in _CORNERS and all(
        looks_numeric(label) or is_statistic(label) for label in labels
    ):
        raise InputError(
            f"{path}, line {header.line}: are {listed(labels, 3)} runs or problems? Put them in a first "
            "column that is headed Run or Problem"
        )
    if all(are_runs([cell.algorithm]) for cell in cells):
        raise InputError(
            f"{path}, line {header.line}: the columns are runs, so the first one must be headed Algorithm, "
            "and name the algorithms"
        )
    return False


def _by_run(path: Path, cells: list[_Cell], has_runs: bool) -> dict[tuple[str, str, int], float]:
    values = {}
    for cell in cells:
        run = run_number(cell.run) if has_runs else 0
        if run is None:
            raise InputError(f"{path}, line {cell.line}: {quoted(cell.run)} is not the number of a run")
        if (cell.algorithm, cell.problem, run) in values:
            raise InputError(f"{path}, line {cell.line}: a second value of {cell.algorithm} for run {run}")
        values[cell.algorithm, cell.problem, run] = cell.value
    if not values:
        raise InputError(f"{path}: no runs under the header")
    return values


def _find_header(path: Path, rows: list[FileRow]) -> tuple[int, int]:
    """Return the header's row and the column of its corner cell.

    The header is the row with a word such as Problem; or else one with a heading of runs; or else the first
    full row.
    """
    widths = Counter(len(row.filled) for row in rows if len(row.filled) > 2)
    for place, row in enumerate(rows[:-1]):
        for margin, cell in enumerate(row.filled[:-2]):
            if normalized_name(cell) in _CORNERS | _TRANSPOSED:
                return place, margin
    for place, row in enumerate(rows[:-1]):
        if (
            len(row.filled) > 2
            and any(map(heads_runs, row.cells))
            and not any(map(_VALUE.fullmatch, row.cells))
        ):
            return place, _margin_beside_runs(path, row, rows[place + 1])
    for place, row in enumerate(rows[:-1]):
        if (
            widths
            and len(row.filled) >= widths.most_common(1)[0][0]
            and not any(map(_VALUE.fullmatch, row.cells))
        ):
            return place, min(
                next(index for index, cell in enumerate(each.cells) if cell) for each in rows[place:]
            )
        if any(map(_VALUE.fullmatch, row.cells[2:])):
            break
    raise InputError(f"{path}: {_NEITHER}")


def _margin_beside_runs(path: Path, header: FileRow, first: FileRow) -> int:
    """Return the column that names the problems, if one is before the column of runs; or else the latter."""
    runs = next(index for index, heading in enumerate(header.cells) if heads_runs(heading))
    for index, (heading, cell) in enumerate(zip(header.cells[:runs], first.cells, strict=False)):
        if not _is_blank(cell) and not _VALUE.fullmatch(cell):
            return index
        if heading.casefold() not in INDEX_HEADINGS:
            raise InputError(
                f"{path}, line {header.line}: put the column of runs before {quoted(heading)}; or, if that "
                "column numbers the problems, head it Problem"
            )
    return runs


def _is_size(index: int, head: str, body: list[FileRow]) -> bool:
    return bool(_SIZES.fullmatch(normalized_name(head))) and all(
        re.fullmatch(r"\d*", "".join(row.cells[index : index + 1]))
        for row in body
        if not _TOTALS.fullmatch(next(filter(None, row.cells)))
    )


def _label_rows(
    path: Path, body: list[FileRow], margin: int, sizes: Mapping[int, str], run_column: int | None, width: int
) -> dict[_Label, FileRow]:
    """Return the rows by their labels.

    If there is a column of sizes or of runs, a blank name repeats the one above, as in merged cells.
    """
    rows: dict[_Label, FileRow] = {}
    name = ""
    for row in body:
        own_name = "".join(row.cells[margin : margin + 1])
        repeats_name = not own_name and (sizes or run_column is not None)
        if not repeats_name:
            name = own_name
        is_total = _TOTALS.fullmatch(name)
        if len(row.filled) > width or (len(row.cells) < width and not is_total):
            raise InputError(
                f"{path}, line {row.line}: {counted(len(row.filled), 'cell')}, but the header has {width}"
            )
        words = [
            f"{head}={row.cells[index]}" for index, head in sizes.items() if not is_total and row.cells[index]
        ]
        run = "" if run_column is None or is_total else row.cells[run_column]
        label = _Label(_label(path, row, " ".join([name, *words])), run)
        if rows.setdefault(label, row) is not row:
            raise InputError(
                f"{path}, line {row.line}: {quoted(str(label))} is on line {rows[label].line} too. A wide "
                "table has one value a cell; for one value a run, number the runs in a column headed Run"
            )
    return rows


def _label(path: Path, row: FileRow, text: str) -> str:
    return require_label(path, row.line, unguarded(text), "name")


def _is_blank(cell: str) -> bool:
    return is_missing(cell) or cell in ("-", "–", "—")


def _value(cell: str, line: int, number: NumberReader) -> float:
    match = _VALUE.fullmatch(cell.replace("−", "-"))
    text = match["value"] if match else cell
    return math.nan if _is_blank(text) else number(text, line)
