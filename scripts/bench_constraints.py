"""NSGA-II under constraints: its speed beside genoxide's, and its hypervolume beside pymoo's."""

import os

os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))

import time
import timeit
from collections.abc import Callable
from functools import partial
from typing import Any

import genoxide
import numpy as np
from page_tables import rows
from pages import publish
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pymoo.problems import get_problem

import moebench
from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction
from moebench.problems.constrained.classic import bnh, osy

EVALUATIONS = 25_000
BUDGETS = (10_000, EVALUATIONS)  # of the comparison with pymoo
CORNERS = {"osy": [0, 80], "bnh": [140, 55], "welded_beam": [40, 0.02]}


def in_numpy(function: Callable[..., None], constraints: int, X: Matrix) -> tuple[Matrix, Matrix]:
    """Call a point function as NumPy code, by giving it a column for each point."""
    values = np.empty((2 + constraints, len(X)))
    function(X.T, values, 0)
    return values[:2].T, values[2:].T


def ours(problem: moebench.Problem, seed: int, evaluations: int = EVALUATIONS) -> Matrix:
    """With Deb's bounded SBX, which the peers have."""
    variation = {"at_bound": "narrow"}
    return moebench.minimize("nsga2", problem, evaluations=evaluations, seed=seed, variation=variation).F


def with_genoxide(theirs: Any, batch: Callable[[Matrix], Any] | None, seed: int) -> Matrix:
    algorithm = genoxide.Nsga2(
        theirs.genome,
        objectives=theirs.objectives,
        population_size=100,
        crossover=genoxide.SimulatedBinaryCrossover(20),
        mutation=genoxide.PolynomialMutation(20, rate=1 / theirs.dimensions),
        eliminate_duplicates=False,
        seed=seed,
    )
    if batch is None:
        return algorithm.run(theirs, evaluations=EVALUATIONS).front_objectives

    def fitness(X: Matrix) -> tuple[Matrix, Vector]:
        F, G = batch(X)
        return F, np.maximum(G, 0).sum(axis=1)

    return algorithm.run(fitness, evaluations=EVALUATIONS, batch=True).front_objectives


def race(name: str, contenders: list[Callable[[int], Matrix]], seeds: int) -> Matrix:
    """Each contender's median CPU milliseconds and median hypervolume. Seed 0 is the warm-up."""
    samples = np.empty((seeds + 1, len(contenders), 2))
    for seed in range(seeds + 1):
        for index, contender in enumerate(contenders):
            started = time.process_time()
            F = contender(seed)
            milliseconds = 1000 * (time.process_time() - started)
            samples[seed, index] = milliseconds, moebench.score("hv", F, reference_point=CORNERS[name])
    return np.median(samples[1:], axis=0)


def against_genoxide() -> str:
    body = []
    for function, constraints, lower, upper in (
        (osy, 6, [0, 0, 1, 0, 1, 0], [10, 10, 5, 6, 5, 10]),
        (bnh, 2, [-15, -15], [30, 30]),
    ):
        name, batch = function.__name__, partial(in_numpy, function, constraints)
        theirs = getattr(genoxide.problems, name.capitalize())()
        for form, own in (
            ("compiled", CompiledFunction(function, 2, constraints=constraints)),
            ("NumPy", batch),
        ):
            problem = moebench.Problem(own, lower, upper, 2, constraints=constraints)
            peer = partial(with_genoxide, theirs, batch if form == "NumPy" else None)
            (our_time, our_hv), (its_time, its_hv) = race(name, [partial(ours, problem), peer], 51)
            calls = timeit.repeat(partial(own, np.full((100, len(lower)), 1.5)), number=EVALUATIONS // 100)
            share = 1000 * min(calls) / our_time
            body.append(
                [name.upper(), form, f"{its_time / our_time:.1f}", f"{our_hv / its_hv:.3f}", f"{share:.0%}"]
            )
    return rows(["Problem", "Function", "Speed", "HV", "Share of our time spent evaluating"], body)


def with_pymoo(name: str, evaluations: int, seed: int) -> Matrix:
    return minimize(get_problem(name), NSGA2(), ("n_eval", evaluations), seed=seed).F


def against_pymoo() -> str:
    body = []
    for name in ("osy", "welded_beam"):
        row = [name]
        for evaluations in BUDGETS:
            own = partial(ours, moebench.get_problem(f"pymoo:{name}"), evaluations=evaluations)
            (_, our_hv), (_, its_hv) = race(name, [own, partial(with_pymoo, name, evaluations)], 31)
            row.append(f"{our_hv / its_hv:.3f}")
        body.append(row)
    return rows(["Problem", *(f"HV at {each:,} evaluations" for each in BUDGETS)], body)


if __name__ == "__main__":
    publish("constraints", against_genoxide())
    publish("constraints_pymoo", against_pymoo())
