"""A table as papers print it: problems down, algorithms across, and one value a cell."""

import math
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

from moebench.core.errors import InputError
from moebench.core.names import plain, quoted
from moebench.core.wording import counted, listed
from moebench.readers.named_columns import require_label, unguarded
from moebench.readers.numbers import NUMBER, NumberReader, is_missing
from moebench.readers.rows import FileRow, is_comment, read_table
from moebench.readers.summaries import Score, known_direction

# As PlatEMO exports them, a deviation and a mark may follow the value.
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


@dataclass
class WideTable:
    values: dict[tuple[str, str], float]  # by problem and algorithm; NaN where there is none
    headings: list[str]  # where it may name its indicator: the corner, the titles and the sheet's name
    remarks: list[str]

    def scores(self, indicator: str) -> list[Score]:
        return [Score(name, problem, 0, indicator, value) for (problem, name), value in self.values.items()]


def read_wide(path: Path) -> WideTable:
    table = read_table(path, spaces=False)
    rows = [row for row in table.rows if row.filled and not (is_comment(row.text) and len(row.filled) < 3)]
    start, margin = _find_header(path, rows)
    header, body = rows[start], rows[start + 1 :]
    heads = dict(list(enumerate(header.filled))[margin + 1 :])
    sizes = dict(takewhile(lambda head: _is_size(*head, body), list(heads.items())[:-2]))
    across = {index: _label(path, header, name) for index, name in heads.items() if index not in sizes}
    for name in across.values():
        if plain(name) in ("run", "seed") or known_direction(name, {}) is not None:
            raise InputError(
                f"{path}, line {header.line}: {quoted(name)} heads a column, so this is {_NEITHER}"
            )
    down = _label_rows(path, body, margin, sizes, len(header.filled))
    totals = [name for name in (*down, *across.values()) if _TOTALS.fullmatch(name)]
    if twice := [name for name, count in Counter(map(str.casefold, across.values())).items() if count > 1]:
        raise InputError(f"{path}, line {header.line}: two columns are headed {quoted(twice[0])}")

    number = NumberReader(path)
    values = {
        (label, name): _value("".join(row.cells[index : index + 1]), row.line, number)
        for label, row in down.items()
        for index, name in across.items()
        if label not in totals and name not in totals
    }
    if not values:
        raise InputError(f"{path}: no values under the header")
    corner = header.cells[margin]
    if plain(corner) in _TRANSPOSED:
        values = {(name, label): value for (label, name), value in values.items()}
    titles = [cell for row in rows[:start] for cell in row.filled]
    remarks = [f"Left out, as totals: {listed(totals)}."] if totals else []
    return WideTable(values, list(filter(None, [corner, *titles, table.sheet])), remarks)


def _find_header(path: Path, rows: list[FileRow]) -> tuple[int, int]:
    """Its place, and its corner's: where a word such as Problem stands, or else the first full row."""
    widths = Counter(len(row.filled) for row in rows if len(row.filled) > 2)
    for place, row in enumerate(rows[:-1]):
        for margin, cell in enumerate(row.filled[:-2]):
            if plain(cell) in _CORNERS | _TRANSPOSED:
                return place, margin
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


def _is_size(index: int, head: str, body: list[FileRow]) -> bool:
    return bool(_SIZES.fullmatch(plain(head))) and all(
        re.fullmatch(r"\d*", "".join(row.cells[index : index + 1]))
        for row in body
        if not _TOTALS.fullmatch(next(filter(None, row.cells)))
    )


def _label_rows(
    path: Path, body: list[FileRow], margin: int, sizes: Mapping[int, str], width: int
) -> dict[str, FileRow]:
    """With a column of sizes, a name that is left blank is the one above, as in merged cells."""
    rows: dict[str, FileRow] = {}
    name = ""
    for row in body:
        name = "".join(row.cells[margin : margin + 1]) or (name if sizes else "")
        is_total = _TOTALS.fullmatch(name)
        if len(row.filled) > width or (len(row.cells) < width and not is_total):
            raise InputError(
                f"{path}, line {row.line}: {counted(len(row.filled), 'cell')}, but the header has {width}"
            )
        words = [
            f"{head}={row.cells[index]}" for index, head in sizes.items() if not is_total and row.cells[index]
        ]
        label = _label(path, row, " ".join([name, *words]))
        if rows.setdefault(label, row) is not row:
            raise InputError(
                f"{path}, line {row.line}: {quoted(label)} is on line {rows[label].line} too. A wide "
                "table has one value a cell; for one value a run, give a long one, with a column for the run"
            )
    return rows


def _label(path: Path, row: FileRow, text: str) -> str:
    return require_label(path, row.line, {"name": unguarded(text)}, "name")


def _is_blank(cell: str) -> bool:
    return is_missing(cell) or cell in ("-", "–", "—")


def _value(cell: str, line: int, number: NumberReader) -> float:
    text = match["value"] if (match := _VALUE.fullmatch(cell.replace("−", "-"))) else cell
    return math.nan if _is_blank(text) else number(text, line)
