"""Our algorithms beside genoxide, pygmo and pymoo, and beside each other: warm, on one core, taking turns."""

import os

os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))

import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import genoxide
import numpy as np
import pygmo
from pymoo.algorithms.moo import moead, nsga2, nsga3, spea2
from pymoo.decomposition.tchebicheff import Tchebicheff
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from tabulate import tabulate

import moebench
from moebench.algorithms import ALGORITHMS
from moebench.core.arrays import Matrix
from moebench.operators import SBX_DEFAULT, weight_vectors

EVALUATIONS = 25_000
PROBLEMS = {"ZDT1": moebench.get_problem("zdt1"), "DTLZ2": moebench.get_problem("dtlz2")}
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

Contender = Callable[[moebench.Problem, int], Matrix]


def ours(name: Any, problem: moebench.Problem, seed: int, **parameters: Any) -> Matrix:
    return moebench.minimize(name, problem, evaluations=EVALUATIONS, seed=seed, **parameters).F


def floor(run: moebench.Run) -> Iterator[moebench.Population]:
    """Only the variation and the evaluations."""
    population = run.evaluate(run.sample(100))
    while True:
        yield population
        population = run.evaluate(SBX_DEFAULT(population.X, run))


def with_genoxide(name: str, problem: moebench.Problem, seed: int) -> Matrix:
    sizes = {} if problem.name.startswith("ZDT") else {"objectives": problem.objectives}
    theirs = getattr(genoxide.problems, problem.name.capitalize())(**sizes)
    if theirs.dimensions != problem.variables:
        raise ValueError(f"genoxide's {problem.name} has {theirs.dimensions} variables")
    settings: dict[str, Any] = {
        "objectives": theirs.objectives,
        "population_size": 100,
        "crossover": genoxide.SimulatedBinaryCrossover(30 if name == "nsga3" else 20),
        "mutation": genoxide.PolynomialMutation(20, rate=1 / problem.variables),
        "seed": seed,
    }
    weights = weight_vectors(100, problem.objectives)
    if name == "moead":
        del settings["population_size"]
        settings |= {"weights": weights, "neighbor_mating": 1.0, "max_replacements": 20}
    else:
        settings |= {"eliminate_duplicates": False} | (
            {"reference_directions": weights} if name == "nsga3" else {}
        )
    algorithm = getattr(genoxide, name.capitalize())(theirs.genome, **settings)
    return algorithm.run(theirs, evaluations=EVALUATIONS).front_objectives


def with_pygmo(name: str, problem: moebench.Problem, seed: int) -> Matrix:
    theirs = pygmo.zdt(1, 30) if problem.objectives == 2 else pygmo.dtlz(2, 12, 3)
    size = 100 if name == "nsga2" else len(weight_vectors(100, problem.objectives))
    generations = EVALUATIONS // size - 1
    if name == "nsga2":
        algorithm = pygmo.nsga2(generations, cr=0.9, eta_c=20, m=1 / problem.variables, eta_m=20, seed=seed)
    else:  # its defaults are those of Li and Zhang (2009), as ours are
        algorithm = pygmo.moead(generations, seed=seed)
    return pygmo.algorithm(algorithm).evolve(pygmo.population(theirs, size, seed=seed)).get_f()


def with_pymoo(name: str, problem: moebench.Problem, seed: int) -> Matrix:
    weights = weight_vectors(100, problem.objectives)
    rate, index = {"nsga3": (1.0, 30), "moead": (1.0, 20)}.get(name, (0.9, 20))
    operators = {"crossover": SBX(prob=rate, eta=index), "mutation": PM(prob=1.0, eta=20)}
    if name == "moead":
        algorithm = moead.MOEAD(weights, 20, Tchebicheff(), prob_neighbor_mating=1.0, **operators)
    else:
        kind = {"nsga2": nsga2.NSGA2, "spea2": spea2.SPEA2, "nsga3": partial(nsga3.NSGA3, weights)}[name]
        algorithm = kind(pop_size=100, eliminate_duplicates=False, **operators)
    theirs = get_problem(problem.name.lower(), n_var=problem.variables)
    return minimize(theirs, algorithm, ("n_eval", EVALUATIONS), seed=seed).pop.get("F")


