"""How an experiment was run and scored, in words: for the notes under its tables, and for its setup."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Literal

from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.analysis.statistics import is_exact
from moebench.arrays import Vector
from moebench.core.budget import Budget
from moebench.core.problem_arguments import usual_names
from moebench.indicators.measure import USUAL_SCALE, Measure, Scale
from moebench.problems import SCALE_SOURCES, SCALES
from moebench.store.record import CellRecord, Column, ExperimentRecord, ProblemRecord, TableRecord
from moebench.text.formulas import joined
from moebench.text.wording import counted, in_words, listed, with_ranges

MOST_POINTS_IN_BRIEF = 2
MOST_NAMES_IN_A_CAPTION = 4
_UNKNOWN = "not known"
DEFAULT_POINTS = {  # by the margin of hv
    "range": "the reference front's maxima plus a tenth of its ranges",
    "maximum": "1.1 times the reference front's maxima, or a tenth of the range beyond one that is not "
    "positive",
}


def titled(scored: ScoredExperiment, subject: str, separator: str = ":") -> str:
    """Return a default caption.

    It starts with the experiment's title, since a paper has several experiments.
    """
    title = scored.title
    if title == scored.name:
        title = title[:1].upper() + title[1:].replace("_", " ").replace(".", ", ")
    return f"{title}{separator} {subject}"


def problem_stem(record: ExperimentRecord, label: str) -> str:
    """Return a problem's label without its sizes and its swept values. An old record stores no stem."""
    return record.problem(label).stem or record.stem_of(label)


def problems_in_words(scored: ScoredExperiment, problems: Sequence[str]) -> str:
    """Name the problems briefly, as in `MW1 to MW14`, or else count them."""
    record = scored.record
    stems = (problem_stem(record, label) if record else label for label in problems)
    names = with_ranges(dict.fromkeys(stems))
    return in_words(names) if len(names) <= MOST_NAMES_IN_A_CAPTION else counted(len(problems), "problem")


def grouped(facts: Mapping[str, str], everything: list[str]) -> str:
    """State each distinct fact once, with the names that it holds for, unless it holds for all."""
    groups = defaultdict(list)
    for name, fact in facts.items():
        groups[fact].append(name)
    return joined(
        "; ",
        (
            fact if set(names) == set(everything) else fact + f" ({', '.join(with_ranges(names))})"
            for fact, names in groups.items()
        ),
    )


def indicator_in_words(scored: ScoredExperiment, column: Column) -> str:
    if column.measure:
        parts = [
            column.measure.describe(_method(scored, column.label, column.measure), _scaled_by(scored, column))
        ]
    elif column.own:
        parts = [column.own.summary, column.own.parameters, f"computed by {column.name}"]
    else:
        parts = ["as computed by the tool that wrote the file"]
    parts.append("higher is better" if column.higher_is_better else "lower is better")
    return joined("; ", filter(None, parts))


def reference_points(scored: ScoredExperiment, column: Column, briefly: bool) -> str:
    """Return a column's reference points in words.

    With `briefly`, if there are many different points, those that follow the default rule are given as that
    rule.
    """
    points = {
        problem: _point_in_words(point)
        for (problem, label), point in scored.reference_points.items()
        if label == column.label
    }
    if briefly and scored.record and column.measure and len(set(points.values())) > MOST_POINTS_IN_BRIEF:
        for problem in scored.record.problems:
            follows_rule = column.measure.at(problem.space).reference_point is None and not problem.maximize
            if follows_rule and problem.label in points:
                points[problem.label] = DEFAULT_POINTS[column.measure.margin]
    return grouped(points, scored.problems)


def _point_in_words(point: Vector) -> str:
    if len(set(point)) == 1:
        return f"{point[0]:g} in every objective"
    return f"[{', '.join(f'{x:.4g}' for x in point)}]"


