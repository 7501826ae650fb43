"""How a table writes its numbers: one format for all that share a column."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from moebench.indicators import TIMES
from moebench.store.record import Column
from moebench.store.table_options import Notation
from moebench.text.wording import power_of_ten

DISPERSIONS = ("std", "iqr")
USUAL_DECIMALS = 4
LARGEST_FIXED = 1e12


class Format(NamedTuple):
    notation: Notation
    decimals: int


INTEGER = Format("fixed", 0)


class Number(NamedTuple):
    value: float
    format: Format

    def __str__(self) -> str:
        value = self.value
        notation, decimals = self.format
        if not math.isfinite(value):
            return "n/a"
        if self.is_fixed:
            if value and round(value, decimals) == 0:
                prefix = "<" if value > 0 else ">-"
                return f"{prefix}{10**-decimals:.{decimals}f}"
            separator = "," if abs(value) >= 1e4 else ""
            return f"{value:z{separator}.{decimals}f}"
        mantissa, exponent = self.parts
        if notation == "short":
            return f"{mantissa}e{exponent:+}"
        if notation == "capital":
            return f"{mantissa}E{exponent:+03}"
        if notation == "power":
            return f"{mantissa}×{power_of_ten(exponent)}"
        return f"{mantissa}e{exponent:+03}"

    @property
    def is_fixed(self) -> bool:
        return self.format.notation == "fixed" and abs(self.value) < LARGEST_FIXED

    @property
    def parts(self) -> tuple[str, int]:
        """The mantissa and the exponent of a finite value."""
        mantissa, _, exponent = f"{self.value:.{self.format.decimals}e}".partition("e")
        return mantissa, int(exponent)


class Series(NamedTuple):
    """One statistic of one indicator, over all cells."""

    column: Column
    statistic: str
    values: list[float]

    @property
    def is_level(self) -> bool:
        """Whether these are values, not dispersions, of an indicator such as `hv`, where higher is better.

        Algorithms differ only in the later digits of such values.
        """
        return self.column.higher_is_better and self.statistic not in DISPERSIONS


def shared_format(group: Sequence[Series], notation: Notation, digits: int | None) -> Format:
    """Return one format for all the series in `group`.

    `digits` is the number of significant digits, or the number of decimals if the notation is fixed.
    """
    if notation == "fixed":
        return Format(notation, digits or USUAL_DECIMALS)
    significant = digits or (4 if any(series.is_level for series in group) else 3)
    if notation != "auto":
        return Format(notation, significant - 1)
    if all(series.column.name == "evaluations" for series in group):
        return INTEGER
    sizes = [abs(value) for series in group for value in series.values if value and math.isfinite(value)]
    suits_fixed = all(series.is_level or series.column.name in TIMES for series in group)
    if suits_fixed and all(0.01 <= size < 1000 for size in sizes):
        exponent = math.floor(math.log10(min(sizes, default=0.1)))
        return Format("fixed", max(0, significant - 1 - exponent))
    return Format("scientific", significant - 1)
