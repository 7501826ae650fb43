"""Handing runs to a pool in batches, and finding the run that killed a worker."""

import contextlib
import secrets
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import zip_longest

from moebench.catalog.run_setup import RunSetup
from moebench.catalog.user_code.upload import Upload, pack
from moebench.errors import LockedFileError
from moebench.indicators.measure import Measure
from moebench.parallel.guard import guarding_programs
from moebench.parallel.pool import Pool, WorkerLostError
from moebench.parallel.progress import ProgressDisplay, progress, say
from moebench.runner.changed_files import warn_of_files_that_do_not_travel
from moebench.runner.costly.monitors import Monitor, start_monitor
from moebench.runner.costly.tally import Tally, Watched
from moebench.runner.precompile import compile_once
from moebench.runner.timed_runs import end_timed_processes
from moebench.runner.worker import Batch, JobContext, Outcome, perform
from moebench.store.runs import DamagedRunError, Store
from moebench.text.wording import counted

# Quick runs are sent together, so that sending them costs little compared with doing them.
EVALUATIONS_PER_BATCH = 100_000
LARGEST_BATCH = 32


def do_runs(
    todo: Sequence[Batch],
    store: Store,
    pool: Pool,
    measures: Sequence[Measure] | None = (),
    time_limit: float | None = None,
    on_outcome: Callable[[Outcome], None] = lambda _: None,
    display: ProgressDisplay | None = None,
) -> list[Outcome]:
    """Do and store these runs, and return those that failed. They need no config, and need not form a grid.

    measures: the indicators that will score them, which are compiled together with the algorithms. None says
        that an earlier call has prepared all that these runs need.
    display: a display of more runs than these, in place of a new one.
    """
    if measures is not None and pool.is_local:
        compile_once(todo, measures, pool)
    elif measures is not None:
        warn_of_files_that_do_not_travel((batch.setup for batch in todo), store.results)
    total = sum(len(batch.runs) for batch in todo)
    watched = {
        key: Watched(setup.log_key(seed), setup.budget)
        for setup, runs in todo
        for key, seed in runs.items()
        if setup.log
    }
    with contextlib.ExitStack() as stack:
        display = display or stack.enter_context(progress(total, "run"))
        monitor = None
        if watched:
            stack.enter_context(guarding_programs(until_exit=False))
            monitor = start_monitor(Tally(watched, total, display), pool, store.results)
            stack.callback(monitor.close)
        stack.callback(end_timed_processes)  # with one job, they belong to this process
        dispatcher = _Dispatcher(pool, store, display, time_limit, on_outcome, monitor)
        dispatcher.finish(todo)
    if dispatcher.replayed:
        say(f"Took {counted(dispatcher.replayed, 'evaluation')} from the logs of earlier runs.")
    return dispatcher.failures


@dataclass
class _Dispatcher:
    pool: Pool
    store: Store
    advance: Callable[[int], None]
    time_limit: float | None
    on_outcome: Callable[[Outcome], None]
    monitor: Monitor | None
    replayed: int = 0
    failures: list[Outcome] = field(default_factory=list)
    _command: str = field(default_factory=secrets.token_hex)
    _waiting: dict[str, tuple[RunSetup, int]] = field(default_factory=dict)

    def finish(self, todo: Sequence[Batch]) -> None:
        batches = _in_batches(todo, self.pool.workers) if todo else []
        self._waiting = {key: (setup, seed) for setup, runs in batches for key, seed in runs.items()}
        while self._waiting:
            try:
                self._run(batches)
            except WorkerLostError:
                say("A worker died. Trying its runs again, one at a time.")
                self._isolate()
                batches = [Batch(setup, {key: seed}) for key, (setup, seed) in self._waiting.items()]

    def _run(self, batches: Sequence[Batch]) -> None:
        tasks = [partial(perform, *task) for task in zip(batches, self._contexts(batches), strict=True)]
        for _, outcomes in self.pool.map(tasks):
            for outcome in outcomes:
                try:
                    if outcome.content:
                        self.store.save(outcome.key, outcome.content)
                except LockedFileError as error:
                    outcome = Outcome(outcome.key, failure=str(error))
                self._settle(outcome)

    def _contexts(self, batches: Sequence[Batch]) -> list[JobContext]:
        """Return a context for each batch. Data is read once, however many cells and batches need it."""
        uploads: dict[object, Upload | None] = {}
        store = self.store if self.pool.is_local else None
        contexts = []
        for batch in batches:
            codes = () if store else batch.setup.codes  # local workers need no upload
            key = tuple((code.path, code.data) for code in codes if code.data)
            if key not in uploads:
                uploads[key] = pack(codes)
            link = self.monitor.link if self.monitor and batch.setup.log else None
            contexts.append(JobContext(self._command, store, uploads[key], self.time_limit, link))
        return contexts

    def _isolate(self) -> None:
        """Find the run that killed a worker, by repeating alone each run that was in progress.

        Those are the first runs that are still waiting. A run that kills a worker on its own has failed.
        """
        for key in list(self._waiting):
            with contextlib.suppress(DamagedRunError):
                if run := self.store.load(key):
                    self._settle(Outcome(key, versions=run.versions or {}))
        for key, (setup, seed) in list(self._waiting.items())[: self.pool.workers]:
            try:
                self._run([Batch(setup, {key: seed})])
            except WorkerLostError:
                self._settle(Outcome(key, failure="its worker died: killed, crashed or out of memory"))

    def _settle(self, outcome: Outcome) -> None:
        del self._waiting[outcome.key]
        if self.monitor:
            self.monitor.settle(outcome.key)
        self.advance(1)
        self.replayed += outcome.replayed
        if outcome.failure:
            self.failures.append(outcome)
        self.on_outcome(outcome)


def _in_batches(todo: Sequence[Batch], workers: int) -> list[Batch]:
    """Split the runs into batches, with the cells taking turns.

    The estimate of the time left is then fair, and an unfinished experiment covers its cells evenly.
    """
    largest = min(LARGEST_BATCH, sum(len(runs) for _, runs in todo) // (8 * workers))
    turns = zip_longest(*(_split(cell, largest) for cell in todo))
    return [batch for turn in turns for batch in turn if batch]


def _split(cell: Batch, largest: int) -> list[Batch]:
    worth_sending = EVALUATIONS_PER_BATCH // cell.setup.size if cell.setup.size else 1
    size = max(1, min(largest, worth_sending))
    runs = list(cell.runs.items())
    return [Batch(cell.setup, dict(runs[start : start + size])) for start in range(0, len(runs), size)]
