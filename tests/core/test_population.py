import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from moebench import InputError, Population


def numbered(numbers, constrained=False):
    """Every array of a member holds its number."""
    X = np.array(numbers, float).reshape(-1, 1)
    population = Population(X, np.hstack([X, X]), G=X if constrained else None)
    population["velocity"] = np.hstack([X, X, X])
    population["name"] = np.array([f"member {number}" for number in numbers], str)
    return population


@given(
    st.lists(st.integers(0, 9), max_size=12),
    st.booleans(),
    st.sampled_from(["list", "array", "mask", "slice"]),
)
def test_own_columns_go_with_the_members(rows, constrained, form):
    pool = numbered(range(6), constrained) + numbered(range(6, 10), constrained)
    index = {
        "list": rows,
        "array": np.array(rows, int),
        "mask": np.isin(range(10), rows),
        "slice": slice(len(rows)),
    }
    part = pool[index[form]].copy()
    if len(part):
        part[0] = numbered([1234], constrained)
    assert part["name"].tolist() == [f"member {number:.0f}" for number in part.X[:, 0]]
    assert np.array_equal(part["velocity"], part.X.repeat(3, axis=1))
    assert pool["velocity"][:, 0].tolist() == list(range(10))


def test_one_value_fills_a_column_and_a_replacement_does_not_round():
    parents, child = numbered([1, 2]), numbered([3])
    parents["scale"], child["scale"] = 1, 0.5
    parents[1] = child
    assert parents["scale"].tolist() == [1, 0.5]


def test_a_column_of_a_selection_is_not_set_on_any_other_population():
    pool = Population(np.zeros((2, 1)), np.zeros((2, 2)))
    first, second = pool[np.arange(2)], pool[np.arange(2)]
    first["age"] = 1
    with pytest.raises(InputError, match="no column 'age'"):
        second["age"]


def test_a_missing_or_misshapen_column_is_refused():
    parents, plain = numbered([1, 2]), Population(np.zeros((1, 1)), np.zeros((1, 2)))
    for mistake in (lambda: parents + plain, lambda: plain + parents, lambda: parents.__setitem__(0, plain)):
        with pytest.raises(InputError, match="only one of the two populations has the column 'velocity'"):
            mistake()
    with pytest.raises(InputError, match="needs 2 rows"):
        parents["age"] = [1, 2, 3]
    with pytest.raises(InputError, match="did you mean 'velocity'"):
        parents["velocty"]
    assert parents.X[:, 0].tolist() == [1, 2]
    assert (plain[:0] + parents)["name"].tolist() == ["member 1", "member 2"]