def _scaled_by(scored: ScoredExperiment, column: Column) -> str:
    problems = scored.record.problems if scored.record else []
    sources = {
        problem.label: scale_in_words(problem.name, problem.scale) if problem.scale else USUAL_SCALE
        for problem in problems
        if problem.is_scored_by(column.label)
    }
    return grouped(sources, scored.problems) or USUAL_SCALE


def scale_in_words(name: str, scale: Scale) -> str:
    """Return where the scale of the problem with this name comes from, or else its two points."""
    if name in SCALE_SOURCES and scale == SCALES[name]:
        return SCALE_SOURCES[name]
    ideal, nadir = (", ".join(f"{value:.6g}" for value in point) for point in scale)
    return f"the ideal point [{ideal}] and the nadir point [{nadir}]"


def _method(scored: ScoredExperiment, label: str, measure: Measure) -> str:
    if measure.name != "hv":
        return ""
    errors = {problem: error for (problem, own), error in scored.errors.items() if own == label}
    method = hypervolume_method(measure, max(errors.values(), default=None))
    if 0 < len(errors) < len(scored.problems):
        return f"{method} on {', '.join(errors)}, and exact on the others"
    return method


def hypervolume_method(measure: Measure, error: float | None) -> str:
    """Return, in words, whether the hypervolume is exact or estimated.

    `error` is the largest standard error of a score, as a fraction of that score. It is None if all scores
    are exact.
    """
    if error is None:
        return "exact hypervolume"
    samples = f" from {measure.samples:,} samples" if measure.samples else ""
    return f"hypervolume, estimated{samples} (standard error at most {100 * error:.2g}% of a score)"


def reference_sources(record: ExperimentRecord, columns: Sequence[Column]) -> dict[str, str]:
    """Return, by problem, a description of the front that these indicators are measured against."""
    sources = {
        "true": "the true front",
        "curve": "the curve that the problem's authors meant, which need not be all of the true front",
        "pooled": "the pooled front of all runs in this experiment",
    }
    return {
        problem.label: sources.get(problem.front, problem.front_file)
        for problem in record.problems
        if problem.front != "none" and any(column.uses_reference_of(problem) for column in columns)
    }


def reference_fronts(scored: ScoredExperiment, record: ExperimentRecord, columns: Sequence[Column]) -> str:
    facts = {
        problem: f"{counted(scored.reference_sizes[problem], 'point')} of {source}"
        for problem, source in reference_sources(record, columns).items()
    }
    return grouped(facts, scored.problems)


def _objective_labels(problem: ProblemRecord) -> list[str]:
    names = problem.objective_names or usual_names("f", problem.objectives)
    return ["maximised " + name if index in problem.maximize else name for index, name in enumerate(names)]


def of_problems(scored: ScoredExperiment, record: ExperimentRecord, briefly: bool) -> Iterator[str]:
    """Yield sentences on the problems' objectives, constraints and caching, where there is something to say.

    With `briefly`, a problem's objectives are listed only if one is maximised, not just because they have
    names.
    """
    named = {
        problem.label: ", ".join(_objective_labels(problem))
        for problem in record.problems
        if problem.maximize or (problem.objective_names and not briefly)
    }
    if named:
        yield f"Objectives: {grouped(named, scored.problems)}."
    counts = {
        each.label: counted(each.constraints, "constraint") for each in record.problems if each.constraints
    }
    if counts:
        yield f"Only feasible points are scored: {grouped(counts, scored.problems)}."
    if cached := [problem.label for problem in record.problems if problem.cache]:
        yield f"A design that a run meets again is not evaluated or counted again on {listed(cached)}."


def rank_sum_method(
    scored: ScoredExperiment, tables: Sequence[TableRecord]
) -> Literal["exact", "approximate", "both"]:
    """Return how the marks of these tables were computed, which depends on the sample sizes."""
    sizes = {
        tuple(len(scored.values(problem, each, column.label)) for each in (name, str(table.options.versus)))
        for table in tables
        for column, problem, name in product(
            table.columns,
            table.options.problems or scored.problems,
            table.options.algorithms or scored.algorithms,
        )
        if name != table.options.versus
    }
    exact = {is_exact(*pair) for pair in sizes if all(pair)}
    if len(exact) == 2:
        return "both"
    return "exact" if True in exact else "approximate"