def race(contenders: list[Contender], problem: moebench.Problem, seeds: int) -> list[list[float]]:
    """Each contender's median CPU milliseconds and median IGD. Seed 0 is the warm-up."""
    front, samples = problem.front(1000), np.empty((seeds + 1, len(contenders), 2))
    for seed in range(seeds + 1):
        for index, contender in enumerate(contenders):
            started = time.process_time()
            F = contender(problem, seed)
            samples[seed, index] = 1000 * (time.process_time() - started), moebench.score("igd", F, front)
    return np.median(samples[1:], axis=0).tolist()


def against_genoxide() -> str:
    rows = []
    for name in (*TUNED_ON, *NOT_TUNED_ON):
        row: list[Any] = [name.upper() + " *" * (name in TUNED_ON)]
        for algorithm in ("nsga2", "nsga3"):
            contenders: list[Contender] = [partial(ours, algorithm), partial(with_genoxide, algorithm)]
            (our_time, our_igd), (their_time, their_igd) = race(contenders, moebench.get_problem(name), 31)
            row += [our_time, their_time / our_time, our_igd, their_igd]
        rows.append(row)
    heads = [
        head for label in ("NSGA-II", "NSGA-III") for head in (f"{label} (ms)", "Ratio", "Our IGD", "Its IGD")
    ]
    return tabulate(rows, ["Problem", *heads], "github", floatfmt=["", *[".1f", ".1f", ".4f", ".4f"] * 2])


def against_peers() -> str:
    pairs = [
        ("MOEA/D", partial(ours, "moead"), "genoxide", partial(with_genoxide, "moead"), 21),
        ("SPEA2", partial(ours, "spea2"), "genoxide", partial(with_genoxide, "spea2"), 21),
        ("NSGA-II", partial(ours, "nsga2"), "pygmo", partial(with_pygmo, "nsga2"), 21),
        ("MOEA/D-DE", partial(ours, "moead", variation="de"), "pygmo", partial(with_pygmo, "moead"), 21),
        *(
            (ALGORITHMS[name].label, partial(ours, name), "pymoo", partial(with_pymoo, name), seeds)
            for name, seeds in (("nsga2", 7), ("moead", 3), ("spea2", 5), ("nsga3", 7))
        ),
    ]
    rows = []
    for label, our_run, peer, their_run, seeds in pairs:
        for name, problem in PROBLEMS.items():
            (our_time, our_igd), (their_time, their_igd) = race([our_run, their_run], problem, seeds)
            rows.append([label, name, peer, our_time, their_time, their_time / our_time, our_igd, their_igd])
    heads = ["Algorithm", "Problem", "Peer", "Ours (ms)", "Peer (ms)", "Ratio", "Our IGD", "Peer's IGD"]
    return tabulate(rows, heads, "github", floatfmt=["", "", "", ".1f", ".0f", ".1f", ".4f", ".4f"])


def among_ourselves() -> str:
    searches = {"(floor)": floor} | {entry.label: entry.name for entry in ALGORITHMS.values()}
    rows: list[list[Any]] = [[label] for label in searches]
    for problem in PROBLEMS.values():
        outcomes = race([partial(ours, search) for search in searches.values()], problem, 11)
        unit = outcomes[list(searches).index("NSGA-II")][0]
        for row, (milliseconds, igd) in zip(rows, outcomes, strict=True):
            row += [milliseconds, milliseconds / unit, None if row[0] == "(floor)" else igd]
    heads = ["Algorithm", *(head for name in PROBLEMS for head in (f"{name} (ms)", "/ NSGA-II", "IGD"))]
    return tabulate(rows, heads, "github", floatfmt=["", *[".1f", ".1f", ".4f"] * 2])


if __name__ == "__main__":
    print(against_genoxide(), end="\n\n", flush=True)
    print(among_ourselves(), end="\n\n", flush=True)
    print(against_peers(), end="\n\n")
