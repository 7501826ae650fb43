"""The standard algorithms beside pymoo and published medians; the papers' own beside their tables."""

from itertools import product

import numpy as np
import pytest
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.spea2 import SPEA2
from pymoo.decomposition.tchebicheff import Tchebicheff
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.optimize import minimize as pymoo_minimize
from pymoo.problems import get_problem as pymoo_problem
from support import cli, rows

from moebench import get_problem, minimize, run_experiment, score
from moebench.operators import weight_vectors


# pymoo's MOEA/D is slow, so it has one problem.
@pytest.mark.parametrize(
    ("name", "problem"), [*product(("nsga2", "spea2"), ("zdt1", "dtlz2")), ("moead", "dtlz2")]
)
def test_no_more_than_a_tenth_worse_than_pymoo(name, problem):
    ours, size, generations = get_problem(problem, variables=6), 28, 120
    operators = {
        "crossover": SBX(prob=1.0 if name == "moead" else 0.9, eta=20),
        "mutation": PM(prob=1.0, eta=20),
    }
    if name == "moead":
        theirs = MOEAD(
            weight_vectors(size, ours.objectives), 20, Tchebicheff(), prob_neighbor_mating=1.0, **operators
        )
    else:
        theirs = {"nsga2": NSGA2, "spea2": SPEA2}[name](size, eliminate_duplicates=False, **operators)
    front, peer = ours.front(500), pymoo_problem(problem, n_var=6)
    their_igd = [
        score("igd", pymoo_minimize(peer, theirs, ("n_gen", generations), seed=seed).F, front)
        for seed in range(3)
    ]
    settings = {"generations": generations, "population": size, "variation": {"at_bound": "narrow"}}
    if name == "moead":
        settings |= {
            "tchebycheff": "multiply",
            "normalize": False,
            "neighbor_chance": 1,
            "replacements": None,
        }
    our_igd = [score("igd", minimize(name, ours, seed=seed, **settings).F, front) for seed in range(11)]
    assert np.median(our_igd) <= 1.1 * np.median(their_igd)


@pytest.mark.parametrize(
    ("config", "algorithms", "problems", "most"),
    [
        ("amobh_table2", ["AMOBH"], ["DTLZ2", "DTLZ4"], 1.25),
        ("mbsod_table1", ["MBSO/D"], ["DTLZ1", "DTLZ2", "DTLZ5"], 1.25),
        ("amobh_table2", ["PESA-II", "MOEA/D"], ["DTLZ2"], 1.25),
        ("moipso_table2", ["MOIPSO"], ["SCH", "KUR", "ZDT3"], 1.5),
        ("moipso_table2", ["NSGA-II"], ["ZDT1", "ZDT2", "ZDT3"], 1.25),
        ("mabbo_table3", ["MABBO"], ["DTLZ2"], 2),
        ("baselines_dtlz", [], ["DTLZ2"], 3),
        ("baselines_uf", [], ["UF1"], 3),
    ],
)
def test_near_the_printed_values(here, config, algorithms, problems, most):
    run_experiment(config, runs=3, jobs=1, algorithms=algorithms, problems=problems)
    judged = [row for row in rows(cli("verify", "--format", "csv").stdout) if row["ours"]]
    ratios = [float(row["ratio"]) for row in judged if row["indicator"] == judged[0]["indicator"]]
    assert len(ratios) >= len(problems)
    assert max(ratios) <= most


def test_hmpbbo_converges_on_dtlz2():
    problem = get_problem("dtlz2")
    assert score("igd", minimize("hmpbbo", problem, evaluations=22_750).F, problem.front(2000)) < 0.06