def seeds(record: ExperimentRecord) -> str:
    """Return the seeds in words, or an empty string if all the runs were imported."""
    if all(entry.imported for entry in record.algorithms):
        return ""
    first = record.seeds[0]
    count = len(record.seeds)
    if count > 2 and record.seeds == list(range(first, first + count)):
        return f"seeds {first} to {record.seeds[-1]}"
    noun = "seeds" if count > 1 else "seed"
    return f"{noun} {listed(map(str, record.seeds))}"


def budget_on(record: ExperimentRecord, problem: str) -> str:
    stated = {cell.algorithm: _budget(cell) for cell in record.cells_on(problem)}
    counts = Counter(stated.values())
    usual = max(counts, key=lambda budget: (budget != _UNKNOWN, counts[budget]))
    return ", ".join([usual, *(f"but for {name} {own}" for name, own in stated.items() if own != usual)])


def budgets(scored: ScoredExperiment, record: ExperimentRecord) -> str:
    return grouped({problem: budget_on(record, problem) for problem in scored.problems}, scored.problems)


def _budget(cell: CellRecord) -> str:
    return str(Budget(**cell.budget)) if cell.budget else _UNKNOWN


def spending(scored: ScoredExperiment, record: ExperimentRecord) -> Iterator[str]:
    """Yield sentences on runs that stopped early, and on algorithms that used unequal budgets."""
    unequal = {}
    for problem in scored.problems:
        cells = record.cells_on(problem)
        evaluations = {name: scored.spent[problem, name].evaluations for name in scored.algorithms}
        spent = {name: value for name, value in evaluations.items() if value}
        # Runs with the same limit on evaluations have equal budgets, though each may stop a generation short.
        has_one_budget = all(cell.budget == cells[0].budget for cell in cells)
        slack = 0.9 if has_one_budget and "evaluations" in cells[0].budget else 0.98
        if spent and min(spent.values()) < slack * max(spent.values()):
            unequal[problem] = _spending(spent)
    early = []
    for cell in record.cells:
        used = scored.spent[cell.problem, cell.algorithm].evaluations
        if 0 < used < 0.9 * cell.budget.get("evaluations", 0):
            early.append(f"{cell.name} ({used:,.0f})")
    if early:
        yield f"Stopped well short of their evaluations: {listed(early)}."
    if unequal:
        yield f"Unequal budgets. Evaluations spent: {grouped(unequal, scored.problems)}."


def _spending(spent: Mapping[str, float]) -> str:
    """List each algorithm's evaluations. Those near the most common number are grouped as "the others"."""
    rounded = {name: float(f"{value:.3g}") for name, value in spent.items()}
    [(usual, _)] = Counter(rounded.values()).most_common(1)
    apart = [name for name, value in rounded.items() if abs(value - usual) > 0.01 * usual]
    if len(spent) - len(apart) < 2:
        return ", ".join(f"{name} {value:,.0f}" for name, value in rounded.items())
    return ", ".join([*(f"{name} {rounded[name]:,.0f}" for name in apart), f"the others {usual:,.0f}"])


def weight_vector_notes(record: ExperimentRecord) -> Iterator[str]:
    adjusted = defaultdict(list)
    for cell in record.cells:
        if cell.note:
            objectives = record.problem(cell.problem).objectives
            adjusted[f"on {objectives} objectives, {cell.note}"].append(cell.algorithm)
    if adjusted:
        facts = (f"{fact} ({', '.join(dict.fromkeys(names))})" for fact, names in adjusted.items())
        yield f"Weight vectors: {'; '.join(facts)}."
