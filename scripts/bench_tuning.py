"""`moebench tune`: its overhead, and its choices beside a full grid, the defaults and random search."""

import itertools
import math
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import scipy
import yaml
from measuring import measure
from pages import publish
from tabulate import tabulate

from moebench.analysis.statistics import stratified_rank_sum
from moebench.arrays import Matrix
from moebench.catalog.problems import members_of
from moebench.parallel.pool import Pool
from moebench.parallel.progress import progress
from moebench.tuning.plan import Contestant, TuningPlan, plan_tuning
from moebench.tuning.proposals import Point
from moebench.tuning.race import Trial
from moebench.tuning.ranges import Interval
from moebench.tuning.trials import TrialRunner
from moebench.tuning.tuner import tune

PROBLEMS = [name for suite in ("ZDT", "DTLZ", "WFG") for name in members_of(suite)]
FOLDS = 3  # each third of the problems is trained on in turn, and the others are held out
ALGORITHMS = ["NSGA-II", "GDE3", "MOEA/D-DE", "MOPSO", "SMPSO", "MOEA/D-DRA"]
EVALUATIONS = 10_000
RUNS = 1000
RANDOM_SEEDS_A_PROBLEM = 3  # with which random search judges each candidate
TEST_SEEDS = 10

GRID = {
    "scale": [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1],
    "crossover_rate": [0, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 1],
}
GRID_PROBLEMS = ["ZDT4", "DTLZ2", "WFG4"]
GRID_SEEDS = 20

Setting: TypeAlias = Point | None  # None for the defaults


def write_config(folder: Path, algorithms: Mapping[str, Any], evaluations: int, **tuning: Any) -> Path:
    config = {
        "budget": {"evaluations": evaluations},
        "algorithms": [{"name": name, "tune": ranges} for name, ranges in algorithms.items()],
        "problems": ["UF1"],
        "tuning": tuning,
    }
    path = folder / "s.yaml"
    path.write_text(yaml.safe_dump(config, sort_keys=False), encoding="utf-8")
    return path


def plan_of(folder: Path, algorithms: Mapping[str, Any], **tuning: Any) -> TuningPlan:
    return plan_tuning(write_config(folder, algorithms, EVALUATIONS, **tuning), folder / "results")


def chosen_by_tuner(plan: TuningPlan, pool: Pool) -> dict[str, Setting]:
    return {label: each.best if each.improved else None for label, each in tune(plan, pool).items()}


def costs_of(
    plan: TuningPlan, pool: Pool, contestant: Contestant, settings: Sequence[Setting], seeds: int
) -> Matrix:
    """Return a row of costs for each setting, with the problems taking turns."""
    instances = range(seeds * len(plan.problems))
    trials = [(contestant, Trial(setting, each)) for setting in settings for each in instances]
    with progress(len(trials), "run") as display:
        return np.reshape(TrialRunner(plan, pool, display).costs(trials), (len(settings), -1))


def best_row(costs: Matrix) -> int:
    return int(scipy.stats.rankdata(costs, axis=0).mean(axis=1).argmin())


def compared(first: Matrix, second: Matrix, problems: int) -> tuple[float, float]:
    """Return the A12 of the first rows over the second, and the one-sided p-value that they are better."""
    return stratified_rank_sum(
        [
            (first[..., each::problems].ravel(), second[..., each::problems].ravel())
            for each in range(problems)
        ]
    )


