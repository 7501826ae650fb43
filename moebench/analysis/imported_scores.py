"""Another tool's table of scores, as an experiment that can be reported."""

from collections.abc import Mapping
from pathlib import Path

from moebench.analysis.scored_experiment import ScoredExperiment, score_frame
from moebench.config.schema import MOST_CELLS
from moebench.errors import InputError
from moebench.readers.directions import is_higher_better, known_direction
from moebench.readers.summaries import is_long, is_our_table, read_directions, read_summary
from moebench.readers.wide import WideTable, read_wide
from moebench.store.outputs import SCORES
from moebench.store.record import Column, TableRecord
from moebench.store.record_files import RECORD, read_earlier_record
from moebench.store.runs import RUNS
from moebench.store.table_options import TableOptions
from moebench.text.names import find


def scores_from_summary(
    path: Path, results: Path, versus: str | None, said: dict[str, bool], directions_file: Path | None
) -> ScoredExperiment:
    """One table for each indicator in the file, with mean ranks, and with tests if `versus` is given.

    An experiment's own scores.csv is tested as that experiment was.
    """
    directions = read_directions(directions_file) if directions_file else {}
    wide = None if is_long(path) else read_wide(path)
    if wide:
        rows = wide.scores(_indicator_of(wide, path, said, directions), _stem(path))
    else:
        rows = read_summary(path)
    has_runs = wide is None or wide.has_runs
    is_ours = wide is None and is_our_table(path)
    algorithms = list(dict.fromkeys(row.algorithm for row in rows))
    problems = list(dict.fromkeys(row.problem for row in rows))
    indicators = list(dict.fromkeys(row.indicator for row in rows))
    if len(algorithms) * len(problems) > MOST_CELLS or len(indicators) > 100:
        raise InputError(f"{path}: over {MOST_CELLS:,} cells or 100 indicators, which are the limits")
    directions |= {
        find("indicator", key, {label: label for label in indicators}): up for key, up in said.items()
    }
    stored = _stored_tables(path) if is_ours else []
    stored_directions = {each.label: each.higher_is_better for table in stored for each in table.columns}
    directions = stored_directions | directions
    tables = []
    for label in indicators:
        options = _tests_of(label, stored)
        options.title = label
        options.ranks = True
        options.statistics = ["mean", "std"] if has_runs else ["mean"]
        if versus:
            options.versus = find("algorithm", versus, {name: name for name in algorithms})
        column = Column(
            label=label,
            statistics=options.statistics,
            higher_is_better=is_higher_better(label, directions, is_ours),
        )
        tables.append(TableRecord(options=options, columns=[column]))
    name = _free_name(path, results)
    scored = ScoredExperiment(name, name, results / name, algorithms, problems, tables, score_frame(rows))
    scored.is_wide = not has_runs
    scored.remarks = wide.remarks if wide else []
    return scored


def _stored_tables(path: Path) -> list[TableRecord]:
    """Return the tables of the experiment whose scores.csv this is. Any other file has none."""
    record = read_earlier_record(path.parent) if path.name == SCORES else None
    return record.tables if record else []


def _tests_of(indicator: str, tables: list[TableRecord]) -> TableOptions:
    """Return an indicator's test options. As in summary.csv, they come from the first table with marks."""
    for table in tables:
        options = table.options
        if options.versus and any(column.label == indicator for column in table.columns):
            return TableOptions(versus=options.versus, marks=options.marks, correction=options.correction)
    return TableOptions()


def _indicator_of(wide: WideTable, path: Path, said: Mapping[str, bool], directions: dict[str, bool]) -> str:
    """Return a wide table's indicator. It has no column for it, so the user or the file must name it."""
    if len(said) > 1:
        raise InputError(
            f"{path} is a wide table, of one indicator; name only one with --maximize or --minimize"
        )
    for name in (*said, *wide.headings, _stem(path)):
        if name in said or known_direction(name, directions) is not None:
            return name
    raise InputError(
        f"{path} is a wide table, and does not name an indicator that is known. "
        "Is higher or lower better? Say so with --maximize NAME or --minimize NAME"
    )


def _free_name(path: Path, results: Path) -> str:
    """Return a name for the report's folder that is neither an experiment's nor the input file's folder."""
    name = _stem(path)
    while (
        name.casefold() == RUNS
        or (results / name / RECORD).exists()
        or (results / name).resolve() == path.resolve().parent
    ):
        name += "_scores"
    return name


def _stem(path: Path) -> str:
    return path.name.partition(".")[0] or "scores"
