"""The operators of a user's pymoo optimiser see that user's own pymoo problem."""

import moocore
import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2, RankAndCrowding
from pymoo.core.mixed import MixedVariableGA
from pymoo.core.problem import ElementwiseProblem
from pymoo.core.repair import Repair
from pymoo.core.variable import Binary, Choice, Integer, Real
from pymoo.optimize import minimize as their_minimize

from moebench import InputError, minimize
from moebench.catalog.pymoo_problems import wrap_problem


class Portfolio(ElementwiseProblem):
    def __init__(self):
        super().__init__(n_var=3, n_obj=2, xl=0, xu=1)
        self.capital = 0.8

    def _evaluate(self, x, out):
        out["F"] = [-x @ [1, 2, 3], x**2 @ [1, 4, 9]]


class Invest(Repair):
    def _do(self, problem, X, **_):
        return problem.capital * X / X.sum(axis=1, keepdims=True)


class Repairing(NSGA2):
    def __init__(self):
        super().__init__(pop_size=12, repair=Invest())


class Beam(ElementwiseProblem):
    def __init__(self, constraints):
        variables = {
            "depth": Real(bounds=(1, 5)),
            "ribs": Integer(bounds=(0, 4)),
            "is_hollow": Binary(),
            "material": Choice(options=["wood", "steel"]),
        }
        super().__init__(vars=variables, n_obj=2, n_ieq_constr=constraints)

    def _evaluate(self, x, out):
        mass = x["depth"] * {"wood": 1, "steel": 3}[x["material"]] + x["ribs"] - 0.5 * x["is_hollow"]
        out["F"] = [mass, 1 / (x["depth"] + 0.3 * x["ribs"] + 4 * (x["material"] == "steel"))]
        if self.n_ieq_constr:
            out["G"] = [mass - 9]


class Mixed(MixedVariableGA):
    def __init__(self):
        super().__init__(pop_size=12, survival=RankAndCrowding())


@pytest.mark.parametrize(
    ("optimizer", "problem"), [(Repairing, Portfolio()), (Mixed, Beam(0)), (Mixed, Beam(1))]
)
def test_it_gives_what_pymoos_own_minimize_does(optimizer, problem):
    ours = minimize(optimizer, wrap_problem(problem, "P"), generations=5, seed=1)
    theirs = their_minimize(problem, optimizer(), ("n_gen", 5), seed=1).F
    assert np.array_equal(np.unique(ours.F, axis=0), np.unique(moocore.filter_dominated(theirs), axis=0))
    assert np.array_equal(wrap_problem(problem, "P").evaluate(ours.X), ours.F)


def test_a_mixed_optimiser_starts_from_initial_points():
    result = minimize(Mixed, wrap_problem(Beam(0), "P"), generations=1, initial=[[1, 0, 1, 0]])
    assert [1, 0, 1, 0] in result.X.tolist()


def test_a_mixed_optimiser_that_cannot_work_is_refused():
    with pytest.raises(InputError, match="first objective alone"):
        minimize(MixedVariableGA, wrap_problem(Beam(0), "P"), generations=2)
    with pytest.raises(InputError, match="declares `vars`"):
        minimize(Mixed, "zdt1", generations=2)
