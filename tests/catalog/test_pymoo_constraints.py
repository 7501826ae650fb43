"""pymoo's constrained and discrete problems, and its optimisers on ours."""

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import ElementwiseProblem
from pymoo.core.variable import Binary, Choice, Integer, Real
from pymoo.optimize import minimize as their_minimize
from pymoo.problems import get_problem as their_problem
from support import cli, flat, write

from moebench import InputError, Problem, get_problem, load, minimize, run_experiment, score
from moebench.catalog import pymoo_algorithms
from moebench.catalog.pymoo_problems import wrap_problem


@pytest.mark.parametrize("name", ["osy", "welded_beam", "zdt5"])
def test_a_problem_has_pymoos_objectives_and_violation(name):
    ours = get_problem(f"pymoo:{name}")
    X = np.random.default_rng(1).uniform(ours.lower, ours.upper, (50, ours.variables))
    X = X.round() if name == "zdt5" else X
    F, G = their_problem(name).evaluate(X, return_values_of=["F", "G"])
    assert np.array_equal(ours.evaluate(X), F)
    assert ours.violation(X) == pytest.approx(np.maximum(G, 0).sum(axis=1))
    assert len(ours.integers) == 80 * (name == "zdt5")


def test_mixed_variables_reach_pymoo_in_their_own_types_and_an_equality_has_its_tolerance():
    class Mixed(ElementwiseProblem):
        def _evaluate(self, x, out):
            out["F"] = [x["r"] + {"oak": 10, "ash": 20}[x["c"]], len(range(x["i"])) + (x["b"] is True)]
            out["H"] = x["r"] - 0.5

    kinds = {
        "r": Real(bounds=(0, 1)),
        "i": Integer(bounds=(0, 5)),
        "b": Binary(),
        "c": Choice(options=["oak", "ash"]),
    }
    problem = wrap_problem(Mixed(vars=kinds, n_obj=2, n_eq_constr=1), "Mixed")
    X = [[0.5, 3, 1, 1], [0.25, 0, 0, 0]]
    assert (problem.variable_names, problem.integers) == (("r", "i", "b", "c"), (1, 2, 3))
    assert problem.evaluate(X).tolist() == [[20.5, 4], [10.25, 0]]
    assert problem.violation(X) == pytest.approx([0, 0.25 - 1e-4])


def test_under_constraints_an_optimiser_returns_what_pymoos_own_minimize_does():
    theirs = their_minimize(their_problem("osy"), NSGA2(pop_size=20), ("n_gen", 15), seed=2)
    ours = minimize("pymoo:NSGA2", "pymoo:osy", generations=15, seed=2, pop_size=20)
    assert sorted(ours.F.tolist()) == sorted(theirs.F.tolist())
    assert ours.feasible_rate == theirs.pop.get("feas").mean()


@pytest.mark.parametrize("name", ["MOEAD", "MOPSO_CD", "DNSGA2"])
def test_an_optimiser_that_knows_no_constraints_is_refused(name):
    with pytest.raises(InputError, match=f"{name} would ignore the constraints of OSY"):
        minimize(f"pymoo:{name}", "pymoo:osy", generations=2)


@pytest.mark.parametrize(
    ("optimizer", "name"),
    [("NSGA2", "knapsack"), ("CTAEA", "knapsack"), ("GDE3", "knapsack"), ("SPEA2", "tsp")],
)
def test_an_optimiser_solves_our_discrete_problems(optimizer, name):
    problem = get_problem(name, variables=12)
    first, last = (minimize(f"pymoo:{optimizer}", problem, generations=each, pop_size=20) for each in (1, 15))
    assert np.array_equal(problem.evaluate(last.X), last.F) and not problem.violation(last.X).any()
    assert (np.rint(last.X) == last.X).all()
    assert score("epsilon", last.F, first.F, maximize=problem.maximize) <= 0 < len(last.F)


def test_on_the_welded_beam_nsga2_is_level_with_pymoos():
    """scripts/bench_constraints.py has this at 31 seeds, with OSY."""
    ours = [minimize("nsga2", "pymoo:welded_beam", evaluations=5000, seed=seed).F for seed in range(7)]
    theirs = [
        their_minimize(their_problem("welded_beam"), NSGA2(), ("n_eval", 5000), seed=seed).F
        for seed in range(7)
    ]
    volumes = [
        np.median([score("hv", F, reference_point=[40, 0.02]) for F in runs]) for runs in (ours, theirs)
    ]
    assert volumes[0] > 0.97 * volumes[1]


def test_ctaea_is_never_left_with_too_few_designs():
    assert len(minimize("pymoo:CTAEA", get_problem("knapsack", variables=6), generations=2, pop_size=20).F)
    with pytest.raises(ValueError, match="too few designs"):
        minimize("pymoo:CTAEA", get_problem("knapsack", variables=3), generations=2, pop_size=20)


def test_a_swarm_of_pymoos_that_draws_its_own_points_runs_on_integers_and_refuses_initial_ones():
    problem = Problem(lambda X: X * [1, -1], [0, 0], [9, 9], 2, integers=True)
    assert minimize("pymoo:MOPSO_CD", problem, generations=9).F.tolist() == [[0, -9]]
    with pytest.raises(ValueError, match="left 1 initial point unused"):
        minimize("pymoo:MOPSO_CD", problem, generations=9, initial=[[0, 0]])


def test_integers_that_may_be_a_permutation_are_refused():
    with pytest.raises(InputError, match="may be a permutation"):
        wrap_problem(ElementwiseProblem(n_var=6, n_obj=2, xl=0, xu=5, vtype=int), "Tour")


def test_a_users_own_pymoo_classes_run(here):
    source = """
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.operators.crossover.sbx import SBX
    from pymoo.problems.multi.osy import OSY

    class Mine(NSGA2):
        def __init__(self, eta=3, **keywords):
            super().__init__(crossover=SBX(eta=eta), **keywords)

    class Own(OSY):
        pass
    """
    namespace = {}
    exec(write("m.py", source).read_text(), namespace)
    config = "{runs: 1, population: 20, budget: {generations: 15}, tables: {indicators: spacing}, "
    write("s.yaml", config + "algorithms: {name: 'm.py:Mine', eta: 5}, problems: 'm.py:Own'}")
    run_experiment("s.yaml", jobs=1)
    theirs = their_minimize(their_problem("osy"), namespace["Mine"](5, pop_size=20), ("n_gen", 15), seed=1)
    assert load("s").solutions("Own")[["f1", "f2"]].values.tolist() == sorted(theirs.F.tolist())
    alone = minimize(namespace["Mine"], "pymoo:osy", generations=15, eta=5, pop_size=20)
    assert sorted(alone.F.tolist()) == sorted(theirs.F.tolist())


def test_another_pymoo_makes_the_runs_of_a_subclass_due(here, monkeypatch):
    write("m.py", "from pymoo.algorithms.moo.nsga2 import NSGA2\nclass Mine(NSGA2): pass")
    config = "{runs: 1, population: 8, budget: {generations: 2}, algorithms: 'm.py:Mine', problems: ZDT1}"
    run_experiment(write("s.yaml", config), jobs=1)
    assert "out of date" not in cli("run", "s.yaml", "--dry-run").output
    monkeypatch.setattr(pymoo_algorithms, "version", lambda: "9.9")
    said = flat(cli("run", "s.yaml", "--dry-run").output)
    assert "1 stored run out of date (Mine on ZDT1): another version of pymoo is installed." in said
