"""The cells of runs that were made elsewhere."""

import moocore
import numpy as np

from moebench.config.document import Document
from moebench.config.plan_algorithms import PlannedAlgorithm
from moebench.config.plan_problems import PlannedProblem, columns_of
from moebench.core.errors import InputError
from moebench.core.result import Result
from moebench.readers.run_files import read_runs
from moebench.store.digests import digest_points
from moebench.store.record import CellRecord


def import_cell(
    problem: PlannedProblem,
    algorithm: PlannedAlgorithm,
    several: bool,
    document: Document,
) -> tuple[CellRecord, dict[str, Result]]:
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
        folder = document.folder_of(place)
        runs = read_runs(folder, str(entry.fronts), fields, objectives, columns_of(entry.columns))
    record = CellRecord(algorithm=algorithm.record.label, problem=problem.record.label, runs={})
    results = {}
    for number, points in runs.items():
        F = points[moocore.is_nondominated(points)] if len(points) else points
        record.runs[number] = key = f"{digest_points(F)}/{number}"
        results[key] = Result(np.empty((len(F), 0)), F, evaluations=0, cpu_time=np.nan)
    return record, results
