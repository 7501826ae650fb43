"""What a worker does with a batch: a few runs of one cell. It imports nothing that only reports need."""

import contextlib
import gc
import importlib
import traceback
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from moebench.catalog.pymoo_algorithms import name_in, optimizer_names
from moebench.catalog.run_setup import RunSetup
from moebench.catalog.user_code.file_watch import FileUse, watching
from moebench.catalog.user_code.loading import forget, load
from moebench.catalog.user_code.tracebacks import in_one_line
from moebench.catalog.user_code.upload import Upload, unpacked
from moebench.core.result import Result
from moebench.engine.driver import drive
from moebench.errors import LockedFileError, RunError
from moebench.parallel.timeout.timed_process import TaskLostError
from moebench.parallel.worker_process import memory_in_use
from moebench.runner.costly.experiment_run import services_in_experiment
from moebench.runner.costly.helpers import Assignment
from moebench.runner.costly.links import Link
from moebench.runner.provenance import provenance
from moebench.runner.timed_runs import within
from moebench.store.files_read import StoredFiles
from moebench.store.runs import Store, encode
from moebench.text.wording import counted

SPARE_MEMORY = 50 * 2**20  # bytes


class Batch(NamedTuple):
    setup: RunSetup
    runs: dict[str, int]  # seeds by key


class JobContext(NamedTuple):
    """What a pool sends with a batch."""

    command: str  # tells one command's batches from another's, in a worker that outlives it
    store: Store | None  # None where workers have no disk in common with us
    upload: Upload | None = None
    time_limit: float | None = None  # wall-clock seconds for each run
    link: Link | None = None  # for a problem that may be costly


class Outcome(NamedTuple):
    key: str
    content: bytes | None = None  # the run's file, from a worker that could not store it
    versions: Mapping[str, str] = {}
    failure: str = ""
    details: str = ""
    replayed: int = 0  # the number of evaluations that came from its log


@dataclass
class _Process:
    """What a process knows of the users' code that it ran last."""

    command: str = ""
    memory: int = 0  # in use after the last collection

    def prepare_for(self, command: str) -> None:
        forget(everything=command != self.command)
        self.command = command
        # A forgotten module is a cycle, and Python's collector counts objects, not the size of their arrays.
        if memory_in_use() > self.memory + SPARE_MEMORY:
            gc.collect()
            self.memory = memory_in_use()


_process = _Process()


def perform(batch: Batch, context: JobContext) -> list[Outcome]:
    """Do a batch of runs. Each is stored as soon as it ends, so that nothing finished waits in memory."""
    outcomes = []
    with unpacked(context.upload):
        for key, seed in batch.runs.items():
            link = context.link.for_run(key) if context.link else None
            outcome = _attempt_in_time(batch.setup, key, seed, context._replace(link=link))
            if context.store and outcome.content:
                with contextlib.suppress(LockedFileError):  # the parent tries again
                    context.store.save(key, outcome.content)
                    outcome = outcome._replace(content=None)
            outcomes.append(outcome)
    return outcomes


def _attempt_in_time(setup: RunSetup, key: str, seed: int, context: JobContext) -> Outcome:
    if context.time_limit is None:
        return _attempt(setup, key, seed, context, begin=lambda: None)
    try:
        return within(context.time_limit, partial(_timed_attempt, setup, key, seed, context), context.upload)
    except TaskLostError as error:
        return Outcome(key, failure=str(error))


def _timed_attempt(
    setup: RunSetup, key: str, seed: int, context: JobContext, begin: Callable[[], None]
) -> Outcome:
    """Import pymoo if the run needs it, and then do the run.

    pymoo is slow to import, and that time would otherwise count towards a process's first run.
    """
    with contextlib.suppress(Exception):  # the run will meet the same fault, and report it
        if name_in(setup.settings["algorithm"]["name"]):
            optimizer_names()
        if name_in(setup.settings["problem"]["name"]):
            importlib.import_module("pymoo.problems")
    return _attempt(setup, key, seed, context, begin)


def _attempt(setup: RunSetup, key: str, seed: int, context: JobContext, begin: Callable[[], None]) -> Outcome:
    if setup.codes:
        _process.prepare_for(context.command)
    try:
        # The code is imported first, so that importing is not part of the run's time.
        imported_at = [load(code).imported_at for code in setup.codes]
        since = min(imported_at, default=None)
        with watching(since) if setup.codes or context.link else contextlib.nullcontext() as use:
            begin()
            result, replayed = _drive(setup, key, seed, context, use)
        if not context.upload:
            for file in setup.data_files:
                file.require_unchanged()
        made = provenance(setup, context.command)
        # A cluster's workers read copies, or the files of another machine.
        if use and setup.codes and context.store:
            made["files"] = _files_used(use, setup, context.store).as_json()
        return Outcome(key, encode(key, result, made), made["versions"], replayed=replayed)
    except (Exception, SystemExit) as error:
        return Outcome(key, failure=in_one_line(error), details=traceback.format_exc())


def _drive(
    setup: RunSetup, key: str, seed: int, context: JobContext, use: FileUse | None
) -> tuple[Result, int]:
    """Return the run's result, and the number of evaluations that were replayed."""
    problem = setup.build_problem()
    if not (context.link and use):
        return drive(setup.search, problem, setup.budget, seed, setup.initial), 0
    before = FileUse()
    _add_earlier_files(before, setup)
    assignment = Assignment(
        context.command, key, seed, setup.build_problem, problem.seconds_per_point, context.upload
    )
    with contextlib.closing(context.link):
        services, log = services_in_experiment(setup, problem, assignment, context.link, use, before)
        result = drive(setup.search, problem, setup.budget, seed, setup.initial, services)
    if 0 < result.evaluations <= result.failures:  # it may be an outage that began before the run
        raise RunError(f"all {counted(result.failures, 'point')} failed: none was finite")
    return result, log.replayed


def _files_used(use: FileUse, setup: RunSetup, store: Store) -> StoredFiles:
    _add_earlier_files(use, setup)
    return StoredFiles.of(use, setup.keyed_paths, store.results)


def _add_earlier_files(use: FileUse, setup: RunSetup) -> None:
    for code in setup.codes:
        parts = (setup.settings["algorithm"], setup.settings["problem"])
        role = repr([part for part in parts if part["name"] == f"own:{code.attribute}"] or parts[0])
        load(code).add_earlier_files(use, role)
