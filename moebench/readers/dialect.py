"""What separates the cells of a text file.

A separator is what cuts numbers out of a line. Each of the first lines votes for the mark that cuts the most
out of it, with that many votes; white space gets the vote of a line that no mark cuts. Titles, headers and
text cells hold few numbers, and so have little say, whatever signs are in them.
"""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice

from moebench.readers.numbers import looks_numeric

MARKS = "\t;|,"  # a tie goes to the first; the comma is last, since it may be a decimal one
SPACE = " "  # any run of white space
SAMPLE = 200  # lines


def separator_of(lines: Iterable[str], spaces: bool = True) -> str:
    """`lines` has no comments. Without `spaces`, white space is only ever part of a cell."""
    sample = [_unquoted(line) for line in islice(filter(str.strip, lines), SAMPLE)]
    if sample and (hint := re.fullmatch(r"sep=([\t;|,])", sample[0])):  # Excel's
        return hint[1]
    votes: Counter[str] = Counter()
    for line in sample:
        separator = _choice(line, spaces)
        votes[separator] += _numbers(line, separator)
    if not any(votes.values()):  # a table of words
        return max(MARKS, key=lambda mark: sum(mark in line for line in sample))
    winner = max([*MARKS, SPACE], key=votes.__getitem__)
    return SPACE if spaces and winner == "\t" and _tabs_only_align(sample) else winner


def _choice(line: str, spaces: bool) -> str:
    mark = max(MARKS, key=lambda mark: _numbers(line, mark))
    words = line.split()
    # In `0,5 0,7` every comma is inside a number, and in `1 2<tab>3` the tab is one space among others.
    is_decimal = mark == "," and len(words) > 1 and all(_is_number(word) for word in words if "," in word)
    is_a_space = mark == "\t" and all(map(_is_number, words)) and len(words) > _numbers(line, mark)
    return SPACE if spaces and (is_decimal or is_a_space or not _numbers(line, mark)) else mark


def _numbers(line: str, separator: str) -> int:
    cells = line.split() if separator == SPACE else line.split(separator) if separator in line else []
    return sum(_is_number(cell.strip()) for cell in cells)


def _is_number(cell: str) -> bool:
    return looks_numeric(cell) and cell[0] != ","


def _unquoted(line: str) -> str:
    """What is in quotes holds no separator."""
    return re.sub(r'"([^"]*)"', lambda quoted: "0" if _is_number(quoted[1].strip()) else "x", line)


def _tabs_only_align(lines: list[str]) -> bool:
    """Two tabs enclose a spreadsheet's empty cell; but not if every row has that gap, under no heading."""
    rows = [line for line in lines if all(map(_is_number, line.split()))]
    patterns = {tuple(bool(cell.strip()) for cell in row.rstrip().split("\t")) for row in rows}
    if len(patterns) != 1 or all(pattern := patterns.pop()):
        return False
    return all(sum(bool(cell.strip()) for cell in line.split("\t")) <= sum(pattern) for line in lines)
