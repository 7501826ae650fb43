"""A text file or a spreadsheet as rows of cells."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from moebench.errors import InputError
from moebench.readers.dialect import SPACE, separator_of
from moebench.readers.numbers import looks_numeric
from moebench.readers.sheets import is_workbook, read_sheet
from moebench.readers.text import LONGEST_LINE, decoded, read_bytes

MOST_LINES_A_ROW = 100
_HEADING_WITH_UNIT = re.compile(r"\S++(?: \([^()]*+\)| \[[^][]*+\])?")


class FileRow(NamedTuple):
    line: int
    cells: list[str]  # trimmed; an empty one is kept, even at the end
    text: str  # as it stands in a text file

    @property
    def filled(self) -> list[str]:
        """The cells, without the empty ones at the end."""
        end = len(self.cells)
        while end and not self.cells[end - 1]:
            end -= 1
        return self.cells[:end]


class Table(NamedTuple):
    separator: str  # empty for a spreadsheet
    rows: Iterator[FileRow]
    sheet: str = ""


def read_table(path: Path, spaces: bool = True, skip_lines: int = 0) -> Table:
    """Read a text file or a spreadsheet, leaving out its first `skip_lines` lines.

    If `spaces` is false, white space is never a separator.
    """
    content = read_bytes(path)
    if is_workbook(content):
        sheet, rows = read_sheet(path, content)
        numbered = islice(enumerate(rows, 1), skip_lines, None)
        return Table("", (FileRow(line, cells, "".join(cells[:1])) for line, cells in numbered), sheet)
    text = decoded(path, content)

    def records() -> Iterator[tuple[int, str]]:
        return ((number, line) for number, line in _records(path, text) if number > skip_lines)

    separator = separator_of((line for _, line in records() if not is_comment(line)), spaces)
    return Table(separator, (FileRow(number, split(line, separator), line) for number, line in records()))


def is_comment(text: str) -> bool:
    """Whether the line is a comment. A spreadsheet's error value, such as `#N/A`, is not one."""
    start = text.lstrip()
    return start.startswith(("#", "//", "%")) and not re.match(r"#(N/A|[A-Z/0]+[!?])", start)


def split(line: str, separator: str) -> list[str]:
    if separator == SPACE:
        if '"' in line:
            return [cell.strip('"') for cell in re.findall(r'"[^"]*"(?!\S)|\S+', line)]
        if ("(" in line or "[" in line) and not any(map(looks_numeric, line.split())):
            return _HEADING_WITH_UNIT.findall(line)
        return line.split()
    try:
        reader = csv.reader([line], delimiter=separator, skipinitialspace=True)
        cells = next(reader) if '"' in line else line.split(separator)
    except csv.Error:
        cells = [line]
    return [cell.strip() for cell in cells]


def _records(path: Path, text: str) -> Iterator[tuple[int, str]]:
    """Yield each line with its number. Lines are joined where a cell in quotes spans several."""
    lines = io.StringIO(text)
    number = 0
    while line := lines.readline():
        if len(line) > LONGEST_LINE:
            raise InputError(
                f"{path}, line {number + 1}: longer than the limit of {LONGEST_LINE:,} characters"
            )
        if (
            line.count('"') % 2
            and not is_comment(line)
            and re.search(r'(^|[\t;|,]) *"(?:[^"]++|"")*+$', line)
        ):
            line += _rest_of_cell(lines)
        yield number + 1, line.rstrip("\n")
        number += line.count("\n")


def _rest_of_cell(lines: io.StringIO) -> str:
    """Read the remaining lines of a cell in quotes.

    If the quote is not closed at the end of a cell, it was a stray one, and nothing is read.
    """
    start = lines.tell()
    rest = ""
    for line in islice(iter(lines.readline, ""), MOST_LINES_A_ROW):
        rest += line
        if rest.count('"') % 2:
            if re.match(r'(?:[^"]++|"")*+"([\t;|,\n]|$)', rest):
                return rest
            break
    lines.seek(start)
    return ""
