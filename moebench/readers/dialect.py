"""Detecting what separates the cells of a text file.

A candidate separator must split most rows into cells that include numbers. The best candidate is the one that
gives only numbers. The next best is one with which a header fits the rows. Otherwise, the candidate that is
rarest in ordinary text is chosen.
"""

import re
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from moebench.readers.numbers import is_missing, looks_numeric

SPACE = " "  # any run of white space
SAMPLE = 200  # lines


class _Reading(NamedTuple):
    """The result of splitting the first lines with one separator."""

    rows: int  # the number of lines that it splits into cells that include numbers
    numeric_rows: int  # how many of those rows hold only numbers; 0 unless most of them do
    has_header: bool


def separator_of(lines: Iterable[str], spaces: bool = True) -> str:
    """Return the separator of `lines`, which must include no comments.

    If `spaces` is false, white space is always part of a cell, and never a separator.
    """
    sample = [_masked(line) for line in islice(filter(str.strip, lines), SAMPLE)]
    if sample and (hint := re.fullmatch(r"sep=([\t;|,])", sample[0])):  # Excel's
        return hint[1]
    last = " ," if _commas_only_join_numbers(sample) else ", "
    candidates = [mark for mark in f"\t;|{last}" if spaces or mark != SPACE]
    # A point has at least two numbers, and a title often has one.
    least_numbers = (2, 1) if spaces else (1,)
    for least in least_numbers:
        readings = {mark: _read(sample, mark, least) for mark in candidates}
        most = max(reading.rows for reading in readings.values())
        if most:
            fit = [mark for mark in candidates if 2 * readings[mark].rows >= most]
            best = max(fit, key=lambda mark: (readings[mark].numeric_rows, readings[mark].has_header))
            return SPACE if spaces and best == "\t" and _tabs_only_align(sample) else best
    return max("\t;|,", key=lambda mark: sum(mark in line for line in sample))  # a table of words


def _read(sample: list[str], separator: str, least: int) -> _Reading:
    lines = [
        line.split() if separator == SPACE else [cell.strip() for cell in line.split(separator)]
        for line in sample
    ]
    rows = [cells for cells in lines if len(cells) > 1 and sum(map(_is_number, cells)) >= least]
    if not rows:
        return _Reading(0, 0, False)
    numeric = sum(all(_is_number(cell) or is_missing(cell) for cell in cells) for cells in rows)
    has_header = any(len(cells) == len(rows[0]) for cells in lines[: lines.index(rows[0])])
    return _Reading(len(rows), numeric if 2 * numeric > len(rows) else 0, has_header)


def _is_number(cell: str) -> bool:
    return looks_numeric(cell) and cell[0] != ","


def _masked(line: str) -> str:
    """Replace text in quotes or brackets by a placeholder, since it holds no separator."""
    line = re.sub(r'"([^"]*)"', lambda quoted: "0" if _is_number(quoted[1].strip()) else "x", line)
    return re.sub(r"\[[^][\t;|]*\]|\([^()\t;|]*\)", "x", line)


def _commas_only_join_numbers(lines: list[str]) -> bool:
    """Whether the last line is separated by white space, and has commas only between numbers.

    Examples are `0,5 0,7 steel` and `3,1,2 0.5 0.7`.
    """
    words = lines[-1].split() if lines else []
    return len(words) > 1 and all(
        _is_number(part) for word in words if "," in word for part in word.split(",")
    )


def _tabs_only_align(lines: list[str]) -> bool:
    """Whether repeated tabs only align the columns.

    Two tabs usually enclose a spreadsheet's empty cell. They do not if every row has the same gap, and there
    is no heading above it.
    """
    rows = [line for line in lines if all(map(_is_number, line.split()))]
    patterns = {tuple(bool(cell.strip()) for cell in row.rstrip().split("\t")) for row in rows}
    if len(patterns) != 1:
        return False
    pattern = patterns.pop()
    if all(pattern):
        return False
    return all(sum(bool(cell.strip()) for cell in line.split("\t")) <= sum(pattern) for line in lines)
