"""The notes that say where a table's numbers may mislead."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from moebench.analysis.ranges import UNLIKE_RANGES, swayed_by_units
from moebench.analysis.scored import ScoredExperiment
from moebench.analysis.summary import TableSummary
from moebench.core.result import LOST_VIOLATION
from moebench.core.wording import counted, listed
from moebench.report.tables.entries import central_statistic
from moebench.store.record import ExperimentRecord


def shortfalls(scored: ScoredExperiment, summary: TableSummary) -> Iterator[str]:
    short = [
        f"{algorithm} on {problem} ({spent.runs} of {scored.due(problem, algorithm)})"
        for (problem, algorithm), spent in scored.spent.items()
        if spent.runs < scored.due(problem, algorithm)
    ]
    if short:
        yield f"Incomplete: cells short of runs (failed, damaged or not yet done): {listed(short)}."
    is_constrained = bool(scored.record and any(each.is_constrained for each in scored.record.problems))
    for column in summary.table.columns:
        places = [(problem, name, column.label) for problem in scored.problems for name in scored.algorithms]
        counts = {place: summary.cells[place].unavailable for place in places}
        if cells := [
            f"{name} on {problem} ({count})" for (problem, name, _), count in counts.items() if count
        ]:
            cause = "no points, or NaN" if column.own else f"too few {'feasible ' * is_constrained}points"
            fate = f"{cause}; they rank last in tests" if column.is_of_fronts else "not recorded"
            yield (
                f"Runs whose {column.heading} is not available ({fate}), left out of means: {listed(cells)}."
            )
        if column.own and (cells := list(_unscored(scored, column.label))):
            yield (
                f"Incomplete: runs that {column.heading} has not scored (it failed, or `moebench run` was "
                f"stopped), left out of means and tests: {listed(cells)}."
            )
        if column.measure and column.measure.name == "hv":
            zeros = {place: int((scored.values(*place) == 0).sum()) for place in places}
            if cells := [
                f"{name} on {problem} ({count})" for (problem, name, _), count in zeros.items() if count
            ]:
                total = sum(zeros.values())
                yield (
                    f"{column.heading} is 0 in {counted(total, 'run')} with no point inside the box: "
                    f"{listed(cells)}."
                )


def _unscored(scored: ScoredExperiment, label: str) -> Iterator[str]:
    for (problem, algorithm), spent in scored.spent.items():
        if count := spent.runs - len(scored.values(problem, algorithm, label)):
            yield f"{algorithm} on {problem} ({count})"


def contrary_marks(scored: ScoredExperiment, summary: TableSummary) -> Iterator[str]:
    """A reader would take these for a slip."""
    for column in summary.table.columns if summary.versus else ():
        statistic, places = central_statistic(column), []
        sign = 1 if column.higher_is_better == (summary.table.options.marks == "column") else -1
        for problem, name in product(scored.problems, scored.algorithms):
            cell, other = (summary.cells[problem, each, column.label] for each in (name, str(summary.versus)))
            lead = sign * (cell.statistics[statistic] - other.statistics[statistic])
            places += [f"{name} on {problem}"] * (
                (cell.mark == "+" and lead < 0) or (cell.mark == "-" and lead > 0)
            )
        if places and statistic in ("mean", "median"):
            yield (
                f"A mark follows the ranks of the runs, and goes against the {statistic} {column.heading} "
                f"for {listed(places)}."
            )


def cautions(record: ExperimentRecord) -> Iterator[str]:
    places = defaultdict(list)
    for cell in record.cells:
        for caution in cell.cautions:
            places[caution].append(cell.name)
    for problem in record.problems:
        for caution in problem.cautions:
            places[caution].append(problem.label)
    return (f"{caution}: {listed(cells)}." for caution, cells in places.items())


def of_feasibility(scored: ScoredExperiment) -> Iterator[str]:
    cells = {f"{algorithm} on {problem}": spent for (problem, algorithm), spent in scored.spent.items()}
    if failed := {name: spent for name, spent in cells.items() if spent.failures}:
        counts = listed(
            f"{name} ({spent.failures:,} of {spent.runs * spent.evaluations:,.0f})"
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


def unlike_ranges(scored: ScoredExperiment, summary: TableSummary) -> Iterator[str]:
    names = swayed_by_units(column.measure for column in summary.table.columns if column.measure)
    ratios = scored.range_ratios.items()
    if names and (problems := [f"{name} ({fold(ratio)})" for name, ratio in ratios if ratio > UNLIKE_RANGES]):
        yield (
            f"The objectives' ranges differ widely on {listed(problems)}, so the widest decides "
            f"{', '.join(names)} there. `normalize: true` weighs them alike."
        )


def fold(ratio: float) -> str:
    return f"{float(f'{ratio:.2g}'):,.0f}-fold" if ratio < 1e7 else f"{ratio:.0e}-fold"


def identical_runs(scored: ScoredExperiment, record: ExperimentRecord) -> Iterator[str]:
    """Of an algorithm that is not built in, and that may therefore not follow the seed."""
    cells = [
        cell
        for cell in record.cells
        if cell.inputs and scored.spent[cell.problem, cell.algorithm].are_identical
    ]
    if cells:
        places = listed(cell.name for cell in cells)
        yield f"Every seed gave the same front: {places}. If they should differ, draw from `run.rng`."
