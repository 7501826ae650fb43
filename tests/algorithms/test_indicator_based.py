"""IBEA, SMS-EMOA and AR-MOEA: their defining steps, worked by hand and beside plain versions."""

import math

import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import array, clouds

from moebench import Population, Problem, minimize, score
from moebench.algorithms.indicator import armoea, ibea, smsemoa
from moebench.algorithms.indicator.smsemoa import contributions
from moebench.algorithms.shared.incremental_sorting import incremental_fronts, leave, rank_child

SEEDS = st.integers(0, 2**32)


def on_sphere(rng, count, objectives, noise=0.0):
    F = np.abs(rng.normal(size=(count, objectives)))
    return F / np.linalg.norm(F, axis=1, keepdims=True) * (1 + noise * rng.random((count, 1)))


def test_ibea_updates_its_fitness_between_removals():
    """The two in the middle are each other's nearest rival. With one gone the other is safe, and 0.2 goes."""
    F = array([[0, 1], [0.2, 0.9], [0.5, 0.5], [0.52, 0.49], [1, 0]])
    assert sorted(ibea.fittest(F, 5, 0.05)[-2:]) == [2, 3]
    assert sorted(ibea.fittest(F, 3, 0.05)) == [0, 2, 4]


@given(SEEDS, st.integers(2, 5), st.sampled_from([0.01, 0.05, 2.0]))
def test_ibea_beside_its_definition(seed, objectives, kappa):
    F = on_sphere(np.random.default_rng(seed), 14, objectives, 0.3) * 10.0 ** np.arange(objectives)
    scaled, alive = (F - F.min(axis=0)) / np.ptp(F, axis=0), list(range(14))
    indicator = (scaled[:, np.newaxis] - scaled).max(axis=2)

    def fitness(x):
        return -sum(math.exp(-indicator[y, x] / np.abs(indicator).max() / kappa) for y in alive if y != x)

    while len(alive) > 9:
        alive.remove(min(alive, key=fitness))
    kept = ibea.fittest(F, 9, kappa)
    assert sorted(kept) == alive
    assert [fitness(x) for x in kept] == pytest.approx(sorted(map(fitness, alive))[::-1], abs=1e-12)


def tally_of(F, corner, directions=None):
    directions = np.empty((0, F.shape[1])) if directions is None else directions
    fresh = contributions.empty_contributions(len(F) + 1, corner, directions)
    contributions.rebuild(fresh, F, np.arange(len(F)))
    return fresh


def measured(own):
    for point in range(own.size[0]):
        contributions._measure(own, point)
    return own.volumes[: own.size[0]].copy()


def lost_without_each(own):
    F, corner = own.columns.T[: own.size[0]], [own.corner] * len(own.columns)
    whole = moocore.hypervolume(F, corner)
    return [whole - moocore.hypervolume(np.delete(F, row, axis=0), corner) for row in range(len(F))]


def test_smsemoa_measures_the_rectangles_of_a_staircase():
    own = tally_of(array([[0, 10], [2, 5], [6, 4], [10, 0]]), 2.0)
    assert measured(own) == pytest.approx([0.2 * 1, 0.4 * 0.5, 0.4 * 0.1, 1 * 0.4])
    assert contributions.least_contributor(own) == 2


@given(clouds(most=25, objectives=(2, 3)))
def test_smsemoa_measures_exactly_among_ties_and_dominated_points(F):
    own = tally_of(np.vstack([F, F.max(axis=0)]), 1.5)
    assert measured(own) == pytest.approx(lost_without_each(own), abs=1e-12)


@pytest.mark.parametrize("objectives", [4, 6])
def test_smsemoa_estimates_well_beyond_three_objectives(objectives):
    rng = np.random.default_rng(1)
    own = tally_of(on_sphere(rng, 15, objectives), 1.3, rng.dirichlet(np.ones(objectives), 100_000))
    factor = objectives**objectives / 100_000 / math.factorial(objectives)
    assert measured(own) * factor == pytest.approx(lost_without_each(own), rel=0.08)


