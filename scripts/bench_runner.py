"""What the runner and the store cost, and how time and memory grow with the size of a study."""

import resource
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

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


def main() -> None:
    experiment(2, 1000, 1)
    for evaluations in (5000, 25_000):
        one, own = experiment(2000, evaluations, 1)
        print(
            f"2,000 runs of {evaluations:,} evaluations, one job: {one:.1f} s, "
            f"{one / own - 1:.0%} over the optimisers' own"
        )
    two, _ = experiment(2000, 25_000, 2)
    print(f"the last again, two jobs: {two:.1f} s, {one / two:.2f} times as fast")
    growth = {
        "evaluations, 100,000 to 1,000,000": [in_new_process(single, evaluations=n) for n in (10**5, 10**6)],
        "variables, 100 to 1,000": [in_new_process(single, n, evaluations=25_000) for n in (100, 1000)],
        "runs, 200 to 2,000": [in_new_process(experiment, n, 5000, 1) for n in (200, 2000)],
        **{
            f"population on {m} objectives, 1,000 to 10,000": [
                in_new_process(single, objectives=m, population=n, generations=20) for n in (1000, 10_000)
            ]
            for m in (2, 3, 5)
        },
    }
    for what, ((small, before), (large, after)) in growth.items():
        print(
            f"ten times the {what}: {large / small:.1f} times the time; "
            f"peak memory {before:.0f} to {after:.0f} MB"
        )


if __name__ == "__main__":
    main()
