"""NSGA-II and NSGA-III beside genoxide, and all beside each other: warm, on one core, taking turns."""

import os

os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))

from collections.abc import Iterator
from functools import partial
from typing import Any

from peers import Task, equal_settings, with_genoxide
from racing import keep, race
from tabulate import tabulate

import moebench
from moebench.algorithms import ALGORITHMS
from moebench.arrays import Matrix
from moebench.operators import SBX_DEFAULT

# Against genoxide: the problems that our speed was tuned on, and all the others that it has of those suites.
TUNED_ON = ("zdt1", "zdt4", "dtlz1", "dtlz2", "wfg1", "wfg4", "wfg9")
NOT_TUNED_ON = (
    "zdt2",
    "zdt3",
    "zdt6",
    "dtlz3",
    "dtlz4",
    "dtlz5",
    "dtlz6",
    "dtlz7",
    "wfg2",
    "wfg3",
    "wfg5",
    "wfg6",
    "wfg7",
    "wfg8",
)


def ours(search: Any, problem: moebench.Problem, seed: int, **settings: Any) -> Matrix:
    return moebench.minimize(search, problem, evaluations=25_000, seed=seed, **settings).F


def floor(run: moebench.Run) -> Iterator[moebench.Population]:
    """Only the variation and the evaluations."""
    population = run.evaluate(run.sample(100))
    while True:
        yield population
        population = run.evaluate(SBX_DEFAULT(population.X, run))


def against_genoxide() -> str:
    rows = []
    for name in (*TUNED_ON, *NOT_TUNED_ON):
        row: list[Any] = [name.upper() + " *" * (name in TUNED_ON)]
        for algorithm in ("nsga2", "nsga3"):
            problem = moebench.get_problem(name)
            contenders = (
                partial(ours, algorithm, problem, **equal_settings(algorithm)),
                partial(with_genoxide, Task(algorithm, problem)),
            )
            (our_time, our_igd), (their_time, their_igd) = race(contenders, problem, 31)
            row += [our_time, their_time / our_time, our_igd, their_igd]
        rows.append(row)
    heads = [
        head for label in ("NSGA-II", "NSGA-III") for head in (f"{label} (ms)", "Ratio", "Our IGD", "Its IGD")
    ]
    return tabulate(rows, ["Problem", *heads], "github", floatfmt=["", *[".1f", ".1f", ".4f", ".4f"] * 2])


def among_ourselves() -> list[list[Any]]:
    searches = {"(floor)": floor} | {entry.label: entry.name for entry in ALGORITHMS.values()}
    rows = []
    for problem in map(moebench.get_problem, ("zdt1", "dtlz2")):
        outcomes = race([partial(ours, search, problem) for search in searches.values()], problem, 11)
        rows += [[label, problem.name, *outcome] for label, outcome in zip(searches, outcomes, strict=True)]
    return rows


if __name__ == "__main__":
    print(against_genoxide(), end="\n\n", flush=True)
    keep("speed.csv", ["algorithm", "problem", "ms", "igd"], among_ourselves())
