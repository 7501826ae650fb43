"""Reading and writing experiment.json, which holds an experiment's record."""

import json
import math
from pathlib import Path

from pydantic import ValidationError

from moebench.core.budget import Budget
from moebench.errors import InputError
from moebench.readers.published import STATISTICS
from moebench.store.formats import require_known_format
from moebench.store.migrations import migrate
from moebench.store.record import ExperimentRecord
from moebench.store.writing import read_file, write_atomically

RECORD = "experiment.json"


def write_record(record: ExperimentRecord, folder: Path) -> None:
    write_atomically(folder / RECORD, record.model_dump_json(indent=1).encode())


def read_record(folder: Path) -> ExperimentRecord:
    path = folder / RECORD
    refuse_newer_record(path)
    try:
        record = ExperimentRecord.model_validate_json(read_file(path))
        _require_consistent(record)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    except (ValidationError, ValueError, KeyError, TypeError):
        raise InputError(
            f"{path}: damaged; `moebench run` writes it again, and keeps the finished runs"
        ) from None
    migrate(record, folder)
    return record


def read_earlier_record(folder: Path) -> ExperimentRecord | None:
    """Return the record that a new one would replace, or None if it is missing or damaged."""
    refuse_newer_record(folder / RECORD)
    try:
        return read_record(folder)
    except InputError:
        return None


def refuse_newer_record(path: Path) -> None:
    """Raise an error if a newer release wrote the record, so that it is never overwritten.

    A damaged record passes, since it is simply written again.
    """
    try:
        version = int(json.loads(path.read_bytes())["format_version"])
    except (OSError, ValueError, KeyError, TypeError, RecursionError, OverflowError):
        return
    require_known_format(path, version)


def _require_consistent(record: ExperimentRecord) -> None:
    pairs = {
        (algorithm.label, problem.label) for algorithm in record.algorithms for problem in record.problems
    }
    columns = [column for table in record.tables for column in table.columns]
    if not pairs or pairs != {(cell.algorithm, cell.problem) for cell in record.cells}:
        raise ValueError("the cells do not match the labels")
    if not columns or not all(each.own or (each.measure and each.measure.indicator) for each in columns):
        raise ValueError("a table has no indicator")
    if {figure.indicator for figure in record.figures or ()} - {None, *(each.label for each in columns)}:
        raise ValueError("a figure's indicator is in no table")
    for problem in record.problems:
        sizes = {len(each) for each in (problem.objective_names, *(problem.scale or ())) if each}
        if sizes - {problem.objectives} or set(problem.maximize) - set(range(problem.objectives)):
            raise ValueError("not the problem's objectives")
    for cell in record.cells:
        if cell.budget:
            Budget(**cell.budget)
    for value in (value for table in record.tables if table.published for value in table.published.values):
        if value.statistic not in STATISTICS or not math.isfinite(value.value + value.half_unit):
            raise ValueError("not a printed value")


def experiment_folders(results: Path) -> dict[str, Path]:
    return {path.parent.name: path.parent for path in sorted(results.glob(f"*/{RECORD}"))}
