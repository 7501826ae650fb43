"""The notes under a table: all that a reader needs to know what its numbers are, and are not."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from moebench.analysis.scored import ScoredExperiment
from moebench.analysis.statistics import LEVEL
from moebench.analysis.summary import TableSummary
from moebench.core.budget import Budget
from moebench.core.names import counted, listed
from moebench.indicators.measure import Measure
from moebench.report.tables.caveats import cautions, identical_runs, mixed_versions, shortfalls, unlike_ranges
from moebench.store.record import Column, ExperimentRecord


def table_notes(scored: ScoredExperiment, summary: TableSummary, joined: bool) -> list[str]:
    record, notes = scored.record, []
    if record and record.overrides:
        notes.append(f"Trial, not the full table of its config: {'; '.join(record.overrides)}.")
    notes += shortfalls(scored, summary)
    for column in summary.table.columns:
        notes.append(_formula(scored, column, joined))
    if record and any(column.measure and column.measure.needs_reference for column in summary.table.columns):
        notes += _references(scored, record, summary)
    notes += unlike_ranges(scored, summary)
    if scored.is_wide:
        notes += [] if summary.rankings else ["No ranks: no problem has a value for every algorithm."]
        return [*notes, "Each cell has one value, so there is no test within a problem.", *scored.remarks]
    notes.append(_runs(scored))
    if record:
        notes += [
            *_budgets(scored, record),
            *_remarks(record),
            *cautions(record),
            *mixed_versions(scored),
            *identical_runs(scored, record),
        ]
    return notes + list(_legend(scored, summary))


def overall_notes(summary: TableSummary) -> list[str]:
    notes = []
    for label, ranking in summary.rankings.items():
        test = "" if math.isnan(ranking.p_value) else f" Friedman's test gives p = {ranking.p_value:.2g}."
        notes.append(
            f"Mean rank of the mean {label} over {counted(ranking.problems, 'problem')}; 1 is best.{test} "
            f"Nemenyi's critical difference at {LEVEL} is {ranking.critical_difference:.2f}."
        )
    if summary.performance:
        notes.append(
            "Performance score: how many of the others are significantly better (rank-sum test, "
            f"{LEVEL}, no correction), averaged over the problems; 0 is best."
        )
    return notes


def _grouped(facts: Mapping[str, str], everything: list[str]) -> str:
    """Each distinct fact once, with the names that it holds for, unless it holds for all."""
    groups = defaultdict(list)
    for name, fact in facts.items():
        groups[fact].append(name)
    return "; ".join(
        fact if names == everything else f"{fact} ({', '.join(names)})" for fact, names in groups.items()
    )


def _formula(scored: ScoredExperiment, column: Column, joined: bool) -> str:
    what = (
        column.measure.describe(_method(scored, column.label, column.measure))
        if column.measure
        else "as computed by the tool that wrote the file"
    )
    note = f"{column.label}: {what}; {'higher' if column.higher_is_better else 'lower'} is better."
    if joined and not scored.is_wide:
        first, *others = column.statistics
        note += f" Cells show the {first} ({', '.join(others)})." if others else f" Cells show the {first}."
    corners = {
        problem: f"{point[0]:g} in every objective"
        if len(set(point)) == 1
        else f"[{', '.join(f'{x:.4g}' for x in point)}]"
        for (problem, label), point in scored.reference_points.items()
        if label == column.label
    }
    return note + (f" Reference point: {_grouped(corners, scored.problems)}." if corners else "")


def _method(scored: ScoredExperiment, label: str, measure: Measure) -> str:
    if measure.name != "hv":
        return ""
    errors = {problem: error for (problem, own), error in scored.errors.items() if own == label}
    method = hypervolume_method(measure, max(errors.values(), default=None))
    if 0 < len(errors) < len(scored.problems):
        return f"{method} on {', '.join(errors)}, and exact on the others"
    return method


def hypervolume_method(measure: Measure, error: float | None) -> str:
    """`error` is the largest standard error of a score, as a share of it; None where all are exact."""
    if error is None:
        return "exact hypervolume"
    samples = f" from {measure.samples:,} samples" if measure.samples else ""
    return f"hypervolume, estimated{samples} (standard error at most {100 * error:.2g}% of a score)"


def _references(scored: ScoredExperiment, record: ExperimentRecord, summary: TableSummary) -> Iterator[str]:
    sources = {
        "true": "the true front",
        "pooled": "the pooled front of all runs in this experiment",
    }
    measures = [column.measure for column in summary.table.columns if column.measure]
    facts = {
        problem.label: f"{counted(scored.reference_sizes[problem.label], 'point')} of "
        f"{sources.get(problem.front, problem.front_file)}"
        for problem in record.problems
        if any(measure.at(problem.reference_point).needs_reference for measure in measures)
    }
    if facts:
        yield f"Reference front: {_grouped(facts, scored.problems)}."


def _runs(scored: ScoredExperiment) -> str:
    note = f"Runs: {scored.usual_runs} a cell"
    if (
        scored.record
        and (seeds := scored.record.seeds)
        and not all(entry.imported for entry in scored.record.algorithms)
    ):
        consecutive = seeds == list(range(seeds[0], seeds[0] + len(seeds))) and len(seeds) > 2
        note += (
            f", seeds {seeds[0]} to {seeds[-1]}"
            if consecutive
            else f", seed{'s' * (len(seeds) > 1)} {listed(map(str, seeds))}"
        )
    unequal = any(
        scored.due(problem, name) != scored.usual_runs
        for problem in scored.problems
        for name in scored.algorithms
    )
    return note + ("; [n=...] gives the count where it differs." if unequal else ".")


def _budgets(scored: ScoredExperiment, record: ExperimentRecord) -> Iterator[str]:
    budgets, unequal = {}, {}
    for problem in scored.problems:
        cells = record.cells_on(problem)
        stated = {
            cell.algorithm: str(Budget(**cell.budget)) if cell.budget else "not known" for cell in cells
        }
        usual = Counter(stated.values()).most_common(1)[0][0]
        budgets[problem] = ", ".join(
            [usual, *(f"but for {name} {own}" for name, own in stated.items() if own != usual)]
        )
        spent = {
            name: value for name in scored.algorithms if (value := scored.spent[problem, name].evaluations)
        }
        # One count of evaluations is one budget, though each run may stop up to a generation short of it.
        slack = 0.9 if len(set(stated.values())) == 1 and "evaluations" in usual else 0.98
        if spent and min(spent.values()) < slack * max(spent.values()):
            unequal[problem] = _spending(spent)
    yield f"Budget: {_grouped(budgets, scored.problems)}."
    if early := [
        f"{cell.name} ({used:,.0f})"
        for cell in record.cells
        if 0
        < (used := scored.spent[cell.problem, cell.algorithm].evaluations)
        < 0.9 * cell.budget.get("evaluations", 0)
    ]:
        yield f"Stopped well short of their evaluations: {listed(early)}."
    if unequal:
        yield f"Unequal budgets. Evaluations spent: {_grouped(unequal, scored.problems)}."


def _spending(spent: Mapping[str, float]) -> str:
    """Each algorithm's evaluations, those that spent about the commonest count being taken together."""
    rounded = {name: float(f"{value:.3g}") for name, value in spent.items()}
    usual = Counter(rounded.values()).most_common(1)[0][0]
    apart = [name for name, value in rounded.items() if abs(value - usual) > 0.01 * usual]
    if len(spent) - len(apart) < 2:
        return ", ".join(f"{name} {value:,.0f}" for name, value in rounded.items())
    return ", ".join([*(f"{name} {rounded[name]:,.0f}" for name in apart), f"the others {usual:,.0f}"])


