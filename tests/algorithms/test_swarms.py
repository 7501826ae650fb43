import numpy as np
import pytest
from support import array

from moebench import Population, Problem, Run
from moebench.algorithms.swarm import moipso, mopso
from moebench.jit.random_numbers import new_stream
from moebench.operators import Points, accept_by_dominance, swarm_step

LOWER, UPPER = np.full(2, -10.0), np.full(2, 10.0)


def test_moipso_guides_a_dominated_particle_by_its_dominators_alone():
    elite_X, elite_F, guide = array([[1, 0], [0, 1], [-9, -9]]), array([[1, 2], [2, 1], [0, 9]]), np.empty(2)
    assert moipso.blend_dominators(
        Points(elite_X, array([[3, 3]]), None), 0, Points(elite_X, elite_F, None), guide, new_stream(1)
    )
    assert guide.sum() == pytest.approx(1)
    assert (guide > 0).all()
    assert not moipso.blend_dominators(
        Points(elite_X, array([[1, 2]]), None), 0, Points(elite_X, elite_F, None), guide, new_stream(1)
    )


def test_moipsos_two_learning_rules_and_its_velocity_limit():
    X, F, velocity = np.zeros((3, 2)), array([[1, 1], [2, 2], [1, 1]]), array([[1, 1], [1, 1], [50, -50]])
    flight = moipso.Flight(0.5, 1.7, 1.7, 0.2, False, False)
    moved = moipso.fly(
        Points(X, F, None),
        velocity,
        X,
        Points(array([[-5, 5]]), F[:1], None),
        flight,
        LOWER,
        UPPER,
        new_stream(1),
    )
    assert moved[0].tolist() == [0.5, 0.5]  # non-dominated: inertia and its own best only
    assert moved[1, 0] < 0.5 < moved[1, 1]
    assert moved[2].tolist() == [4, -4]


def test_with_a_random_leader_a_non_dominated_particle_follows_one_too():
    X, F, flight = np.zeros((1, 2)), array([[1, 1]]), moipso.Flight(0.5, 1.7, 1.7, 0.2, True, False)
    moved = moipso.fly(
        Points(X, F, None),
        X.copy(),
        X,
        Points(array([[-5, 5]]), F, None),
        flight,
        LOWER,
        UPPER,
        new_stream(1),
    )
    assert moved[0, 0] < 0 < moved[0, 1]


@pytest.mark.parametrize(("bounces", "speed"), [(False, 2), (True, -2)])
def test_a_moipso_particle_keeps_or_reverses_its_velocity_at_a_bound(bounces, speed):
    X, F, velocity = array([[9, 0]]), array([[1, 1]]), array([[4, 4]])
    flight = moipso.Flight(0.5, 1.7, 1.7, 0.2, False, bounces)
    moved = moipso.fly(
        Points(X, F, None), velocity, X, Points(X, F, None), flight, LOWER, UPPER, new_stream(1)
    )
    assert (moved.tolist(), velocity.tolist()) == ([[10, 2]], [[speed, 2]])


def test_moipso_throws_at_the_ends_and_the_sparsest_member():
    assert moipso.sparse_members(array([[0, 10], [1, 9], [2, 8], [6, 4], [10, 0]]), True).tolist() == [
        0,
        3,
        4,
    ]


@pytest.mark.parametrize(("every", "changed"), [(False, 1), (True, 2)])
def test_thrown_points_are_normal_with_a_fifth_of_the_range(every, changed):
    thrown = moipso.throw_points(
        np.zeros((2, 2)), 2000, 0.2 * (UPPER - LOWER), every, LOWER, UPPER, new_stream(1)
    )
    assert set((thrown != 0).sum(axis=1)) == {changed}
    assert thrown[thrown != 0].std() == pytest.approx(4, rel=0.05)


@pytest.mark.parametrize(("iteration", "members", "expected"), [(2, 9, 2), (4, 3, 3), (50, 9, 5), (50, 4, 4)])
def test_the_elitist_increment_has_the_four_cases_of_its_equation(iteration, members, expected):
    X, elite = np.zeros((10, 1)), np.arange(1.0, members + 1)[:, None]
    moipso.elitist_increment(Points(X, X.copy(), None), Points(elite, elite, None), iteration, new_stream(1))
    assert len(set(X[X > 0])) == (X > 0).sum() == expected


def test_a_personal_best_yields_to_dominance_and_otherwise_to_a_coin():
    F, new_F = np.ones((3000, 2)), np.tile(array([[0, 0], [2, 2], [0, 2]]), (1000, 1))
    X = np.zeros((3000, 1))
    kept = accept_by_dominance(Population(X, F), Population(X + 1, new_F), Run(Problem(abs, LOWER, UPPER, 2)))
    assert kept.X.reshape(-1, 3).mean(axis=0) == pytest.approx([1, 0, 0.5], abs=0.04)


def test_mopso_weights_a_box_by_the_inverse_of_its_members():
    F = array([[0, 10], [0.1, 9.9], [0.2, 9.8], [10, 0]])
    assert (mopso.choose_leaders(F, 4000, 2, new_stream(1)) == 3).mean() == pytest.approx(0.75, abs=0.03)


@pytest.mark.parametrize(
    ("limit", "at_bound", "speeds"),
    [(None, "reverse", [-4, 4]), (0.15, "reverse", [-3, 3]), (None, "keep", [4, 4])],
)
def test_a_particle_at_a_bound_and_at_its_velocity_limit(limit, at_bound, speeds):
    X, run = array([[9, 0]]), Run(Problem(abs, LOWER, UPPER, 2))
    X, velocity = swarm_step(X, [[10, 10]], X, X, run, velocity_limit=limit, at_bound=at_bound)
    assert (X.tolist(), velocity.tolist()) == ([[10, speeds[1]]], [speeds])


def test_mopsos_mutation_fades_in_chance_and_in_reach():
    X = np.zeros((5000, 2))
    mopso.fading_mutation(X, 0.1, LOWER, UPPER, new_stream(1))
    assert (X != 0).any(axis=1).mean() == pytest.approx(0.1, abs=0.015)
    assert 1.9 < np.abs(X).max() <= 2
