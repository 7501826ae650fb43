"""A paper's printed values: `problem,algorithm,indicator,statistic,value,mark`."""

import re
from dataclasses import dataclass
from pathlib import Path

from moebench.errors import InputError
from moebench.readers.named_columns import read_named_columns, require_label
from moebench.readers.numbers import NumberReader
from moebench.readers.sheets import is_workbook
from moebench.readers.text import read_bytes
from moebench.text.names import find, normalized_name, quoted

STATISTICS = ("best", "worst", "mean", "median", "std", "iqr")
_COLUMNS = {name: (name,) for name in ("problem", "algorithm", "indicator", "statistic", "value", "mark")}
_MARKS = {"": "", "+": "+", "-": "-", "−": "-", "–": "-", "=": "=", "≈": "=", "~": "="}


@dataclass(frozen=True)
class Printed:
    problem: str
    algorithm: str
    indicator: str
    statistic: str
    text: str  # as printed, since the number of digits says how exact it is
    mark: str = ""

    @property
    def value(self) -> float:
        return float(self.text)

    @property
    def half_unit(self) -> float:
        """Half a unit of the last printed digit."""
        digits, _, exponent = self.text.partition("e")
        return float(f"0.{'0' * len(digits.partition('.')[2])}5e{exponent or 0}")


def read_published(path: Path) -> list[Printed]:
    if is_workbook(read_bytes(path)):
        raise InputError(
            f"{path}: a spreadsheet's numbers lose the digits that were printed; keep these as CSV"
        )
    number = NumberReader(path)
    values = []
    lines: dict[tuple[str, ...], int] = {}
    for line, row in read_named_columns(path, _COLUMNS, optional=("mark",)):
        problem = require_label(path, line, row["problem"], "problem")
        algorithm = require_label(path, line, row["algorithm"], "algorithm")
        indicator = require_label(path, line, row["indicator"], "indicator")
        try:
            statistic = find("statistic", row["statistic"], {name: name for name in STATISTICS})
        except InputError as error:
            raise InputError(f"{path}, line {line}: {error}") from None
        mark = re.sub(r"[()]", "", row.get("mark", ""))
        if mark not in _MARKS:
            raise InputError(f"{path}, line {line}: a mark is +, = or -, not {quoted(mark)}")
        key = problem.casefold(), algorithm.casefold(), normalized_name(indicator), statistic
        if lines.setdefault(key, line) != line:
            raise InputError(f"{path}, line {line}: the same cell and statistic as line {lines[key]}")
        text = number.spelling(row["value"], line)
        values.append(Printed(problem, algorithm, indicator, statistic, text, _MARKS[mark]))
    return values