def _remarks(record: ExperimentRecord) -> Iterator[str]:
    adjusted = defaultdict(list)
    for cell in record.cells:
        if cell.note:
            objectives = record.problem(cell.problem).objectives
            adjusted[f"on {objectives} objectives, {cell.note}"].append(cell.algorithm)
    if adjusted:
        facts = (f"{fact} ({', '.join(dict.fromkeys(names))})" for fact, names in adjusted.items())
        yield f"Weight vectors: {'; '.join(facts)}."
    if names := [entry.label for entry in record.algorithms if entry.reconstruction]:
        yield f"Reconstructions from an outline, not the authors' full definition: {', '.join(names)}."
    if names := [entry.label for entry in record.algorithms if entry.imported]:
        yield f"Run elsewhere, and scored here: {', '.join(names)}."


def _legend(scored: ScoredExperiment, summary: TableSummary) -> Iterator[str]:
    options, versus = summary.table.options, summary.versus
    if options.versus and not versus:
        yield f"No marks: {options.versus}, the algorithm to test against, was left out."
    if not versus or len(scored.algorithms) < 2:
        return
    first, second = (
        (versus, "this cell's algorithm") if options.marks == "versus" else ("this cell's algorithm", versus)
    )
    correction = ", Holm-corrected within each problem" if options.correction == "holm" else ""
    yield (
        f"Marks: + {first} is significantly better than {second}, - significantly worse, = no significant "
        f"difference (two-sided Wilcoxon rank-sum test with tie correction, {LEVEL}{correction})."
    )
    if options.effect_size:
        yield f"A: Vargha and Delaney's A12, the chance that a run of {first} beats a run of {second}."
    if summary.too_few:
        pairs = listed(f"{a} against {b}" for a, b in sorted(summary.too_few))
        yield f"Too few runs: {pairs} can never be significant in this test, so = says nothing there."
