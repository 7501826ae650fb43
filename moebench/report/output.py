"""An experiment's tables, worked out once, and the files that they are written to."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pandas as pd

from moebench.analysis.reproduction.verdicts import Finding, verify_frame
from moebench.analysis.reproduction.verify import verify
from moebench.analysis.scored_experiment import ScoredExperiment, score_experiment
from moebench.analysis.table_statistics import TableSummary, summarize, summary_frame
from moebench.config.experiment_names import find_experiments
from moebench.errors import InputError
from moebench.parallel.pool import Pool
from moebench.parallel.progress import say
from moebench.readers.named_columns import as_text_cell
from moebench.report.latex.files import companions, fragments
from moebench.report.latex.fragments import as_latex
from moebench.report.tables.grid import Grid
from moebench.report.tables.layout import grids
from moebench.report.tables.markdown import as_markdown
from moebench.report.tables.workbook import as_workbook
from moebench.store.digests import digest
from moebench.store.ledger import Ledger
from moebench.store.outputs import (
    COMPANIONS,
    LATEX,
    MARKDOWN,
    SCORES,
    STAMP,
    SUMMARY,
    TEX,
    VERIFY,
    WORKBOOK,
    has_lost_record,
    ledger_of,
    notice_of_kept,
    remove_outputs,
    write_output,
)
from moebench.store.record_files import read_record
from moebench.store.writing import LockedFiles, keep_under_another_name, require_writable

_LABELS = ("table", "problem", "algorithm", "indicator", "note", "evidence")


@dataclass
class Report:
    scored: ScoredExperiment

    @cached_property
    def summaries(self) -> list[TableSummary]:
        return [summarize(self.scored, table) for table in self.scored.tables]

    @cached_property
    def grids(self) -> list[Grid]:
        numbered = enumerate(self.summaries, 1)
        return [grid for number, summary in numbered if summary.cells for grid in grids(summary, number)]

    @cached_property
    def fragments(self) -> dict[str, str]:
        return fragments(self.scored, self.grids)

    @cached_property
    def findings(self) -> list[Finding]:
        return verify(self.scored, self.summaries)

    @property
    def summary(self) -> pd.DataFrame:
        return summary_frame(self.summaries)

    @cached_property
    def scores_csv(self) -> str:
        return as_csv(self.scored.scores)

    @cached_property
    def fingerprint(self) -> str:
        """A digest that changes whenever anything that a figure or a verdict depends on changes."""
        settings = self.scored.record.model_dump_json() if self.scored.record else ""
        return digest([self.scores_csv, settings, [table.model_dump_json() for table in self.scored.tables]])

    def write_tables(self) -> None:
        """Write the scores and the tables in every format.

        Also remove any page, figures or verdicts that came from other scores, because they would mislead.
        """
        folder = self.scored.folder
        files = {
            SCORES: self.scores_csv,
            SUMMARY: as_csv(self.summary),
            MARKDOWN: as_markdown(self.grids),
            LATEX: as_latex(self.fragments.values()),
            **{f"{TEX}/{name}": text for name, text in (self.fragments | companions(self.scored)).items()},
        }
        contents = {name: text.encode() for name, text in files.items()} | {WORKBOOK: as_workbook(self.grids)}
        ledger = ledger_of(folder)
        remedy = "Move or rename it" if self.scored.record else "Move it, or give another --results"
        ledger.refuse_foreign([STAMP, *contents], remedy)
        if self.scored.record is None and has_lost_record(folder):
            raise InputError(f"{folder} holds an experiment's tables. Give another --results")
        stamp = folder / STAMP
        with LockedFiles() as locked:
            with locked.tolerated():
                is_out_of_date = stamp.is_file() and stamp.read_bytes() != self.fingerprint.encode()
                if is_out_of_date:
                    kept = remove_outputs(ledger, sparing=contents)
                    if kept:
                        say(notice_of_kept(kept))
                ledger.regenerate(STAMP, self.fingerprint.encode())
            for name, content in contents.items():
                with locked.tolerated():
                    if name in COMPANIONS:
                        _write_companion(ledger, name, content)
                    else:
                        ledger.regenerate(name, content)

    def write_verdicts(self) -> None:
        write_output(self.scored.folder, VERIFY, as_csv(verify_frame(self.findings)).encode())


def _write_companion(ledger: Ledger, name: str, content: bytes) -> None:
    """Write the setup, the preamble or the references, and keep a file that an author has edited."""
    path = ledger.folder / name
    # The new tables need the new preamble, so a file of an earlier release must give up its name.
    if path.is_file() and not ledger.has_digest(name) and path.read_bytes() != content:
        say(f"{path} is from an earlier release. It was kept as {keep_under_another_name(path).name}.")
    written = ledger.write_beside_changes(name, content)
    if written != path:
        say(f"You have edited {path}, so it was left as it is. The new text is in {written.name}.")


def load_reports(
    results: Path, names: tuple[str, ...], pool: Pool, published_only: bool = False
) -> list[Report]:
    """Return the reports of the named experiments, or of all that have been run.

    A message names each damaged run.
    """
    folders = find_experiments(results, names)
    if published_only:
        unpublished = [
            folder for folder in folders if not any(table.published for table in read_record(folder).tables)
        ]
        if unpublished and (names or unpublished == folders):
            raise InputError(
                f"{unpublished[0].name} has no published values; give a table `published: FILE`, and run it"
            )
        folders = [folder for folder in folders if folder not in unpublished]
    reports = [Report(score_experiment(folder, pool)) for folder in folders]
    for report in reports:
        for path in report.scored.damaged:
            say(f"{path} is damaged, and was not scored; `moebench run` does it again.")
    return reports


def can_write(report: Report) -> bool:
    """Return whether the results folder is writable, and say why if it is not.

    The tables of a read-only folder can still be printed.
    """
    try:
        require_writable(report.scored.folder)
    except InputError as error:
        say(f"No files were written: {error}.")
        return False
    return True


def as_csv(frame: pd.DataFrame, labels: Sequence[str] = _LABELS) -> str:
    """Return CSV text, with numbers in full precision and labels that no spreadsheet runs as formulas."""
    guarded = {name: frame[name].map(as_text_cell) for name in labels if name in frame}
    return frame.assign(**guarded).to_csv(index=False, lineterminator="\n")
