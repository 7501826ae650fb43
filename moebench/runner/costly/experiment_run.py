"""The services of one of an experiment's runs."""

import contextlib
import os
import threading
from pathlib import Path

from moebench.catalog.run_setup import RunSetup
from moebench.catalog.user_code.file_watch import FileUse, unwatched
from moebench.catalog.user_code.loading import copies_in_use
from moebench.core.problem import Problem
from moebench.engine.calls import Progress, Services
from moebench.parallel.progress import say
from moebench.runner.costly.helpers import Assignment
from moebench.runner.costly.inputs import FileInputs
from moebench.runner.costly.links import Link, LocalLink
from moebench.runner.costly.point_workers import PointWorkers
from moebench.runner.costly.run_log import RunLog
from moebench.store.runs import description_of
from moebench.text.wording import listed

SECONDS_BETWEEN_REPORTS = 0.25


def services_in_experiment(
    setup: RunSetup, problem: Problem, assignment: Assignment, link: Link, use: FileUse, before: FileUse
) -> tuple[Services, RunLog]:
    """Return the run's services, and the log that is among them.

    use, before: the files that the run reads, and those that were read before it.
    """
    description = description_of(setup.settings)
    seed = assignment.seed

    def tell_of(changes: list[str]) -> None:
        say(f"The log of {description}, seed {seed}, is not replayed: {listed(changes, most=4)} has changed.")

    folder = link.results if isinstance(link, LocalLink) else Path.cwd()
    keyed = {*setup.keyed_paths, *map(os.path.realpath, copies_in_use())}
    data = [] if assignment.upload else setup.data_files
    inputs = FileInputs(use, folder, keyed, data, before)
    log = RunLog(link.log_file(setup.log_key(seed)), inputs, seed, description, tell_of)
    workers = PointWorkers(problem, assignment, link.places, use) if problem.takes_single_points else None
    return Services(log, workers, _Reporter(link).report), log


class _Reporter:
    """Sends a run's progress now and then. A report that comes too soon is sent a little later."""

    def __init__(self, link: Link) -> None:
        self._link = link
        self._latest: Progress | None = None
        self._timer: threading.Timer | None = None

    def report(self, progress: Progress) -> None:
        self._latest = progress
        if not self._timer:
            self._timer = threading.Timer(SECONDS_BETWEEN_REPORTS, self._send)
            self._timer.daemon = True
            self._timer.start()

    def _send(self) -> None:
        self._timer = None
        if self._latest:
            with unwatched(), contextlib.suppress(OSError):  # the command has ended
                self._link.report(self._latest)
