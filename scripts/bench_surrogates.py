"""ParEGO and K-RVEA beside their Python peers, and a Kriging fit beside scikit-learn's.

DDMTOLab's algorithms need torch, which `make bench` does not install. They are timed if BoTorch is there, and
their earlier figures are kept otherwise.
"""

import tempfile
import time
import warnings
from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from page_tables import rows
from pages import MEASURED, publish
from racing import as_ratio, keep, race

import moebench
from moebench.arrays import Matrix
from moebench.engine.threads import one_thread
from moebench.operators import Kriging, latin_hypercube

VARIABLES, SAMPLES, SEEDS = 6, 65, 3
# SMAC takes several seconds for each point after the first sample.
EVALUATIONS = {"SMAC": 77, "DDMTOLab": 150}
PROBLEMS = ("dtlz2", "dtlz7")
HEADS = ["algorithm", "peer", "problem", "evaluations", "our_ms", "their_ms", "our_igd", "their_igd"]


def with_smac(algorithm: str, problem: moebench.Problem, seed: int) -> Matrix:
    """SMAC's facade for Gaussian processes, with ParEGO's scalarisation and a Latin hypercube."""
    from ConfigSpace import ConfigurationSpace
    from smac import BlackBoxFacade, Scenario
    from smac.initial_design import LatinHypercubeInitialDesign
    from smac.multi_objective import ParEGO

    variables = [f"x{number}" for number in range(problem.variables)]
    objectives = [f"f{number}" for number in range(problem.objectives)]
    found = []

    def evaluate(config: Any, seed: int) -> list[float]:
        found.append(problem.evaluate([[config[name] for name in variables]])[0])
        return found[-1].tolist()

    with tempfile.TemporaryDirectory() as folder:
        space = ConfigurationSpace(dict.fromkeys(variables, (0.0, 1.0)), seed=seed)
        settings = {"n_trials": EVALUATIONS["SMAC"], "seed": seed, "output_directory": Path(folder)}
        scenario = Scenario(space, objectives=objectives, deterministic=True, **settings)
        BlackBoxFacade(
            scenario,
            evaluate,
            initial_design=LatinHypercubeInitialDesign(scenario, n_configs=SAMPLES, max_ratio=1),
            multi_objective_algorithm=ParEGO(scenario),
            logging_level=False,
        ).optimize()
    return np.array(found)


def with_ddmtolab(algorithm: str, problem: moebench.Problem, seed: int) -> Matrix:
    torch, name = import_module("torch"), algorithm.replace("-", "_")
    torch.set_num_threads(1)
    torch.manual_seed(seed)
    np.random.seed(seed)
    task = import_module("ddmtolab.Methods.mtop").MTOP()
    task.add_task(problem.evaluate, problem.variables, None, problem.lower, problem.upper)
    optimizer = getattr(import_module(f"ddmtolab.Algorithms.STMO.{name}"), name)
    result = optimizer(task, n_initial=SAMPLES, max_nfes=EVALUATIONS["DDMTOLab"], save_data=False).optimize()
    return np.array(result.best_objs[0])


def row_of(algorithm: str, peer: str, name: str) -> list[Any]:
    problem = moebench.get_problem(name, variables=VARIABLES)

    def ours(seed: int) -> Matrix:
        return moebench.minimize(
            algorithm, problem, evaluations=EVALUATIONS[peer], samples=SAMPLES, seed=seed
        ).F

    theirs = partial(with_smac if peer == "SMAC" else with_ddmtolab, algorithm, problem)
    with warnings.catch_warnings(action="ignore"):
        (our_time, our_igd), (their_time, their_igd) = race([ours, theirs], problem, SEEDS)
    return [algorithm, peer, problem.name, EVALUATIONS[peer], our_time, their_time, our_igd, their_igd]


def one_fit() -> str:
    from sklearn.gaussian_process import GaussianProcessRegressor
    from sklearn.gaussian_process.kernels import RBF

    run = moebench.Run(moebench.get_problem("dtlz2", variables=10))
    known, others = run.evaluate(latin_hypercube(200, run)), run.evaluate(run.sample(1000))
    theirs = GaussianProcessRegressor(1.0 * RBF(np.ones(10)), normalize_y=True)
    fits: dict[str, Callable[[], Any]] = {
        "Kriging": lambda: Kriging(known.X, known.F[:, 0], run).mean,
        "scikit-learn": lambda: theirs.fit(known.X, known.F[:, 0]).predict,
    }
    body = []
    for label, fit in fits.items():
        with one_thread(), warnings.catch_warnings(action="ignore"):
            fit()
            started = time.process_time()
            predict = fit()
            milliseconds = 1000 * (time.process_time() - started)
        error = np.std(predict(others.X) - others.F[:, 0])
        body.append([label, f"{milliseconds:.0f}", f"{error:.3f}"])
    return rows(["Model", "Fit (ms)", "Error of the predictions"], body)


def races_table(races: pd.DataFrame) -> str:
    body = []
    for row in races.to_dict("records"):
        facts = [str(row[key]) for key in ("algorithm", "peer", "problem", "evaluations")]
        speed, igd = row["their_ms"] / row["our_ms"], row["our_igd"] / row["their_igd"]
        body.append([*facts, as_ratio(speed), f"{igd:.2f}"])
    return rows(["Algorithm", "Library", "Problem", "Evaluations", "Speed", "IGD"], body)


def main() -> None:
    publish("kriging", one_fit())
    pairs, kept = [("ParEGO", "SMAC")], []
    if find_spec("botorch"):
        pairs += [("ParEGO", "DDMTOLab"), ("K-RVEA", "DDMTOLab")]
    else:
        kept = pd.read_csv(MEASURED / "surrogates.csv").query("peer == 'DDMTOLab'").to_numpy().tolist()
    found = Parallel(2)(delayed(row_of)(*pair, name) for pair in pairs for name in PROBLEMS)
    publish("surrogates", races_table(keep("surrogates.csv", HEADS, [*found, *kept])))


if __name__ == "__main__":
    main()
