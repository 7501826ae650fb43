"""A run does not depend on the units of the variables."""

import numpy as np
import pytest

from moebench import Problem, get_problem, minimize, score
from moebench.algorithms import ALGORITHMS
from moebench.catalog.algorithms import resolve_algorithm
from moebench.catalog.user_code.finding import Origin

ZDT1 = get_problem("zdt1", variables=8)
SMALL_UNIT = 2.0**-46  # 1.4e-14; a power of two, so that a change of units rounds nothing


def in_units(unit, objective_unit=1.0):
    upper = np.ones(8) * unit
    return Problem(lambda X: ZDT1.evaluate(X / upper) * objective_unit, 0 * upper, upper, 2)


def front(name, problem, seed=1):
    return minimize(name, problem, evaluations=2000, population=20, seed=seed).F


@pytest.mark.parametrize("name", ALGORITHMS)
def test_in_small_units_it_is_the_very_same_run(name):
    assert np.array_equal(front(name, in_units(SMALL_UNIT)), front(name, ZDT1))


@pytest.mark.parametrize("name", ALGORITHMS)
def test_so_it_is_when_each_variable_has_a_unit_of_its_own(name):
    assert np.array_equal(front(name, in_units(2.0 ** np.arange(-49, 0, 7).repeat(2)[:8])), front(name, ZDT1))


@pytest.mark.parametrize("name", ["nsga2", "moead", "mbso_c"])
@pytest.mark.parametrize("unit", [1e-14, 1e14])
def test_in_any_unit_it_does_as_well(name, unit):
    usual, scaled = (
        np.median([score("igd", front(name, problem, seed), ZDT1.front(100)) for seed in range(15)])
        for problem in (ZDT1, in_units(unit))
    )
    assert scaled == pytest.approx(usual, rel=0.5)


def test_hmpbbo_is_the_same_run_on_small_objectives():
    assert np.array_equal(front("hmpbbo", in_units(1, SMALL_UNIT)) / SMALL_UNIT, front("hmpbbo", ZDT1))


@pytest.mark.parametrize("name", ["rmmeda", "hmoea", "bbo_complex"])
def test_normalizing_the_variables_changes_the_key_only_where_it_changes_the_run(name):
    for problem, has_effect in ((in_units(3.0), False), (in_units(np.arange(1.0, 9)), True)):
        settings = [{"population": 20, "normalize_variables": each} for each in (True, False)]
        on, off = (minimize(name, problem, evaluations=600, **each).X.tolist() for each in settings)
        key_on, key_off = (resolve_algorithm(name, each, problem, Origin()).identity.key for each in settings)
        assert (on != off) == (key_on != key_off) == has_effect
        assert "normalize_variables" not in key_off["parameters"]


@pytest.mark.parametrize("name", ["moead", "mbsod", "mohsd", "hmpbbo"])
def test_with_normalize_an_objective_may_be_in_any_unit(name):
    """A power of two scales without rounding, so the very same designs are expected."""
    plain = get_problem("zdt1", variables=5)
    scaled = Problem(lambda X: plain.evaluate(X) * [1, 128], plain.lower, plain.upper, 2)
    designs = {
        normalize: [
            minimize(name, each, evaluations=600, population=20, normalize=normalize).X.tolist()
            for each in (plain, scaled)
        ]
        for normalize in (True, False)
    }
    assert designs[True][0] == designs[True][1]
    assert designs[False][0] != designs[False][1]
