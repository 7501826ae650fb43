"""The entries of a table: a cell's statistics with its mark, and each algorithm's totals."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.analysis.table_statistics import TableSummary
from moebench.report.tables.grid import Entry
from moebench.report.tables.numbers import DISPERSIONS, Format, Number, Series, shared_format
from moebench.store.record import Column

JOURNAL_DIGITS, JOURNAL_DIGITS_IN_BRACKETS = 5, 2


class Total(Enum):
    """The kinds of total. A table lays them out as if they were its last problems."""

    MARKS = "Marks"
    RANK = "Mean rank"
    PERFORMANCE = "Performance score"


def central_statistic(column: Column) -> str:
    """Return the statistic that the marks and the totals are shown with."""
    return next((name for name in ("mean", "median") if name in column.statistics), column.statistics[0])


@dataclass
class Entries:
    summary: TableSummary
    down: tuple[str, ...]
    across: tuple[str, ...]

    @property
    def scored(self) -> ScoredExperiment:
        return self.summary.scored

    @cached_property
    def marks_in_order(self) -> str:
        """The order in which the totals count the marks. The journal layout uses PlatEMO's order."""
        return "+-=" if self.summary.table.options.layout == "journal" else "+=-"

    @property
    def are_joined(self) -> bool:
        """Whether a cell holds the first statistic, and the others in brackets.

        This is so when `statistic` is on neither axis.
        """
        return "statistic" not in self.down + self.across

    def of_cell(self, problem: str, algorithm: str, column: Column, statistic: str | None) -> Entry:
        cell = self.summary.cells[problem, algorithm, column.label]
        names = [statistic] if statistic else column.statistics
        first, *others = (Number(cell.statistics[name], self._formats[column.label, name]) for name in names)
        is_best = self._is_best(problem, algorithm, column, names[0])
        entry = Entry(first, is_best, tuple(others) if cell.runs else (), cell=(problem, algorithm))
        if statistic not in (None, central_statistic(column)):
            return entry
        remarks = []
        if cell.mark and self.summary.table.options.effect_size:
            remarks.append(f"A={cell.a12:.2f}")
        if cell.runs != self.scored.usual_runs:
            remarks.append(f"[n={cell.runs}]")
        return entry._replace(mark=cell.mark, remark=" ".join(remarks))

    def of_total(self, total: Total, algorithm: str, column: Column, statistic: str | None) -> Entry:
        """Return the entry for one total, which is empty if the table has no such total."""
        if statistic not in (None, central_statistic(column)):
            return Entry()
        if total is Total.MARKS:
            cells = (self.summary.cells[problem, algorithm, column.label] for problem in self.scored.problems)
            counts = Counter(cell.mark for cell in cells if cell.mark)
            return Entry("/".join(str(counts[mark]) for mark in self.marks_in_order) if counts else "")
        if total is Total.RANK and column.label in self.summary.rankings:
            values = self.summary.rankings[column.label].mean_ranks
        elif total is Total.PERFORMANCE and column.label in self.summary.performance:
            values = np.mean(list(self.summary.performance[column.label].values()), axis=0)
        else:
            return Entry()
        value = float(values[self.scored.algorithms.index(algorithm)])
        is_best = bool(value == values.min() and value < values.max())
        return Entry(Number(value, Format("fixed", 2)), is_best)

    def _is_best(self, problem: str, algorithm: str, column: Column, statistic: str) -> bool:
        """Return whether a cell has the best value of this statistic on its problem.

        If some runs on the problem have no score, the best mean or median is that of the best-ranked cell.
        """
        cells = {name: self.summary.cells[problem, name, column.label] for name in self.scored.algorithms}
        # The spread of only the runs that have a score would flatter a cell.
        values = {
            name: cell.statistics[statistic]
            for name, cell in cells.items()
            if not (cell.unavailable and statistic == "std") and not math.isnan(cell.statistics[statistic])
        }
        leaders = self.summary.leaders.get((problem, column.label))
        if algorithm not in values:
            return False
        if leaders is not None and statistic in ("mean", "median"):
            return algorithm in leaders
        best = max if column.higher_is_better and statistic not in DISPERSIONS else min
        beats_no_score = leaders is not None and statistic not in DISPERSIONS and len(values) < len(cells)
        has_rival = beats_no_score or len(set(values.values())) > 1
        return has_rival and values[algorithm] == best(values.values())

    @cached_property
    def _formats(self) -> dict[tuple[str, str], Format]:
        """The number formats, by indicator and statistic.

        All numbers in a column share one format, unless an indicator in it has its own.
        """
        groups = defaultdict(list)
        for column in self.summary.table.columns:
            cells = [cell for (_, _, label), cell in self.summary.cells.items() if label == column.label]
            is_apart = "indicator" in self.across or column.notation or column.digits
            for statistic in column.statistics:
                key = (
                    column.label if is_apart else None,
                    statistic if "statistic" in self.across else None,
                    self.are_joined and statistic != column.statistics[0],
                )
                groups[key].append(Series(column, statistic, [cell.statistics[statistic] for cell in cells]))
        formats: dict[tuple[str, str], Format] = {}
        for (_, _, in_brackets), series in groups.items():
            shared = self._format(series, in_brackets)
            formats |= {(each.column.label, each.statistic): shared for each in series}
        return formats

    def _format(self, group: list[Series], in_brackets: bool) -> Format:
        options = self.summary.table.options
        column = group[0].column
        notation = column.notation or options.notation
        digits = column.digits or options.digits
        if options.layout == "journal" and notation != "fixed":
            if in_brackets:
                digits = JOURNAL_DIGITS_IN_BRACKETS
            elif not digits:
                digits = JOURNAL_DIGITS
        return shared_format(group, notation, digits)
