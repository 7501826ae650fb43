"""NSGA-II and NSGA-III beside genoxide, and all beside each other: warm, on one core, taking turns."""

import os

os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))

from collections.abc import Iterator
from functools import partial
from typing import Any

import pandas as pd
from page_tables import rows
from pages import publish
from peers import Task, equal_settings, with_genoxide
from racing import as_ratio, keep, race

import moebench
from moebench.algorithms import ALGORITHMS
from moebench.arrays import Matrix
from moebench.operators import SBX_DEFAULT
from moebench.problems import SUITES

# The problems on which our speed was tuned. The table marks them.
TUNED_ON = ("zdt1", "zdt4", "dtlz1", "dtlz2", "wfg1", "wfg4", "wfg9")
PROBLEMS = [name for suite in ("ZDT", "DTLZ", "WFG") for name in SUITES[suite]]
FLOOR = "(floor)"


def ours(search: Any, problem: moebench.Problem, seed: int, **settings: Any) -> Matrix:
    return moebench.minimize(search, problem, evaluations=25_000, seed=seed, **settings).F


def floor(run: moebench.Run) -> Iterator[moebench.Population]:
    """Only the variation and the evaluations."""
    population = run.evaluate(run.sample(100))
    while True:
        yield population
        population = run.evaluate(SBX_DEFAULT(population.X, run))


def against_genoxide() -> str:
    body = []
    for name in PROBLEMS:
        problem = moebench.get_problem(name)
        row = [f"{problem.name} †" if name in TUNED_ON else problem.name]
        for algorithm in ("nsga2", "nsga3"):
            contenders = (
                partial(ours, algorithm, problem, **equal_settings(algorithm)),
                partial(with_genoxide, Task(algorithm, problem)),
            )
            (our_time, our_igd), (their_time, their_igd) = race(contenders, problem, 31)
            row += [as_ratio(their_time / our_time), f"{our_igd / their_igd:.2f}"]
        body.append(row)
    heads = [f"{label}: {head}" for label in ("NSGA-II", "NSGA-III") for head in ("speed", "IGD")]
    return rows(["Problem", *heads], body)


def among_ourselves() -> list[list[Any]]:
    searches = {FLOOR: floor} | {entry.label: entry.name for entry in ALGORITHMS.values()}
    found = []
    for problem in map(moebench.get_problem, ("zdt1", "dtlz2")):
        outcomes = race([partial(ours, search, problem) for search in searches.values()], problem, 11)
        found += [[label, problem.name, *outcome] for label, outcome in zip(searches, outcomes, strict=True)]
    return found


def speed_table(speed: pd.DataFrame) -> str:
    body = []
    for label, own in speed.groupby("algorithm", sort=False):
        row = [str(label)]
        for each in own.itertuples():
            row += [f"{each.ms:.1f}", "" if label == FLOOR else f"{each.igd:.4f}"]
        body.append(row)
    return rows(["Algorithm", "ZDT1 (ms)", "IGD", "DTLZ2 (ms)", "IGD"], body)


if __name__ == "__main__":
    publish("genoxide", against_genoxide())
    publish("speed", speed_table(keep("speed.csv", ["algorithm", "problem", "ms", "igd"], among_ourselves())))
