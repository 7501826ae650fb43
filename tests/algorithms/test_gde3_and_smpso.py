import itertools
import math

import numpy as np
import pytest
from support import array

from moebench import Population
from moebench.algorithms.dominance import gde3
from moebench.algorithms.swarm import smpso
from moebench.jit.random_numbers import new_stream
from moebench.operators import Points
from moebench.operators.archive import empty_archive


@pytest.mark.parametrize(
    ("trial", "excesses", "rows"),
    [
        ([1, 2], [[0, 0], [0, 0]], [1]),
        ([2, 2], [[0, 0], [0, 0]], [1]),
        ([2, 3], [[0, 0], [0, 0]], [0]),
        ([1, 3], [[0, 0], [0, 0]], [0, 1]),
        ([1, 1], [[0, 0], [0, 1]], [0]),
        ([3, 3], [[0, 1], [0, 0]], [1]),
        ([3, 3], [[4, 1], [3, 1]], [1]),
        ([1, 1], [[9, 1], [0, 2]], [0]),  # less in sum, but worse in one
    ],
)
def test_gde3_selects_between_a_member_and_its_trial(trial, excesses, rows):
    assert gde3.winners(array([[2, 2], trial]), array(excesses)).tolist() == rows


def test_gde3_adds_to_one_other_member_the_difference_of_two_more():
    X, stream, seen = array([[0], [1], [10], [100]]), new_stream(1), set()
    for _ in range(100):
        trials = X.copy()
        gde3.make_trials(trials, X, 0.5, 0.0, array([-40]), array([200]), stream)
        seen.add(trials[0, 0])
    assert seen == {max(a + (b - c) / 2, -40) for a, b, c in itertools.permutations([1, 10, 100])}


def test_gde3_crosses_one_variable_for_certain_and_the_others_by_chance():
    X = np.random.default_rng(1).random((2000, 10))
    trials = X.copy()
    gde3.make_trials(trials, X, 0.5, 0.2, np.zeros(10), np.ones(10), new_stream(1))
    changed = (trials != X).sum(axis=1)
    assert (changed.min(), changed.mean()) == (1, pytest.approx(1 + 9 * 0.2, abs=0.1))


def test_smpso_constricts_only_over_four():
    assert [smpso.constriction(phi) for phi in (3.0, 4.0, 4.5)] == [1, 1, pytest.approx(-0.5)]


def test_smpso_flies_by_its_equations_within_its_limits():
    """The second variable meets the limit on speed, and then a bound."""
    c1, c2, r1, r2 = np.random.Generator(np.random.SFC64(3)).random(4) + array([1.5, 1.5, 0, 0])
    chi = 2 / (2 - c1 - c2 - math.sqrt((c1 + c2) ** 2 - 4 * (c1 + c2))) if c1 + c2 > 4 else 1
    X, velocity, own, guide = array([[5, 9]]), array([[2, 1000 / chi]]), array([[6, 9]]), array([[4, 9]])
    smpso.fly(X, velocity, own, guide, 0.1, -0.25, np.zeros(2), np.full(2, 10.0), new_stream(3))
    speed = chi * (0.1 * 2 + c1 * r1 - c2 * r2)
    assert [*X[0], *velocity[0]] == pytest.approx([5 + speed, 10, speed, -0.25 * 5])


def test_smpso_forgets_a_best_that_does_not_dominate():
    best, swarm = array([[1, 1], [1, 1], [1, 1]]), array([[2, 2], [0, 2], [0, 0]])
    smpso.remember(Points(best.copy(), best, None), Points(swarm, swarm, None))
    assert best.tolist() == [[1, 1], [0, 2], [0, 0]]


def test_smpso_thins_its_leaders_as_each_particle_enters():
    """3 has less room than 4, and then 4 less than 5. Thinned together, 4 would go first."""
    F = array([[0, 10], [10, 0], [3, 7], [4, 6], [5, 5]])
    leaders = empty_archive(3, Population(F, F))
    smpso.update_leaders(leaders, Points(F, F, None))
    assert sorted(leaders.population().F[:, 0]) == [0, 5, 10]
