"""From a config's `tuning` and `tune` to what the races need. Everything is checked before the first run."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count, islice
from pathlib import Path
from typing import Any

from moebench.catalog.algorithms import built_in, declared_parameters
from moebench.catalog.user_code.finding import is_code
from moebench.config.loading import find_config, read_config
from moebench.config.plan.algorithm_columns import PlannedAlgorithm, plan_algorithms
from moebench.config.plan.cells import CellPlanner, PlannedCell
from moebench.config.plan.experiment import Overrides, make_plan, require_distinct
from moebench.config.plan.indicators import PlannedIndicator
from moebench.config.plan.origins import origin_of
from moebench.config.plan.problems import PlannedProblem, attach_front, plan_problems
from moebench.config.plan.tables import check_scoring
from moebench.config.plan.varying_values import nested
from moebench.config.schema import Config, IndicatorEntry, Tuning, check_shape
from moebench.config.yaml_document import Document, LocatedError
from moebench.core.budget import Budget
from moebench.errors import InputError
from moebench.indicators.measure import Measure
from moebench.store.record import Column, ExperimentRecord
from moebench.text.wording import counted, in_words
from moebench.tuning.race import fewest_runs
from moebench.tuning.ranges import Range, default_variation, ranges_of

SEEDS_A_BLOCK = 1_000_000  # a usual study, the search and the confirmation each have their own block


@dataclass(frozen=True)
class Contestant:
    """An algorithm to tune."""

    algorithm: PlannedAlgorithm
    ranges: dict[str, Range]
    untuned: list[PlannedCell]  # on each training problem

    @property
    def label(self) -> str:
        return self.algorithm.record.label

    @property
    def budget(self) -> str:
        return " or ".join(dict.fromkeys(str(Budget(**cell.record.budget)) for cell in self.untuned))


@dataclass(frozen=True)
class TuningPlan:
    config: Config
    document: Document
    results: Path
    tuning: Tuning
    problems: list[PlannedProblem]
    measure: Measure
    planner: CellPlanner
    contestants: list[Contestant]
    search_seeds: list[int]
    fresh_seeds: list[int]  # for confirming the winner
    notices: list[str]

    def cells(self, algorithm: PlannedAlgorithm, values: Mapping[str, Any]) -> list[PlannedCell]:
        return _cells(self.planner, self.problems, algorithm, values)


def plan_tuning(config_name: str | Path, results: Path) -> TuningPlan:
    """Plan the tuning. The study is planned too, so that an error in it is found before the first run."""
    study = make_plan(config_name, results, Overrides())
    document = read_config(find_config(config_name))
    config = check_shape(document)
    algorithms = plan_algorithms(config, document)
    tuning = config.tuning
    if tuning is None or not study.untuned:
        raise InputError(
            f"{document.path} needs `tune` on an algorithm, as in {{name: gde3, tune: true}}, and training "
            "problems, as in `tuning: {problems: [ZDT4, DTLZ2]}`"
        )
    problems = plan_problems(tuning.problems, document, results, at=("tuning", "problems"))
    require_distinct(problems, document)
    if tuning.runs < (fewest := fewest_runs(len(problems))):
        message = (
            f"tuning on {counted(len(problems), 'problem')} needs {fewest} runs or more, not {tuning.runs}"
        )
        raise document.error(("tuning", "runs"), message)
    planner = CellPlanner(config, document, results, algorithms, [0], study.text_keys)
    if tuning.budget is not None:
        planner = replace(
            planner,
            config=config.model_copy(update={"budget": tuning.budget}),
            budget_place=("tuning", "budget"),
        )
    contestants = [_contestant(each, problems, planner) for each in algorithms if each.entry.tune]
    measure = _measure(tuning.indicator, problems, contestants, document)
    return TuningPlan(
        config=config,
        document=document,
        results=results,
        tuning=tuning,
        problems=problems,
        measure=measure,
        planner=planner,
        contestants=contestants,
        search_seeds=_seeds_in_block(2 * tuning.seed - 1, tuning.runs, study.record),
        fresh_seeds=_seeds_in_block(2 * tuning.seed, tuning.runs, study.record),
        notices=list(_notices(study.record, algorithms, problems)),
    )


def _seeds_in_block(block: int, runs: int, study: ExperimentRecord) -> list[int]:
    """Return the first seeds of a block that the study does not use. A usual study's seeds are in block 0."""
    taken = set(study.seeds)
    return list(islice((seed for seed in count(block * SEEDS_A_BLOCK + 1) if seed not in taken), runs))


def _notices(
    study: ExperimentRecord, algorithms: list[PlannedAlgorithm], problems: list[PlannedProblem]
) -> Iterator[str]:
    tested = {problem.name for problem in study.problems}
    if shared := [each.record.label for each in problems if each.record.name in tested]:
        yield (
            f"The study also tests on {in_words(shared)}. Tuned algorithms have an advantage on a training "
            "problem, so train on others."
        )
    if untuned := [each.stem for each in algorithms if not (each.entry.tune or each.entry.fronts)]:
        yield f"These have no `tune`, and keep their parameters: {', '.join(dict.fromkeys(untuned))}."


def _cells(
    planner: CellPlanner,
    problems: list[PlannedProblem],
    algorithm: PlannedAlgorithm,
    values: Mapping[str, Any],
) -> list[PlannedCell]:
    return [planner.cell(problem, replace(algorithm, swept=nested(values))) for problem in problems]


def _contestant(
    algorithm: PlannedAlgorithm, problems: list[PlannedProblem], planner: CellPlanner
) -> Contestant:
    document, name = planner.document, algorithm.record.name
    untuned = _cells(planner, problems, algorithm, {})
    place = (*algorithm.place, "tune")
    with document.at(place):
        origin = origin_of(
            algorithm.entry, algorithm.place, document, planner.results, problems[0].record.objectives
        )
        declared = declared_parameters(name, origin)
        variation = untuned[0].record.parameters.get("variation")
        operator = str(variation.get("name")) if isinstance(variation, dict) else default_variation(declared)
        ranges = ranges_of(algorithm.entry.tune, declared, built_in(name), operator)
    for key, values in ranges.items():
        for value in values.extremes:
            try:
                _cells(planner, problems, algorithm, {key: value})
            except LocatedError as error:
                raise document.error(
                    (*place, key), f"{algorithm.stem} refuses {key} = {value}: {error.reason}"
                ) from None
    return Contestant(algorithm, ranges, untuned)


def _measure(
    entry: IndicatorEntry, problems: list[PlannedProblem], contestants: list[Contestant], document: Document
) -> Measure:
    place = "tuning", "indicator"
    with document.at(place):
        measure = None if is_code(entry.name) else Measure.of(entry.name, entry.parameters)
        if not (measure and measure.indicator.function):
            raise InputError(
                f"tuning takes a built-in indicator of fronts, such as igd_plus or hv; not {entry.name}"
            )
    column = Column(label=measure.name, statistics=[], higher_is_better=False, measure=measure)
    for number, problem in enumerate(problems):
        attach_front(problem, document)
        if problem.record.front == "pooled":
            raise document.error(
                (*problem.place, "front"),
                "a pooled front would change with every candidate; give a training problem a front's file, "
                "or use hv with a `reference_point`",
            )
        cells = [each.untuned[number].record for each in contestants]
        check_scoring(problem, [PlannedIndicator(place, column, {})], cells, document)
    return measure
