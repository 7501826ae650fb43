"""The services of a run that `minimize` does: a log at a path of the user's, and helpers on this machine."""

import contextlib
import secrets
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from moebench.catalog.user_code.file_watch import FileUse, watching
from moebench.core.problem import Problem
from moebench.engine.calls import Services
from moebench.errors import InputError
from moebench.parallel.guard import guarding_programs
from moebench.parallel.pool import number_of_jobs
from moebench.runner.costly.helpers import Assignment, helpers
from moebench.runner.costly.inputs import FunctionInputs
from moebench.runner.costly.pickled_problem import pickled, unpickled
from moebench.runner.costly.point_workers import PointWorkers
from moebench.runner.costly.run_log import RunLog
from moebench.runner.timed_runs import end_timed_processes
from moebench.store.evaluation_logs import LocalLogFile
from moebench.store.writing import require_writable
from moebench.text.names import quoted
from moebench.text.wording import listed


@contextlib.contextmanager
def services_for(problem: Problem, seed: int, log: str | Path | None, jobs: int) -> Iterator[Services]:
    cores = number_of_jobs(jobs)
    if log is not None and problem.is_compiled:
        raise InputError(f"{problem.name} is compiled, so its evaluations are not logged; leave out `log`")
    with guarding_programs(until_exit=False), watching() as use:
        run_log = None if log is None else _log_at(log, problem, seed, use)
        workers = None
        can_share_points = cores > 1 and problem.takes_single_points and not problem.is_compiled
        if can_share_points or problem.seconds_per_point:
            build = partial(unpickled, pickled(problem))
            assignment = Assignment(secrets.token_hex(), "", seed, build, problem.seconds_per_point)
            workers = PointWorkers(problem, assignment, partial(helpers, cores), use)
        try:
            yield Services(run_log, workers)
        finally:
            end_timed_processes()


def _log_at(log: object, problem: Problem, seed: int, use: FileUse) -> RunLog:
    if not isinstance(log, str | Path) or not str(log):
        raise InputError(f"log is the path of a file, not {quoted(log)}")
    path = Path(log).absolute()
    require_writable(path.parent)

    def warn(changes: list[str]) -> None:
        warnings.warn(
            f"{log} is not replayed, since this has changed: {listed(changes, most=4)}. Its evaluations stay "
            "in it, in case you undo that",
            stacklevel=7,
        )

    inputs = FunctionInputs(use, path.parent, problem)
    return RunLog(LocalLogFile(path), inputs, seed, problem.name, warn, keeps_all=True)
