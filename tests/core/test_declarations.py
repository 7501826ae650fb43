"""What a user may declare of a problem, and the one message for each mistake."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import array

from moebench import InputError, Population, Problem, minimize


def beam(X):
    width, ribs = X.T
    return np.column_stack([width * ribs, width + ribs]), np.column_stack([width - 2, 3 - ribs])


def make(function=beam, **changes):
    declared = {
        "lower": [0, 0.5],
        "upper": [4, 6.5],
        "objectives": ["cost", "stiffness"],
        "variables": ["width", "ribs"],
        "maximize": ["stiffness"],
        "constraints": 2,
        "integers": ["ribs"],
    }
    return Problem(function, **declared | changes)


def test_a_problem_answers_in_its_own_signs():
    problem = make()
    assert (problem.objectives, problem.variables, problem.maximize) == (2, 2, (1,))
    assert (problem.lower.tolist(), problem.upper.tolist()) == ([0, 1], [4, 6])
    assert problem.evaluate([[1, 4], [3.5, 1.2]]).tolist() == [[4, 5], [3.5, 4.5]]
    assert problem.violation([[1, 4], [3.5, 1], [2, 3]]).tolist() == [0, 1.5 + 2, 0]
    assert Problem(abs, [0, 0], [1, 1], 2).violation([[0, 1]]).tolist() == [0]


@pytest.mark.parametrize("choice", [["stiffness"], "Stiffness", [1], 1, np.array([1]), [False, True]])
def test_objectives_are_chosen_by_name_index_or_mask(choice):
    assert make(maximize=choice).maximize == (1,)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"maximize": ["stifness"]}, "maximize: unknown objective 'stifness'; did you mean 'stiffness'"),
        (
            {"maximize": [2]},
            "maximize: 2 is not one of the 2 objectives; give a name, or an index from 0 to 1",
        ),
        ({"integers": [1, 0]}, "or is a mask of True and False; not"),
        ({"maximize": {"cost": False}}, "maximize lists names"),
        ({"maximize": [True]}, "True is not one of"),
        ({"integers": ["rib"]}, "integers: unknown variable 'rib'; did you mean 'ribs'"),
        ({"lower": [0, 6.2]}, "'ribs' is an integer, but its bounds 6.2 and 6.5 hold no integer"),
        ({"upper": [4, 1e18]}, "within 2\\^51"),
        ({"variables": ["width"]}, "1 variable declared, but the bounds have 2"),
        ({"objectives": ["cost", "cost"]}, "two objectives are named 'cost'"),
        ({"objectives": ["cost", "a\nb"]}, "on one line each"),
        ({"objectives": "cost"}, "a number, or a list of names"),
        ({"constraints": -1}, "constraints must be the number of constraints"),
        ({"failures": "infeasable"}, "did you mean 'infeasible'"),
    ],
)
def test_a_wrong_declaration_is_refused(change, message):
    with pytest.raises(InputError, match=f"^problem beam: .*{message}"):
        make(**change)


@pytest.mark.parametrize(
    ("function", "change", "message"),
    [
        (lambda X: (X, X.T), {}, r"for G shape \(2, 10\) where real numbers in shape \(10, 2\) are expected"),
        (lambda X: (X, X[:, 0]), {}, r"for G shape \(10,\) .* each of the 2 declared"),
        (lambda X: (X, X > 0), {}, "for G array.* feasible where g <= 0"),
        (lambda x: (x, [x[0] < 1, -1.0]), {"vectorized": False}, "feasible where g <= 0"),
        (lambda X: (X[:, 0], X[:, 1]), {}, "F has all the objectives"),
        (lambda x: ([1, 2], [3]), {"vectorized": False, "constraints": 0}, "its number of `constraints`"),
        (lambda X: X, {}, r"must return the pair \(F, G\), not an array in shape \(10, 2\)"),
        (beam, {"constraints": 0}, "give the problem its number of `constraints`"),
        (lambda x: [x[0].sum(), x[1].sum()], {"constraints": 0}, "vectorized=False"),
        (lambda x: (x, [1, 2, 3]), {"vectorized": False}, r"for G shape \(3,\) where .* \(2,\)"),
        (lambda X: (X, X * np.nan), {}, r"G = \[nan, nan\] at x = .*failures=\"infeasible\""),
        (lambda X: (X, X.T), {"failures": "infeasible"}, "for G shape"),
    ],
)
def test_a_wrong_return_fails_the_run_and_names_the_cause(function, change, message):
    with pytest.raises(ValueError, match=message):
        minimize("nsga2", make(function, **change), generations=2, population=10)


def test_a_function_of_one_point_that_raises_on_many_is_told_so():
    def one(x):
        width, ribs = x
        return width, ribs

    with pytest.raises(ValueError, match="too many values") as caught:
        make(one, constraints=0).evaluate(np.ones((3, 2)))
    assert "vectorized=False" in caught.value.__notes__[0]


def test_one_constraint_needs_no_column():
    assert make(lambda X: (X, X[:, 0]), constraints=1).violation([[3, 1]]).tolist() == [3]
    assert make(lambda x: (x, x[0]), constraints=1, vectorized=False).violation([[3, 1]]).tolist() == [3]


def test_a_permutation_reaches_the_function_and_comes_back_as_integers():
    weights = np.arange(5.0) ** 2
    problem = Problem.permutation(lambda X: weights[X][:, :2], size=5, objectives=2)
    assert problem.evaluate([[3, 1, 0, 2, 4]]).tolist() == [[9, 1]]
    assert sorted(weights[minimize("nsga2", problem, generations=9, population=20).X[:, :2]].tolist()) == [
        [0, 1],
        [1, 0],
    ]
    with pytest.raises(ValueError, match="each of 0 to 4 once"):
        problem.evaluate([[3, 3, 0, 2, 4]])


@given(st.lists(st.integers(0, 5), max_size=8), st.integers(0, 5))
def test_a_population_keeps_its_constraints_with_its_rows(rows, place):
    X = np.arange(12.0).reshape(6, 2)
    whole = Population(X.copy(), -X, G=X - 4)
    whole[place] = whole[5]
    mixed = (whole[np.array(rows, dtype=int)] + whole[1:3] + whole[place]).copy()
    assert np.array_equal(mixed.G, mixed.X - 4)
    assert np.array_equal(mixed.violation, np.maximum(mixed.X - 4, 0).sum(axis=1))
    assert mixed.F[-1].tolist() == [-10, -11]


def test_a_population_of_x_and_f_alone_has_no_constraints():
    plain = Population(array([[1]]), array([[2, 3]]))
    assert (plain.violation.tolist(), plain.G.shape) == ([0], (1, 0))
