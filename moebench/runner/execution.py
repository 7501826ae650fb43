"""Doing the runs that a plan lacks, so that whatever goes wrong, no finished run is lost."""

import contextlib
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from moebench.catalog.run_setup import RunSetup
from moebench.config.plan import Plan
from moebench.config.plan_cells import PlannedCell
from moebench.core.budget import Budget
from moebench.core.compiler import on_first_compile
from moebench.core.driver import complete
from moebench.core.problem import Problem
from moebench.runner.pools import Pool, WorkerLostError, cluster_pool, local_pool, local_workers
from moebench.runner.progress import progress, say
from moebench.runner.worker import Batch, Outcome
from moebench.store.fronts import save_front
from moebench.store.record import RECORD, refuse_newer_record, write_record
from moebench.store.runs import RUNS, DamagedRunError, Store, encode
from moebench.store.writing import remove_leftovers, require_writable, write_whole

# Quick runs travel together, so that sending them costs little beside doing them.
EVALUATIONS_A_BATCH, LARGEST_BATCH = 100_000, 32
FAILURES = "failures.log"


def missing_runs(plan: Plan, force: bool = False) -> list[Batch]:
    """For each cell, the runs still to do. Cells with the same settings share theirs."""
    store, seen, batches = Store(plan.results), set(), []
    for cell in plan.cells:
        unseen = {key: seed for seed, key in cell.record.runs.items() if cell.setup and key not in seen}
        seen |= set(unseen)
        # Looked at even when forced, so that a file in a newer format is refused, and not overwritten.
        runs = {key: seed for key, seed in unseen.items() if not _is_stored(store, key) or force}
        if cell.setup and runs:
            batches.append(Batch(cell.setup, runs))
    return batches


def execute(plan: Plan, jobs: int | None = None, dask: str | None = None, force: bool = False) -> list[str]:
    """Record the experiment and do its missing runs. Returns a message for each kind of failure."""
    store, workers = Store(plan.results), local_workers(jobs)
    refuse_newer_record(plan.folder / RECORD)
    todo = missing_runs(plan, force)
    count, started = sum(len(batch.runs) for batch in todo), time.monotonic()
    with cluster_pool(dask, say) if dask and todo else local_pool(min(workers, max(count, 2)), store) as pool:
        _prepare_folders(plan, store)
        say(f"{plan.record.name}: {count:,} of {count_runs(plan):,} runs to do.")
        if pool.store:
            _compile_once(todo)
        with progress(count) as advance:
            failures = _Session(pool, store, advance, force).finish(todo)
    if count:
        say(f"Did {count - len(failures):,} runs in {time.monotonic() - started:.1f} s.")
    return _report_failures(plan, failures)


def count_runs(plan: Plan) -> int:
    return len({key for cell in plan.cells if cell.setup for key in cell.record.runs.values()})


def _is_stored(store: Store, key: str) -> bool:
    try:
        return store.load(key) is not None
    except DamagedRunError as error:
        say(f"{error} is damaged, and counts as missing.")
        return False


def _prepare_folders(plan: Plan, store: Store) -> None:
    """The record comes first, so that an experiment cut short can still be reported."""
    require_writable(plan.folder)
    require_writable(plan.results / RUNS)
    for front in plan.fronts:
        save_front(plan.folder, front)
    for cell in plan.cells:
        for key, result in cell.imported.items():
            if not _is_stored(store, key):
                store.save(key, encode(key, result))
    write_record(plan.record, plan.folder)
    remove_leftovers(plan.folder)
    for cell in plan.cells:
        remove_leftovers(store.path(next(iter(cell.record.runs.values()))).parent)


def _compile_once(todo: Sequence[Batch]) -> None:
    """Take each algorithm through its first generations here, or every cold worker would compile it."""
    seen = set()
    with on_first_compile(lambda: say("Compiling what this experiment uses. This happens once.")):
        for setup, _ in todo:
            problem = setup.build_problem() if setup.size else _STAND_IN
            if setup.size:
                problem.evaluate([problem.lower])
            kind = repr(setup.search), problem.objectives > 2, problem.is_compiled
            if setup.built_in and kind not in seen:
                seen.add(kind)
                with contextlib.suppress(Exception):  # a real run will meet the same fault, and report it
                    complete(setup.search, problem, Budget(generations=4), 0)


