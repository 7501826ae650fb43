"""A config's algorithms as columns, and each column on each problem as a cell of runs."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import moocore
import numpy as np

from moebench.catalog.algorithms import label_of, resolve_algorithm
from moebench.catalog.run_setup import RunSetup
from moebench.config.document import Document, Place
from moebench.config.plan_problems import PlannedProblem, columns_of
from moebench.config.schema import MOST_CELLS, AlgorithmEntry, Config, Override
from moebench.config.varying import for_objectives, merged, read_budget, sweep_points
from moebench.core.budget import Budget
from moebench.core.errors import InputError
from moebench.core.names import find
from moebench.core.parameters import ParameterError
from moebench.core.result import Result
from moebench.readers.run_files import read_runs
from moebench.store.digests import digest, digest_points
from moebench.store.record import AlgorithmRecord, CellRecord

MOST_VALUES_A_POPULATION = 10**8


@dataclass
class PlannedAlgorithm:
    entry: AlgorithmEntry
    place: Place
    stem: str  # the label, less the values of a sweep
    swept: dict[str, Any]
    record: AlgorithmRecord


@dataclass
class PlannedCell:
    record: CellRecord
    setup: RunSetup | None = None
    imported: dict[str, Result] = field(default_factory=dict)  # by key


def plan_algorithms(config: Config, document: Document) -> list[PlannedAlgorithm]:
    algorithms = []
    for index, entry in enumerate(config.algorithms):
        with document.at(place := ("algorithms", index)):
            if entry.fronts and (not entry.label or entry.name or entry.parameters or entry.sweep):
                raise InputError(
                    "runs made elsewhere take `label` and `fronts`, and perhaps `columns` and `budget`"
                )
            if not entry.fronts and not entry.name:
                raise InputError("an algorithm needs a `name`, or `fronts` for runs made elsewhere")
            if entry.name and entry.columns is not None:
                raise InputError("`columns` goes with `fronts`")
            usual, reconstruction = label_of(entry.name) if entry.name else ("", False)
            stem = entry.label or usual
            for words, swept in sweep_points(entry.sweep):
                name, imported = entry.name or str(entry.fronts), not entry.name
                record = AlgorithmRecord(
                    label=stem + words, name=name, reconstruction=reconstruction, imported=imported
                )
                algorithms.append(PlannedAlgorithm(entry, place, stem, swept, record))
            if len(algorithms) > MOST_CELLS:
                raise InputError(f"over {MOST_CELLS:,} algorithms, which is the limit")
    return algorithms


def plan_cells(
    problem: PlannedProblem,
    algorithms: Sequence[PlannedAlgorithm],
    seeds: Sequence[int],
    config: Config,
    document: Document,
) -> list[PlannedCell]:
    """One problem's cells. An override names a label; a sweep's stem stands for all of its columns."""
    names = {name: name for algorithm in algorithms for name in (algorithm.stem, algorithm.record.label)}
    overrides = []
    for key, override in problem.entry.algorithms.items():
        with document.at(place := (*problem.place, "algorithms", key)):
            overrides.append((find("algorithm", key, names), override, place))
    cells = []
    for algorithm in algorithms:
        own = [
            (override, place)
            for name, override, place in overrides
            if name in (algorithm.stem, algorithm.record.label)
        ]
        layers = [(problem.entry, problem.place), (algorithm.entry, algorithm.place), *own]
        stated = [(layer.budget, (*place, "budget")) for layer, place in layers if layer.budget is not None]
        value, place = stated[-1] if stated else (config.budget, ("budget",))
        with document.at(place):
            budget = read_budget(value, problem.record.objectives)
        if algorithm.entry.fronts:
            stated_budget = budget if algorithm.entry.budget else None
            cells.append(
                _imported_cell(problem, algorithm, stated_budget, len(config.problems) > 1, document)
            )
        else:
            cells.append(_cell(problem, algorithm, own, (budget, place), seeds, document))
    return cells


def _cell(
    problem: PlannedProblem,
    algorithm: PlannedAlgorithm,
    overrides: list[tuple[Override, Place]],
    stated_budget: tuple[Budget, Place],
    seeds: Sequence[int],
    document: Document,
) -> PlannedCell:
    subject, objectives, label = problem.resolved, problem.record.objectives, algorithm.record.label
    if subject is None:
        raise document.error(problem.place, f"{label} cannot run on a problem with no `name`")
    with document.at(algorithm.place, (*algorithm.place, "sweep"), *(place for _, place in overrides)):
        given: dict[str, Any] = {}
        for layer in (
            algorithm.entry.parameters,
            algorithm.swept,
            *(override.parameters for override, _ in overrides),
        ):
            given = merged(given, for_objectives(layer, objectives))
        if merged(given, swept := for_objectives(algorithm.swept, objectives)) != given:
            key = next(key for key in swept if merged(given, {key: swept[key]}) != given)
            raise ParameterError(f"{key} is swept, so an override would belie the label {label!r}", key)
        method = resolve_algorithm(
            str(algorithm.entry.name), given, objectives, document.locate(algorithm.place)[0].parent
        )
        if method.first_generation * subject.problem.variables > MOST_VALUES_A_POPULATION:
            raise InputError(f"population times variables is over the limit of {MOST_VALUES_A_POPULATION:,}")
    budget, place = stated_budget
    if budget.evaluations and budget.evaluations < method.first_generation:
        raise document.error(
            place, f"{budget} are under the {method.first_generation:,} of {label}'s first generation"
        )
    settings = digest({"algorithm": method.identity, "problem": subject.identity, "budget": budget.as_dict()})
    record = CellRecord(
        algorithm=label,
        problem=problem.record.label,
        revision=method.identity["revision"],
        parameters=method.identity["parameters"],
        budget=budget.as_dict(),
        note=method.note,
        runs={seed: f"{settings}/{seed}" for seed in seeds},
    )
    evaluations = budget.evaluations or (budget.generations or 1) * method.first_generation
    compiled = method.built_in is not None and subject.problem.is_compiled
    return PlannedCell(
        record,
        RunSetup(
            method.search,
            subject.build,
            budget,
            evaluations if compiled else None,
            method.built_in is not None,
        ),
    )


def _imported_cell(
    problem: PlannedProblem,
    algorithm: PlannedAlgorithm,
    budget: Budget | None,
    several: bool,
    document: Document,
) -> PlannedCell:
    """Each run is keyed by its points, so a changed file is read in again."""
    entry, objectives = algorithm.entry, problem.record.objectives
    fields = {
        "problem": [problem.record.label, problem.stem],
        "objectives": [str(objectives)],
        "variables": [str(problem.resolved.problem.variables) if problem.resolved else ""],
    }
    with document.at(place := (*algorithm.place, "fronts")):
        if "{problem}" not in str(entry.fronts) and several:
            raise InputError("with several problems, the pattern must hold {problem}")
        folder = document.locate(place)[0].parent
        runs = read_runs(folder, str(entry.fronts), fields, objectives, columns_of(entry.columns))
    record = CellRecord(algorithm=algorithm.record.label, problem=problem.record.label, runs={})
    record.budget = budget.as_dict() if budget else {}
    cell = PlannedCell(record)
    for number, points in runs.items():
        F = points[moocore.is_nondominated(points)] if len(points) else points
        record.runs[number] = key = f"{digest_points(F)}/{number}"
        cell.imported[key] = Result(np.empty((len(F), 0)), F, evaluations=0, cpu_time=np.nan)
    return cell
