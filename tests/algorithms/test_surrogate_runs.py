"""What holds for every surrogate-assisted algorithm, on every kind of problem."""

import sys
from pathlib import Path

import numpy as np
import pytest
from support import write

import moebench
from moebench import InputError, Population, Problem, Run, get_problem, minimize, score
from moebench.algorithms import SURROGATES
from moebench.algorithms.shared.models import Feasibility
from moebench.config.plan.experiment import Overrides, make_plan
from moebench.core.parameters import parameters_of
from moebench.operators import neighbor_distances

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
every_algorithm = pytest.mark.parametrize("name", SURROGATES)
QUICK = {"population": 12, "samples": 10, "batch": 4, "model_generations": 4}


def quick(name, problem, evaluations=27, **settings):
    return minimize(name, problem, evaluations=evaluations, **QUICK | settings)


def bowls(X):
    return np.column_stack([((X - 0.2) ** 2).sum(axis=1), ((X - 0.8) ** 2).sum(axis=1)])


def recorded(function, lower=(0, 0, 0), upper=(1, 1, 1), **options):
    seen = []
    return Problem(lambda X: seen.extend(X.tolist()) or function(X), lower, upper, 2, **options), seen


@every_algorithm
def test_it_spends_exactly_its_budget_on_different_designs_and_returns_the_front_of_them_all(name):
    problem, seen = recorded(bowls)
    result = quick(name, problem)
    assert result.evaluations == len(seen) == len(set(map(tuple, seen))) == 27
    F = bowls(np.array(seen))
    assert sorted(result.F.tolist()) == sorted(f.tolist() for f in F if not (f > F).all(axis=1).any())


@every_algorithm
@pytest.mark.parametrize("problem", ["dtlz2", "dtlz7"])
def test_it_beats_nsga2_and_random_search(name, problem):
    problem = get_problem(problem, variables=5)
    front = problem.front(300)
    ours = quick(name, problem, 80, samples=25, population=28, batch=5, model_generations=8)
    for other in ("nsga2", "random"):
        runs = [minimize(other, problem, evaluations=80, population=16, seed=seed) for seed in range(9)]
        assert score("igd_plus", ours.F, front) < np.median([score("igd_plus", run.F, front) for run in runs])


@every_algorithm
@pytest.mark.parametrize(
    "function",
    [
        lambda X: np.ones((len(X), 2)),
        lambda X: bowls(X) * [1, 0],
        lambda X: 1 + 1e-15 * bowls(X),
        lambda X: bowls(X) * [1e-300, 1e300],
        lambda X: np.where(X[:, :1] > 0.7, sys.float_info.max, bowls(X)),
        lambda X: np.floor(2 * bowls(X)),
        lambda X: bowls(X) + np.random.normal(size=(len(X), 2)),
        lambda X: np.column_stack([X.sum(axis=1)] * 2),
    ],
    ids=[
        "constant",
        "one constant",
        "nearly constant",
        "extreme units",
        "penalty",
        "steps",
        "noise",
        "one optimum",
    ],
)
def test_an_awkward_objective_never_fails_a_run(name, function):
    assert quick(name, Problem(function, [0, 0, 2], [1, 1, 2], 2)).evaluations == 27


@every_algorithm
def test_a_maximised_objective_and_other_units_of_the_variables_give_the_same_run(name):
    units = 2.0 ** np.array([-40, 0, 30])
    turned = Problem(lambda X: bowls(X / units) * [1, -1], 0 * units, units, 2, maximize=[1])
    assert np.array_equal(quick(name, turned).F * [1, -1], quick(name, recorded(bowls)[0]).F)


@every_algorithm
def test_it_learns_a_constraint_that_no_first_point_meets(name):
    def function(X):
        return bowls(X), np.column_stack(
            [((X - [0.9, 0.1, 0.5]) ** 2).sum(axis=1) - 0.02, np.full(len(X), -np.inf)]
        )

    problem, seen = recorded(function, constraints=2)
    quick(name, problem, 40, model_generations=10)
    is_feasible = function(np.array(seen))[1][:, 0] <= 0
    assert not is_feasible[:10].any() and is_feasible[20:].mean() > 0.15  # it is 1% of the box


@every_algorithm
def test_it_learns_to_avoid_failures(name):
    """The front goes on into the region that fails, so its edge is tried. Its depths are 60% of the box."""
    problem, seen = recorded(lambda X: np.where(X[:, :1] > 0.3, np.nan, bowls(X)), failures="infeasible")
    quick(name, problem, 60)
    assert (np.array(seen)[25:, 0] > 0.4).mean() < 0.25


def test_the_predicted_edge_of_the_failures_is_near_the_successes():
    run = Run(Problem(bowls, [0, 0], [1, 1], 2))
    X = np.array([[first, second] for first in (0, 0.2, 0.8, 1) for second in (0, 0.5, 1)])
    feasibility = Feasibility(run)
    feasibility.fit(Population(X, X, np.where(X[:, 0] > 0.5, np.inf, 0)))
    predicted = feasibility.predict(np.array([[0.25, 0.4], [0.45, 0.4]]), bowls)
    assert (predicted.violation > 0).tolist() == [False, True]


