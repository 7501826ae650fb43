"""pymoo's optimisers give here what they give under pymoo's own `minimize`."""

import moocore
import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.pinsga2 import PINSGA2, AutomatedDM
from pymoo.algorithms.moo.rvea import RVEA
from pymoo.optimize import minimize as their_minimize
from pymoo.problems import get_problem as their_problem
from support import run_files, write

from moebench import InputError, Problem, get_problem, minimize, run_experiment
from moebench.catalog.algorithms import resolve_algorithm
from moebench.catalog.pymoo_algorithms import find_optimizer
from moebench.catalog.pymoo_building import build_optimizer
from moebench.catalog.user_code.finding import Origin


def both_results(name, problem, budget, **parameters):
    optimizer = build_optimizer(find_optimizer(name), parameters, get_problem(f"pymoo:{problem}"))
    [(unit, count)] = budget.items()
    termination = {"generations": "n_gen", "evaluations": "n_eval"}[unit], count
    theirs = their_minimize(their_problem(problem), optimizer, termination, seed=2)
    return minimize(f"pymoo:{name}", f"pymoo:{problem}", seed=2, **budget, **parameters), theirs


def as_front(F):
    return np.unique(moocore.filter_dominated(F), axis=0).tolist()


@pytest.mark.parametrize("name", ["NSGA3", "UNSGA3", "NSDER", "CTAEA", "RVEA", "SPEA2"])
def test_under_constraints_the_result_is_the_optimum_without_the_rest_of_the_population(name):
    ours, theirs = both_results(name, "tnk", {"generations": 25}, pop_size=30)
    assert sorted(ours.F.tolist()) == as_front(theirs.F[theirs.CV[:, 0] <= 0])
    assert ours.feasible_rate == pytest.approx(theirs.pop.get("feas").mean(), abs=0.03)


def test_rvea_makes_its_schedule_from_the_evaluations_and_its_offspring():
    ours, theirs = both_results("RVEA", "dtlz2", {"evaluations": 420}, pop_size=28, n_offsprings=7)
    assert sorted(ours.F.tolist()) == as_front(theirs.F)
    assert ours.evaluations == theirs.algorithm.evaluator.n_eval


def test_rvea_is_told_of_396_generations():
    told = []

    class Watched(RVEA):
        def _initialize_advance(self, **keywords):
            told.append(self.termination.n_max_gen)
            self.termination.terminate()
            return super()._initialize_advance(**keywords)

    minimize(Watched, "dtlz2", evaluations=2800, pop_size=28, n_offsprings=7)
    assert told == [396]


@pytest.mark.filterwarnings("ignore:divide by zero")  # pymoo counts no generations in that budget
def test_rvea_runs_on_a_budget_of_one_population():
    assert minimize("pymoo:RVEA", "dtlz2", evaluations=28, pop_size=28).evaluations == 28


def test_designs_from_the_cache_do_not_shorten_a_run():
    class Repeating(NSGA2):
        def __init__(self):
            super().__init__(pop_size=10, eliminate_duplicates=False)

    problem = Problem(lambda X: X * [1, -1], [0, 0], [30, 30], 2, integers=True, cache=True)
    assert 50 < minimize(Repeating, problem, evaluations=60).evaluations <= 60


def test_only_the_runs_that_changed_have_a_new_revision_in_their_keys():
    def revision(name, problem):
        identity = resolve_algorithm(f"pymoo:{name}", {}, get_problem(problem), Origin()).identity
        return identity.inputs["revision:link to pymoo"]

    assert revision("NSGA2", "tnk") == revision("NSGA3", "zdt1") == "2"
    assert revision("NSGA3", "tnk") == revision("RVEA", "zdt1") == "3"


def test_an_optimiser_that_asks_questions_is_refused_before_any_run(here):
    config = "runs: 1\nbudget: {generations: 12}\nproblems: ZDT1\nalgorithms: [nsga2, 'pymoo:PINSGA2']"
    with pytest.raises(InputError, match=r"line 4 .*PINSGA2 asks a person to rank points"):
        run_experiment(write("s.yaml", config), jobs=1)
    assert run_files() == []


def test_it_runs_with_an_automated_decision_maker():
    class FirstIsBetter(AutomatedDM):
        def makeDecision(self, F):
            return "a"

    class Automated(PINSGA2):
        def __init__(self):
            super().__init__(pop_size=8, automated_dm=FirstIsBetter())

    assert minimize(Automated, "zdt1", generations=2).evaluations == 16
