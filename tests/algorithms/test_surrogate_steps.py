"""The steps of the surrogate-assisted algorithms, on worked examples or beside naive versions."""

import numpy as np
import pytest
from scipy import stats

from moebench import Population, Run, get_problem, minimize, score
from moebench.algorithms.shared.clustering import best_of_each_cluster
from moebench.algorithms.surrogate import krvea, kta2, moead_ego, parego
from moebench.operators import select_by_angle_penalty, unit_vectors, weight_vectors


@pytest.fixture
def run():
    return Run(get_problem("zdt1", variables=2))


def test_the_best_of_each_cluster_come_best_first():
    assert best_of_each_cluster(np.array([0, 0, 5, 5, 2]), np.array([3.0, 2, 1, 4, 9])).tolist() == [2, 1, 4]


def test_paregos_cost_is_the_augmented_tchebycheff_function_of_the_scaled_objectives():
    points = Population(np.zeros((3, 1)), np.array([[0.0, 30], [2, 10], [1, 15]]))
    costs = parego.augmented_tchebycheff(points, np.array([0.2, 0.8]), 0.05)
    assert costs == pytest.approx([0.8 * 1.05, 0.2 * 1.05, 0.2 + 0.05 * 0.3])


def test_parego_trains_on_the_best_half_and_on_random_others(run):
    points = Population(np.zeros((30, 1)), np.zeros((30, 2)), np.arange(30) == 0)
    chosen = [parego.select_training(points, np.arange(30.0), 8, run.rng).tolist() for _ in range(2)]
    assert chosen[0][:4] == chosen[1][:4] == [1, 2, 3, 4]
    assert set(chosen[0]) != set(chosen[1]) and len(set(chosen[0])) == 8


def test_krveas_distances_are_those_by_which_rvea_selects():
    F, vectors = np.random.default_rng(1).random((60, 3)), unit_vectors(weight_vectors(15, 3))
    ours = best_of_each_cluster(
        krvea.nearest_vectors(F, vectors), krvea.angle_penalized_distances(F, vectors)
    )
    assert sorted(ours) == sorted(select_by_angle_penalty(F, vectors, 3.0))


def test_krvea_chooses_the_best_new_design_of_each_cluster(run):
    F = np.array([[0, 1], [0.1, 0.9], [0.2, 0.8], [0.9, 0.1], [1, 0]])
    members, vectors = Population(F, F), unit_vectors(weight_vectors(11, 2))
    chosen = krvea.choose(members, np.array([1.0, 2, 3, 5, 4]), vectors, 2, members[0], run)
    assert chosen.tolist() == [[0.1, 0.9], [1, 0]]


@pytest.mark.parametrize("vectors", [4, 61])
def test_krveas_training_set_loses_its_crowded_points(vectors, run):
    first = np.append(np.linspace(0, 1, 9), [0.5001, 0.5002, 0.5003])
    training = Population(np.zeros((12, 2)), np.column_stack([first, 1 - first]))
    kept = krvea.thin(training, 9, training[0], unit_vectors(weight_vectors(vectors, 2)), run)
    assert sorted(kept.F[:, 0]) == pytest.approx(np.linspace(0, 1, 9), abs=0.001)


def test_the_greater_of_normal_values_has_the_moments_of_a_large_sample():
    means, deviations = np.array([[1.0], [1.5], [0.2]]), np.array([[1.0], [0.3], [0.8]])
    sample = np.random.default_rng(1).normal(means, deviations, (3, 200_000))
    for count, tolerance in ((2, 0.003), (3, 0.02)):
        greatest = sample[:count].max(axis=0)
        found = np.ravel(moead_ego.greatest_of_normals(means[:count], deviations[:count]))
        assert found == pytest.approx([greatest.mean(), greatest.std()], abs=tolerance)


