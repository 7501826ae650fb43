"""Reading cells as numbers, in the forms that spreadsheets and other tools write."""

import math
import re
from pathlib import Path

from moebench.errors import InputError
from moebench.text.names import quoted

NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*|,[0-9]+)?|[.,][0-9]+)(?:[eEdD][+-]?[0-9]+)?")
_NOT_FINITE = re.compile(r"[+-]?(?:nan|inf|infinity)", re.IGNORECASE)


def is_missing(cell: str) -> bool:
    """Whether the cell is empty, or holds a missing value of pandas, R, MATLAB or a spreadsheet."""
    return cell.lower() in ("", "nan", "-nan", "na", "n/a", "#n/a", "<na>", "none", "null")


def looks_numeric(cell: str) -> bool:
    cell = cell.replace("−", "-")
    return bool(NUMBER.fullmatch(cell) or _NOT_FINITE.fullmatch(cell))


class NumberReader:
    """Reads the numbers of one file, which must keep to one decimal mark."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._first_with: dict[str, tuple[int, str]] = {}

    def spelling(self, cell: str, line: int) -> str:
        """The number as Python writes it, with every digit that the file has."""
        text = cell.replace("−", "-")
        if not NUMBER.fullmatch(text):
            what = "a finite number" if _NOT_FINITE.fullmatch(text) else "a number"
            found = f"{quoted(cell)} is not {what}" if cell else "an empty cell where a number is expected"
            raise InputError(f"{self._path}, line {line}: {found}")
        mark = None
        if "," in text:
            mark = ","
        elif "." in text:
            mark = "."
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
