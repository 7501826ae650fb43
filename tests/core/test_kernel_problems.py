"""A kernel of one point as a problem. The same function in Python is the oracle."""

import numpy as np
import pytest

from moebench import InputError, Problem, minimize
from moebench.errors import RunError
from moebench.jit import kernel


def as_tuple(x):
    return x[0], 1 - x[0] + x[1]


def as_list_that_writes(x):
    x[0] = 1 - x[0]
    return [x[0], 1 - x[0] + x[1]]


def with_an_integer(x):
    return int(4 * x[0]), 1 - x[0] + x[1]


def with_one_constraint(x):
    return np.array([x[0], x[0] - x[1]]), 0.3 - x[0]


def with_two_constraints(x):
    return (x[0], x[0] - x[1]), (0.3 - x[0], -np.inf)


def of_a_permutation(order):
    return order[order[0]], order[-1] - order[1]


def make(function, **options):
    if function.__name__ == "of_a_permutation":
        return Problem.permutation(function, 6, 2, vectorized=False)
    return Problem(function, [0, 0], [1, 3], 2, vectorized=False, **options)


@pytest.mark.parametrize("algorithm", ["nsga2", "moead"])
@pytest.mark.parametrize(
    ("function", "options"),
    [
        (as_tuple, {}),
        (as_list_that_writes, {}),
        (with_an_integer, {"integers": [1]}),
        (with_one_constraint, {"constraints": 1, "maximize": [1]}),
        (with_two_constraints, {"constraints": 2}),
        (of_a_permutation, {}),
    ],
)
def test_it_is_called_from_compiled_code_and_gives_the_runs_of_the_python_function(
    algorithm, function, options
):
    compiled = make(kernel(function), **options)
    assert compiled.is_compiled
    ours, theirs = (
        minimize(algorithm, each, evaluations=300, population=12)
        for each in (compiled, make(function, **options))
    )
    assert np.array_equal(ours.X, theirs.X) and np.array_equal(ours.F, theirs.F)


def past_its_end(x):
    return x[0], 1 - x[0] + x[2 if x[0] > 0.9 else 1]


def not_finite(x):
    return x[0], np.inf if x[0] > 0.9 else 1 - x[0]


def too_many(x):
    return np.zeros(3) if x[0] > 0.9 else np.array([x[0], 1 - x[0]])


def with_a_boolean(x):
    return (x[0], x[1]), (x[0] > 0.5, x[1])


def mistyped(x):
    return x[0.5], x[1]


@pytest.mark.parametrize("algorithm", ["nsga2", "moead"])
@pytest.mark.parametrize(
    ("function", "options", "error", "words"),
    [
        (
            past_its_end,
            {},
            IndexError,
            r"out of bounds, at line \d+ of test_kernel_problems(.|\n)*at x = \[0.9",
        ),
        (not_finite, {}, RunError, r"inf\] at x = \[0.9.*infeasible"),
        (too_many, {}, RunError, r"shape \(3,\) where"),
        (with_a_boolean, {"constraints": 2}, RunError, "feasible where g <= 0"),
        (mistyped, {}, InputError, "mistyped cannot be compiled, at line"),
    ],
)
def test_a_fault_gets_the_message_of_a_python_function(algorithm, function, options, error, words):
    initial = [[share / 20, 0] for share in range(12)]  # so that only a child meets the fault
    with pytest.raises(error, match=words.replace("0.9", "(0.9|1.0)")):
        minimize(
            algorithm, make(kernel(function), **options), evaluations=3000, population=12, initial=initial
        )


def test_failed_points_can_be_infeasible():
    result = minimize(
        "nsga2", make(kernel(past_its_end), failures="infeasible"), generations=5, population=40
    )
    assert result.failures and "out of bounds" in result.first_error


def test_a_noisy_kernel_follows_the_seed_and_is_not_asked_again():
    problem = make(kernel(lambda x: (x[0], 1 - x[0] + np.random.random())))
    assert not problem.is_compiled
    first, second = (minimize("nsga2", problem, generations=3, population=12).F for _ in range(2))
    assert np.array_equal(first, second)


def test_an_attribute_of_a_subclass_that_is_called_cache_switches_nothing_on():
    class Tabled(Problem):
        def __init__(self):
            super().__init__(as_tuple, [0, 0], [1, 1], 2, vectorized=False, integers=True)
            self.cache = {"of": "its own"}

    assert minimize("nsga2", Tabled(), generations=3, population=12).evaluations == 36
