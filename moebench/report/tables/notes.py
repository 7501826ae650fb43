"""The notes under a table: all that a reader needs to know what its numbers are, and are not."""

import math
from collections.abc import Iterator

from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.analysis.statistics import LEVEL
from moebench.analysis.table_statistics import TableSummary
from moebench.report.descriptions import (
    budgets,
    grouped,
    indicator_in_words,
    lattices,
    of_problems,
    rank_sum_method,
    reference_fronts,
    reference_points,
    seeds,
    spending,
)
from moebench.report.tables.caveats import (
    cautions,
    contrary_marks,
    identical_runs,
    mixed_versions,
    of_feasibility,
    opposite_signs,
    shortfalls,
    unlike_ranges,
)
from moebench.report.timing import how_timed
from moebench.store.record import Column, ExperimentRecord
from moebench.text.formulas import MARKS, Symbol, joined
from moebench.text.names import normalized_name
from moebench.text.wording import counted, in_words, listed

STATISTIC_WORDS = {"std": "standard deviation", "iqr": "interquartile range"}
_RANK_SUM = {
    "exact": ", exact with ties",
    "approximate": " with tie correction",
    "both": " with tie correction, exact on small samples",
}


def caption(scored: ScoredExperiment, summary: TableSummary) -> str:
    """Return the table's title or, if it has none, a description of what it shows."""
    table = summary.table
    if table.options.title or scored.is_wide:
        return table.options.title or table.columns[0].heading
    statistics = dict.fromkeys(name for column in table.columns for name in column.statistics)
    words = in_words(STATISTIC_WORDS.get(name, name) for name in statistics)
    indicators = in_words(column.heading for column in table.columns)
    return f"{words.capitalize()} of {indicators} over {counted(scored.usual_runs, 'run')}"


def table_notes(
    scored: ScoredExperiment, summary: TableSummary, are_joined: bool, in_print: bool
) -> list[str]:
    """Return the notes under a table.

    The notes for a paper (`in_print`) leave the settings to setup.tex. Anything that may mislead is noted in
    both cases.
    """
    record = scored.record
    remark = summary.table.options.remark
    notes = [remark] if remark else []
    if record and record.overrides:
        notes.append(f"Partial run, not the full table of its config: {'; '.join(record.overrides)}.")
    notes += shortfalls(scored, summary)
    notes += _formulas(scored, summary.table.columns, are_joined and not scored.is_wide, in_print)
    if record and not in_print:
        fronts = reference_fronts(scored, record, summary.table.columns)
        if fronts:
            notes.append(f"Reference front: {fronts}.")
    notes += [*unlike_ranges(scored, summary), *opposite_signs(scored)]
    if scored.is_wide:
        notes += ["Each cell has one value, so there is no test within a problem.", *scored.remarks]
        return notes + _totals(summary, is_wide=True)
    notes += [_runs(scored, summary), *scored.remarks]
    if record:
        if not in_print:
            notes.append(f"Budget: {budgets(scored, record)}.")
        notes += [*spending(scored, record), *of_problems(scored, record, in_print), *of_feasibility(scored)]
        if not in_print:
            notes += lattices(record)
        notes += how_timed(scored, record, summary.table.columns)
        notes += [*_origins(record), *cautions(record), *mixed_versions(scored)]
        notes += identical_runs(scored, record)
    return [*notes, *_legend(scored, summary), *contrary_marks(scored, summary), *_totals(summary)]


def _totals(summary: TableSummary, is_wide: bool = False) -> list[str]:
    notes = []
    tests = {}
    for column in summary.table.columns:
        if column.label not in summary.rankings:
            continue
        ranking = summary.rankings[column.label]
        facts = [counted(ranking.problems, "problem")]
        if not math.isnan(ranking.p_value):
            facts.append("Friedman's " + Symbol("p") + f" = {ranking.p_value:.2g}")
        facts.append(f"Nemenyi's critical difference {ranking.critical_difference:.2f}")
        tests[column.heading] = joined(", ", facts)
    if tests:
        results = grouped(tests, [column.heading for column in summary.table.columns])
        basis = "the means"
        if summary.leaders and not is_wide:
            basis += ", or of the runs' ranks where a row has runs with no score"
        notes.append(f"Mean rank of {basis}; 1 is best. At level {LEVEL}: " + results + ".")
    if summary.performance:
        notes.append(
            "Performance score: how many of the others are significantly better (rank-sum test, "
            f"{LEVEL}, no correction), averaged over the problems; 0 is best."
        )
    return notes


def _formulas(scored: ScoredExperiment, columns: list[Column], are_joined: bool, in_print: bool) -> list[str]:
    notes = []
    shown = {}
    for column in columns:
        is_evident = (
            in_print or normalized_name(column.heading) == normalized_name(column.label) or not column.measure
        )
        name = column.heading if is_evident else f"{column.heading} ({column.label})"
        points = reference_points(scored, column, briefly=in_print)
        note = f"{name}: " + indicator_in_words(scored, column) + "."
        if points:
            note = note + f" Reference point: {points}."
        notes.append(note)
        first, *others = (STATISTIC_WORDS.get(name, name) for name in column.statistics)
        shown[column.heading] = f"the {first} ({', '.join(others)})" if others else f"the {first}"
    if are_joined:
        notes.append(f"Cells show {grouped(shown, list(shown))}.")
    return notes


def _runs(scored: ScoredExperiment, summary: TableSummary) -> str:
    note = f"Runs: {scored.usual_runs} a cell"
    if scored.record and (words := seeds(scored.record)):
        note += f", {words}"
    if any(cell.runs != scored.usual_runs for cell in summary.cells.values()):
        note += "; [n=...] counts a cell's runs that have a score, where that differs"
    return note + "."


def _origins(record: ExperimentRecord) -> Iterator[str]:
    if names := [entry.label for entry in record.algorithms if entry.reconstruction]:
        yield f"Reconstructions from an outline, not the authors' full definition: {', '.join(names)}."
    if names := [entry.label for entry in record.algorithms if entry.imported]:
        yield f"Run elsewhere, and scored here: {', '.join(names)}."


def legend_of_marks(meaning_of_plus: str) -> str:
    meanings = {"+": meaning_of_plus, "-": "significantly worse", "=": "no significant difference"}
    return joined(", ", (MARKS[mark] + f" {meaning}" for mark, meaning in meanings.items()))


def _legend(scored: ScoredExperiment, summary: TableSummary) -> Iterator[str]:
    options, versus = summary.table.options, summary.versus
    if options.versus and not versus:
        yield f"No marks: {options.versus}, the algorithm to test against, was left out."
    if not versus or len(scored.algorithms) < 2:
        return
    if options.marks == "versus":
        first, second = versus, "this cell's algorithm"
    else:
        first, second = "this cell's algorithm", versus
    correction = ", Holm-corrected within each problem" if options.correction == "holm" else ""
    test = rank_sum_method(scored, [summary.table])
    legend = legend_of_marks(f"{first} is significantly better than {second}")
    yield "Marks: " + legend + f" (two-sided Wilcoxon rank-sum test{_RANK_SUM[test]}, {LEVEL}{correction})."
    if options.effect_size:
        yield f"A: Vargha and Delaney's A12, the probability that a run of {first} beats a run of {second}."
    if summary.too_few:
        pairs = listed(f"{a} against {b}" for a, b in sorted(summary.too_few))
        yield f"Too few runs: {pairs} can never be significant in this test, so = says nothing there."
