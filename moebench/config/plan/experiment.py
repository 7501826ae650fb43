"""From a config to a plan: every run named, and everything checked before the first one starts."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

from moebench.arrays import Matrix
from moebench.catalog.user_code.loading import forget
from moebench.catalog.user_indicators import OwnIndicator
from moebench.config.experiment_names import config_record, experiment_name
from moebench.config.loading import find_config, read_config
from moebench.config.plan.algorithm_columns import plan_algorithms
from moebench.config.plan.cells import CellPlanner, PlannedCell
from moebench.config.plan.figures import plan_figures
from moebench.config.plan.filters import Planned, filter_by_label
from moebench.config.plan.indicators import plan_indicators
from moebench.config.plan.problems import PlannedProblem, attach_front, plan_problems
from moebench.config.plan.tables import check_scoring, choose_indicators, plan_tables
from moebench.config.plan.varying_values import for_objectives
from moebench.config.schema import LARGEST_SEED, MOST_CELLS, MOST_RUNS, Config, check_shape
from moebench.config.yaml_document import Document
from moebench.errors import InputError
from moebench.store.record import ExperimentRecord
from moebench.store.runs import Store
from moebench.store.text_keys import TextKeys
from moebench.text.wording import counted

USUAL_RUNS = 30


@dataclass(frozen=True)
class Overrides:
    """What the command line may change in a config."""

    runs: int | None = None
    seed: int | None = None
    algorithms: Sequence[str] = ()
    problems: Sequence[str] = ()


@dataclass(frozen=True)
class Plan:
    record: ExperimentRecord
    cells: list[PlannedCell]
    fronts: list[Matrix]
    own_indicators: dict[str, OwnIndicator]  # by label
    results: Path
    omits_algorithms: bool  # the command line kept only some of the config's
    time_limit: float | None  # in seconds of wall time for each run
    point_files: set[Path]  # initial points and reference fronts, which may be this experiment's exports
    text_keys: TextKeys
    untuned: list[str]  # the labels of the algorithms that have `tune`, which `run` ignores

    @property
    def folder(self) -> Path:
        return self.results / self.record.name


def make_plan(config_name: str | Path, results: Path, overrides: Overrides) -> Plan:
    document = read_config(find_config(config_name))
    forget()  # what an earlier command imported may have read files that have changed since
    config = check_shape(document)
    name = experiment_name(config, document)
    configured = _configured_seeds(config, document)
    seeds = _overridden_seeds(configured, config, overrides)
    algorithms = plan_algorithms(config, document)
    problems = plan_problems(config.problems, document, results)
    require_distinct(algorithms, document)
    require_distinct(problems, document)
    _require_within_limits(len(algorithms) * len(problems), len(seeds), document)
    by_table = plan_indicators(config, document, results)
    indicators = list(chain(*by_table))
    tables = plan_tables(config, document, by_table, algorithms, problems, results / name)
    choose_indicators(problems, tables)
    figures = plan_figures(config, document, tables, algorithms, problems)

    kept_algorithms = filter_by_label("algorithm", algorithms, overrides.algorithms)
    kept_problems = filter_by_label("problem", problems, overrides.problems)
    planner = CellPlanner(config, document, results, algorithms, seeds, TextKeys(Store(results)))
    by_problem = {problem.record.label: planner.cells_on(problem) for problem in problems}
    kept_labels = [algorithm.record.label for algorithm in kept_algorithms]
    cells = []
    for problem in kept_problems:
        own = [cell for cell in by_problem[problem.record.label] if cell.record.algorithm in kept_labels]
        attach_front(problem, document)
        check_scoring(problem, indicators, [cell.record for cell in own], document)
        cells += own

    sizes = {
        "algorithms": (len(kept_algorithms), len(algorithms)),
        "problems": (len(kept_problems), len(problems)),
    }
    changes = _changes(seeds, configured, sizes)
    record = ExperimentRecord(
        name=name,
        title=config.title or name,
        config=config_record(document, results),
        seeds=seeds,
        configured_runs=len(configured),
        overrides=changes,
        reserved=_settings_in(chain(*by_problem.values())) if changes else [],
        algorithms=[algorithm.record for algorithm in kept_algorithms],
        problems=[problem.record for problem in kept_problems],
        tables=tables,
        figures=figures,
        font=config.font,
        cells=[cell.record for cell in cells],
    )
    return Plan(
        record=record,
        cells=cells,
        fronts=[problem.front for problem in kept_problems if problem.front is not None],
        own_indicators={each.column.label: each.own for each in indicators if each.own},
        results=results,
        omits_algorithms=len(kept_algorithms) < len(algorithms),
        time_limit=config.time_limit,
        point_files={path for problem in problems for path in _point_files(problem, document)},
        text_keys=planner.text_keys,
        untuned=[each.record.label for each in kept_algorithms if each.entry.tune],
    )


def _point_files(problem: PlannedProblem, document: Document) -> list[Path]:
    entry = problem.entry
    names = {
        "initial": for_objectives(entry.initial, problem.record.objectives),
        "front": entry.front and entry.front.file,
    }
    return [
        (document.folder_of((*problem.place, key)) / name).resolve()
        for key, name in names.items()
        if isinstance(name, str)
    ]


def _settings_in(cells: Iterable[PlannedCell]) -> list[str]:
    return sorted({digest for cell in cells for digest in cell.record.digests})


def _changes(seeds: list[int], configured: list[int], sizes: dict[str, tuple[int, int]]) -> list[str]:
    """How the command line made the experiment differ from its config, in words."""
    changes = []
    if len(seeds) != len(configured):
        changes.append(f"{counted(len(seeds), 'run')} a cell in place of {len(configured)}")
    if seeds[: len(configured)] != configured[: len(seeds)]:
        changes.append(f"seeds from {seeds[0]}")
    return changes + [f"{kept} of {whole} {kind}" for kind, (kept, whole) in sizes.items() if kept < whole]


def _configured_seeds(config: Config, document: Document) -> list[int]:
    if config.seeds is None:
        first = 1 if config.seed is None else config.seed
        return list(range(first, first + (config.runs or USUAL_RUNS)))
    if config.seed is not None or config.runs not in (None, len(config.seeds)):
        raise document.error(("seeds",), "give either `seeds`, or `runs` and `seed`")
    if len(set(config.seeds)) < len(config.seeds):
        raise document.error(("seeds",), "a seed is listed twice, which would count one run as two")
    return config.seeds


def _overridden_seeds(configured: list[int], config: Config, overrides: Overrides) -> list[int]:
    count = len(configured) if overrides.runs is None else overrides.runs
    if not isinstance(count, int) or not 1 <= count <= MOST_RUNS:
        raise InputError(f"runs must be an integer from 1 to {MOST_RUNS:,}, not {count}")
    if overrides.seed is not None and not (
        isinstance(overrides.seed, int) and 0 <= overrides.seed <= LARGEST_SEED
    ):
        raise InputError(f"the seed must be an integer from 0 to 2^53, not {overrides.seed}")
    if overrides.seed is None and config.seeds:
        if count > len(configured):
            raise InputError(
                f"the config lists {counted(len(configured), 'seed')}; for {count} runs, give --seed too"
            )
        return configured[:count]
    first = configured[0] if overrides.seed is None else overrides.seed
    return list(range(first, first + count))


def require_distinct(items: Sequence[Planned], document: Document) -> None:
    seen: dict[str, Planned] = {}
    for item in items:
        first = seen.setdefault(item.record.label.casefold(), item)
        if first is not item:
            _, line = document.locate(first.place)
            raise document.error(
                item.place, f"the label {item.record.label!r} is taken on line {line}; give another `label`"
            )


def _require_within_limits(cells: int, seeds: int, document: Document) -> None:
    if cells > MOST_CELLS:
        raise document.error(("algorithms",), f"{cells:,} cells are planned; the limit is {MOST_CELLS:,}")
    if cells * seeds > MOST_RUNS:
        raise document.error(("runs",), f"{cells * seeds:,} runs are planned; the limit is {MOST_RUNS:,}")