def against_a_grid(folder: Path, pool: Pool) -> None:
    points: list[Setting] = list(itertools.product(*(range(len(each)) for each in GRID.values())))
    total = len(points) * len(GRID_PROBLEMS) * GRID_SEEDS

    def plan(seed: int) -> TuningPlan:
        return plan_of(folder, {"GDE3": GRID}, problems=GRID_PROBLEMS, runs=total // 5, seed=seed)

    full, fresh = plan(100), plan(101)
    best = points[best_row(costs_of(full, pool, full.contestants[0], points, GRID_SEEDS))]
    chosen = [chosen_by_tuner(plan(seed), pool)["GDE3"] for seed in range(1, 6)]
    costs = costs_of(fresh, pool, fresh.contestants[0], [best, *chosen, None], 30)
    names = [
        f"The whole grid, {total:,} runs",
        *(f"The tuner, {total // 5} runs" for _ in chosen),
        "Defaults",
    ]
    rows = []
    for name, setting, own in zip(names, [best, *chosen, None], costs, strict=True):
        values: list[Any] = [
            each[int(place)] for each, place in zip(GRID.values(), setting or (), strict=False)
        ]
        rows.append([name, *(values or ["", ""]), *compared(costs[0], own, len(GRID_PROBLEMS))])
    print(tabulate(rows, ["Chosen by", *GRID, "A12 of the grid's best", "p"], "github", floatfmt=".2g"))


def chosen_at_random(plan: TuningPlan, pool: Pool, contestant: Contestant) -> Setting:
    """Random search spends the same runs on candidates that are all judged on the same instances."""
    rng = np.random.default_rng(plan.tuning.seed)

    def drawn(values: Any) -> float:
        assert isinstance(values, Interval)
        if values.is_log:
            return values.rounded(math.exp(rng.uniform(math.log(values.low), math.log(values.high))))
        return values.rounded(rng.uniform(values.low, values.high))

    count = math.ceil(RUNS / (RANDOM_SEEDS_A_PROBLEM * len(plan.problems)))
    points = [tuple(map(drawn, contestant.ranges.values())) for _ in range(count)]
    return points[best_row(costs_of(plan, pool, contestant, points, RANDOM_SEEDS_A_PROBLEM))]


def in_one_fold(folder: Path, pool: Pool, fold: int) -> Matrix:
    """Return each algorithm's A12 over the defaults and over random search: held out, then trained on."""
    usual = dict.fromkeys(ALGORITHMS, True)
    training = PROBLEMS[fold::FOLDS]
    plan = plan_of(folder, usual, problems=training, runs=RUNS, seed=fold + 1)
    tuned = chosen_by_tuner(plan, pool)
    settings = [[tuned[each.label], None, chosen_at_random(plan, pool, each)] for each in plan.contestants]
    effects = []
    for problems in ([name for name in PROBLEMS if name not in training], training):
        test = plan_of(folder, usual, problems=problems, runs=RUNS, seed=100)
        costs = [
            costs_of(test, pool, *each, TEST_SEEDS) for each in zip(test.contestants, settings, strict=True)
        ]
        effects += [[compared(own[0], own[rival], len(problems))[0] for own in costs] for rival in (1, 2)]
    return np.transpose(effects)


def on_held_out_problems(folder: Path, pool: Pool) -> None:
    effects = np.stack([in_one_fold(folder, pool, fold) for fold in range(FOLDS)], axis=-1)
    rows = [
        [name, *(f"{each.mean():.2f} ({each.min():.2f} to {each.max():.2f})" for each in own)]
        for name, own in zip(ALGORITHMS, effects, strict=True)
    ]
    heads = [
        f"{kind}: {rival}" for kind in ("Held out", "Trained on") for rival in ("defaults", "random search")
    ]
    publish("held_out", tabulate(rows, ["Algorithm", *heads], "github"), "tuning.md")


def overhead(folder: Path) -> None:
    """A second `tune` finds every run stored, and so does all the work but the runs."""
    usual = dict.fromkeys(ALGORITHMS[:4], True)
    write_config(folder, usual, 25_000, problems=GRID_PROBLEMS, runs=60, seed=2)
    measure("tune", "s.yaml", folder=folder, quiet=True)  # so that all is compiled
    write_config(folder, usual, 25_000, problems=GRID_PROBLEMS, runs=RUNS)
    first, second = (
        measure("tune", "s.yaml", "--jobs", 2, folder=folder, quiet=True).seconds for _ in range(2)
    )
    publish(
        "tuning",
        f"`moebench tune` takes {first:.0f} s for {RUNS * len(usual):,} runs of 25,000 evaluations, on two "
        f"jobs.\nIts overhead is {second:.0f} s, or {second / (first - second):.0%} of the runs' time.",
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        overhead(Path(folder))
        with Pool(None, None) as pool:
            against_a_grid(Path(folder), pool)
            on_held_out_problems(Path(folder), pool)


if __name__ == "__main__":
    main()
