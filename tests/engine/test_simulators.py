"""Problems that are costly, take one point at a time, or fail."""

from collections import Counter
from functools import partial

import numpy as np
import pytest

from moebench import InputError, Population, Problem, get_problem, minimize, score
from moebench.operators import best_by_rank_and_crowding, nondominated

ZDT1 = get_problem("zdt1", variables=5)


def on_zdt1(function, **options):
    return Problem(function, ZDT1.lower, ZDT1.upper, 2, **options)


def breaks(x):
    return x[..., 0] * 1000 % 1 < 0.05


def test_one_point_at_a_time_gives_the_same_run():
    single = on_zdt1(lambda x: tuple(ZDT1.evaluate([x])[0]), vectorized=False)
    first, second = (minimize("nsga2", each, evaluations=500, population=20) for each in (single, ZDT1))
    assert first.F.tobytes() == second.F.tobytes()


@pytest.mark.parametrize("vectorized", [True, False])
@pytest.mark.parametrize("how", ["nan", "raise"])
def test_failed_points_are_counted_and_the_run_goes_on(how, vectorized):
    failed = []

    def simulate(X):
        if how == "raise" and breaks(X).any():
            failed.extend([1] * (X.size == 5))
            raise OSError("the mesh\nis torn")
        failed.extend([1] * int(breaks(X).sum()))
        return np.where(
            breaks(X)[..., None], np.nan, ZDT1.evaluate(np.atleast_2d(X)).reshape(*X.shape[:-1], 2)
        )

    problem = on_zdt1(simulate, failures="infeasible", vectorized=vectorized)
    result = minimize("nsga2", problem, evaluations=2000, population=40)
    assert result.failures == len(failed) > 30
    assert result.first_error == ("OSError: the mesh is torn" if how == "raise" else "")
    assert not breaks(result.X).any()
    assert score("igd", result.F, ZDT1.front()) < 0.03


def test_a_run_in_which_every_point_fails_says_why():
    with pytest.raises(ValueError, match="every point failed; the first error was ZeroDivisionError"):
        minimize("spea2", on_zdt1(lambda X: 1 / 0, failures="infeasible"), generations=2, population=20)
    with pytest.warns(UserWarning, match="all 20 points failed: none was finite"):
        problem = on_zdt1(lambda X: X[:, :2] * np.nan, failures="infeasible")
        result = minimize("spea2", problem, generations=1, population=20)
    assert (result.F.shape, result.X.shape, result.feasible_rate) == ((0, 2), (0, 5), 0)


@pytest.mark.parametrize("failure", [None, np.inf, np.float32("nan"), (np.nan, np.nan), ([np.nan] * 2, None)])
def test_one_point_may_report_its_failure_in_any_usual_way(failure):
    def simulate(x):
        return failure if x[0] else (x[:2], [-1, 2])

    problem = on_zdt1(simulate, failures="infeasible", vectorized=False, constraints=2)
    assert problem.violation([[0] * 5, [1] * 5]).tolist() == [2, np.inf]


def counting(seen, size, **options):
    def function(X):
        seen.update(map(tuple, X))
        return np.column_stack([X.sum(axis=1), (1 - X) @ np.arange(size)]), X[:, :2].sum(axis=1) - 1

    return Problem(function, [0] * size, [1] * size, 2, integers=True, constraints=1, **options)


@pytest.mark.parametrize("name", ["nsga2", "moead"])
def test_with_cache_no_design_is_evaluated_twice_and_only_new_ones_are_paid_for(name):
    cached, plain = Counter(), Counter()
    result = minimize(name, counting(cached, 12, cache=True), evaluations=300, population=20)
    minimize(name, counting(plain, 12), evaluations=300, population=20)
    assert max(cached.values()) == 1 < max(plain.values())
    assert len(plain) < 280 < len(cached) == result.evaluations <= 300


def test_with_cache_a_run_ends_when_it_finds_nothing_new():
    seen = Counter()
    result = minimize("nsga2", counting(seen, 4, cache=True), evaluations=10_000, population=20)
    assert result.evaluations == len(seen) <= 16
    assert sorted(result.F.tolist()) == [[0, 6], [1, 3], [2, 1], [3, 0]]


@pytest.mark.parametrize("name", ["nsga2", "moead", "pymoo:NSGA2"])
def test_initial_points_come_first(name):
    seen, initial = [], np.linspace([0.1] * 5, [0.3] * 5, 3)
    problem = on_zdt1(lambda X: seen.append(X) or ZDT1.evaluate(X))
    minimize(name, problem, generations=2, population=10, initial=initial)
    assert np.array_equal(seen[0][:3], initial)
    assert len(np.unique(seen[0], axis=0)) == 10


