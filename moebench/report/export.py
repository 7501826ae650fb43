"""The files of `moebench export`: each problem's designs, as CSV or as a workbook."""

import io
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.utils import get_column_letter

from moebench.engine.caller import COSTLY
from moebench.errors import InputError
from moebench.parallel.progress import say
from moebench.readers.named_columns import as_text_cell
from moebench.report.experiment import Experiment
from moebench.report.output import as_csv
from moebench.store.outputs import SOLUTIONS, ledger_of
from moebench.store.writing import LockedFiles
from moebench.text.names import file_name
from moebench.text.printable import printable

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384  # of a sheet


def write_designs(folder: Path, form: str, with_evaluations: bool, locked: LockedFiles) -> Iterator[Path]:
    """Write the files of each problem, and yield their paths."""
    ledger = ledger_of(folder)
    for problem, stem, frame in _tables(Experiment(folder), with_evaluations):
        content = _as_sheet(frame, problem) if form == "xlsx" else _as_csv(frame)
        with locked.tolerated():
            name = f"{SOLUTIONS}/{stem}.{form}"
            path = ledger.write_beside_changes(name, content)
            if path != folder / name:
                say(f"{folder / name} may hold your own work, so it was left as it is.")
            yield path
            if frame.empty:
                say(f"{path.name} has no design: no run is stored, or none found a feasible point.")


def _tables(experiment: Experiment, with_evaluations: bool) -> Iterator[tuple[str, str, pd.DataFrame]]:
    """Yield each table with its problem, and its file's name without the ending."""
    stems = {problem: file_name(problem) for problem in experiment.problems}
    for problem, stem in stems.items():
        yield problem, stem, experiment.solutions(problem)
        if not with_evaluations:
            continue
        evaluations = experiment.evaluations(problem)
        if evaluations.empty:
            say(
                f"{problem} has no logged evaluations. Only a problem that takes {COSTLY * 1000:g} ms a "
                f"point or more has a log."
            )
        elif f"{stem}_evaluations".casefold() in map(str.casefold, stems.values()):
            raise InputError(
                f"{stem}_evaluations would name the files of two problems; give one another label"
            )
        else:
            yield problem, f"{stem}_evaluations", evaluations


def _as_csv(frame: pd.DataFrame) -> bytes:
    def guarded(cell: object) -> object:
        return as_text_cell(cell) if isinstance(cell, str) else cell

    texts = {name: frame[name].map(guarded) for name in frame.select_dtypes(exclude=["number", "bool"])}
    return as_csv(pd.DataFrame(dict(frame.items()) | texts).rename(columns=as_text_cell), labels=[]).encode()


def _as_sheet(frame: pd.DataFrame, problem: str) -> bytes:
    if len(frame) >= MOST_ROWS or frame.shape[1] > MOST_COLUMNS:
        raise InputError(f"the designs of {problem} are more than a sheet holds; export them as csv")
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Solutions")
    sheet.freeze_panes = "C2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(frame.shape[1])}{len(frame) + 1}"
    for column, heading in enumerate(frame.columns, 1):
        sheet.column_dimensions[get_column_letter(column)].width = min(max(len(heading) + 4, 13), 50)

    def as_text(text: str) -> Cell:
        cell = WriteOnlyCell(sheet, printable(text))
        cell.data_type = "s"  # otherwise a text that starts with = would be a formula
        return cell

    sheet.append(list(map(as_text, frame.columns)))
    cells = frame.astype(object).where(frame.notna(), None).replace({np.inf: "inf", -np.inf: "-inf"})
    for row in cells.itertuples(index=False):
        sheet.append([as_text(cell) if isinstance(cell, str) else cell for cell in row])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
