"""A plan beside the results folder: what is to do, what is there, and what would be replaced."""

from collections.abc import Iterator
from dataclasses import dataclass

from moebench.config.naming import is_same_config, shown
from moebench.config.plan import Plan
from moebench.core.wording import counted
from moebench.runner.progress import say
from moebench.runner.reasons import why_due_again
from moebench.runner.worker import Batch
from moebench.store.record import ExperimentRecord, read_earlier_record
from moebench.store.removal import SET_ASIDE, condemned
from moebench.store.runs import DamagedRunError, Store, StoredRun, settings_of
from moebench.store.versions import Versions


@dataclass
class Survey:
    todo: list[Batch]  # a batch for each cell; cells with the same settings share their runs
    due: set[str]  # the keys of those runs
    total: int
    discards: list[str]  # the keys of the stored runs that `--force` removes
    others: list[str]  # and of those that it sets aside
    versions: Versions  # of the stored runs that stay
    earlier: ExperimentRecord | None
    notices: list[str]

    @property
    def count(self) -> int:
        return len(self.due)

    @property
    def headline(self) -> str:
        return f"{self.count:,} of {counted(self.total, 'run')} to do."


def survey(plan: Plan, force: bool) -> Survey:
    """It writes nothing."""
    store, earlier = Store(plan.results), read_earlier_record(plan.folder)
    discards, others = _forced_keys(plan, store) if force else ([], [])
    gone, versions = {*discards, *condemned(store)}, Versions()
    seen: set[str] = set()
    todo = []
    for cell in plan.cells:
        missing = {}
        for seed, key in cell.record.runs.items() if cell.setup else ():
            if key not in seen:
                seen.add(key)
                # Read even when forced, so that a file in a newer format is refused, and not overwritten.
                if (run := sound_run(store, key)) and key not in gone:
                    versions.add(run.versions)
                else:
                    missing[key] = seed
        if cell.setup and missing:
            todo.append(Batch(cell.setup, missing))
    due = {key for batch in todo for key in batch.runs}
    notices = [*_replacement(plan, earlier)]
    if force:
        notices += _of_force(plan, discards, others)
    if earlier:
        notices += why_due_again(earlier, plan.record, due, store)
    return Survey(todo, due, len(seen), discards, others, versions, earlier, notices)


def sound_run(store: Store, key: str) -> StoredRun | None:
    try:
        return store.load(key)
    except DamagedRunError as error:
        say(f"{error} is damaged, and counts as missing.")
        return None


def _forced_keys(plan: Plan, store: Store) -> tuple[list[str], list[str]]:
    """The plan's stored runs; and, where a cell has a user's code, its other seeds, which are as stale."""
    planned: set[str] = set()
    others: set[str] = set()
    for cell in plan.cells:
        if cell.setup:
            own = set(cell.record.runs.values())
            stored = set(store.keys(settings_of(min(own))))
            planned |= stored & own
            others |= stored - own if cell.setup.codes else set()
    return sorted(planned), sorted(others)


def _of_force(plan: Plan, discards: list[str], others: list[str]) -> Iterator[str]:
    if discards:
        yield f"--force removes {counted(len(discards), 'stored run')}."
    if others:
        yield (
            f"It sets aside {counted(len(others), 'run')} of your code with other seeds, as "
            f"<seed>{SET_ASIDE}, so that no table mixes old and new."
        )
    if plan.omits_algorithms and any(problem.inputs for problem in plan.record.problems):
        yield "The other algorithms keep their runs. If it is a problem that has changed, force those too."


def _replacement(plan: Plan, earlier: ExperimentRecord | None) -> Iterator[str]:
    old, new = earlier and earlier.config, plan.record.config
    if old and new and not is_same_config(old, new, plan.results):
        yield (
            f"This replaces the tables in {plan.folder}, which were made from {shown(old, plan.results)}. "
            "Their runs are kept, until `moebench clean`. To keep both experiments, give one config a "
            "`name:` of its own."
        )