@pytest.mark.parametrize(
    ("problem", "initial", "message"),
    [
        (ZDT1, [[0, 1]], r"shape \(1, 2\), but ZDT1 has 5 variables"),
        (ZDT1, [[0] * 5, [0, 0, 2, 0, 0]], r"initial point 2, x\[2\] is 2.0, which is outside its bounds"),
        (ZDT1, [[np.nan] * 5], "outside its bounds"),
        (ZDT1, np.zeros((11, 5)), "11 initial points are more than the 10 that NSGA-II starts with"),
        (get_problem("knapsack", variables=2), [[0.5, 1]], "not an integer"),
        (get_problem("tsp", variables=4), [[0, 1, 1, 2]], "each of 0 to 3 once"),
    ],
)
def test_initial_points_that_do_not_fit_are_refused(problem, initial, message):
    with pytest.raises(InputError, match=message):
        minimize("nsga2", problem, generations=2, population=10, initial=initial)


def test_initial_points_are_never_dropped_in_silence():
    def own_draws(run):
        while run.generation < 3:
            yield run.evaluate(run.rng.random((4, 5)))
        raise AssertionError("it should have been stopped long before")

    with pytest.raises(ValueError, match="left 1 initial point unused"):
        minimize(own_draws, ZDT1, generations=100, initial=[[0] * 5])


# A user's algorithm under constraints. Its front lies where x[0] <= 0.5.
HALF = on_zdt1(lambda X: (ZDT1.evaluate(X), X[:, 0] - 0.5), constraints=1)


def steady_state(run):
    population = run.evaluate(run.sample(10))
    while True:
        yield population
        child = run.evaluate(run.sample(1))
        population[int(run.rng.integers(10))] = best_by_rank_and_crowding(population[0] + child, 1)


def rebuilding(run):
    while True:
        found = run.evaluate(run.sample(50))
        yield nondominated(Population(found.X, found.F))


def stale(run, start=0.0):
    population = run.evaluate(start + run.sample(50) * 0.4)
    while True:
        yield population
        children = run.evaluate(run.sample(50))
        population.X[:], population.F[:] = children.X, children.F


def test_a_users_steady_state_algorithm_can_replace_a_member():
    result = minimize(steady_state, HALF, evaluations=300)
    assert len(result.X) and (result.X[:, 0] <= 0.5).all()
    assert np.array_equal(ZDT1.evaluate(result.X), result.F)
    assert not result.lost_violation


@pytest.mark.parametrize("search", [rebuilding, stale, partial(stale, start=0.6)])
def test_an_algorithm_that_loses_the_violation_is_named_and_gets_no_infeasible_result(search):
    with pytest.warns(UserWarning, match="may have ignored the constraints"):
        result = minimize(search, HALF, evaluations=300)
    assert len(result.X) and (result.X[:, 0] <= 0.5).all()
    assert 0 < result.feasible_rate < 1


def test_a_design_that_an_algorithm_rounds_itself_is_never_paired_with_anothers_objectives():
    def search(run, rounding):
        X = run.rng.uniform(0, 9, (50, 2))
        yield Population(rounding(X), run.problem.evaluate(X))

    problem = Problem(lambda X: X * [1, -1], [0, 0], [9, 9], 2, integers=True)
    result = minimize(search, problem, generations=1, rounding=np.copy)
    assert np.array_equal(result.X * [1, -1], result.F)
    with pytest.raises(ValueError, match="take both from what"):
        minimize(search, problem, generations=1, rounding=np.rint)


def test_an_algorithm_sees_the_methods_of_a_subclass_and_they_spend_its_budget():
    class Probing(Problem):
        def probe(self):
            return self.evaluate([self.lower])

    def search(run):
        run.problem.probe()
        yield run.evaluate(run.sample(2))

    assert minimize(search, Probing(abs, [0, 0], [1, 1], 2), generations=1).evaluations == 3


def test_a_subclass_whose_evaluate_would_be_ignored_is_refused():
    class Shifted(Problem):
        def evaluate(self, X):
            return super().evaluate(X) + 1

    with pytest.raises(InputError, match=r"would ignore Shifted\.evaluate"):
        Shifted(abs, [0, 0], [1, 1], 2)


def test_a_run_within_a_run_sees_the_constraints_and_spends_the_outer_budget():
    def outer(run):
        while True:
            inner = minimize("nsga2", run.problem, evaluations=100, population=10)
            assert (run.problem.violation(inner.X) == 0).all()
            yield run.evaluate(inner.X)

    assert 300 < minimize(outer, HALF, evaluations=400).evaluations <= 400
