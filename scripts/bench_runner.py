"""What the runner and the store cost, and how time and memory grow with the size of a study."""

import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from pages import publish
from tabulate import tabulate

import moebench
from moebench.config.plan.experiment import Overrides, make_plan
from moebench.parallel.pool import Pool
from moebench.runner.execution import execute
from moebench.store.runs import Store


def experiment(runs: int, evaluations: int, jobs: int) -> tuple[float, float]:
    """The wall time of planning, running and storing; and the optimisers' own CPU time within it."""
    with tempfile.TemporaryDirectory() as scratch:
        config = Path(scratch, "bench.yaml")
        config.write_text(
            f"{{runs: {runs}, budget: {{evaluations: {evaluations}}}, algorithms: nsga2, problems: zdt1}}"
        )
        started = time.perf_counter()
        plan = make_plan(config, Path(scratch), Overrides())
        execute(plan, Pool(jobs))
        wall = time.perf_counter() - started
        results = map(Store(plan.results).load, plan.record.cells[0].runs.values())
        return wall, sum(result.cpu_time for result in results if result)


def single(variables: int = 30, objectives: int = 2, **settings: Any) -> tuple[float, float]:
    problem = moebench.get_problem("dtlz2", variables=variables, objectives=objectives)
    seconds = min(moebench.minimize("nsga2", problem, **settings).cpu_time for _ in range(3))
    return seconds, seconds


def in_new_process(function: Any, *arguments: Any, **settings: Any) -> tuple[float, float]:
    """Seconds, and the peak memory in MB of a process that did nothing else."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_warm_then_measure, function, arguments, settings).result()


def _warm_then_measure(function: Any, arguments: Any, settings: Any) -> tuple[float, float]:
    experiment(2, 1000, 1)
    seconds, _ = function(*arguments, **settings)
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        2**20 if sys.platform == "darwin" else 2**10
    )


def overhead() -> str:
    experiment(2, 1000, 1)  # so that all is compiled
    (short, own_short), (long, own_long) = (experiment(2000, each, 1) for each in (5000, 25_000))
    on_two_jobs, _ = experiment(2000, 25_000, 2)
    return (
        f"On one job, the runner adds {long / own_long - 1:.0%} to the algorithm's own CPU time at 25,000 "
        f"evaluations a run,\nand {short / own_short - 1:.0%} at 5,000. At 25,000 evaluations, two jobs are "
        f"{long / on_two_jobs:.2f} times as fast as one."
    )


def growth() -> str:
    sizes = {
        ("Evaluations", 100_000): [in_new_process(single, evaluations=n) for n in (10**5, 10**6)],
        ("Variables", 100): [in_new_process(single, n, evaluations=25_000) for n in (100, 1000)],
        ("Runs", 200): [in_new_process(experiment, n, 5000, 1) for n in (200, 2000)],
    }
    for count in (2, 3, 5):
        sizes[f"Population, on {count} objectives", 1000] = [
            in_new_process(single, objectives=count, population=n, generations=20) for n in (1000, 10_000)
        ]
    body = [
        [name, f"{first:,} to {10 * first:,}", f"{large / small:.1f}", f"{before:.0f} to {after:.0f}"]
        for (name, first), ((small, before), (large, after)) in sizes.items()
    ]
    heads = ["Size", "Change", "Time ratio", "Peak memory (MB)"]
    return tabulate(body, heads, "github", disable_numparse=True)


def main() -> None:
    publish("growth", growth())
    publish("runner", overhead())


if __name__ == "__main__":
    main()
