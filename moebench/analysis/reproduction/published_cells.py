"""A printed cell on its own: which of our cells it stands for, and whether it agrees with itself."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from moebench.config.loading import published_folder
from moebench.indicators import ALIASES, INDICATORS
from moebench.readers.published import Printed, read_published
from moebench.store.record import Column, Published
from moebench.text.names import normalized_name

CellKey: TypeAlias = tuple[str, str, str]  # a problem, an algorithm and an indicator


@dataclass
class PrintedCell:
    problem: str
    algorithm: str
    indicator: str
    values: dict[str, Printed] = field(default_factory=dict)  # by statistic

    @property
    def key(self) -> CellKey:
        return self.problem.casefold(), self.algorithm.casefold(), self.indicator.casefold()

    @property
    def judged(self) -> Printed:
        """The printed value that is judged: the mean, or else the median, or else the first one printed."""
        return self.values.get("mean") or self.values.get("median") or next(iter(self.values.values()))

    @property
    def mark(self) -> str:
        return next((value.mark for value in self.values.values() if value.mark), "")

    def contradictions(self, higher_is_better: bool, runs: int) -> list[str]:
        """Return what no sample could satisfy, even allowing for the rounding of every printed value."""
        found = []
        sign, beyond = (-1, "below") if higher_is_better else (1, "above")
        pairs = [
            ("best", "median"),
            ("best", "mean"),
            ("best", "worst"),
            ("median", "worst"),
            ("mean", "worst"),
        ]
        for better, worse in pairs:
            a = self.values.get(better)
            b = self.values.get(worse)
            if a and b and sign * (a.value - b.value) > a.half_unit + b.half_unit:
                found.append(f"the printed {better} ({a.text}) is {beyond} the {worse} ({b.text})")
        if reason := self._why_std_is_impossible(runs):
            found.append(f"the printed standard deviation ({self.values['std'].text}) is {reason}")
        return found

    def standard_deviation(self, runs: int) -> float | None:
        """Return the printed standard deviation, if a sample within the printed range could have it."""
        std = self.values.get("std")
        return None if std is None or self._why_std_is_impossible(runs) else std.value

    def _why_std_is_impossible(self, runs: int) -> str:
        """Return why the printed standard deviation is impossible, or an empty string.

        It is largest with half the runs at each end of the range, and smallest with one run at each end and
        all the others midway.
        """
        std, best, worst = (self.values.get(name) for name in ("std", "best", "worst"))
        if std and std.value < 0:
            return "negative"
        if std and best and worst and runs > 1:
            span = abs(worst.value - best.value)
            rounding = best.half_unit + worst.half_unit
            if std.value - std.half_unit > (span + rounding) / 2 * math.sqrt(runs / (runs - 1)):
                return "too large for its best and worst"
            if std.value + std.half_unit < (span - rounding) / math.sqrt(2 * runs):
                return "too small for its best and worst"
        return ""


def published_file(published: Published, folder: Path) -> Path:
    return (published_folder() if published.bundled else folder) / published.file


def printed_cells(published: Published, folder: Path) -> list[PrintedCell]:
    """Read the printed cells from their file, or if it is missing, from the copy made with the runs."""
    path = published_file(published, folder)
    cells: dict[CellKey, PrintedCell] = {}
    for value in read_published(path) if path.is_file() else published.values:
        cell = PrintedCell(value.problem, value.algorithm, value.indicator)
        cells.setdefault(cell.key, cell).values[value.statistic] = value
    return list(cells.values())


def matching_label(name: str, labels: Iterable[str]) -> str | None:
    alike = [label for label in labels if normalized_name(label) == normalized_name(name)]
    if name in alike:
        return name
    return alike[0] if len(alike) == 1 else None


def matching_column(word: str, columns: list[Column]) -> Column | None:
    """Return the column that a paper's word means. It may name a family, as `igd` does `igd_rss`."""
    wanted = ALIASES.get(normalized_name(word), normalized_name(word))
    names = [column.name for column in columns]
    families = [INDICATORS[name].family if name in INDICATORS else "" for name in names]
    labels = [column.label for column in columns]
    headings = [column.heading for column in columns]
    for spellings in (labels, names, families, headings):
        for column, spelling in zip(columns, spellings, strict=True):
            if spelling and normalized_name(spelling) == wanted:
                return column
    return None
