"""LMOCSO and LSMOF."""

import moocore
import numpy as np
import pytest
from support import dominates

from moebench import Population, Problem, Run, get_problem, minimize, score
from moebench.algorithms.large_scale import lmocso, lsmof
from moebench.jit import uniform
from moebench.operators import unit_vectors, weight_vectors

DE = {"name": "de", "at_bound": "stop"}


def igd(name, problem, **settings):
    return score("igd", minimize(name, problem, **settings).F, problem.front(200))


def watched(inner):
    """Return the problem in Python, and the list of the batches that it is given."""
    seen = []
    problem = Problem(
        lambda X: seen.append(X) or inner.evaluate(X), inner.lower, inner.upper, inner.objectives
    )
    return problem, seen


@pytest.mark.parametrize("objectives", [2, 5])
def test_lmocsos_fitness_is_the_least_shifted_distance(objectives):
    F = np.random.default_rng(1).random((23, objectives)) * 10.0 ** np.arange(objectives) - 3
    scaled = (F - F.min(axis=0)) / np.ptp(F, axis=0)
    expected = [
        min(np.sum((np.maximum(other, own) - own) ** 2) for other in np.delete(scaled, row, axis=0))
        for row, own in enumerate(scaled)
    ]
    assert lmocso.shifted_fitness(F) == pytest.approx(expected)
    assert lmocso.shifted_fitness(np.column_stack([F, np.ones(23)])) == pytest.approx(expected)


@pytest.mark.parametrize("size", [2, 8, 9])
def test_each_particle_competes_once_and_the_fitter_wins(size):
    run = Run(get_problem("zdt1"))
    fitness = run.rng.random(size)
    losers, winners = lmocso.compete(fitness, run.stream)
    assert len({*losers, *winners}) == 2 * len(losers) == size - size % 2
    assert (fitness[winners] > fitness[losers]).all()
    assert [rows.tolist() for rows in lmocso.compete(fitness[:1], run.stream)] == [[0], [0]]


def test_a_loser_moves_by_its_velocity_and_its_acceleration_and_a_winner_stays():
    run, twin = (Run(get_problem("zdt1")) for _ in range(2))
    X, table, slots = run.sample(4), run.rng.normal(size=(8, 30)), np.array([3, 0, 5, 2])
    velocity, losers, winners = table[slots], np.array([3, 0]), np.array([1, 2])
    new_X, new_slots = lmocso.learn(X, table, slots, losers, winners, run.lower, run.upper, run.stream)
    r0, r1 = np.reshape([uniform(twin.stream) for _ in range(4)], (2, 2, 1)).swapaxes(0, 1)
    speed = r0 * velocity[losers] + r1 * (X[winners] - X[losers])
    position = X[losers] + speed + r0 * (speed - velocity[losers])
    assert ((position < 0) | (position > 1)).any()
    assert new_X == pytest.approx(np.vstack([position.clip(0, 1), X[winners]]))
    assert table[new_slots] == pytest.approx(np.vstack([speed, velocity[winners]]))
    assert np.array_equal(table[slots], velocity)


def test_a_particle_keeps_its_velocity_through_the_selection(monkeypatch):
    known, carried, learn = {}, [], lmocso.learn

    def watch(X, table, slots, *others):
        for x, velocity in zip(X, table[slots], strict=True):
            assert velocity.tobytes() in known.setdefault(x.tobytes(), [np.zeros(len(x)).tobytes()])
            carried.append(velocity.any())
        new_X, new_slots = learn(X, table, slots, *others)
        for x, velocity in zip(new_X, table[new_slots], strict=True):
            known.setdefault(x.tobytes(), []).append(velocity.tobytes())
        return new_X, new_slots

    monkeypatch.setattr(lmocso, "learn", watch)
    minimize("lmocso", "dtlz2", generations=8, population=28, mutation_rate=0)
    assert sum(carried) > 20


def test_lmocso_keeps_the_best_nondominated_particle_of_each_vector():
    F, vectors = np.random.default_rng(2).random((80, 3)) ** 0.2, unit_vectors(weight_vectors(15, 3))
    front = np.array([row for row in range(80) if not any(dominates(other, F[row]) for other in F)])
    moved = F[front] - F[front].min(axis=0)
    angles = np.arccos(unit_vectors(moved) @ vectors.T)
    gaps = np.arccos(np.sort(vectors @ vectors.T)[:, -2])
    nearest = angles.argmin(axis=1)
    distances = (1 + 0.7 * angles.min(axis=1) / gaps[nearest]) * np.linalg.norm(moved, axis=1)
    expected = [front[np.where(nearest == each, distances, np.inf).argmin()] for each in np.unique(nearest)]
    assert len(expected) < len(front)
    assert lmocso.select_survivors(Population(F, F), vectors, 0.7, 0.0).tolist() == expected


def test_platemos_dominance_loses_a_feasible_particle_behind_an_infeasible_one():
    F = np.array([[0.0, 4.0], [1.0, 1.0], [2.0, 2.0], [4.0, 0.0]])
    pool, vectors = Population(F, F, violation=[0, 1, 0, 0]), weight_vectors(3, 2)
    assert sorted(lmocso.select_survivors(pool, vectors, 1.0, 0.0)) == [0, 2, 3]
    assert sorted(lmocso.select_survivors(pool, vectors, 1.0, np.inf)) == [0, 1, 3]
    ours, platemos = (
        minimize("lmocso", "c3dtlz4", evaluations=3000, dominance=each) for each in ("constrained", "platemo")
    )
    assert ours.feasible_rate == 1 and platemos.feasible_rate < 0.5


