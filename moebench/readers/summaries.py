"""Long CSV files with one indicator value a row: jMetal's, jMetalPy's, SAES's and our own scores.csv."""

import math
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from moebench.errors import InputError
from moebench.readers.named_columns import (
    HEADER_WITHIN,
    count_named_columns,
    read_named_columns,
    require_label,
)
from moebench.readers.numbers import NumberReader, is_missing
from moebench.readers.rows import read_table
from moebench.text.names import normalized_name, quoted

_INDICATOR = ("IndicatorName", "MetricName", "indicator", "metric")
_LABELLED = ("algorithm", "problem", "indicator")
_COLUMNS = {
    "algorithm": ("Algorithm",),
    "problem": ("Problem", "Instance"),
    "indicator": _INDICATOR,
    "run": ("ExecutionId", "seed", "run"),
    "value": ("IndicatorValue", "MetricValue", "value"),
}


class Score(NamedTuple):
    algorithm: str
    problem: str
    seed: int
    indicator: str
    value: float  # NaN where it is not available


def is_long(path: Path) -> bool:
    """Whether the file is a long table, with one value a row.

    A wide table's header names its problems or its algorithms. A long table's header names more of the
    columns in `_COLUMNS`.
    """
    columns = {name: headings for name, headings in _COLUMNS.items() if name != "problem"}
    return count_named_columns(path, columns) > 1


def is_our_table(path: Path) -> bool:
    """Whether the file has the headings of our scores.csv, spelled as we write them."""
    rows = islice(read_table(path, spaces=False).rows, HEADER_WITHIN)
    return any(set(Score._fields) <= set(row.cells) for row in rows)


def read_summary(path: Path) -> list[Score]:
    number = NumberReader(path)
    scores = []
    lines: dict[tuple[str, str, int, str], int] = {}
    spellings: dict[tuple[str, str], tuple[str, int]] = {}
    for line, row in read_named_columns(path, _COLUMNS):
        labels = [require_label(path, line, row[kind], kind) for kind in _LABELLED]
        algorithm, problem, indicator = labels
        for kind, label in zip(_LABELLED, labels, strict=True):
            fold = normalized_name if kind == "indicator" else str.casefold
            first, first_line = spellings.setdefault((kind, fold(label)), (label, line))
            if first != label:
                raise InputError(
                    f"{path}, line {line}: the {kind} {label!r} is {first!r} on line {first_line}"
                )
        key = algorithm, problem, _run_number(path, line, row["run"]), indicator
        if lines.setdefault(key, line) != line:
            raise InputError(f"{path}, line {line}: the same run and indicator as line {lines[key]}")
        scores.append(Score(*key, math.nan if is_missing(row["value"]) else number(row["value"], line)))
    return scores


def read_directions(path: Path) -> dict[str, bool]:
    """Read SAES's second file, which says whether each indicator is maximised."""
    words = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}
    directions = {}
    for line, row in read_named_columns(
        path, {"indicator": _INDICATOR, "maximize": ("Maximize", "Maximise")}
    ):
        if row["maximize"].lower() not in words:
            raise InputError(
                f"{path}, line {line}: Maximize must be True or False, not {quoted(row['maximize'])}"
            )
        directions[row["indicator"]] = words[row["maximize"].lower()]
    return directions


def _run_number(path: Path, line: int, cell: str) -> int:
    value = NumberReader(path)(cell, line)
    if not value.is_integer() or abs(value) > 2**53:
        raise InputError(f"{path}, line {line}: a run's number must be an integer, not {quoted(cell)}")
    return int(value)
