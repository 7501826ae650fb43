"""The words that head a table's rows and columns: ours, the labels, or those that `headings` gives."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.report.tables.entries import Total
from moebench.report.tables.grid import Content
from moebench.report.tables.numbers import DISPERSIONS, INTEGER, Number
from moebench.store.record import Column, TableRecord
from moebench.text.formulas import MARKS, Symbol, joined
from moebench.text.names import normalized_name

SYMBOLS = {"objectives": Symbol("M"), "variables": Symbol("D"), "reference_size": Symbol("S_N")}


@dataclass
class Headings:
    scored: ScoredExperiment
    table: TableRecord
    marks_in_order: str

    @cached_property
    def sizes(self) -> list[str]:
        """The columns that follow a problem's name."""
        return [
            name for name in dict.fromkeys(self.table.options.problem_columns) if name != "reference_size"
        ]

    def word(self, word: str) -> str:
        """Return the heading of an axis, of a statistic, or of a column that describes a problem."""
        usual = SYMBOLS.get(word) or (word.upper() if word in DISPERSIONS else word.capitalize())
        return self.table.options.headings.get(word, usual) or ""

    def of(self, axis: str, position: Mapping[str, Any]) -> str:
        value = position[axis]
        if isinstance(value, Total):
            marks = joined("/", (MARKS[mark] for mark in self.marks_in_order))
            return marks if value is Total.MARKS else value.value
        if isinstance(value, Column):
            return value.heading
        if axis == "statistic":
            return "" if isinstance(position.get("problem"), Total) else self.word(value)
        return self._problem(value) if axis == "problem" else self._given(value)

    def stub(self, axis: str, position: Mapping[str, Any]) -> tuple[Content, ...]:
        if axis != "problem" or isinstance(position[axis], Total) or not self.scored.record:
            blanks = [""] * len(self.sizes) if axis == "problem" else []
            return self.of(axis, position), *blanks
        problem = self.scored.record.problem(position[axis])
        counts = {"objectives": problem.objectives, "variables": problem.variable_count}
        name = self._problem(problem.label, without=self.sizes)
        return name, *(_count(counts[size]) for size in self.sizes)

    def within_problem(self, axes: tuple[str, ...], position: Mapping[str, Any]) -> str:
        """Return the shortest unambiguous name for a row under its problem's heading line."""
        if axes == ("algorithm",):
            return self.of("algorithm", position)
        column = position["indicator"]
        statistic = self.of("statistic", position)
        if len(self.table.columns) == 1 or (column is self._main_column and statistic):
            return statistic
        if column.statistics == ["mean"]:
            statistic = ""
        return f"{column.heading} {statistic}".strip()

    def reference_size(self, problem: str) -> Content:
        return _count(self.scored.reference_sizes.get(problem))

    @property
    def notes(self) -> list[str]:
        options = self.table.options
        notes = []
        if options.problem_rows and options.layout == "stacked" and self._main_column:
            notes.append(f"A row that names only a statistic is of {self._main_column.heading}.")
        meanings = {
            "objectives": "objectives",
            "variables": "variables",
            "reference_size": "reference points",
        }
        columns = [self.word(name) + f": {meanings[name]}" for name in dict.fromkeys(options.problem_columns)]
        if columns:
            notes.append(joined("; ", columns) + ".")
        shown = {name: self._given(name) for name in self.scored.algorithms}
        shown |= {name: self._problem(name) for name in self.scored.problems}
        renamed = [
            f"{text} is {name}"
            for name, text in shown.items()
            if normalized_name(text) != normalized_name(name)
        ]
        if renamed:
            notes.append(f"{', '.join(renamed)}.")
        return notes

    @cached_property
    def _main_column(self) -> Column | None:
        """The only column that has more than one statistic, if there are several columns; otherwise None."""
        several = [column for column in self.table.columns if len(column.statistics) > 1]
        return several[0] if len(several) == 1 and len(self.table.columns) > 1 else None

    def _given(self, label: str) -> str:
        return self.table.options.headings.get(label) or label

    def _problem(self, label: str, without: Sequence[str] = ()) -> str:
        """Return a problem's heading, without the sizes that have columns of their own."""
        stem = self.scored.record.stem_of(label) if self.scored.record else label
        suffix = label[len(stem) :]
        for size in without:
            suffix = re.sub(rf"-{SYMBOLS[size]}\d+", "", suffix)
        return self.table.options.headings.get(label) or self._given(stem) + suffix


def _count(count: int | None) -> Content:
    return Number(count, INTEGER) if count else "n/a"
