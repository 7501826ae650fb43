import numpy as np
import pytest
from scipy import stats
from support import array

from moebench.algorithms.reconstructions import brainstorm, hmoea, mbso_c, mbso_de, mohsd, motlbo
from moebench.algorithms.sampling import rmmeda
from moebench.algorithms.shared.clustering import k_means
from moebench.jit.random_numbers import new_stream
from moebench.operators import Points

LOWER, UPPER = np.full(2, -1e3), np.full(2, 1e3)


def test_rmmedas_axes_are_the_leading_eigenvectors():
    X = np.random.default_rng(1).normal(size=(60, 5)) * [1, 9, 0.5, 4, 1]
    X, axes = X - X.mean(axis=0), np.zeros((2, 5))
    rmmeda.principal_axes(X, axes, np.empty(5), new_stream(1))
    assert np.abs(axes @ np.linalg.eigh(np.cov(X.T))[1][:, :-3:-1]) == pytest.approx(np.eye(2), abs=2e-3)


def test_rmmeda_finds_two_lines():
    t = np.linspace(0, 1, 20)
    X = np.vstack([np.column_stack([t, 0 * t]), np.column_stack([0 * t + 5, t + 3])])
    splits = [rmmeda.local_pca(X, 2, 1, new_stream(seed)).labels for seed in range(10)]
    assert (
        sum(
            len(set(labels[:20])) == len(set(labels[20:])) == 1 and labels[0] != labels[-1]
            for labels in splits
        )
        >= 5
    )


def test_rmmeda_samples_the_extended_line_with_the_noise_left_over():
    X = np.column_stack([np.linspace(0, 4, 4000), np.tile([0.01, -0.01], 2000)])
    children = rmmeda.sample(rmmeda.local_pca(X, 1, 1, new_stream(1)), X, 0.25, LOWER, UPPER, new_stream(1))
    assert [children[:, 0].min(), children[:, 0].max()] == pytest.approx([-1, 5], abs=0.05)
    assert children[:, 1].std() == pytest.approx(0.01, rel=0.05)


def test_motlbos_teacher_pulls_from_once_or_twice_the_mean():
    X = np.zeros((4000, 2))
    moved = motlbo.teacher_phase(X, X + 3, array([2, 0]), LOWER, UPPER, new_stream(1))
    assert [*moved.min(axis=0), *moved.max(axis=0)] == pytest.approx([-1, 0, 1, 3], abs=0.01)


def test_motlbos_learners_move_towards_the_better():
    X = array([[0, 0], [1, 1]])
    moved = motlbo.learner_phase(X, X, LOWER, UPPER, new_stream(1))
    assert (moved < X).all()
    assert (moved > X - 1).all()


def test_motlbos_learners_keep_only_progress():
    X, F = np.zeros((3, 1)), np.full((3, 2), 5.0)
    motlbo.accept_progress(
        Points(X, F, None),
        Points(X + 1, array([[4, 4], [0, 9], [2, 9]]), None),
        Points(X, array([[1, 1]]), None),
    )
    assert X.ravel().tolist() == [1, 1, 0]


def test_hmoea_favours_the_crossovers_that_filled_the_archive():
    origins = np.array([hmoea.SBX] * 3 + [hmoea.DE, hmoea.NO_CROSSOVER])
    assert hmoea.crossover_probabilities(origins) * 1.15 == pytest.approx([0.05, 0.75, 0.05, 0.05, 0.25])


def test_hmoeas_individuals_remember_their_own_best_points():
    memories = hmoea.Memories(
        np.zeros((2, 3, 2)), np.zeros((2, 3, 2)), np.full((2, 3), np.inf), np.zeros((2, 1), np.int64)
    )
    for F in ([[1, 3], [5, 5]], [[2, 2], [4, 4]], [[3, 1], [6, 6]]):
        hmoea.remember(memories, array(F), array(F), np.zeros(2), new_stream(1))
    assert memories.sizes.ravel().tolist() == [2, 1]
    assert [3, 1] in memories.F[0, :2].tolist()
    assert memories.F[1, 0].tolist() == [4, 4]


def test_spx_is_centred_on_its_parents_and_pcx_on_one_of_them():
    a, b, c, stream = array([0, 3]), array([-1, 0]), array([1, 0]), new_stream(1)
    simplex, centric = np.tile(a, (4000, 1)), np.empty((4000, 2))
    for row in range(4000):
        hmoea.simplex_crossover(simplex[row], b, c, stream)
        hmoea.parent_centric_crossover(centric[row], a, b, c, stream)
    assert simplex.mean(axis=0) == pytest.approx([0, 1], abs=0.06)
    assert [simplex[:, 1].min(), simplex[:, 1].max()] == pytest.approx([-1, 5], abs=0.15)
    assert [*centric.mean(axis=0), *centric.std(axis=0)] == pytest.approx([0, 3, 0.1, 0.2], abs=0.01)


def test_brainstorming_clusters_in_objective_space_and_favours_elite_clusters():
    labels = k_means(array([[0, 0], [0, 1], [9, 9], [9, 8]]), 2, new_stream(1))
    assert labels[0] == labels[1] != labels[2] == labels[3]
    elite = brainstorm.elite_members(labels, np.array([0, 1, 3, 2]))
    assert elite.tolist() == [0, 1]
    X = np.repeat(array([[1], [0]]), [2, 4998], axis=0)
    assert brainstorm.choose_bases(X, elite, array([[10]]), new_stream(1)).mean() == pytest.approx(
        4.4, abs=0.2
    )


def test_mbso_cs_step_is_cauchy_and_shrinks_half_way():
    assert [mbso_c.step_size(progress, 20) for progress in (0, 0.5, 1)] == pytest.approx(
        [1, 0.5, 0], abs=1e-4
    )
    X = np.zeros((3000, 2))
    mbso_c.cauchy_step(X, 0.5 / 2000, LOWER, UPPER, new_stream(1))
    rng = np.random.default_rng(1)
    assert stats.ks_2samp(X[:, 0], 0.5 * rng.random(3000) * rng.standard_cauchy(3000)).pvalue > 0.01


def test_mbso_des_step_is_a_share_of_a_difference():
    X = np.zeros((2000, 2))
    mbso_de.difference_step(X, array([[1, 5], [3, 5]]), LOWER, UPPER, new_stream(1))
    assert np.abs(X).max(axis=0) == pytest.approx([2, 0], abs=0.01)


def test_a_harmony_is_remembered_adjusted_or_drawn():
    x, memory = np.empty(10_000), np.repeat(array([[0.2], [0.5], [0.8]]), 10_000, axis=1)
    mohsd.improvise(
        x,
        memory,
        np.array([1]),
        mohsd.Harmony(0.9, 0.3, 0.01),
        np.zeros(10_000),
        np.ones(10_000),
        new_stream(1),
    )
    assert (x == 0.5).mean() == pytest.approx(0.63, abs=0.02)
    assert (np.abs(x - 0.5) > 0.01).mean() == pytest.approx(0.098, abs=0.01)