# In place of a user's problem, which may be costly to call. Every point of it is on its front.
_STAND_IN = Problem(lambda X: [[x, 1 - x] for x in X[:, 0]], [0, 0], [1, 1], 2)


@dataclass
class _Session:
    pool: Pool
    store: Store
    advance: Callable[[], None]
    force: bool
    waiting: dict[str, tuple[RunSetup, int]] = field(default_factory=dict)
    failures: list[Outcome] = field(default_factory=list)

    def finish(self, todo: Sequence[Batch]) -> list[Outcome]:
        batches = list(_in_batches(todo, self.pool.workers))
        self.waiting = {key: (setup, seed) for setup, runs in batches for key, seed in runs.items()}
        while self.waiting:
            try:
                self._run(batches)
            except WorkerLostError:
                say("A worker died. Trying its runs again, one at a time.")
                self._isolate()
                batches = [Batch(setup, {key: seed}) for key, (setup, seed) in self.waiting.items()]
        return self.failures

    def _run(self, batches: Sequence[Batch]) -> None:
        for outcome in self.pool.run(batches):
            if outcome.content:
                self.store.save(outcome.key, outcome.content)
            self._settle(outcome)

    def _isolate(self) -> None:
        """The first runs still waiting were in flight. One that kills a worker on its own has failed."""
        for key in [] if self.force else list(self.waiting):
            if self.store.path(key).exists() and _is_stored(self.store, key):
                self._settle(Outcome(key))
        for key, (setup, seed) in list(self.waiting.items())[: self.pool.workers]:
            try:
                self._run([Batch(setup, {key: seed})])
            except WorkerLostError:
                self._settle(Outcome(key, failure="its worker died: killed, crashed or out of memory"))

    def _settle(self, outcome: Outcome) -> None:
        del self.waiting[outcome.key]
        self.advance()
        if outcome.failure:
            self.failures.append(outcome)


def _in_batches(todo: Sequence[Batch], workers: int) -> Iterator[Batch]:
    """Cells take turns, so that the time left is a fair guess, and a partial experiment an even one."""
    most = min(LARGEST_BATCH, sum(len(runs) for _, runs in todo) // (8 * workers))
    by_cell = []
    for setup, runs in todo:
        size, items = (
            max(1, min(most, EVALUATIONS_A_BATCH // setup.size if setup.size else 1)),
            list(runs.items()),
        )
        by_cell.append(
            [Batch(setup, dict(items[start : start + size])) for start in range(0, len(items), size)]
        )
    return (batch for turn in zip_longest(*by_cell) for batch in turn if batch)


def _report_failures(plan: Plan, failures: Sequence[Outcome]) -> list[str]:
    log = plan.folder / FAILURES
    log.unlink(missing_ok=True)
    if not failures:
        return []
    by_key = {outcome.key: outcome for outcome in failures}
    messages: list[str] = []
    details = []
    for cell in plan.cells:
        failed = {seed: by_key[key] for seed, key in cell.record.runs.items() if key in by_key}
        messages += _messages(cell, failed)
        where = f"{cell.record.algorithm} on {cell.record.problem}"
        details += [
            f"{where}, seed {seed}: {outcome.failure}\n{outcome.details}" for seed, outcome in failed.items()
        ]
    write_whole(log, "\n".join(details).encode(errors="backslashreplace"))
    return [
        *messages,
        f"{len(failures):,} runs failed; see {log}. All others are kept, and a rerun does only these.",
    ]


def _messages(cell: PlannedCell, failed: dict[int, Outcome]) -> Iterator[str]:
    """One message for the seeds that failed at the same place, whatever the numbers in their messages."""
    groups = defaultdict(list)
    for seed, outcome in failed.items():
        groups[outcome.failure.partition(":")[0].partition(" at x =")[0]].append(seed)
    for seeds in groups.values():
        others = (
            f" (and at seeds {', '.join(map(str, seeds[1:11]))}{', ...' * (len(seeds) > 11)})"
            if seeds[1:]
            else ""
        )
        where = f"{cell.record.algorithm} on {cell.record.problem}"
        yield f"{where} failed at seed {seeds[0]}{others}: {failed[seeds[0]].failure}"
