"""KnEA and AGE-MOEA-II: their defining steps, worked by hand and beside pymoo."""

import math

import numpy as np
import pytest
from pymoo.algorithms.moo.age2 import AGEMOEA2Survival
from support import array

from moebench.algorithms.dominance import agemoea2, knea
from moebench.jit.random_numbers import new_stream
from moebench.operators import neighbor_distances

# Their sums are 10, 8, 7, 7.5, 8.5, 9 and 10.
FRONT = array([[0, 10], [1, 7], [2, 5], [3, 4.5], [6, 2.5], [8, 1], [10, 0]])


def test_knea_finds_the_lowest_point_of_each_neighbourhood():
    """With t at T the ratio stays, and a neighbourhood reaches 2.2 either way."""
    rows, ratios, shares = np.arange(7), np.full(1, 0.22), np.full(1, 0.5)
    is_knee = knea.knees_first(FRONT, rows, np.array([0, 7]), ratios, shares, 0.5, False)
    assert (rows[is_knee].tolist(), rows[~is_knee].tolist()) == ([2, 4, 0, 6], [3, 1, 5])
    assert (ratios[0], shares[0]) == (0.22, 4 / 7)


def test_knea_can_drop_the_last_knee_point():
    rows = np.arange(7)
    is_knee = knea.knees_first(FRONT, rows, np.array([0, 7]), np.full(1, 0.22), np.full(1, 0.5), 0.5, True)
    assert (rows[is_knee].tolist(), rows[-1]) == ([2, 4, 0], 6)


@pytest.mark.parametrize(("share", "factor"), [(0, math.exp(-0.5)), (0.75, math.exp(0.25))])
def test_knea_shrinks_its_neighbourhoods_while_knees_are_too_few(share, factor):
    ratios = np.full(1, 0.22)
    knea.knees_first(FRONT, np.arange(7), np.array([0, 7]), ratios, np.full(1, float(share)), 0.5, False)
    assert ratios[0] == pytest.approx(0.22 * factor)


def test_knea_weighs_a_distance_by_its_nearness_to_the_mean():
    """From 0 they are 1, 2 and 6, which lie 2, 1 and 3 from their mean. From 2 they are 1, 2 and 4."""
    F = array([[2, 0], [0, 0], [6, 0], [1, 0], [20, 0]])
    expected = [
        (3 / 4 + 2 * 3 + 4 * 3 / 5) / (3 / 4 + 3 + 3 / 5),
        (1 / 2 + 2 + 6 / 3) / (1 / 2 + 1 + 1 / 3),
        5,
    ]
    assert knea.weighted_distances(neighbor_distances(F, 3))[:3] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("second", "is_knee", "winner"),
    [([2, 2], [False, True], 0), ([0, 2], [True, False], 0), ([0, 2], [True, True], 1)],
)
def test_knea_mates_by_dominance_then_knees_then_distance(second, is_knee, winner):
    mating_pool = knea.select_parents(
        array([[1, 1], second]), None, np.array(is_knee), array([1, 2]), new_stream(1)
    )
    assert mating_pool.tolist() == [winner] * 2


@pytest.mark.parametrize("p", [0.5, 1, 2, 4])
def test_agemoea2_finds_the_curvature(p):
    F = np.vstack([np.eye(3), array([0.2, 0.3, 0.5]) ** (1 / p)])
    assert agemoea2.curvature(F.T.copy(), np.arange(3)) == pytest.approx(p, abs=1e-5)


@pytest.mark.parametrize(("p", "length"), [(1.0, math.sqrt(2)), (2.0, 4 * math.sin(math.pi / 8))])
def test_agemoea2_measures_along_the_front(p, length):
    distances = np.empty(1)
    agemoea2.geodesic_distances(np.eye(2), 1, p, np.empty((4, 2)), distances)
    assert distances[0] == pytest.approx(length)


@pytest.mark.parametrize(("objectives", "p"), [(2, 2), (3, 2), (3, 0.6), (5, 3)])
def test_agemoea2_orders_a_front_as_its_authors_code_in_pymoo_does(objectives, p):
    shares = np.vstack([np.eye(objectives), np.random.default_rng(1).dirichlet(np.ones(objectives), 30)])
    F = 5 + shares ** (1 / p) * np.arange(1, objectives + 1)
    theirs = AGEMOEA2Survival().survival_score(F.copy(), F.min(axis=0))[0]
    ours = agemoea2.by_survival_score(F, np.arange(len(F)), np.array([0, len(F)]), len(F))
    assert ours.tolist() == np.argsort(-theirs, kind="stable").tolist()


def test_agemoea2_orders_a_later_front_by_proximity():
    # Once they are scaled, the last three sum to 1.75, 1.35 and 1.5.
    F = 3 + array([[0, 2], [4, 0], [2, 1], [1, 3], [3, 1.2], [5, 0.5]])
    assert agemoea2.by_survival_score(F, np.arange(6), np.array([0, 3, 6]), 5).tolist() == [1, 0, 2, 4, 5]


def test_knea_finds_a_plane_whose_first_two_columns_are_alike():
    F = array([[4, 4, 0], [2, 2, 3], [0, 1, 4], [3, 0, 3.5]])
    assert knea.heights(F.T.copy()) == pytest.approx(F @ np.linalg.solve(F[[0, 1, 2]], np.ones(3)))
