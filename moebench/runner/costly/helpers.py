"""What a helper process does: one call of a problem's function, for a run in another process."""

import traceback
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, Protocol

from moebench.catalog.user_code.file_watch import FileUse, watching
from moebench.catalog.user_code.loading import forget
from moebench.catalog.user_code.tracebacks import in_one_line
from moebench.catalog.user_code.upload import Upload, unpacked
from moebench.core.problem import Problem
from moebench.engine.calls import Call, Reply, make_call
from moebench.engine.noise import Noise
from moebench.engine.seeding import seeded_globals
from moebench.parallel.timeout.timed_process import TaskLostError
from moebench.runner.timed_runs import in_helper


class Assignment(NamedTuple):
    """What a helper must know of a run."""

    command: str
    run: str  # tells the command's runs apart
    seed: int
    build_problem: Callable[[], Problem]
    timeout: float | None
    upload: Upload | None = None


class Answer(NamedTuple):
    reply: Reply | None = None
    files: FileUse | None = None
    error: str = ""  # an exception that ends the run
    details: str = ""
    loss: str = ""  # how the helper was lost, if it crashed or passed the timeout


class Place(Protocol):
    """Where a call can be made."""

    def ask(self, assignment: Assignment, call: Call) -> Answer | None:
        """Return None if the place was lost to the run before it answered."""


class Helper(NamedTuple):
    """One of this process's helpers. Number 0 stands for the process's own core."""

    number: int

    def ask(self, assignment: Assignment, call: Call) -> Answer:
        """Make the call in this helper's process. Any upload must have been unpacked."""
        work = partial(_answer, assignment._replace(upload=None), call)
        try:
            return in_helper(self.number, assignment.timeout, work, assignment.upload)
        except TaskLostError as error:
            return Answer(loss=str(error))


def helpers(count: int) -> list[Place]:
    return [Helper(number) for number in range(count)]


def ask_on_worker(assignment: Assignment, call: Call) -> Answer:
    """The task of a cluster's worker that has no run of its own."""
    with unpacked(assignment.upload):
        return Helper(0).ask(assignment, call)


@dataclass
class _Built:
    command: str
    run: str
    problem: Problem
    since: int  # when it began to be built, by the clock of files


_latest: list[_Built] = []  # at most one


def _answer(assignment: Assignment, call: Call, begin: Callable[[], None]) -> Answer:
    try:
        built = _built_for(assignment)
        with watching(built.since) as use, seeded_globals(assignment.seed):
            noise = Noise(built.problem, assignment.seed)
            begin()
            return Answer(make_call(built.problem, noise, call), use)
    except (Exception, SystemExit) as error:
        return Answer(error=in_one_line(error), details=traceback.format_exc())


def _built_for(assignment: Assignment) -> _Built:
    """Return the run's problem. Each run gets a new import, as it would in its own process."""
    command, run = assignment.command, assignment.run
    if not any((built.command, built.run) == (command, run) for built in _latest):
        forget(everything=not any(built.command == command for built in _latest))
        with watching() as use:
            _latest[:] = [_Built(command, run, assignment.build_problem(), use.since)]
    return _latest[0]
