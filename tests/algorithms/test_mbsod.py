import numpy as np
import pytest
from support import array

from moebench import Population, Problem, minimize
from moebench.algorithms.decomposition import mbsod
from moebench.jit.random_numbers import new_stream
from moebench.operators import nearest_neighbors

WEIGHTS = array([[0.2, 0.8], [0.5, 0.5], [0.8, 0.2]])


def clusters():
    F = array([[1, 8], [4, 4], [6, 6], [0, 7], [9, 0], [4, 4]])
    everyone = Population(array([[0], [1], [10], [30], [100], [500]]), F)
    return mbsod.form_clusters(everyone, WEIGHTS, True, nearest_neighbors(WEIGHTS, 3), False)


def test_each_cluster_is_led_by_its_best_for_its_weight_vector():
    formed = clusters()
    assert formed.best.X.ravel().tolist() == [0, 10, 100]
    assert formed.best.costs == pytest.approx([10, 12, 11.25])
    assert formed.others.ravel().tolist() == [1, 30, 500]


def test_the_selection_probability_follows_success():
    assert mbsod.selection_probability(3, 1, 0.5) == pytest.approx(0.8)
    assert mbsod.selection_probability(0, 0, 0.5) == pytest.approx(0.05)


def test_a_child_replaces_at_most_two_and_an_old_best_stays_in_its_cluster():
    formed = clusters()
    assert mbsod.update_clusters(formed, 0, array([7]), array([0.1, 0.1]), 0.0, 2, new_stream(1)) == 2
    assert formed.best.X.ravel().tolist() == [7, 7, 100]
    assert formed.others.ravel().tolist() == [0, 10, 500]


@pytest.mark.parametrize(("alone", "steps"), [(True, {10}), (False, {5, 45, 50})])
def test_a_step_comes_from_one_cluster_or_from_the_bests_of_others(alone, steps):
    formed, step, stream, seen = clusters(), np.empty(1), new_stream(1), set()
    for _ in range(50):
        mbsod.draw_step(formed, 1, alone, mbsod.Settings(0.5, 1.0, 0.9, 0.0, 20.0, 2, True), step, stream)
        seen.add(abs(step[0]))
    assert seen == steps


def test_a_dominated_child_is_followed_by_the_reversed_step_and_both_are_paid_for():
    calls = []

    def ever_worse(X):
        calls.append(X)
        return np.full((len(X), 2), float(len(calls)))

    problem = Problem(ever_worse, [0], [1], 2)
    result = minimize(
        "mbsod", problem, generations=2, population=4, mutation_rate=0, crossover_rate=1, scale=0.01
    )
    forward, back = np.vstack(calls[1::2]), np.vstack(calls[2::2])
    assert result.evaluations == 20 + 8
    assert (forward != back).all()
    assert np.allclose((forward + back) / 2, calls[0][::5])


def test_a_fixed_chance_of_one_cluster_stays_and_the_adaptive_one_passes_1():
    fixed, adaptive = (
        minimize("mbsod", "zdt1", generations=60, one_cluster_chance=probability).traces[
            "one_cluster_chance"
        ][:, 1]
        for probability in (0.3, None)
    )
    assert set(fixed) == {0.3}
    assert adaptive[0] == 0.5
    assert 1 < adaptive.max() <= 1 / 0.9


def test_without_the_reversed_step_a_generation_costs_one_evaluation_a_cluster():
    plain, both = (
        minimize("mbsod", "zdt1", generations=11, population=20, reverse=reverse).evaluations
        for reverse in (False, True)
    )
    assert plain == 20 * 5 + 10 * 20 < both
