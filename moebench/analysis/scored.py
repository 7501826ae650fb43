"""Scores with their labels: from a stored experiment, or from another tool's summary."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from moebench.analysis.scoring import ScoreCache, runs_by_problem
from moebench.config.schema import MOST_CELLS
from moebench.core.arrays import Vector
from moebench.core.errors import InputError
from moebench.core.names import find
from moebench.readers.summaries import Score, is_higher_better, read_directions, read_summary
from moebench.store.record import RECORD, Column, ExperimentRecord, TableRecord, read_record
from moebench.store.runs import RUNS
from moebench.store.table_options import TableOptions
from moebench.store.versions import Versions


class Spent(NamedTuple):
    """What a cell's stored runs amount to."""

    runs: int
    evaluations: float  # the mean; 0 where it is not known


@dataclass
class ScoredExperiment:
    name: str
    title: str
    folder: Path
    algorithms: list[str]
    problems: list[str]
    tables: list[TableRecord]
    scores: pd.DataFrame  # algorithm, problem, seed, indicator, value
    record: ExperimentRecord | None = None
    spent: dict[tuple[str, str], Spent] = field(default_factory=dict)  # by problem and algorithm
    reference_sizes: dict[str, int] = field(default_factory=dict)
    reference_points: dict[tuple[str, str], Vector] = field(default_factory=dict)  # by problem and indicator
    damaged: list[Path] = field(default_factory=list)
    versions: Versions = field(default_factory=Versions)

    def values(self, problem: str, algorithm: str, indicator: str) -> Vector:
        """A cell's scores, NaN for those that are not available."""
        return self._cells.get((problem, algorithm, indicator), np.empty(0))

    def sample(self, problem: str, algorithm: str, indicator: str) -> Vector:
        """A cell's available scores."""
        values = self.values(problem, algorithm, indicator)
        return values[~np.isnan(values)]

    def due(self, problem: str, algorithm: str) -> int:
        """The runs that a full cell has."""
        return self._due[problem, algorithm]

    @cached_property
    def usual_runs(self) -> int:
        """The count of runs that a table's note states, and that a cell shows only if it has another."""
        if self.record and not all(entry.imported for entry in self.record.algorithms):
            return len(self.record.seeds)
        return Counter(self._due.values()).most_common(1)[0][0]

    @cached_property
    def columns(self) -> dict[str, Column]:
        columns: dict[str, Column] = {}
        for table in self.tables:
            columns |= {column.label: column for column in table.columns if column.label not in columns}
        return columns

    @cached_property
    def _cells(self) -> dict[object, Vector]:
        groups = self.scores.groupby(["problem", "algorithm", "indicator"], sort=False)["value"]
        return {key: group.to_numpy(dtype=float) for key, group in groups}

    @cached_property
    def _due(self) -> dict[tuple[str, str], int]:
        if self.record:
            return {(cell.problem, cell.algorithm): len(cell.runs) for cell in self.record.cells}
        distinct = self.scores.drop_duplicates(["problem", "algorithm", "seed"])
        return Counter(zip(distinct["problem"], distinct["algorithm"], strict=True))


def score_experiment(folder: Path) -> ScoredExperiment:
    """Score a stored experiment. It reads only the results folder, and runs no code of the user's."""
    record, cache, rows = read_record(folder), ScoreCache.of(folder), []
    algorithms, problems = (
        [entry.label for entry in record.algorithms],
        [entry.label for entry in record.problems],
    )
    scored = ScoredExperiment(
        folder.name, record.title, folder, algorithms, problems, record.tables, pd.DataFrame(), record
    )
    for runs in runs_by_problem(record, folder, cache):
        problem = runs.problem
        for algorithm, finals in runs.finals.items():
            evaluations = np.mean([run.evaluations for run in finals.values()] or [0])
            scored.spent[problem.label, algorithm] = Spent(len(finals), float(evaluations))
            for run in finals.values():
                scored.versions.add(run.versions if run.evaluations else {})
            for label, column in scored.columns.items():
                scores = runs.scores(column.measure, algorithm) if column.measure else {}
                rows += [
                    Score(algorithm, problem.label, seed, label, value) for seed, value in scores.items()
                ]
        scored.damaged += runs.damaged
        scored.reference_sizes[problem.label] = 0 if runs.reference is None else len(runs.reference)
        for label, column in scored.columns.items():
            if column.measure and column.measure.name == "hv":
                corner = column.measure.at(problem.reference_point).corner(problem.objectives, runs.reference)
                scored.reference_points[problem.label, label] = corner
    cache.save()
    scored.scores = _frame(rows)
    return scored


def scores_from_summary(
    path: Path, results: Path, versus: str | None, said: dict[str, bool], directions_file: Path | None
) -> ScoredExperiment:
    """One table for each indicator in the file, with mean ranks, and with marks if `versus` is given."""
    rows, name = read_summary(path), path.name.partition(".")[0] or "scores"
    algorithms, problems, indicators = (
        list(dict.fromkeys(getattr(row, part) for row in rows))
        for part in ("algorithm", "problem", "indicator")
    )
    if len(algorithms) * len(problems) > MOST_CELLS or len(indicators) > 100:
        raise InputError(f"{path}: over {MOST_CELLS:,} cells or 100 indicators, which are the limits")
    # Never write over an experiment's tables, or beside the file that is being read.
    while (
        name.casefold() == RUNS
        or (results / name / RECORD).exists()
        or (results / name).resolve() == path.resolve().parent
    ):
        name += "_scores"
    directions = read_directions(directions_file) if directions_file else {}
    directions |= {
        find("indicator", key, {label: label for label in indicators}): up for key, up in said.items()
    }
    options = TableOptions(ranks=True)
    options.versus = find("algorithm", versus, {label: label for label in algorithms}) if versus else None
    tables = []
    for label in indicators:
        column = Column(
            label=label, statistics=options.statistics, higher_is_better=is_higher_better(label, directions)
        )
        tables.append(TableRecord(options=options.model_copy(update={"title": label}), columns=[column]))
    return ScoredExperiment(name, name, results / name, algorithms, problems, tables, _frame(rows))


def _frame(rows: list[Score]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=list(Score._fields)).astype({"seed": "int64", "value": "float64"})
