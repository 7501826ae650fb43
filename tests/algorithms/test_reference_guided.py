"""RVEA, MOEA/DD and MOEA/D-DRA: their defining steps, worked by hand."""

import math

import numpy as np
import pytest
from support import array

from moebench import Population, get_problem, minimize, score
from moebench.algorithms.decomposition import moead_dra, moeadd, rvea
from moebench.algorithms.shared.incremental_sorting import incremental_fronts, rank_child
from moebench.jit.random_numbers import new_stream
from moebench.operators import Points, select_by_angle_penalty
from moebench.operators.angle_penalty import _units_and_gaps
from moebench.operators.decomposition import decompose

AXES = np.eye(2)
# Translated by (1, 1), the first two lie near the first axis: on it at length 2, and at 30° at length 1.5.
NEAR_AXIS = array([[3, 1], [1 + 1.5 * math.sqrt(0.75), 1.75], [1, 4]])


@pytest.mark.parametrize(("penalty", "winner"), [(0.0, 1), (0.99, 1), (1.01, 0)])
def test_rvea_turns_from_length_to_angle_as_the_penalty_grows(penalty, winner):
    """30° is a third of the gap, and (1 + penalty / 3) · 1.5 passes 2 at a penalty of 1."""
    assert select_by_angle_penalty(NEAR_AXIS, AXES, penalty).tolist() == [winner, 2]


@pytest.mark.parametrize(("violations", "winner"), [([0, 5, 9], 0), ([1, 5, 9], 0), ([5, 1, 9], 1)])
def test_rvea_keeps_the_least_violating_point_of_each_vector(violations, winner):
    kept = select_by_angle_penalty(Population(NEAR_AXIS, NEAR_AXIS, violations), AXES, 0.0)
    assert kept.tolist() == [winner, 2]


def test_rvea_stretches_its_vectors_to_the_ranges():
    vectors = array([[1, 0], [math.sqrt(0.5)] * 2, [0, 1]])
    F = array([[0, 5], [3, 1], [9, 1e30]])
    stretched = rvea.adapted(vectors, Population(F, F, [0, 2, np.inf]))
    assert stretched == pytest.approx(array([[1, 0], [0.6, 0.8], [0, 1]]))
    _, gaps = _units_and_gaps(stretched.tobytes(), stretched.shape)
    assert gaps == pytest.approx([math.acos(0.6), math.acos(0.8), math.acos(0.8)])
    assert rvea.adapted(vectors, Population(F, F * [1, 0])) is vectors


def test_rvea_needs_its_adaptation_on_scaled_objectives():
    problem, front = get_problem("sdtlz2"), get_problem("dtlz2").front(500)
    adapted, fixed = (
        score("igd", minimize("rvea", problem, generations=150, adaptation=share).F / [1, 10, 100], front)
        for share in (0.1, 0)
    )
    assert adapted < 0.07 < 0.15 < fixed


def removed_by_moeadd(points, regions, violation=None):
    """Four points, the last being the child, in the subregions of (1, 0), (1, 1) and (0, 1)."""
    F = array(points)
    levels = incremental_fronts(Population(F[:-1], F[:-1], violation and violation[:-1]))
    levels.F[-1] = F[-1]
    if violation:
        levels.CV[-1] = violation[-1]
    rank_child(levels)
    subregions = moeadd.first_subregions(array([[1, 0], [0.5, 0.5], [0, 1]]), np.zeros(2), 5.0)
    subregions.of_point[:], subregions.crowds[:] = regions, np.bincount(regions, minlength=3)
    return moeadd.point_to_remove(levels, subregions)


@pytest.mark.parametrize(
    ("points", "regions", "gone"),
    [
        ([[4, 0], [2, 2], [0, 4], [3, 0.5]], [0, 1, 2, 0], 3),  # PBI values of 4 and 5.5
        ([[4, 0], [3, 0.5], [0, 9], [1, 5]], [0, 0, 2, 2], 3),  # sums of 9.5 and 19
        ([[4, 0], [2, 2], [0, 4], [3, 3]], [0, 1, 2, 1], 3),  # the paper's Fig. 6
        ([[4, 0], [3, 0.5], [0, 4], [5, 5]], [0, 0, 2, 1], 1),  # its Fig. 7
        ([[4, 0], [3, 0.5], [3.5, 9], [5, 5]], [0, 0, 2, 1], 1),
        ([[3, 1], [4, 0], [4.5, 0], [3.5, 9]], [0, 0, 0, 2], 0),  # equation 8 takes no heed of ranks
    ],
    ids=["one front", "tied crowds", "dominated", "isolated", "two isolated", "a crowded last front"],
)
def test_moeadd_removes_by_algorithm_4(points, regions, gone):
    assert removed_by_moeadd(points, regions) == gone


@pytest.mark.parametrize(("violation", "gone"), [([1, 0, 9, 2], 3), ([0, 3, 9, 0], 2), ([2, 0, 0, 1], 0)])
def test_moeadd_spares_an_isolated_infeasible_point_while_another_is_crowded(violation, gone):
    assert removed_by_moeadd([[4, 0], [2, 2], [0, 4], [3, 0.5]], [0, 1, 2, 0], violation) == gone


def test_moead_dra_fades_the_utility_of_a_subproblem_that_stalls():
    F = array([[1, 0], [0, 1], [0.9995, 0], [0.5, 0]])
    subproblems, utilities = decompose(Population(F, F), np.ones((4, 2))), np.full(4, 0.8)
    moead_dra.update_utilities(utilities, subproblems, Points(F, np.ones((4, 2)), None))
    assert utilities == pytest.approx([0.76, 0.76, 0.78, 1])


def test_moead_dra_serves_the_corners_and_then_mostly_the_useful():
    utilities, corners, stream = np.arange(100.0), np.array([99, 0]), new_stream(1)
    turns = np.array([moead_dra.most_useful(utilities, corners, 20, stream) for _ in range(2000)])
    assert (turns[:, :2] == corners).all()
    assert all(len(set(own)) == 20 for own in turns)
    best_of_ten = sum(1 - (below / 98) ** 10 for below in range(98))
    assert turns[:, 2].mean() == pytest.approx(best_of_ten, abs=0.6)


@pytest.mark.parametrize(("objectives", "cost"), [(2, 100), (15, 32), (100, 100)])
def test_a_generation_of_moead_dra_costs_about_its_population(objectives, cost):
    """On 15 objectives the lattice has 30 vectors."""
    problem = get_problem("dtlz2", objectives=objectives)
    first, second = (minimize("moead_dra", problem, generations=count).evaluations for count in (2, 3))
    assert second - first == cost


def test_moeadd_draws_a_subregion_and_then_its_member_or_anyone_if_it_is_empty():
    """Of the subregions 0 to 2, the first holds three points, the second one, and the third none."""
    regions = moeadd.first_subregions(np.eye(6), np.zeros(6), 5.0)
    regions.of_point[:6], regions.crowds[:] = [0, 0, 0, 1, 4, 5], [3, 1, 0, 0, 1, 1]
    stream = new_stream(np.random.SeedSequence(1))
    mating_pool = [moeadd.select_parent(np.arange(3), -1, regions, None, stream) for _ in range(9000)]
    assert np.bincount(mating_pool) / 9000 == pytest.approx(np.array([3, 3, 3, 7, 1, 1]) / 18, abs=0.02)
    assert 3 not in {moeadd.select_parent(np.array([1]), 3, regions, None, stream) for _ in range(50)}
