"""Which stored runs are out of date because a file that they read, and that no key holds, has changed."""

import contextlib
import os
import warnings
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from moebench.catalog.run_setup import RunSetup
from moebench.catalog.user_code.file_watch import watching
from moebench.catalog.user_code.loading import load
from moebench.config.plan.experiment import Plan
from moebench.errors import InputError
from moebench.runner.rerun_reasons import out_of_date_notice
from moebench.store.files_read import StoredFiles
from moebench.store.record import CellRecord, ExperimentRecord
from moebench.store.record_files import experiment_folders, read_record
from moebench.store.runs import DamagedRunError, Store, settings_of
from moebench.text.paths import shown_path
from moebench.text.wording import listed

SECONDS_OF_COPYING = 1.0  # by which a file may be younger than a run only because both were copied

# The labels of a cell's algorithm and problem, where they are a user's code, each with its experiment's name.
Owners = frozenset[tuple[str, str, str]]


class _Run(NamedTuple):
    cell: str
    owners: Owners
    files: StoredFiles | None  # None for a run from a cluster, or from before format 6


@dataclass
class ChangedFiles:
    """Finds the stored runs whose input files have changed.

    The runs are judged together, since one run alone cannot always tell an input from an output.
    """

    store: Store
    _runs: dict[str, _Run] = field(default_factory=dict)  # by key
    _inputs: dict[Owners, set[str]] = field(default_factory=lambda: defaultdict(set))
    _outputs: set[str] = field(default_factory=set)
    _read_in_building: set[Owners] = field(default_factory=set)

    @classmethod
    def of(cls, plan: Plan) -> "ChangedFiles":
        """Read the plan's runs of users' code, and those with other seeds."""
        changes = cls(Store(plan.results))
        for cell in plan.cells:
            if cell.setup and cell.setup.codes:
                changes._add_cell(plan.record, cell.record, cell.setup)
        return changes

    def include_experiments_that_share(self, keys: Collection[str]) -> None:
        """Also read the related runs of every experiment that shares one of these runs.

        If only the shared runs were done again, those experiments' tables would mix the old file with the
        new.
        """
        shared = set(map(settings_of, keys))
        for folder in experiment_folders(self.store.results).values():
            with contextlib.suppress(InputError):  # a record that cannot be read gives no table either
                record = read_record(folder)
                problems = {cell.problem for cell in record.cells if _settings(cell) in shared}
                algorithms = {cell.algorithm for cell in record.cells if _settings(cell) in shared}
                for cell in record.cells:
                    if cell.problem in problems or cell.algorithm in algorithms:
                        self._add_cell(record, cell, None)

    def by_run(self) -> dict[str, list[str]]:
        """Return the paths of the changed files, by the key of each run that is out of date."""
        changed = {
            key: sorted(set(self._changed(key, run)) - self._outputs) for key, run in self._runs.items()
        }
        return {key: paths for key, paths in changed.items() if paths}

    def reasons(self, keys: Collection[str]) -> Iterator[str]:
        """Yield a sentence for each set of changed files, on those of the runs that are out of date."""
        cells = defaultdict(list)
        for key, paths in self.by_run().items():
            if key in keys:
                cells[tuple(paths)].append(self._runs[key].cell)
        for changed, names in cells.items():
            changes = map(_describe_change, changed)
            yield out_of_date_notice(Counter(names), listed(changes, most=4))

    def _add_cell(self, record: ExperimentRecord, cell: CellRecord, setup: RunSetup | None) -> None:
        owners = _owners(record, cell)
        if not owners:
            return
        results = self.store.results
        for key in self.store.keys(_settings(cell)):
            if key in self._runs:
                continue
            with contextlib.suppress(DamagedRunError):
                run = self.store.load(key)
                if not run:
                    continue
                self._runs[key] = _Run(cell.name, owners, run.files)
                if run.files:
                    self._outputs |= run.files.outputs(results)
                    self._inputs[owners].update(file.location(results) for file in run.files.inputs)
                elif setup and owners not in self._read_in_building:
                    self._read_in_building.add(owners)
                    self._inputs[owners].update(_read_before_a_run(setup, results))

    def _changed(self, key: str, run: _Run) -> Iterable[str]:
        results = self.store.results
        known = {path for owners, paths in self._inputs.items() if owners <= run.owners for path in paths}
        if run.files is None:
            stored = os.path.getmtime(self.store.path(key)) + SECONDS_OF_COPYING
            return [path for path in known if os.path.exists(path) and os.path.getmtime(path) > stored]
        changed = (file.location(results) for file in run.files.read if file.has_changed(results))
        return [path for path in changed if path in known]


def warn_of_files_that_do_not_travel(setups: Iterable[RunSetup], results: Path) -> None:
    """Warn of files that the code reads but `data:` omits, since a cluster is not sent those."""
    paths = {path for setup in setups if setup.codes for path in _read_before_a_run(setup, results)}
    if paths:
        warnings.warn(
            f"your code reads {listed(sorted(map(shown_path, paths)), most=3)}; list it under `data:`, or "
            "the cluster's workers are not sent it",
            stacklevel=2,
        )


def _read_before_a_run(setup: RunSetup, results: Path) -> list[str]:
    """Return the files outside the key that importing the code and building the problem read."""
    with watching() as use:
        for code in setup.codes:
            use.add(load(code).files_used)
        setup.build_problem()
    files = StoredFiles.of(use, setup.keyed_paths, results)
    return [file.location(results) for file in files.inputs]


def _owners(record: ExperimentRecord, cell: CellRecord) -> Owners:
    parts = {("algorithm", cell.algorithm): cell, ("problem", cell.problem): record.problem(cell.problem)}
    return frozenset((record.name, *name) for name, part in parts.items() if part.is_user_code)


def _describe_change(path: str) -> str:
    return f"{shown_path(path)} {'has changed' if os.path.exists(path) else 'is gone'}"


def _settings(cell: CellRecord) -> str:
    return settings_of(next(iter(cell.runs.values()), ""))
