"""The tuned selection kernels of the standard algorithms, each beside a naive reading of its paper."""

import itertools
import math

import moocore
import numpy as np
import pytest
from hypothesis import given
from scipy.spatial.distance import cdist
from support import array, clouds, dominates

from moebench import minimize
from moebench.algorithms.dominance import grea, pesa2
from moebench.algorithms.indicator import hype
from moebench.jit.random_numbers import new_stream
from moebench.operators import niching, normalize_by_hyperplane, select_by_strength, weight_vectors
from moebench.operators.directions import associate


@given(clouds(ties=False), clouds(ties=False, front=True))
def test_spea2_selects_by_strength_density_and_truncation(cloud, front):
    for F in (cloud, front):
        size, distances = max(2, len(F) // 2), cdist(F, F)
        beats = np.array([[dominates(a, b) for b in F] for a in F])
        fitness = beats.sum(axis=1) @ beats + 1 / (np.sort(distances)[:, 2] + 2)
        alive = list(np.flatnonzero(fitness < 1))
        while len(alive) > size:
            alive.remove(min(alive, key=lambda point: sorted(distances[point, alive])))
        expected = alive if len(alive) == size else np.argsort(fitness)[:size]
        chosen = select_by_strength(F, size, kth=2)
        assert fitness[chosen] == pytest.approx(np.sort(fitness[expected]))
        assert len(alive) < size or set(chosen) == set(alive)


def test_pesa2_chooses_between_boxes_and_not_between_points():
    F = array([[0, 10], [0.1, 9.9], [0.2, 9.8], [10, 0]])
    shares = np.bincount(pesa2.region_based_selection(F, 6000, 2, new_stream(1))) / 6000
    assert shares == pytest.approx([1 / 12, 1 / 12, 1 / 12, 3 / 4], abs=0.02)


def test_nsga3_normalises_by_the_plane_through_the_extreme_points():
    F, ideal = 5 + array([[2, 0, 0], [0, 4, 0], [0, 0, 8], [1, 2, 4], [9, 9, 9]]), np.full(3, 99.0)
    assert normalize_by_hyperplane(F, ideal, F[[4, 4, 4]], True)[3] == pytest.approx([0.5, 0.5, 0.5])
    assert ideal.tolist() == [5, 5, 5]


@given(clouds(objectives=(2, 8), ties=False))
def test_nsga3_associates_a_point_with_the_nearest_line(F):
    lines = weight_vectors(30, F.shape[1])
    lines /= np.linalg.norm(lines, axis=1, keepdims=True)
    squared = (F**2).sum(axis=1)[:, None] - (F @ lines.T) ** 2
    niches, distances = associate(F, lines)
    assert niches.tolist() == squared.argmin(axis=1).tolist()
    assert np.allclose(distances, squared.min(axis=1))


def test_nsga3_fills_the_emptiest_niches_first_with_their_nearest_points():
    niches, distances = np.array([0, 0, 0, 1, 1, 2]), array([0, 0, 0, 5, 1, 9])
    for seed in range(5):
        assert sorted(niching(niches, distances, 2, 4, new_stream(seed))) == [0, 1, 4, 5]
        assert sorted(niching(niches, distances, 2, 5, new_stream(seed))) == [0, 1, 3, 4, 5]


def naive_grea(F, size, divisions):
    objectives, span = F.shape[1], np.ptp(F, axis=0)
    position = (F - F.min(axis=0) + span / (2 * divisions)) / ((span + span / divisions) / divisions)
    G = np.floor(position)
    GR, GCD, GCPD, GD = (
        G.sum(axis=1),
        np.zeros(len(F)),
        np.linalg.norm(position - G, axis=1),
        cdist(G, G, "cityblock"),
    )
    left, chosen = list(range(len(F))), []
    while len(chosen) < size:
        q = min(left, key=lambda p: (GR[p], GCD[p], GCPD[p]))
        left.remove(q)
        chosen.append(q)
        GCD += np.maximum(objectives - GD[q], 0)
        others = [p for p in left if GD[q, p] and not dominates(G[q], G[p])]
        PD = dict.fromkeys(others, 0)
        for p in others:
            if PD[p] < objectives - GD[q, p]:
                PD[p] = objectives - GD[q, p]
                PD |= {r: max(PD[r], PD[p]) for r in others if dominates(G[p], G[r])}
        for p in left:
            GR[p] += PD.get(p, objectives if GD[q, p] else objectives + 2)
    return chosen


@given(clouds(ties=False, front=True))
def test_grea_selects_as_its_algorithms_say(F):
    assert grea.environmental_selection(F, len(F) // 2, 6).tolist() == naive_grea(F, len(F) // 2, 6)


@pytest.mark.parametrize(("count", "objectives", "divisions"), [(64, 3, 10), (129, 5, 4), (150, 2, 45)])
def test_grea_selects_likewise_among_more_points_than_a_word_has_bits(count, objectives, divisions):
    F = np.random.default_rng(count).dirichlet(np.ones(objectives), count)
    assert grea.environmental_selection(F, 60, divisions).tolist() == naive_grea(F, 60, divisions)


def test_greas_masks_reach_a_box_that_rounding_puts_beyond_the_grid():
    cells, _ = grea.grid_setting(array([[1, 0], [0, 2.86558075e-322]]), 45)  # as DTLZ4 can give
    assert cells[1].tolist() == [1, 59]
    assert grea.from_each_cell_on(cells)[1, :, 0].tolist() == [0b11] * 2 + [0b10] * 58


def test_grea_mates_by_grid_dominance_and_then_by_crowding():
    F = array([[0, 10], [0.1, 9.9], [10, 0]])
    assert (
        np.concatenate([grea.mating_selection(F, 5, new_stream(seed)) for seed in range(900)]) == 2
    ).mean() == pytest.approx(5 / 9, abs=0.03)


def scaled(F):
    return (F - F.min(axis=0)) / (1.5 * np.ptp(F, axis=0))


def expected_loss(F, point, removals):
    """HypE's fitness as defined: the volume lost with the point and k − 1 random others, shared out."""
    ones, others = np.ones(F.shape[1]), [other for other in range(len(F)) if other != point]

    def volume(rows):
        return moocore.hypervolume(F[list(rows)], ones) if rows else 0.0

    total = 0.0
    for company in itertools.combinations(others, removals - 1):
        staying = set(others) - set(company)
        for order in itertools.permutations((point, *company)):  # an equal share is the Shapley value
            before = staying | set(order[: order.index(point)])
            total += volume(before | {point}) - volume(before)
    return total / math.comb(len(others), removals - 1) / math.factorial(removals)


@given(clouds(most=6, objectives=(2, 3), ties=False, front=True))
def test_hype_removes_the_least_expected_loss_again_and_again(F):
    size = len(F) - 3
    order = hype.remove_least(*hype.dominated_pieces(F, 10_000, 0.5, new_stream(1)), len(F), size)
    for count in range(len(F), size, -1):
        losses = [expected_loss(scaled(F)[order[:count]], point, count - size) for point in range(count)]
        assert losses[-1] == pytest.approx(min(losses))


@given(clouds(most=5, objectives=(2, 3), ties=False))
def test_hypes_mating_fitness_shares_out_the_hypervolume(F):
    fitness = hype.shared_volume(*hype.dominated_pieces(F, 10_000, 0.5, new_stream(1)), len(F))
    assert fitness == pytest.approx([expected_loss(scaled(F), point, len(F)) for point in range(len(F))])


def hypes_samples(count, objectives):
    """From NumPy's generator of the stream's kind: for each objective a shift, and four levels a draw."""
    generator, steps, columns = (
        np.random.Generator(np.random.SFC64(1)),
        2**14 if count <= 2**14 else 2**16,
        [],
    )
    for _ in range(objectives):
        shift, levels = generator.random(), generator.bit_generator.random_raw(-(-count // 4)).view(np.uint16)
        columns.append((levels[:count].astype(int) % steps + shift) / steps)
    return np.column_stack(columns)


@pytest.mark.parametrize(("points", "count"), [(150, 4001), (300, 17_000)])
def test_hypes_samples_and_masks_of_several_words(points, count):
    F = np.random.default_rng(1).random((points, 3))
    F /= np.linalg.norm(F, axis=1, keepdims=True)
    masks, volumes = hype.dominated_pieces(F, count, 0.5, new_stream(1))
    inside = (scaled(F)[:, None] <= hypes_samples(count, 3)).all(axis=2)
    assert hype.shared_volume(masks, volumes, points) == pytest.approx(
        inside @ (1 / np.maximum(inside.sum(axis=0), 1)) / count
    )
    assert inside.any(axis=0).mean() == pytest.approx(moocore.hypervolume(scaled(F), np.ones(3)), abs=0.02)
    size = points - 50
    order = hype.remove_least(masks, volumes, points, size)
    for left in range(points, size, -1):  # with no weight neglected
        steps, living = np.arange(1, left), inside[order[:left]]
        alphas = np.cumprod(np.maximum(left - size - steps, 0) / (left - steps))
        losses = living @ np.concatenate([[0, 1], alphas / (steps + 1)])[living.sum(axis=0)]
        assert losses[-1] == pytest.approx(losses.min(), abs=1e-3)


@pytest.mark.parametrize(("capped", "intercepts"), [(False, [4, 4]), (True, [3, 3])])
def test_nsga3s_intercepts_are_the_planes_or_capped_at_the_largest_values(capped, intercepts):
    F = array([[3, 1], [1, 3]])  # on the line f1 + f2 = 4; the ideal point, from earlier on, is the origin
    assert pytest.approx(F / intercepts) == normalize_by_hyperplane(F, np.zeros(2), F.copy(), capped)


def test_nsga3s_cap_changes_a_run_on_dtlz7():
    usual, capped, plane = (
        minimize("nsga3", "dtlz7", generations=20, **given).F.tobytes()
        for given in ({}, {"intercepts": "capped"}, {"intercepts": "plane"})
    )
    assert usual == plane != capped