def test_learning_from_winners_is_what_takes_lmocso_beyond_rvea(monkeypatch):
    problem, compete = get_problem("lsmop1"), lmocso.compete
    whole = igd("lmocso", problem, evaluations=4000)
    assert whole < 0.6 * igd("rvea", problem, evaluations=4000)
    monkeypatch.setattr(lmocso, "compete", lambda *arguments: compete(*arguments)[:1] * 2)
    assert whole < 0.6 * igd("lmocso", problem, evaluations=4000)


def test_the_lines_run_from_both_corners_through_each_point_for_half_the_diagonal():
    lower, upper = np.array([0.0, -10.0, 7.0]), np.array([1.0, 10.0, 7.0])
    corners, steps = lsmof.lines_through(np.array([[0.3, -2.0, 7.0], lower]), lower, upper)
    assert corners.tolist() == [lower.tolist()] * 2 + [upper.tolist()] * 2
    in_ranges = np.array([[0.3, 0.4, 0], [1, 1, 0], [-0.7, -0.6, 0], [-1, -1, 0]])
    in_ranges *= np.sqrt(2) / 2 / np.linalg.norm(in_ranges, axis=1, keepdims=True)
    assert steps == pytest.approx(in_ranges * [1, 20, 0])


def test_the_cost_of_some_weights_is_the_hypervolume_of_their_points():
    run = Run(get_problem("dtlz2"))
    parents = run.evaluate(run.sample(30))
    points, cost = lsmof.reformulate(parents, 4, run)(np.linspace(0.6, 1, 8))
    nadir = parents.F.max(axis=0)
    assert len(points) == 8 == run.evaluations - 30
    assert cost == pytest.approx((0, -moocore.hypervolume(points.F, 1.1 * nadir) / nadir.prod()))
    assert cost[1] < 0


def test_only_feasible_points_have_a_volume_and_without_any_the_least_violation_counts():
    run = Run(Problem(lambda X: (X, 0.4 - X[:, :1]), [0, 0], [1, 1], 2, constraints=1))
    reformulation = lsmof.reformulate(run.evaluate([[0.8, 0.8]]), 1, run)
    points, cost = reformulation(np.array([0.2, 0.8]))
    assert pytest.approx(np.array([[0.1, 0.1], [0.6, 0.6]])) == points.X
    assert cost == pytest.approx((0, -((1.1 - 0.6 / 0.8) ** 2)))
    run = Run(Problem(lambda X: (X, 0.9 - X[:, :1]), [0, 0], [1, 1], 2, constraints=1))
    _, cost = lsmof.reformulate(run.evaluate([[0.8, 0.8]]), 1, run)(np.array([0.2, 0.8]))
    assert cost == pytest.approx((0.3, 0))


def test_differential_evolution_finds_the_best_weights_within_their_bounds():
    best = np.array([0.3, 0.9, 1.5, -1.0])

    def reformulation(weights):
        return weights.copy(), (0.0, np.sum((weights - best) ** 2))

    tried = np.array(list(lsmof.evolve_weights(reformulation, (12, 4), 80, np.random.default_rng(1))))
    assert len(tried) == 12 * 81
    assert np.median(tried[-12:], axis=0) == pytest.approx([0.3, 0.9, 1, 0], abs=0.02)


def test_lsmof_spends_its_first_stage_on_lines_that_it_renews_in_each_round(monkeypatch):
    problem, seen = watched(get_problem("zdt1"))
    starts, reformulate = [], lsmof.reformulate
    monkeypatch.setattr(lsmof, "reformulate", lambda *given: starts.append(len(seen)) or reformulate(*given))
    minimize("lsmof", problem, evaluations=2400, population=24, references=3, weight_population=4)
    assert [len(X) for X in seen] == [24] + [6] * 236 + [24] * 40
    # A round has 4 first vectors, and 5 generations of 4, which are a twentieth of the budget.
    assert starts == list(range(1, 237, 24))


def test_on_many_objectives_the_hypervolume_is_estimated_closely():
    rng, reference_point = np.random.default_rng(1), np.full(8, 1.1)
    F = np.vstack([unit_vectors(rng.random((20, 8))), [[0] * 7 + [2]]])
    estimate, exact = (
        lsmof.measure_of_volume(reference_point, rng)(F),
        moocore.hypervolume(F, reference_point),
    )
    assert estimate != exact and estimate == pytest.approx(exact, rel=0.15)
    assert minimize("lsmof", get_problem("dtlz2", objectives=15), evaluations=400).evaluations == 400


def test_a_generation_of_lsmof_costs_one_population_in_either_stage():
    assert minimize("lsmof", "zdt1", generations=40).evaluations == 4000


def test_without_its_first_stage_lsmof_is_nsga2_and_far_worse_on_many_variables():
    without = minimize("lsmof", "zdt1", evaluations=1000, first_stage=0)
    assert np.array_equal(without.X, minimize("nsga2", "zdt1", evaluations=1000, variation=DE).X)
    problem = get_problem("lsmop5")
    assert igd("lsmof", problem, evaluations=3000) < 0.3 * igd(
        "lsmof", problem, evaluations=3000, first_stage=0
    )
