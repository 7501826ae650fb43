"""Lines into cells, and cells into numbers, the way spreadsheets and other tools write them."""

import csv
import io
import math
import re
from collections.abc import Iterator
from pathlib import Path

from moebench.core.errors import InputError
from moebench.core.names import quoted
from moebench.readers.text import LONGEST_LINE

_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eEdD][+-]?[0-9]+)?")
_NOT_FINITE = re.compile(r"[+-]?(?:nan|inf|infinity)", re.IGNORECASE)


def numbered_lines(path: Path, text: str) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(io.StringIO(text), 1):
        if len(line) > LONGEST_LINE:
            raise InputError(f"{path}, line {number}: longer than the limit of {LONGEST_LINE:,} characters")
        yield number, line.rstrip("\n")


def split(line: str, separator: str | None) -> list[str]:
    """The trimmed cells of a line, less empty ones at its end. None separates by white space."""
    if separator is None:
        return [cell.strip('"') for cell in line.split()]
    try:
        cells = (
            next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            if '"' in line
            else line.split(separator)
        )
    except csv.Error:
        cells = [line]
    return drop_trailing([cell.strip() for cell in cells])


def drop_trailing(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def looks_numeric(cell: str) -> bool:
    cell = cell.replace("−", "-")
    return bool(_NUMBER.fullmatch(cell) or _NOT_FINITE.fullmatch(cell))


class NumberReader:
    """Reads the numbers of one file, which must keep to one decimal mark."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._first_with: dict[str, tuple[int, str]] = {}

    def spelling(self, cell: str, line: int) -> str:
        """The number as Python writes it, with every digit that the file has."""
        text = cell.replace("−", "-")
        if not _NUMBER.fullmatch(text):
            what = "a finite number" if _NOT_FINITE.fullmatch(text) else "a number"
            found = f"{quoted(cell)} is not {what}" if cell else "an empty cell where a number is due"
            raise InputError(f"{self._path}, line {line}: {found}")
        mark = "," if "," in text else "." if "." in text else None
        if mark and mark not in self._first_with:
            self._first_with[mark] = line, cell
            if len(self._first_with) == 2:
                other_line, other = next(iter(self._first_with.values()))
                raise InputError(
                    f"{self._path}, line {line}: {quoted(cell)} and {quoted(other)} on line {other_line} use "
                    "different decimal marks; keep to one, with no thousands separator"
                )
        text = text.lower().replace(",", ".").replace("d", "e")
        if not math.isfinite(float(text)):
            raise InputError(f"{self._path}, line {line}: {quoted(cell)} is not a finite number")
        return text

    def __call__(self, cell: str, line: int) -> float:
        return float(self.spelling(cell, line))
