"""The notes that say where a table's numbers may mislead."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from itertools import product

from moebench.analysis.objective_ranges import UNLIKE_RANGES, swayed_by_units
from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.analysis.table_statistics import TableSummary
from moebench.core.result import LOST_VIOLATION
from moebench.report.tables.entries import central_statistic
from moebench.store.record import Column, ExperimentRecord
from moebench.text.wording import counted, listed


def missing_runs(scored: ScoredExperiment) -> Iterator[str]:
    """Yield notes on the runs that have no result, and on how the table counts them."""
    short = []
    for (problem, algorithm), spent in scored.spent.items():
        done = spent.runs + spent.failed_runs
        planned = scored.planned_runs(problem, algorithm)
        if done < planned:
            short.append(f"{algorithm} on {problem} ({done} of {planned})")
    if short:
        yield f"Incomplete: cells short of runs (damaged or not yet done): {listed(short)}."
    if cells := _with_counts({place: spent.failed_runs for place, spent in scored.spent.items()}):
        yield f"Runs that crashed or timed out, and count as having found no point: {cells}."


def missing_scores(summary: TableSummary) -> Iterator[str]:
    for column in summary.table.columns:
        yield from _without_score(summary, column)
        yield from _not_known(summary.scored, column)
        if column.measure and column.measure.name == "hv":
            yield from _without_volume(summary.scored, column)


def _with_counts(counts: Mapping[tuple[str, str], int]) -> str:
    """List the cells whose count is not 0, each with its count. The keys are a problem and an algorithm."""
    return listed(f"{name} on {problem} ({count})" for (problem, name), count in counts.items() if count)


def _without_score(summary: TableSummary, column: Column) -> Iterator[str]:
    scored = summary.scored
    places = product(scored.problems, scored.algorithms)
    cells = _with_counts({at: summary.cells[(*at, column.label)].unavailable for at in places})
    if not cells:
        return
    if scored.is_wide:
        yield "A cell with no value ranks last."
        return
    if summary.table.options.notes == "short":
        yield f"A run with no {column.heading} ranks last, also for the best cell, and a mean leaves it out."
        return
    if column.own:
        cause = " (no points, or NaN)"
    elif column.is_of_fronts and scored.record:
        cause = f" (too few {_word_for_point(scored)}s)"
    else:
        cause = ""
    yield (
        f"Runs with no {column.heading}{cause}: {cells}. They rank last, and a mean leaves them out. In such "
        "a row, the best cell and the ranks follow the ranks of all its runs, as the marks do."
    )


def _not_known(scored: ScoredExperiment, column: Column) -> Iterator[str]:
    obstacles = defaultdict(list)
    for (problem, label), obstacle in scored.obstacles.items():
        if label == column.label:
            obstacles[obstacle].append(problem)
    for obstacle, problems in obstacles.items():
        yield f"{column.heading} cannot be computed on {listed(problems)}: {obstacle}."
    lacking = {
        (problem, name): spent.runs + spent.failed_runs - len(scored.values(problem, name, column.label))
        for (problem, name), spent in scored.spent.items()
        if (problem, column.label) not in scored.obstacles
    }
    cells = _with_counts(lacking)
    if not cells:
        return
    if column.own:
        yield (
            f"Incomplete: runs that {column.heading} has not scored (it failed, or `moebench run` was "
            f"stopped), left out of means and tests: {cells}."
        )
    else:
        yield f"Runs whose {column.heading} was not recorded, left out of means and tests: {cells}."


def _without_volume(scored: ScoredExperiment, column: Column) -> Iterator[str]:
    zeros = {place: int((scored.values(*place, column.label) == 0).sum()) for place in scored.spent}
    if cells := _with_counts(zeros):
        runs = counted(sum(zeros.values()), "run")
        point = _word_for_point(scored)
        yield f"{column.heading} is 0 in {runs} with no {point} that dominates the reference point: {cells}."


def _word_for_point(scored: ScoredExperiment) -> str:
    problems = scored.record.problems if scored.record else []
    return "feasible point" if any(problem.is_constrained for problem in problems) else "point"


def contrary_marks(summary: TableSummary) -> Iterator[str]:
    """Yield notes on marks that disagree with the mean or median, which a reader would take for errors."""
    if not summary.versus:
        return
    for column in summary.table.columns:
        statistic = central_statistic(column)
        places = []
        sign = 1 if column.higher_is_better == (summary.table.options.marks == "column") else -1
        for problem, name in product(summary.scored.problems, summary.scored.algorithms):
            cell = summary.cells[problem, name, column.label]
            other = summary.cells[problem, summary.versus, column.label]
            lead = sign * (cell.statistics[statistic] - other.statistics[statistic])
            if (cell.mark == "+" and lead < 0) or (cell.mark == "-" and lead > 0):
                places.append(f"{name} on {problem}")
        if places and statistic in ("mean", "median"):
            yield (
                f"A mark follows the ranks of the runs, and goes against the {statistic} {column.heading} "
                f"for {listed(places)}."
            )


def cautions(record: ExperimentRecord) -> Iterator[str]:
    """Return a note for each caution, with the cells or problems that it applies to.

    If a caution holds for an algorithm on all of several problems, the note names only the algorithm.
    """
    places: dict[str, list[str]] = defaultdict(list)
    counts = Counter((caution, cell.algorithm) for cell in record.cells for caution in cell.cautions)
    for cell in record.cells:
        for caution in cell.cautions:
            count = counts[caution, cell.algorithm]
            is_everywhere = count > 1 and count == len(record.problems)
            places[caution].append(cell.algorithm if is_everywhere else cell.name)
    for problem in record.problems:
        for caution in problem.cautions:
            places[caution].append(problem.label)
    return (f"{caution}: {listed(dict.fromkeys(cells))}." for caution, cells in places.items())


def of_feasibility(scored: ScoredExperiment) -> Iterator[str]:
    cells = {f"{algorithm} on {problem}": spent for (problem, algorithm), spent in scored.spent.items()}
    if failed := {name: spent for name, spent in cells.items() if spent.failed_points}:
        counts = listed(
            f"{name} ({spent.failed_points:,} of {spent.runs * spent.evaluations:,.0f})"
            for name, spent in failed.items()
        )
        yield f"Points that failed, and count as infeasible: {counts}."
        if error := next((spent.first_error for spent in failed.values() if spent.first_error), ""):
            yield f"The first error among them was {error.rstrip('.')}."
    if names := [name for name, spent in cells.items() if spent.lost_violation]:
        yield f"{LOST_VIOLATION}: {listed(names)}."


def opposite_signs(scored: ScoredExperiment) -> Iterator[str]:
    if scored.negated:
        yield (
            f"A maximised objective is all positive in one front and all negative in another on "
            f"{listed(scored.negated)}. Files must hold it in its own sign, and some tools save its negative."
        )


def mixed_versions(scored: ScoredExperiment) -> Iterator[str]:
    if mixed := scored.versions.mixed:
        versions = "; ".join(f"{name} {' and '.join(found)}" for name, found in mixed.items())
        yield (
            f"The runs were made under different versions ({versions}); `moebench run --force` repeats "
            "them all."
        )


def unlike_ranges(summary: TableSummary) -> Iterator[str]:
    names = swayed_by_units(column.measure for column in summary.table.columns if column.measure)
    if not names:
        return
    ratios = summary.scored.range_ratios.items()
    problems = [f"{name} ({fold(ratio)})" for name, ratio in ratios if ratio > UNLIKE_RANGES]
    if problems:
        yield (
            f"The objectives' ranges differ widely on {listed(problems)}, so the widest decides "
            f"{', '.join(names)} there. `normalize: true` weighs them alike."
        )


def fold(ratio: float) -> str:
    """Return a ratio in words, as in `1,200-fold`."""
    if ratio < 1e7:
        rounded = float(f"{ratio:.2g}")
        return f"{rounded:,.0f}-fold"
    return f"{ratio:.0e}-fold"


def identical_runs(scored: ScoredExperiment, record: ExperimentRecord) -> Iterator[str]:
    """Yield a note on the cells in which every seed gave the same front.

    It covers only algorithms that are not built in, because these may ignore the seed.
    """
    cells = [
        cell
        for cell in record.cells
        if cell.inputs and scored.spent[cell.problem, cell.algorithm].are_identical
    ]
    if cells:
        places = listed(cell.name for cell in cells)
        yield f"Every seed gave the same front: {places}. If they should differ, draw from `run.rng`."
