"""The notes under a table: all that a reader needs to know what its numbers are, and are not."""

import math
from collections.abc import Iterable, Iterator

from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.analysis.statistics import LEVEL
from moebench.analysis.table_statistics import TableSummary
from moebench.report.descriptions import (
    budgets,
    grouped,
    indicator_in_words,
    of_problems,
    problems_in_words,
    rank_sum_method,
    reference_fronts,
    reference_points,
    seeds,
    spending,
    titled,
    weight_vector_notes,
)
from moebench.report.tables.caveats import (
    cautions,
    contrary_marks,
    identical_runs,
    missing_runs,
    missing_scores,
    mixed_versions,
    of_feasibility,
    opposite_signs,
    unlike_ranges,
)
from moebench.report.timing import how_timed
from moebench.store.record import Column, ExperimentRecord
from moebench.store.table_options import Notes
from moebench.text.formulas import MARKS, Symbol, joined
from moebench.text.names import normalized_name
from moebench.text.wording import counted, in_words, listed

STATISTIC_WORDS = {"std": "standard deviation", "iqr": "interquartile range"}
_LEVELS = {"none": {"none"}, "short": {"none", "short"}, "full": {"none", "short", "full"}}
_RANK_SUM = {
    "exact": ", exact with ties",
    "approximate": " with tie correction",
    "both": " with tie correction, exact on small samples",
}


def caption(summary: TableSummary) -> str:
    """Return the table's title or, if it has none, a description of what it shows."""
    scored, table = summary.scored, summary.table
    if table.options.title or scored.is_wide:
        return table.options.title or table.columns[0].heading
    statistics = dict.fromkeys(name for column in table.columns for name in column.statistics)
    words = in_words(STATISTIC_WORDS.get(name, name) for name in statistics)
    indicators = in_words(column.heading for column in table.columns)
    runs = counted(scored.usual_runs, "run")
    return titled(
        scored, f"{words} of {indicators} on {problems_in_words(scored, scored.problems)}, over {runs}"
    )


def table_notes(summary: TableSummary, are_joined: bool, of_headings: list[str], in_print: bool) -> list[str]:
    """Return the notes under a table, as many as its option `notes` asks for.

    The notes for a paper (`in_print`) leave the settings to setup.tex. Short notes keep the meaning of the
    marks and all that may mislead. With none, a table still says if it lacks runs.
    """
    levels = _LEVELS[summary.table.options.notes]
    return [
        note
        for level, notes in _notes(summary, are_joined, of_headings, in_print)
        if level in levels
        for note in notes
    ]


def _notes(
    summary: TableSummary, are_joined: bool, of_headings: list[str], in_print: bool
) -> Iterator[tuple[Notes, Iterable[str]]]:
    """Yield the notes in groups, each with the least value of `notes` that shows it."""
    scored, columns = summary.scored, summary.table.columns
    record = scored.record
    yield "none", filter(None, [summary.table.options.remark])
    if record and record.overrides:
        yield "none", [f"Partial run, not the full table of its config: {'; '.join(record.overrides)}."]
    yield "none", missing_runs(scored)
    yield "short", missing_scores(summary)
    yield "full", _formulas(scored, columns, are_joined and not scored.is_wide, in_print)
    if record and not in_print and (fronts := reference_fronts(scored, record, columns)):
        yield "full", [f"Reference front: {fronts}."]
    yield "short", [*unlike_ranges(summary), *opposite_signs(scored)]
    if scored.is_wide:
        yield "full", ["Each cell has one value, so there is no test within a problem.", *scored.remarks]
        yield "full", [*_totals(summary), *of_headings]
        return
    has_counts = any(cell.runs != scored.usual_runs for cell in summary.cells.values())
    yield "full", [_runs(scored, has_counts)]
    if has_counts and summary.table.options.notes == "short":
        yield "short", ["[n=...] counts the runs that have a score."]
    yield "short", scored.remarks
    if record:
        yield "full", [] if in_print else [f"Budget: {budgets(scored, record)}."]
        yield "short", spending(scored, record)
        yield "full", of_problems(scored, record, in_print)
        yield "short", of_feasibility(scored)
        yield "full", [] if in_print else weight_vector_notes(record)
        yield "full", how_timed(scored, record, columns)
        yield "short", [*_origins(record), *cautions(record)]
        yield "short", [*mixed_versions(scored), *identical_runs(scored, record)]
    yield "short", [*_legend(summary), *contrary_marks(summary)]
    yield "full", [*_totals(summary), *of_headings]


def _totals(summary: TableSummary) -> list[str]:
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
        if summary.leaders and not summary.scored.is_wide:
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


def _runs(scored: ScoredExperiment, has_counts: bool) -> str:
    note = f"Runs: {scored.usual_runs} a cell"
    if scored.record and (words := seeds(scored.record)):
        note += f", {words}"
    if has_counts:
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


def _legend(summary: TableSummary) -> Iterator[str]:
    scored, options, versus = summary.scored, summary.table.options, summary.versus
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
