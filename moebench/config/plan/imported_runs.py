"""The cells of runs that were made elsewhere."""

from typing import Annotated, Any

import moocore
import numpy as np
from annotated_types import Ge, Le

from moebench.config.plan.algorithm_columns import PlannedAlgorithm
from moebench.config.plan.problems import PlannedProblem
from moebench.config.schema import AlgorithmEntry
from moebench.config.yaml_document import Document
from moebench.core.parameters import Parameter, resolve
from moebench.core.result import Result
from moebench.errors import InputError
from moebench.readers.expected_columns import ExpectedColumns
from moebench.readers.run_files import read_runs
from moebench.readers.selection import Selection, parse_column, parse_columns, parse_constraints
from moebench.store.digests import digest_points
from moebench.store.record import CellRecord, ProblemRecord


def import_cell(
    problem: PlannedProblem,
    algorithm: PlannedAlgorithm,
    several: bool,
    document: Document,
) -> tuple[CellRecord, dict[str, Result]]:
    """Return the cell's record and its runs by key.

    Each run is keyed by its points, so a changed file is imported again.
    """
    entry = algorithm.entry
    objectives = problem.record.objectives
    fields = {
        "problem": [problem.record.label, problem.stem],
        "objectives": [str(objectives)],
        "variables": [str(problem.resolved.problem.variables) if problem.resolved else ""],
    }
    with document.at(algorithm.place):
        selection = _selection(entry, problem.record)
    place = (*algorithm.place, "fronts")
    with document.at(place):
        if "{problem}" not in str(entry.fronts) and several:
            raise InputError("with several problems, the pattern must hold {problem}")
        folder = document.folder_of(place)
        runs, remarks = read_runs(
            folder,
            str(entry.fronts),
            fields,
            objectives,
            selection,
            problem.record.maximize,
            is_constrained=problem.record.constraints > 0,
        )
    record = CellRecord(
        algorithm=algorithm.record.label, problem=problem.record.label, cautions=remarks, runs={}
    )
    results = {}
    for number, points in runs.items():
        F = points[moocore.is_nondominated(points * problem.record.signs)] if len(points) else points
        key = f"{digest_points(F)}/{number}"
        record.runs[number] = key
        results[key] = Result(np.empty((len(F), 0)), F, evaluations=0, cpu_time=np.nan, feasible_rate=np.nan)
    return record, results


def _selection(entry: AlgorithmEntry, problem: ProblemRecord) -> Selection:
    """Return the entry's options for reading its files.

    They are not fields of every entry, since a user's algorithm may have parameters of the same names.
    """
    keys = (
        Parameter("skip_empty", bool, False),
        Parameter("skip_lines", Annotated[int, Ge(0), Le(1_000_000)], 0),
        Parameter("split_by", int | str | None, None),
        Parameter("constraints", Any, None),
    )
    given = resolve({key.name: key for key in keys}, entry.parameters)
    return Selection(
        parse_columns(entry.columns),
        given["skip_empty"],
        parse_column(given["split_by"]),
        given_as="keys",
        constraints=parse_constraints(given["constraints"]),
        skip_lines=given["skip_lines"],
        expected=ExpectedColumns(problem.objective_names, others=problem.variable_names),
    )