def test_local_models_have_a_cluster_for_each_step_and_predict_near_their_points(run):
    X = run.sample(45)
    models = moead_ego.LocalModels(run, 20, 10)
    models.fit(X, np.sin(4 * X))
    assert len(models.centers) == 4 and np.ptp(models.centers, axis=0).min() > 0.1
    others = 0.1 + 0.8 * run.sample(30)
    assert models.predict(others)[0] == pytest.approx(np.sin(4 * others), abs=0.01)


def test_a_child_replaces_at_most_two_and_a_later_one_must_beat_it():
    merits = np.zeros(4)
    holders = moead_ego.replace_worse(
        merits, np.array([[2.0, 2, 2], [1, 1, -1]]), np.array([[0, 1, 2], [1, 2, 3]])
    )
    assert holders.tolist() == [0, 0, 1, -1] and merits.tolist() == [2, 2, 1, 0]


def test_moead_ego_goes_beyond_the_best_values_so_far():
    """With the ideal point of the evaluated points, its IGD is over 0.3."""
    problem = get_problem("zdt1", variables=5)
    result = minimize("moead_ego", problem, evaluations=60, samples=25, population=40, model_generations=20)
    assert score("igd", result.F, problem.front(200)) < 0.06


@pytest.mark.parametrize("seed", range(3))
def test_kta2s_archive_is_that_of_a_naive_version(seed):
    F = np.random.default_rng(seed).random((30, 3))
    indicators = (F[:, np.newaxis] - F).max(axis=2)
    scales = 0.05 * abs(indicators).max(axis=0)
    fitness, alive = -np.exp(-indicators / scales).sum(axis=0), list(range(30))
    while len(alive) > 10:
        worst = min(alive, key=fitness.__getitem__)
        fitness += np.exp(-indicators[worst] / scales[worst])
        alive.remove(worst)
    assert kta2.fittest(F, 10).tolist() == alive


def test_an_insensitive_model_is_not_disturbed_by_a_spike_elsewhere(run):
    X, others = run.sample(40), run.sample(200) * 0.5
    values = X.sum(axis=1) + 30 * (X.sum(axis=1) > 1.5)
    errors = []
    for tau in (0.75, 1.0):
        model = kta2.InsensitiveModel(run, tau)
        model.fit(X, values)
        errors.append(np.median(abs(model.mean(others) - others.sum(axis=1))))
    assert errors[0] < 0.01 * errors[1]


def test_the_test_of_convergence_is_scipys_rank_sum_test():
    rng, verdicts = np.random.default_rng(1), []
    for shift in np.linspace(-0.3, 0.3, 40):
        ours, theirs = rng.random((30, 1)), rng.random((20, 1)) + shift
        verdicts.append(kta2.is_nearer_to_ideal(np.tile(ours, 2), np.tile(theirs, 2)))
        assert verdicts[-1] == (stats.ranksums(ours[:, 0], theirs[:, 0], "less").pvalue < 0.025)
    assert any(verdicts) and not all(verdicts)


def test_pure_diversity_and_the_two_other_ways_to_sample(run):
    assert kta2.pure_diversity(np.array([[0.0], [1], [3], [7]])) == pytest.approx(4 + 2 + 1)
    known, candidates = np.array([[0.0], [10]]), np.array([[1.0], [5], [4.5], [8]])
    assert kta2.farthest_from(np.tile(known, 2), np.tile(candidates, 2), 2, 1.0).tolist() == [1, 3]
    assert kta2.most_uncertain(np.array([1.0, 5, 3, 4]), 3, 4, run.rng).tolist() == [1, 3, 2]


def test_kta2_samples_for_diversity_on_dtlz2_and_for_convergence_on_dtlz1(monkeypatch):
    """That is what figure 9 of its paper shows."""
    original, shares = kta2.is_nearer_to_ideal, {}
    for name in ("dtlz1", "dtlz2"):
        states = []
        monkeypatch.setattr(kta2, "is_nearer_to_ideal", lambda *a, s=states: s.append(original(*a)) or s[-1])
        minimize("kta2", get_problem(name, variables=10), evaluations=130)
        shares[name] = np.mean(states)
    assert shares["dtlz1"] > 0.5 > shares["dtlz2"]
