import random

import numpy as np
import pytest

import moebench
from moebench import InputError, Population, Problem, get_problem, minimize
from moebench.algorithms.dominance.nsga2 import nsga2
from moebench.core.result import MOST_TRACE_POINTS


def test_a_run_stops_less_than_a_generation_short_and_records_the_count():
    assert minimize("nsga2", "zdt1", evaluations=1000, population=300).evaluations == 900


def test_the_initial_population_is_the_first_generation():
    assert minimize("nsga2", "zdt1", generations=5, population=20).evaluations == 100


def test_a_budget_under_the_first_generation_is_refused():
    with pytest.raises(InputError, match="50 evaluations is under the first generation's 100"):
        minimize("nsga2", "zdt1", evaluations=50)


@pytest.mark.parametrize(
    "budget", [{}, {"evaluations": 10, "generations": 10}, {"evaluations": 0}, {"generations": 2.5}]
)
def test_a_budget_is_one_integer(budget):
    with pytest.raises(InputError, match=r"budget|an integer"):
        minimize("nsga2", "zdt1", **budget)


def test_the_budget_holds_against_an_algorithm_that_goes_round_it():
    calls = []
    problem = Problem(lambda X: calls.append(len(X)) or X, [0, 0], [1, 1], 2)

    def greedy(run):
        yield run.evaluate(run.sample(10))
        while True:
            try:
                run.problem.evaluate(run.sample(10))
            except Exception:
                continue

    with pytest.raises(ValueError, match="last 80 of 90 evaluations with no yield"):
        minimize(greedy, problem, evaluations=95)
    assert sum(calls) == 90


def test_the_result_is_the_last_yield_though_its_arrays_change_afterwards():
    def careless(run):
        population = run.evaluate(run.sample(10))
        yield population
        population.X[:] = 0
        run.evaluate(population.X)

    problem = get_problem("zdt1")
    result = minimize(careless, problem, evaluations=15)
    assert np.array_equal(problem.evaluate(result.X), result.F)


def idle(run):
    population = run.evaluate(run.sample(2))
    while True:
        yield population


@pytest.mark.parametrize(
    ("algorithm", "message"),
    [
        (lambda run: iter([run.evaluate(run.sample(3) + 1)]), r"x\[0\] = 1\..*outside the bounds"),
        (lambda run: iter([run.evaluate(run.sample(3) * np.nan)]), "= nan, outside"),
        (lambda run: iter([run.evaluate(np.zeros((3, 2)))]), r"shape \(n, 30\)"),
        (lambda run: iter([run.sample(3)]), "yielded ndarray, not a Population"),
        (lambda run: iter([Population(run.sample(3), np.zeros((3, 5)))]), r"F in \(3, 5\)"),
        (lambda run: iter([]), "without yielding"),
        (lambda run: run.evaluate(run.sample(3)), "returned with no yield"),
        (idle, "evaluated nothing"),
    ],
)
def test_an_algorithm_that_breaks_the_contract_is_told_how(algorithm, message):
    with pytest.raises(ValueError, match=message):
        minimize(algorithm, "zdt1", evaluations=100)


def test_snapshots_and_traces_do_not_grow_with_the_budget():
    result = minimize("amobh", "sch", generations=5000, population=4, archive=4)
    assert len(result.snapshots) == 20
    assert MOST_TRACE_POINTS // 2 <= len(result.traces["entropy"]) <= MOST_TRACE_POINTS
    assert len(set(np.diff(result.traces["entropy"][:, 0]))) == 1


def test_global_random_numbers_repeat_and_the_callers_state_is_kept():
    def legacy(run):
        yield run.evaluate(np.random.rand(5, 30) * random.random())

    state = np.random.get_state()[1].copy()
    first, again, other = (
        minimize(legacy, "zdt1", generations=1, seed=seed).F.tolist() for seed in (1, 1, 2)
    )
    assert first == again != other
    assert np.array_equal(state, np.random.get_state()[1])


def test_objectives_changed_in_place_do_not_pass_for_results():
    def normalising(run):
        population = run.evaluate(run.sample(5))
        population.F[:] -= population.F.min(axis=0)
        yield population

    with pytest.raises(ValueError, match="not the objectives of its X"):
        minimize(normalising, "zdt1", generations=1)


@pytest.mark.parametrize("is_compiled", [True, False])
def test_a_built_in_algorithms_population_keeps_its_constraint_values(is_compiled):
    osy, yielded = get_problem("osy"), []
    python = Problem(lambda X: osy.function(X), osy.lower, osy.upper, 2, constraints=6)

    def watching(run):
        for population in nsga2(run, population=8):
            yielded.append(population)
            yield population

    minimize(watching, osy if is_compiled else python, generations=3)
    assert np.array_equal(yielded[-1].G, osy.function(yielded[-1].X)[1])


def test_populations_join_and_select():
    a = Population(np.array([[1.0], [2.0]]), np.array([[1.0, 2.0], [3.0, 4.0]]))
    assert (a + a)[np.array([3, 0])].X.tolist() == [[2], [1]]
    assert a[1].F.tolist() == a[1:].F.tolist() == a[np.array([False, True])].F.tolist() == [[3, 4]]


def test_the_public_names_load():
    assert all(callable(getattr(moebench, name)) for name in moebench.__all__)


@pytest.mark.parametrize("inner", ["nsga2", "moead"])
def test_a_run_within_a_run_is_paid_for_from_the_outer_budget(inner):
    def restarts(run):
        while True:
            found = minimize(inner, run.problem, evaluations=40, population=10)
            yield Population(found.X, found.F)

    assert minimize(restarts, "zdt1", generations=2).evaluations == 80


def test_a_built_in_function_given_another_count_of_objectives_is_refused():
    dtlz2 = get_problem("dtlz2")
    with pytest.raises(ValueError, match=r"returned shape \(100, 3\)"):
        minimize("nsga2", Problem(dtlz2.function, dtlz2.lower, dtlz2.upper, 2), generations=2)
