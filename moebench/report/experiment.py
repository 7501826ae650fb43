"""A stored experiment as pandas tables, which `moebench.load` returns and `moebench export` writes."""

from functools import cached_property
from pathlib import Path

import pandas as pd

from moebench.analysis.facets import with_facets
from moebench.analysis.run_scores import ProblemRuns
from moebench.analysis.scored_experiment import score_experiment
from moebench.analysis.solutions import evaluations_frame, least_violating_frame, solutions_frame
from moebench.parallel.pool import Pool
from moebench.parallel.progress import say
from moebench.report.output import Report
from moebench.store.caches import SCORE_CACHE, Cache
from moebench.store.evaluation_logs import log_path, logged_replies
from moebench.store.record import ProblemRecord
from moebench.store.record_files import read_record
from moebench.text.names import find
from moebench.text.wording import counted


class Experiment:
    """A stored experiment, as `moebench.load` returns it.

    It reads only the results folder, and runs none of the user's code.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._record = read_record(folder)

    def __repr__(self) -> str:
        return f"Experiment({self._folder.name}, problems={self.problems})"

    @property
    def problems(self) -> list[str]:
        return [problem.label for problem in self._record.problems]

    @property
    def scores(self) -> pd.DataFrame:
        """The rows of scores.csv, with columns for the problem's sizes and for each swept value."""
        return with_facets(self._report.scored.scores, self._record)

    @property
    def summary(self) -> pd.DataFrame:
        """The rows of summary.csv, with the same further columns as `scores`."""
        return with_facets(self._report.summary, self._record)

    def solutions(self, problem: str) -> pd.DataFrame:
        """Return the final front of every run on the problem with this label.

        Each row is one solution, with its algorithm, seed, variables and objectives. If no run found a
        feasible design, each run's least violating one is returned, with the columns `feasible` and
        `violation`.
        """
        entry = self._problem(problem)
        cells = self._record.cells_on(entry.label)
        runs = ProblemRuns(self._folder, entry, cells, Cache(self._folder / SCORE_CACHE))
        found = [(cell.algorithm, seed, run) for cell in cells for seed, run in runs.load(cell)]
        planned = sum(len(cell.runs) for cell in cells)
        if len(found) < planned:
            lacking = counted(planned - len(found), "run")
            say(f"{entry.label} lacks {lacking} of {planned:,}: failed, damaged or not yet done.")
        if any(run.least_violating for *_, run in found) and not any(len(run.F) for *_, run in found):
            say(f"No run found a feasible design of {entry.label}. These are the least violating ones.")
            return least_violating_frame(entry, found)
        return solutions_frame(entry, found)

    def evaluations(self, problem: str) -> pd.DataFrame:
        """Return every logged point of the problem with this label, also from runs that are unfinished.

        Each row has the algorithm, seed, variables, objectives and constraints, the time, and any error.
        """
        entry = self._problem(problem)
        logged = [
            (cell.algorithm, seed, reply)
            for cell in self._record.cells_on(entry.label)
            for seed, key in cell.logs.items()
            for reply in logged_replies(log_path(self._folder.parent, key))
        ]
        return evaluations_frame(entry, logged)

    def _problem(self, label: str) -> ProblemRecord:
        return find("problem", label, {each.label: each for each in self._record.problems})

    @cached_property
    def _report(self) -> Report:
        with Pool(1) as pool:
            return Report(score_experiment(self._folder, pool))
