"""The words that head a table's rows and columns: ours, the labels, or those that `headings` gives."""

from collections.abc import Mapping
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
        """For an axis, a statistic or a problem's column."""
        usual = SYMBOLS.get(word) or (word.upper() if word in DISPERSIONS else word.capitalize())
        return self.table.options.headings.get(word, usual) or ""

    def of(self, axis: str, place: Mapping[str, Any]) -> str:
        value = place[axis]
        if isinstance(value, Total):
            marks = joined("/", (MARKS[mark] for mark in self.marks_in_order))
            return marks if value is Total.MARKS else value.value
        if isinstance(value, Column):
            return value.heading
        if axis == "statistic":
            return "" if isinstance(place.get("problem"), Total) else self.word(value)
        return self._problem(value, with_count=True) if axis == "problem" else self._given(value)

    def stub(self, axis: str, place: Mapping[str, Any]) -> tuple[Content, ...]:
        if axis != "problem" or isinstance(place[axis], Total) or not self.scored.record:
            return self.of(axis, place), *[""] * (len(self.sizes) * (axis == "problem"))
        problem = self.scored.record.problem(place[axis])
        counts = {"objectives": problem.objectives, "variables": problem.variable_count}
        name = self._problem(problem.label, with_count="objectives" not in self.sizes)
        return name, *(_count(counts[size]) for size in self.sizes)

    def within_problem(self, axes: tuple[str, ...], place: Mapping[str, Any]) -> str:
        """One name for a row under its problem's line, as short as leaves no doubt."""
        if axes == ("algorithm",):
            return self.of("algorithm", place)
        column, statistic = place["indicator"], self.of("statistic", place)
        if len(self.table.columns) == 1 or (column is self._main_column and statistic):
            return statistic
        return f"{column.heading} {statistic * (column.statistics != ['mean'])}".strip()

    def reference_size(self, problem: str) -> Content:
        return _count(self.scored.reference_sizes.get(problem))

    @property
    def notes(self) -> list[str]:
        options, notes = self.table.options, []
        if options.problem_rows and options.layout == "stacked" and self._main_column:
            notes.append(f"A row that names only a statistic is of {self._main_column.heading}.")
        meanings = {
            "objectives": "objectives",
            "variables": "variables",
            "reference_size": "reference points",
        }
        if columns := [
            self.word(name) + f": {meanings[name]}" for name in dict.fromkeys(options.problem_columns)
        ]:
            notes.append(joined("; ", columns) + ".")
        shown = {name: self._given(name) for name in self.scored.algorithms}
        shown |= {name: self._problem(name, with_count=True) for name in self.scored.problems}
        if renamed := [
            f"{text} is {name}"
            for name, text in shown.items()
            if normalized_name(text) != normalized_name(name)
        ]:
            notes.append(f"{', '.join(renamed)}.")
        return notes

    @cached_property
    def _main_column(self) -> Column | None:
        """Among several, the only one that has more than one statistic."""
        several = [column for column in self.table.columns if len(column.statistics) > 1]
        return several[0] if len(several) == 1 < len(self.table.columns) else None

    def _given(self, label: str) -> str:
        return self.table.options.headings.get(label) or label

    def _problem(self, label: str, with_count: bool) -> str:
        stem = self.scored.record.stem_of(label) if self.scored.record else label
        return self.table.options.headings.get(label) or self._given(stem) + label[len(stem) :] * with_count


def _count(count: int | None) -> Content:
    return Number(count, INTEGER) if count else "n/a"