@every_algorithm
def test_it_samples_whole_batches_at_random_while_every_point_fails(name):
    problem, seen = recorded(lambda X: np.full((len(X), 2), np.nan), failures="infeasible")
    with pytest.warns(UserWarning, match="all 26 points failed"):
        minimize(name, problem, generations=5, **QUICK)
    assert np.median(neighbor_distances(seen, 1)) > 0.15


@every_algorithm
def test_it_evaluates_each_design_of_a_small_discrete_problem_once_and_then_ends(name):
    problem, seen = recorded(bowls, [0, 0, 0], [1, 2, 2], integers=[0, 1], choices={2: list("abc")})
    assert quick(name, problem).evaluations == len(set(map(tuple, seen))) == 18


@every_algorithm
def test_it_searches_among_repaired_designs_and_starts_from_the_initial_points(name):
    problem, seen = recorded(bowls, repair=lambda X: np.round(X * 4) / 4)
    quick(name, problem, initial=[[0.25, 0.5, 0.75]])
    assert seen[0] == [0.25, 0.5, 0.75] and len(set(map(tuple, seen))) == len(seen) == 27


@every_algorithm
def test_a_larger_budget_takes_every_point_from_the_log(name, here):
    problem = Problem(lambda x: (x[0], 1 - x[0] + np.sin(5 * x[1])), [0, 0], [1, 1], 2, vectorized=False)
    quick(name, problem, 17, log="calls.log")
    extended = quick(name, problem, 24, log="calls.log")
    assert Path("calls.log").read_text().count('"number"') == 24
    assert np.array_equal(extended.X, quick(name, problem, 24).X)


def test_the_runs_are_the_same_on_any_number_of_jobs(here):
    config = f"runs: 2\nbudget: {{evaluations: 130}}\nproblems: OSY\nalgorithms: {{name: {list(SURROGATES)}, "
    write(
        "s.yaml",
        config + "samples: 120, batch: 5, population: 12, model_generations: 3}\ntables: {indicators: hv}",
    )
    one, two = (moebench.run_experiment("s.yaml", results=f"on{jobs}", jobs=jobs) for jobs in (1, 2))
    assert one.equals(two) and one["value"].nunique() > 4


@every_algorithm
def test_every_parameter_changes_the_run(name):
    problem = get_problem("dtlz7", variables=4)
    settings = {"cluster_size": 12, "cluster_step": 4} if name == "moead_ego" else {}
    settings |= {"population": 28, "model_generations": 3}
    others = {"population": 15, "samples": 12, "batch": 3, "model_generations": 2, "variation": "de"}
    others |= {"rho": 1, "training_size": 8, "alpha": 0.1, "delta": 1, "tau": 1, "phi": 1}
    others |= {"cluster_size": 100, "cluster_step": 100, "normalize": False, "at_bound": "redraw"}
    for key in parameters_of(SURROGATES[name].search, 1):
        runs = (
            [
                quick(name, problem, 28, seed=seed, **settings | change).X
                for change in ({}, {key: others[key]})
            ]
            for seed in range(8)
        )
        assert any(not np.array_equal(*pair) for pair in runs), key


@every_algorithm
@pytest.mark.parametrize(
    ("budget", "problem", "words"),
    [
        ({"evaluations": 25_000}, {"name": "zdt1"}, "25,000 evaluations is too large .* the limit is 2,000"),
        ({"generations": 2500}, {"name": "zdt1"}, "evaluations is too large"),
        ({"evaluations": 99}, {"name": "dtlz2"}, "99 evaluations is under the 1[03][01] points .* `samples`"),
        ({"evaluations": 300}, {"name": "zdt1", "variables": 201}, "at most 200 variables"),
        ({"evaluations": 300}, {"name": "tsp"}, "permutations of"),
    ],
)
def test_what_it_cannot_do_is_refused_before_any_run(name, budget, problem, words, here):
    write(
        "s.yaml", f"budget: {budget}\nproblems: [{problem}]\nalgorithms: {name}\ntables: {{indicators: hv}}"
    )
    with pytest.raises(InputError, match=f"line .*{words}"):
        make_plan("s.yaml", here, Overrides())
    with pytest.raises(InputError, match=words):
        minimize(name, get_problem(**problem), **budget)


def test_a_refusal_says_that_the_budget_is_the_default_one_and_names_the_problems_label(here):
    write("s.yaml", "problems: {name: DTLZ2, label: Sphere}\nalgorithms: KTA2")
    with pytest.raises(InputError, match=r"KTA2 on Sphere: .* too large .*; the config sets no `budget`"):
        make_plan("s.yaml", here, Overrides())


def test_a_table_says_that_the_models_of_the_constraints_are_our_addition(here):
    write(
        "s.yaml", "budget: {evaluations: 100}\nproblems: [OSY, ZDT4]\nalgorithms: {name: krvea, samples: 50}"
    )
    constrained, free = make_plan("s.yaml", here, Overrides()).record.cells
    assert "a Kriging model of each constraint was added" in constrained.cautions[0] and not free.cautions
