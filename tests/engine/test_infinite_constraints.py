"""A constraint of −inf, such as the logarithm of a load of zero, is satisfied."""

import numpy as np
import pytest

from moebench import Problem, minimize
from moebench.errors import RunError


def problem_with(value, **options):
    """Its first constraint has this value where x > 0.5. Its second is broken where y < 0.2."""

    def function(X):
        x, y = X.T
        return np.array([x, 1 - x + y]).T, np.array([np.where(x > 0.5, value, -1.0), 0.2 - y]).T

    return Problem(function, [0, 0], [1, 1], 2, constraints=2, **options)


@pytest.mark.parametrize("name", ["nsga2", "moead", "gde3", "pymoo:NSGA2"])
@pytest.mark.parametrize("failures", ["stop", "infeasible"])
@pytest.mark.parametrize("options", [{}, {"vectorized": False}, {"cache": True}], ids=str)
def test_the_run_is_that_with_any_other_negative_value(name, failures, options):
    infinite, finite = (
        minimize(name, problem_with(value, failures=failures, **options), generations=4, population=10)
        for value in (-np.inf, -1.0)
    )
    assert infinite.X.tolist() == finite.X.tolist()
    assert (infinite.X[:, 0] > 0.5).any()
    assert infinite.failures == 0


@pytest.mark.parametrize("failures", ["stop", "infeasible"])
def test_it_adds_nothing_to_the_violation(failures):
    problem = problem_with(-np.inf, failures=failures)
    assert problem.violation([[1, 1], [1, 0]]).tolist() == [0, 0.2]
    assert problem.evaluate([[1, 1]]).tolist() == [[1, 1]]


@pytest.mark.parametrize("value", [np.inf, np.nan])
def test_a_constraint_of_plus_infinity_or_nan_is_still_a_failure(value):
    assert problem_with(value, failures="infeasible").violation([[1, 1]]).tolist() == [np.inf]
    with pytest.raises(RunError, match="would let the run go on"):
        minimize("nsga2", problem_with(value), generations=2, population=10)
