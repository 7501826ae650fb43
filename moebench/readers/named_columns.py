"""Tables whose columns are found by name, in any order and below any title."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path
from typing import TypeAlias

from moebench.errors import InputError
from moebench.readers.rows import FileRow, read_table
from moebench.text.names import as_label, normalized_name, quoted
from moebench.text.wording import counted

_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def as_text_cell(text: str) -> str:
    """A label that a spreadsheet would run as a formula gets an apostrophe, which reading removes."""
    return f"'{text}" if _FORMULA.match(text) else text


# Each column's possible headings, by our name for it.
AcceptedHeadings: TypeAlias = Mapping[str, Sequence[str]]
HEADER_WITHIN = 50  # rows


def read_named_columns(
    path: Path, columns: AcceptedHeadings, optional: Sequence[str] = ()
) -> Iterator[tuple[int, dict[str, str]]]:
    """Yield each row's line number, and its cells by our names for the columns."""
    rows = read_table(path, spaces=False).rows
    header, places = _find_header(path, rows, columns, optional)
    needed = 1 + max(place for name, place in places.items() if name not in optional)
    found = False
    for row in rows:
        cells = row.filled
        if not cells or cells == header or (cells[0].startswith("#") and len(cells) < len(header)):
            continue
        if len(cells) > len(header) or len(row.cells) < needed:
            hint = ""
            if len(cells) > len(header):
                hint = "; a decimal comma needs quotes, or semicolons between cells"
            raise InputError(
                f"{path}, line {row.line}: {counted(len(cells), 'cell')}, but the header has "
                f"{len(header)}{hint}"
            )
        cells += [""] * (len(header) - len(cells))
        found = True
        yield row.line, {name: unguarded(cells[place]) for name, place in places.items()}
    if not found:
        raise InputError(f"{path}: no rows under the header")


def count_named_columns(path: Path, columns: AcceptedHeadings) -> int:
    """Return the largest number of these columns that any one of the file's first rows names."""
    rows = islice(read_table(path, spaces=False).rows, HEADER_WITHIN)
    return max((len(set(_names_in(row, columns)) - {None}) for row in rows), default=0)


def require_label(path: Path, line: int, cell: str, kind: str) -> str:
    """Return the cell as a label. `kind` says in an error message what the label names."""
    label = as_label(" ".join(cell.split()))
    if label is None or len(label) > 200:
        raise InputError(
            f"{path}, line {line}: the {kind} must be 1 to 200 printable characters, not {quoted(cell)}"
        )
    return label


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _names_in(row: FileRow, columns: AcceptedHeadings) -> list[str | None]:
    names = {normalized_name(heading): name for name, headings in columns.items() for heading in headings}
    return [names.get(normalized_name(cell)) for cell in row.filled]


def _find_header(
    path: Path, rows: Iterator[FileRow], columns: AcceptedHeadings, optional: Sequence[str]
) -> tuple[list[str], dict[str, int]]:
    fewest = [name for name in columns if name not in optional]
    for row in islice(rows, HEADER_WITHIN):
        found = _names_in(row, columns)
        missing = [name for name in columns if name not in found and name not in optional]
        if not missing:
            twice = [name for name in columns if found.count(name) > 1]
            if twice:
                raise InputError(f"{path}, line {row.line}: two columns for the {twice[0]}")
            return row.filled, {name: found.index(name) for name in columns if name in found}
        fewest = min(fewest, missing, key=len)
    wanted = "; ".join(" or ".join(columns[name]) for name in fewest)
    raise InputError(f"{path}: no header with a column for: {wanted}")