@given(SEEDS, st.integers(2, 5))
def test_smsemoa_removes_what_a_fresh_count_would(seed, objectives):
    rng, size = np.random.default_rng(seed), 9
    F = on_sphere(rng, 50, objectives, 0.25)
    directions = rng.dirichlet(np.ones(objectives), 16 * (objectives > 3))
    whole, part = (contributions.empty_contributions(size + 1, 2.0, directions) for _ in range(2))
    levels = incremental_fronts(Population(F[:size], F[:size]))
    for child in F[size:]:
        levels.F[-1] = child
        rank_child(levels)
        ranks = moocore.pareto_rank(levels.F)
        last = np.flatnonzero(ranks == ranks.max())
        gone = smsemoa.reduce(levels, whole, part, np.empty(size + 1, np.int64))
        fresh = tally_of(levels.F[last], 2.0, directions)
        if len(last) > size:  # in the scale that it had then
            fresh.columns[:, : size + 1] = ((levels.F - whole.frame[0]) / whole.frame[1]).T
            for point in range(size + 1 if len(directions) else 0):
                contributions.cast(fresh.rays, fresh.columns, size + 1, point, 2.0)
        assert gone == last[measured(fresh).argmin()]
        leave(levels, gone)


def test_smsemoa_comes_near_the_best_hypervolume_of_its_size():
    """Of n points on a line from (0, 1) to (1, 0), evenly spaced ones are the best: 1/2 − 1 / (2 (n − 1))."""
    line = Problem(lambda X: np.hstack([X, 1 - X]), [0], [1], 2)
    F = minimize("smsemoa", line, generations=300, population=11).F
    assert score("hv", F, reference_point=1) == pytest.approx(0.45, abs=2e-4)


def igd_ns(distances):
    idle = np.setdiff1d(range(distances.shape[1]), distances.argmin(axis=1))
    return distances.min(axis=1).sum() + distances[:, idle].min(axis=0).sum()


def test_armoea_moves_each_reference_point_to_the_foot_of_its_nearest_solution():
    """On the axes they become (4, 0) and (0, 2)."""
    distances = armoea.adjusted_distances(array([[4, 1], [1, 2], [4, 3]]), np.eye(2))
    assert distances == pytest.approx(np.sqrt([[1, 13, 9], [17, 1, 17]]))
    # The third contributes nothing, so it costs its distance of 3. Without the first it takes over (4, 0).
    assert armoea.losses_without_each(distances)[[0, 2]] == pytest.approx([(3 - 1) - 3, -3])


@given(SEEDS, st.integers(1, 12), st.integers(2, 12))
def test_armoea_beside_the_definition_of_igd_ns(seed, references, count):
    distances, alive = np.random.default_rng(seed).random((references, count)), list(range(count))

    def without(gone):
        return igd_ns(distances[:, [point for point in alive if point != gone]])

    assert armoea.losses_without_each(distances) == pytest.approx([without(x) - without(-1) for x in alive])
    while len(alive) > (count + 1) // 2:
        first, second, *_ = sorted(map(without, alive))
        if second - first < 1e-12:
            break
        alive.remove(min(alive, key=without))
    assert armoea.most_missed(distances, len(alive)).tolist() == alive


def test_armoea_replaces_the_reference_points_that_no_solution_is_near():
    F = array([[0, 1], [0.02, 0.98], [0.1, 0.9], [1, 0]])
    front, weights = Population(F, F), array([[0, 1], [0.6, 0.4], [1, 0]])
    archive, directions = armoea.adapt(front, weights, np.zeros(2), front)
    assert len(archive) == 4
    assert directions == pytest.approx(array([[0, 1], [1, 0], F[2] / np.hypot(0.1, 0.9)]))


def test_smsemoa_keeps_a_steep_end():
    own = tally_of(array([[0, 1], [1e-30, 0.6], [0.3, 0.3], [0.6, 0.1], [1, 0]]), smsemoa.KEEPS_ENDS)
    assert contributions.least_contributor(own) == 3


def test_armoea_keeps_its_size_beside_a_huge_penalty():
    F = np.vstack([on_sphere(np.random.default_rng(1), 7, 2), [0, 1e300]])
    assert len(armoea.survivors(4, np.eye(2), np.zeros(2), F)) == 4


def test_ibea_orders_the_feasible_by_fitness_when_the_infeasible_fill_up():
    F = array([[0, 0], [1, 1], [2, 2], [0, 0], [0, 0]])
    pool = Population(np.arange(5.0)[:, np.newaxis], F, [0, 0, 0, 2, 1])
    assert ibea.environmental_selection(pool, 4, 0.05).X.ravel().tolist() == [0, 1, 2, 4]
