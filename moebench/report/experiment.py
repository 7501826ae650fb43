"""A stored experiment as tables of data: for Python, and as the files of `moebench export`."""

import io
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.utils import get_column_letter

from moebench.analysis.run_scores import ProblemRuns
from moebench.analysis.scored_experiment import score_experiment
from moebench.analysis.solutions import solutions_frame
from moebench.errors import InputError
from moebench.parallel.pool import Pool
from moebench.parallel.progress import say
from moebench.readers.named_columns import as_text_cell
from moebench.report.output import Report, as_csv
from moebench.store.caches import SCORE_CACHE, Cache
from moebench.store.outputs import SOLUTIONS, ledger_of
from moebench.store.record_files import read_record
from moebench.store.writing import LockedFiles
from moebench.text.names import file_name, find
from moebench.text.printable import printable
from moebench.text.wording import counted

MOST_ROWS, MOST_COLUMNS = 1_048_576, 16_384  # of a sheet


class Experiment:
    """A stored experiment, as `moebench.load` returns it.

    It reads only the results folder, and runs none of the user's code.
    """

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._record = read_record(folder)

    def __repr__(self) -> str:
        return f"Experiment({self._folder.name}, problems={self.problems})"

    @property
    def problems(self) -> list[str]:
        return [problem.label for problem in self._record.problems]

    @property
    def scores(self) -> pd.DataFrame:
        """The rows of scores.csv."""
        return self._report.scored.scores.copy()

    @property
    def summary(self) -> pd.DataFrame:
        """The rows of summary.csv."""
        return self._report.summary

    def solutions(self, problem: str) -> pd.DataFrame:
        """Return the final front of every run on the problem with this label.

        Each row is one solution, with its algorithm, seed, variables and objectives.
        """
        entry = find("problem", problem, {each.label: each for each in self._record.problems})
        cells = self._record.cells_on(entry.label)
        runs = ProblemRuns(self._folder, entry, cells, Cache(self._folder / SCORE_CACHE))
        found = [(cell.algorithm, seed, run) for cell in cells for seed, run in runs.load(cell)]
        planned = sum(len(cell.runs) for cell in cells)
        if len(found) < planned:
            lacking = counted(planned - len(found), "run")
            say(f"{entry.label} lacks {lacking} of {planned:,}: failed, damaged or not yet done.")
        return solutions_frame(entry, found)

    @cached_property
    def _report(self) -> Report:
        with Pool(1) as pool:
            return Report(score_experiment(self._folder, pool))


def export(folder: Path, form: str, locked: LockedFiles) -> Iterator[tuple[Path, int]]:
    """Write a file for each problem. Yield its path and its number of solutions."""
    experiment = Experiment(folder)
    ledger = ledger_of(folder)
    for problem in experiment.problems:
        frame = experiment.solutions(problem)
        content = _as_sheet(frame, problem) if form == "xlsx" else _as_csv(frame)
        with locked.tolerated():
            name = f"{SOLUTIONS}/{file_name(problem)}.{form}"
            path = ledger.write_beside_changes(name, content)
            if path != folder / name:
                say(f"{folder / name} may hold your own work, so it was left as it is.")
            yield path, len(frame)


def _as_csv(frame: pd.DataFrame) -> bytes:
    return as_csv(frame.rename(columns=as_text_cell), labels=["algorithm"]).encode()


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
    for algorithm, *numbers in frame.astype(object).where(frame.notna(), None).itertuples(index=False):
        sheet.append([as_text(algorithm), *numbers])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
