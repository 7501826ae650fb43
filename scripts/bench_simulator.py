"""Costly simulators: how much faster idle workers make one run, and which algorithms suit a small budget."""

import re
import tempfile
import timeit
from functools import partial
from pathlib import Path
from typing import Any

import moocore
import numpy as np
from joblib import Parallel, delayed
from measuring import measure
from page_tables import rows
from pages import publish

import moebench
from moebench.algorithms import SURROGATES
from moebench.arrays import Matrix, Vector

TUTORIAL = Path(__file__).parents[1] / "docs" / "tutorial-simulator.md"
SECONDS_A_POINT = 0.2
SIMULATOR = f"""
import time

import moebench


def pump(works: bool):
    def simulate(x):
        started = time.process_time()
        while works and time.process_time() - started < {SECONDS_A_POINT}:
            pass
        if not works:
            time.sleep({SECONDS_A_POINT})
        return x[0], 1 - x[0] + x[1]

    return moebench.Problem(simulate, [0, 0], [1, 1], 2, vectorized=False)
"""
SEEDS = range(1, 12)
SMALL_BUDGET = 300
IDEAL, NADIR = np.array([1, 10]), np.array([4, 30])  # as in the tutorial's config
REFERENCE = 1.1
LONG_RUNS = ("nsga2", "gde3", "ibea")
CANDIDATES = [
    *((name, {}) for name in (*SURROGATES, "nsga2")),
    *((name, {"population": 20}) for name in ("random", "nsga2", "smsemoa", "ibea", "moead", "gde3")),
]


def seconds_of_one_run(works: bool, evaluations: int, jobs: int) -> float:
    """The wall time of the whole command, with its start and its table."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "pump.py").write_text(SIMULATOR)
        Path(folder, "s.yaml").write_text(
            f"runs: 1\nbudget: {{evaluations: {evaluations}}}\npopulation: 96\nalgorithms: nsga2\n"
            f"problems: {{name: 'pump.py:pump', works: {works}, reference_point: 2}}\ntables: "
            f"{{indicators: hv}}"
        )
        return measure("run", "s.yaml", "--jobs", jobs, folder=Path(folder), quiet=True).seconds


def tutorial_problem() -> moebench.Problem:
    """The tutorial's heat sink, with its solver called in this process."""
    files = dict(re.findall(r"(?ms)^```python\n# (\S+)\n(.*?)^```", TUTORIAL.read_text(encoding="utf-8")))
    solver: dict[str, Any] = {"__name__": "solver"}
    sink: dict[str, Any] = {"__name__": "sink", "__file__": "sink.py"}
    exec(files["solver.py"], solver)
    exec(files["sink.py"].replace("timeout=600,", ""), sink)
    sink["solve"] = solver["solve"]
    return sink["sink"]


def hypervolume(F: Matrix) -> float:
    return float(moocore.hypervolume((F - IDEAL) / (NADIR - IDEAL), ref=[REFERENCE] * 2)) if len(F) else 0.0


def attainable_hypervolume(problem: moebench.Problem) -> float:
    """Pool long runs that are confined to the region of interest, since it holds a tenth of the front."""

    def confined(x: Vector) -> tuple[Any, Any]:
        f, g = problem.function(x)
        return f, (*((f - IDEAL) / (NADIR - IDEAL) - REFERENCE), *g)

    declared = {key: getattr(problem, key) for key in ("lower", "upper", "objectives", "integers")}
    region = moebench.Problem(
        confined, **declared, constraints=4, equalities=1, repair=problem.repair_function, vectorized=False
    )
    runs = [moebench.minimize(name, region, evaluations=100_000, population=400) for name in LONG_RUNS]
    return hypervolume(np.vstack([run.F for run in runs]))


def reached(name: str, settings: dict[str, Any], seed: int) -> float:
    result = moebench.minimize(name, tutorial_problem(), evaluations=SMALL_BUDGET, seed=seed, **settings)
    return hypervolume(result.F)


def small_budgets() -> None:
    attainable = attainable_hypervolume(tutorial_problem())
    print(
        f"\nThe tutorial's heat sink at {SMALL_BUDGET} evaluations: share of the attainable {attainable:.4f}"
    )
    for name, settings in CANDIDATES:
        shares = np.array(Parallel(2)(delayed(reached)(name, settings, seed) for seed in SEEDS)) / attainable
        print(f"{name} {settings}: median {np.median(shares):.1%}, worst {min(shares):.1%}", flush=True)


def microseconds_per_evaluation(name: str, problem: moebench.Problem) -> float:
    """The least of five runs' times, over the number of evaluations."""
    seconds = timeit.repeat(partial(moebench.minimize, name, problem, evaluations=10_000), number=1)
    return min(seconds) * 1e6 / 10_000


def cheap_problems() -> str:
    functions = {
        "Vectorised": lambda X: X[:, :2] + 1,
        "Of one point": lambda x: (x[0], 1 - x[0] + x[1]),
        "Of one point, noisy": lambda x: (x[0], 1 - x[0] + x[1] + np.random.normal()),
    }
    body = []
    for label, function in functions.items():
        problem = moebench.Problem(function, [0] * 10, [1] * 10, 2, vectorized=label == "Vectorised")
        body.append(
            [label, *(f"{microseconds_per_evaluation(name, problem):.1f}" for name in ("nsga2", "moead"))]
        )
    return rows(["Function", "NSGA-II (µs)", "MOEA/D (µs)"], body)


def shared_points() -> str:
    """One job would take over half an hour to sleep for all its points, so that time is computed."""
    seconds_of_one_run(False, 96, 2)  # so that all is compiled
    one, two = (seconds_of_one_run(True, 960, jobs) for jobs in (1, 2))
    asleep, sixteen = 9600 * SECONDS_A_POINT, seconds_of_one_run(False, 9600, 16)
    body = [
        ["Computes", "960", f"{one:.0f}", "2", f"{two:.0f}", f"{one / two:.2f}"],
        ["Sleeps", "9,600", f"over {asleep:,.0f}", "16", f"{sixteen:.0f}", f"{asleep / sixteen:.1f}"],
    ]
    return rows(["Simulator", "Points", "Serial (s)", "Jobs", "Parallel (s)", "Speed-up"], body)


def main() -> None:
    publish("simulators", shared_points())
    publish("cheap_problems", cheap_problems())
    small_budgets()


if __name__ == "__main__":
    main()
