import numpy as np
import pytest

from moebench import InputError, Problem, get_problem, minimize
from moebench.errors import RunError

STYLES = ["nsga2", "moead", "mbsod", "mohsd"]  # generational, and the three compiled sweeps


def failing_late(fault):
    calls = []

    def beam(X):
        calls.append(len(X))
        return fault(X) if sum(calls) > 150 else X.copy()

    return Problem(beam, [0, 0], [1, 1], 2)


@pytest.mark.parametrize("algorithm", STYLES)
def test_an_exception_comes_back_with_the_problem_and_the_point(algorithm):
    with pytest.raises(ZeroDivisionError, match=r"in problem beam, at x = \[\d\."):
        minimize(algorithm, failing_late(lambda X: 1 / 0), evaluations=500, population=20)


@pytest.mark.parametrize("algorithm", STYLES)
@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (lambda X: X * [1, np.nan], r"beam returned \[.*nan\] at x = \["),
        (lambda X: X + np.inf, r"beam returned \[inf, inf\] at x = \["),
        (lambda X: X[:, 0], r"beam returned shape \(\d+,\).* x = \["),
        (lambda X: None, "beam returned None"),
        (lambda X: X + 1j, "where real numbers"),
    ],
)
def test_a_bad_return_names_the_problem_and_the_point(algorithm, fault, message):
    with pytest.raises(ValueError, match=message):
        minimize(algorithm, failing_late(fault), evaluations=500, population=20)


def test_ctrl_c_inside_a_sweep_is_not_swallowed():
    def interrupt(X):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        minimize("moead", failing_late(interrupt), evaluations=500, population=20)


def test_a_function_that_writes_to_its_argument_harms_nothing():
    def rude(X):
        X *= 2
        return X

    result = minimize("moead", Problem(rude, [1, 1], [2, 2], 2), evaluations=200, population=10)
    assert np.array_equal(result.F, 2 * result.X)


@pytest.mark.parametrize(
    ("lower", "upper", "objectives", "message"),
    [
        ([0, 2], [1, 1], 2, r"x\[1\] needs finite lower <= upper"),
        ([0], [np.inf], 2, "finite"),
        ([0, 0], [1], 2, "shape"),
        (["a"], [1], 2, "numbers"),
        ([0], [1], 1, "2 or more"),
    ],
)
def test_bad_bounds_are_refused(lower, upper, objectives, message):
    with pytest.raises(InputError, match=message):
        Problem(np.square, lower, upper, objectives)


def test_a_built_in_function_refuses_a_point_that_is_no_row():
    with pytest.raises(RunError, match=r"not \(15,\)"):
        get_problem("mw3").function(np.zeros(15))
