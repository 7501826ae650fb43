"""The progress within the runs that are not finished, as one line of the command's display."""

import threading
from collections.abc import Mapping
from typing import NamedTuple

from moebench.core.budget import Budget
from moebench.engine.calls import Progress
from moebench.parallel.progress import ProgressDisplay


class Watched(NamedTuple):
    """A run whose problem may be costly."""

    log: str  # its log's key
    budget: Budget


class Tally:
    """The progress of the unfinished runs. The command's thread and a monitor's thread both use it.

    runs: the runs whose problems may be costly, by key.
    total: the number of all runs.
    """

    def __init__(self, runs: Mapping[str, Watched], total: int, display: ProgressDisplay) -> None:
        self.runs = dict(runs)  # those that are unfinished
        self.unfinished = total
        self.lock = threading.RLock()
        self._display = display
        self._progress: dict[str, Progress] = {}
        self._replayed: dict[str, float] = {}  # the share of each run that came from its log

    def settle(self, key: str) -> None:
        with self.lock:
            self.unfinished -= 1
            self.runs.pop(key, None)
            self._progress.pop(key, None)
            self._show()

    def note(self, key: str, progress: Progress) -> None:
        with self.lock:
            if key in self.runs:
                self._progress[key] = progress
                self._replayed[key] = self._share_done(key) * progress.replayed / progress.evaluations
                self._show()

    def _share_done(self, key: str) -> float:
        progress, budget = self._progress[key], self.runs[key].budget
        if budget.evaluations:
            return progress.evaluations / budget.evaluations
        return progress.generations / (budget.generations or 1)

    def _show(self) -> None:
        budgets = [self.runs[key].budget.evaluations or 0 for key in self._progress]
        evaluations = sum(each.evaluations for each in self._progress.values())
        failures = sum(each.failures for each in self._progress.values())
        of_all = f"/{sum(budgets):,}" if all(budgets) else ""
        detail = f"{evaluations:,}{of_all} evaluations in {len(budgets):,} running, {failures:,} failed"
        begun = sum(map(self._share_done, self._progress))
        self._display.show_begun(begun, sum(self._replayed.values()), detail if budgets else "")
