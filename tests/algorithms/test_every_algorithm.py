import moocore
import numpy as np
import pytest
from scipy.stats import kstest

from moebench import Problem, get_problem, minimize, score
from moebench.algorithms import ALGORITHMS

every_algorithm = pytest.mark.parametrize("name", ALGORITHMS)


@every_algorithm
@pytest.mark.parametrize("objectives", [2, 3, 5])
def test_it_keeps_its_budget_and_bounds_and_is_the_same_on_a_python_problem(name, objectives):
    compiled, seen = get_problem("wfg4", objectives=objectives), []
    python = Problem(
        lambda X: seen.append(X) or compiled.evaluate(X), compiled.lower, compiled.upper, objectives
    )
    result, twin = (
        minimize(name, problem, evaluations=1013, seed=3, population=21) for problem in (compiled, python)
    )
    X = np.vstack(seen)
    assert result.F.tobytes() == twin.F.tobytes()
    assert result.evaluations == twin.evaluations == len(X)
    assert 1013 - 110 < len(X) <= 1013
    assert ((compiled.lower <= X) & (compiled.upper >= X)).all()
    assert np.array_equal(compiled.evaluate(result.X), result.F)
    assert moocore.is_nondominated(result.F).all()
    assert not np.array_equal(result.F, minimize(name, compiled, evaluations=1013, seed=4, population=21).F)


@every_algorithm
@pytest.mark.parametrize(
    "problem",
    [
        Problem(lambda X: np.ones((len(X), 3)), [0, 0], [1, 1], 3),
        Problem(
            lambda X: np.round(np.column_stack([X[:, 0], 1 - X[:, 0], X[:, 1]]), 1),
            [0, 0.3, 0],
            [1, 0.3, 1],
            3,
        ),
        Problem(lambda X: np.column_stack([X, -X]) * 1e100 - 1e100, [0], [1], 2),
        Problem(lambda X: X.copy(), [2, 2], [2, 2], 2),
    ],
    ids=["constant", "ties and a fixed variable", "huge and negative", "nothing to choose"],
)
@pytest.mark.parametrize("population", [4, 13])
def test_it_survives_awkward_problems_and_repeats_exactly(name, problem, population):
    first, second = (minimize(name, problem, evaluations=400, population=population) for _ in range(2))
    assert first.X.tobytes() == second.X.tobytes()
    assert ((problem.lower <= first.X) & (problem.upper >= first.X)).all()


def test_random_search_keeps_the_best_of_all_that_it_draws():
    seen, inner = [], get_problem("zdt1", variables=3)
    problem = Problem(lambda X: seen.append(X) or inner.evaluate(X), inner.lower, inner.upper, 2)
    result, X = minimize("random", problem, evaluations=3000), np.vstack(seen)
    assert sorted(result.F.tolist()) == sorted(moocore.filter_dominated(inner.evaluate(X)).tolist())
    assert kstest(X[-1000:].ravel(), "uniform").pvalue > 0.01
    assert len(minimize("random", "dtlz2", evaluations=3000, population=10).F) == 10
    assert minimize("random", "tsp", evaluations=300).X.shape[1] == 50


@pytest.mark.parametrize("name", [name for name in ALGORITHMS if name != "random"])
@pytest.mark.parametrize("problem", ["zdt1", "dtlz2"])
def test_it_clearly_beats_random_search(name, problem):
    def random_search(run):
        yield run.evaluate(run.sample(15_000))

    front = get_problem(problem).front(500)
    ours, random = (
        [
            score("igd", minimize(search, problem, evaluations=15_000, seed=seed).F, front)
            for seed in (1, 2, 3)
        ]
        for search in (name, random_search)
    )
    assert max(ours) < min(random)
    assert np.median(ours) < 0.75 * np.median(random)
