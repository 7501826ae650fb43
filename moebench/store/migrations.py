"""What a record in an earlier format meant, in today's terms. No file is rewritten."""

import re
from dataclasses import replace
from pathlib import Path

from moebench.catalog.algorithms import built_in
from moebench.problems import CITATIONS
from moebench.readers.feasibility import ASSUMED_FEASIBLE
from moebench.store.record import BuiltInRecord, ExperimentRecord


def migrate(record: ExperimentRecord, folder: Path) -> None:
    if record.format_version < 2:
        record.format_1_versions = record.versions
    if record.format_version < 6:
        _keep_reference_points(record)
        _note_unread_constraints(record)
        record.failed = _logged_failures(record, folder / "failures.log")
    _describe_built_in(record)


def _describe_built_in(record: ExperimentRecord) -> None:
    """Records up to 0.2.0 hold no citations or meanings of None, so those of today's catalogue are taken."""
    for entry in record.algorithms:
        if "built_in" in entry.model_fields_set or entry.imported:
            continue
        algorithm = built_in(entry.name)
        if algorithm:
            entry.built_in = BuiltInRecord.of(algorithm)
            for cell in record.cells:
                if cell.algorithm == entry.label:
                    cell.describe(algorithm, record.problem(cell.problem).objectives)
    for problem in record.problems:
        if "citation" not in problem.model_fields_set and isinstance(problem.revision, int):
            problem.citation = CITATIONS.get(problem.name, "")


def _keep_reference_points(record: ExperimentRecord) -> None:
    """Keep the earlier default reference point of `hv`: 1.1 times the reference front's maxima."""
    for column in (column for table in record.tables for column in table.columns):
        measure = column.measure
        if measure and measure.name == "hv" and not measure.normalize and measure.reference_point is None:
            column.measure = replace(measure, margin="maximum")


def _note_unread_constraints(record: ExperimentRecord) -> None:
    """Add a caution to imported cells, since earlier releases did not read their constraint values."""
    imported = {entry.label for entry in record.algorithms if entry.imported}
    for cell in record.cells:
        if cell.algorithm in imported and record.problem(cell.problem).constraints:
            cell.cautions.append(ASSUMED_FEASIBLE)


def _logged_failures(record: ExperimentRecord, log: Path) -> list[str]:
    """Return the keys of the failed runs.

    Before format 6, only the log listed them, in lines that start `NSGA-II on ZDT1, seed 3: `.
    """
    try:
        logged = set(re.findall(r"(?m)^(.+?), seed (\d+): ", log.read_text("utf-8", "replace")))
    except OSError:
        return []
    return [
        key for cell in record.cells for seed, key in cell.runs.items() if (cell.name, str(seed)) in logged
    ]
