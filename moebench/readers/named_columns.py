"""CSV files whose columns are found by name, in any order and below any title."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path

from moebench.core.errors import InputError
from moebench.core.names import as_label, plain, quoted
from moebench.readers.numbers import drop_trailing, numbered_lines, split
from moebench.readers.text import read_text

_SEPARATORS = ",;\t|"
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def as_text_cell(text: str) -> str:
    """A label that a spreadsheet would run as a formula gets an apostrophe, which reading removes."""
    return f"'{text}" if _FORMULA.match(text) else text


def read_records(
    path: Path, columns: Mapping[str, Sequence[str]], optional: Sequence[str] = ()
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row's line and cells. `columns` maps our name for a column to the headings that it may have."""
    text = read_text(path)
    header_line, separator, header, places = _find_header(path, text, columns, optional)
    lines = islice(io.StringIO(text), header_line, None)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != "\t", strict=False)
    found = False
    try:
        for raw in reader:
            line, cells = header_line + reader.line_num, drop_trailing([cell.strip() for cell in raw])
            if not cells or cells == header or (cells[0].startswith("#") and len(cells) < len(header)):
                continue
            needed = 1 + max(place for name, place in places.items() if name not in optional)
            if len(cells) > len(header) or len(raw) < needed:
                hint = (
                    "; a decimal comma needs quotes, or semicolons between cells" if len(raw) > needed else ""
                )
                raise InputError(
                    f"{path}, line {line}: {len(cells)} cells, but the header has {len(header)}{hint}"
                )
            cells += [""] * (len(header) - len(cells))
            found = True
            yield line, {name: _unguarded(cells[place]) for name, place in places.items()}
    except csv.Error as error:
        raise InputError(f"{path}, line {header_line + reader.line_num}: {error}") from None
    if not found:
        raise InputError(f"{path}: no rows under the header")


def require_label(path: Path, line: int, row: Mapping[str, str], name: str) -> str:
    label = as_label(" ".join(row[name].split()))
    if label is None or len(label) > 200:
        raise InputError(
            f"{path}, line {line}: the {name} must be 1 to 200 printable characters, not {quoted(row[name])}"
        )
    return label


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _find_header(
    path: Path, text: str, columns: Mapping[str, Sequence[str]], optional: Sequence[str]
) -> tuple[int, str, list[str], dict[str, int]]:
    names = {plain(heading): name for name, headings in columns.items() for heading in headings}
    fewest = [name for name in columns if name not in optional]
    for number, line in islice(numbered_lines(path, text), 50):
        for separator in _SEPARATORS:
            header = split(line, separator)
            found = [names.get(plain(cell)) for cell in header]
            missing = [name for name in columns if name not in found and name not in optional]
            if not missing:
                if twice := [name for name in columns if found.count(name) > 1]:
                    raise InputError(f"{path}, line {number}: two columns for the {twice[0]}")
                return (
                    number,
                    separator,
                    header,
                    {name: found.index(name) for name in columns if name in found},
                )
            fewest = min(fewest, missing, key=len)
    wanted = "; ".join(" or ".join(columns[name]) for name in fewest)
    raise InputError(f"{path}: no header with a column for: {wanted}")
