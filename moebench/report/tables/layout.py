"""A layout says which of problem, algorithm, indicator and statistic run down, and which across."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from moebench.analysis.scored import ScoredExperiment
from moebench.analysis.summary import TableSummary
from moebench.report.tables.grid import Entry, Grid, Row, simple_grid
from moebench.report.tables.notes import overall_notes, table_notes
from moebench.report.tables.signed_ranks import signed_rank_grid
from moebench.store.record import Column


class Axes(NamedTuple):
    """With `statistic` on neither axis, a cell holds the first statistic, and the others in brackets."""

    down: tuple[str, ...]
    across: tuple[str, ...]


LAYOUTS = {
    "compact": Axes(("indicator", "problem"), ("algorithm",)),
    "stacked": Axes(("problem", "indicator", "statistic"), ("algorithm",)),
    "grouped": Axes(("problem", "algorithm"), ("indicator", "statistic")),
    "wide": Axes(("algorithm",), ("problem", "indicator")),
}
_DISPERSIONS = ("std", "iqr")


def grids(scored: ScoredExperiment, summary: TableSummary) -> list[Grid]:
    """The table; and under it, if it has any, what is said of each algorithm as a whole."""
    options = summary.table.options
    title = scored.title if options.title in (None, scored.title) else f"{scored.title}: {options.title}"
    title += " (trial)" if scored.record and scored.record.overrides else ""
    table = _Table(scored, summary).grid(title)
    paired = signed_rank_grid(scored, summary, title) if scored.is_wide else None
    return [grid for grid in (table, _overall(scored, summary, title), paired) if grid]


def number(value: float, column: Column, statistic: str, digits: int | None) -> str:
    if not math.isfinite(value):
        return "n/a"
    name = column.measure.name if column.measure else ""
    if name == "evaluations":
        return f"{value:,.0f}"
    if (name == "cpu_time" or (column.higher_is_better and statistic not in _DISPERSIONS)) and (
        value == 0 or 0.01 <= abs(value) < 1000
    ):
        return f"{value:#.{digits or (3 if name == 'cpu_time' else 4)}g}".rstrip(".")
    return f"{value:.{(digits or 3) - 1}e}"


@dataclass
class _Table:
    scored: ScoredExperiment
    summary: TableSummary

    def grid(self, title: str) -> Grid:
        axes, columns = LAYOUTS[self.summary.table.options.layout], self.summary.table.columns
        # With one indicator, the title and the notes name it; it takes no column of its own.
        shown = [axis for axis in axes.down if axis != "indicator" or len(columns) > 1]
        across, rows = self._places(axes.across), []
        previous: tuple[str, ...] = ()
        for place in self._places(axes.down):
            names = tuple(self._heading(axis, place) for axis in shown)
            same = next((depth for depth, name in enumerate(previous) if names[depth] != name), 0)
            entries = [self._entry(**place, **other) for other in across]
            rows.append(Row(("",) * same + names[same:], entries, starts_block=len(names) > 1 and same == 0))
            previous = names
        heads = [tuple(self._heading(axis, place) for axis in axes.across) for place in across]
        notes = table_notes(self.scored, self.summary, joined="statistic" not in axes.down + axes.across)
        return Grid(title, tuple(axis.capitalize() for axis in shown), heads, rows, notes)

    def _places(self, axes: tuple[str, ...]) -> list[dict[str, str]]:
        places: list[dict[str, str]] = [{}]
        for axis in axes:
            places = [place | {axis: value} for place in places for value in self._values(axis, place)]
        return places

    def _values(self, axis: str, place: dict[str, str]) -> list[str]:
        if axis == "statistic":
            return list(self._column(place["indicator"]).statistics)
        labels = [column.label for column in self.summary.table.columns]
        return {"problem": self.scored.problems, "algorithm": self.scored.algorithms, "indicator": labels}[
            axis
        ]

    def _column(self, label: str) -> Column:
        return next(column for column in self.summary.table.columns if column.label == label)

    @staticmethod
    def _heading(axis: str, place: dict[str, str]) -> str:
        name = place[axis]
        return name if axis != "statistic" else name.upper() if name in _DISPERSIONS else name.capitalize()

    def _entry(self, problem: str, algorithm: str, indicator: str, statistic: str | None = None) -> Entry:
        column, options = self._column(indicator), self.summary.table.options
        cell = self.summary.cells[problem, algorithm, indicator]
        first, *others = [statistic] if statistic else column.statistics
        suffix = ", ".join(number(cell.statistics[name], column, name, options.digits) for name in others)
        suffix = f" ({suffix})" if suffix and cell.runs else ""
        central = next(
            (name for name in ("mean", "median") if name in column.statistics), column.statistics[0]
        )
        if statistic in (None, central):
            suffix += f" {cell.mark}" if cell.mark else ""
            suffix += f" A={cell.a12:.2f}" if cell.mark and options.effect_size else ""
            suffix += f" [n={cell.runs}]" if cell.runs != self.scored.usual_runs else ""
        text = number(cell.statistics[first], column, first, options.digits)
        return Entry(text, self._is_best(problem, algorithm, column, first), suffix)

    def _is_best(self, problem: str, algorithm: str, column: Column, statistic: str) -> bool:
        """A cell with runs that have no score is never the best: those runs may be its worst."""
        cells = {name: self.summary.cells[problem, name, column.label] for name in self.scored.algorithms}
        values = {
            name: cell.statistics[statistic]
            for name, cell in cells.items()
            if not cell.unavailable and not math.isnan(cell.statistics[statistic])
        }
        best = max if column.higher_is_better and statistic not in _DISPERSIONS else min
        return (
            algorithm in values
            and len(set(values.values())) > 1
            and values[algorithm] == best(values.values())
        )


def _overall(scored: ScoredExperiment, summary: TableSummary, title: str) -> Grid | None:
    heads, columns = ["Algorithm"], [scored.algorithms]
    for column in summary.table.columns:
        label = column.label
        marks = [
            Counter(summary.cells[problem, name, label].mark for problem in scored.problems)
            for name in scored.algorithms
        ]
        if any(set(counts) - {""} for counts in marks):
            heads.append(f"{label} +/=/-")
            columns.append(
                [
                    "/".join(str(counts[mark]) for mark in "+=-") if set(counts) - {""} else ""
                    for counts in marks
                ]
            )
        if label in summary.rankings:
            heads.append(f"{label} mean rank")
            columns.append([f"{rank:.2f}" for rank in summary.rankings[label].mean_ranks])
        if label in summary.performance:
            heads.append(f"{label} performance score")
            columns.append(
                [f"{score:.2f}" for score in np.mean(list(summary.performance[label].values()), axis=0)]
            )
    rows = [list(row) for row in zip(*columns, strict=True) if any(row[1:])]
    return simple_grid(f"{title}, over all problems", heads, rows, overall_notes(summary)) if rows else None
