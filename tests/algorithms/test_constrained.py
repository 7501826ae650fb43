"""CCMO, C-TAEA and PPS: their defining steps, and what those steps are for."""

import numpy as np
import pytest
from hypothesis import given
from support import array, clouds, naive_ranks

from moebench import InputError, Population, Problem, get_problem, minimize, score
from moebench.algorithms.constrained import ctaea, pps
from moebench.jit.random_numbers import new_stream
from moebench.operators import select_by_strength
from moebench.operators.decomposition import decompose, with_epsilon
from moebench.operators.directions import unit_vectors
from moebench.operators.weights import weight_vectors


def stream():
    return new_stream(np.random.SeedSequence(1))


def vectors(count, objectives=2):
    weights = weight_vectors(count, objectives)
    return unit_vectors(weights), 1 / np.maximum(weights, 1e-6)


def numbered(F, violations=None):
    return Population(np.arange(len(F), dtype=float)[:, np.newaxis], array(F), violations)


def test_ccmos_helper_keeps_the_infeasible_points_that_its_main_population_drops():
    pool = numbered([[0, 1], [1, 0], [2, 3], [3, 2], [4, 4]], [2, 1, 0, 0, 0])
    assert sorted(select_by_strength(pool, 2)) == [2, 3]
    assert sorted(select_by_strength(pool, 2, epsilon=np.inf)) == [0, 1]


def test_ccmo_starts_with_two_populations_and_then_spends_one_a_generation():
    assert minimize("ccmo", "mw1", generations=4, population=20).evaluations == 40 + 3 * 20
    with pytest.raises(InputError, match="40"):
        minimize("ccmo", "mw1", evaluations=39, population=20)


def test_ctaea_trims_the_worse_of_the_closest_pair_in_the_most_crowded_subregion():
    """The middle subregion has three points. The one at 0.7 is the worst, but it is far from the others."""
    pool = numbered([[0, 1], [0.40, 0.55], [0.42, 0.53], [0.7, 0.35], [1, 0]])
    points, regions, costs = ctaea.subregions(pool.F, np.arange(5), *vectors(3))
    assert regions.tolist() == [0, 1, 1, 1, 2]
    assert costs[1:4] == pytest.approx([1.1, 1.06, 1.4])
    regions[4] = 3  # of four subregions, so that only one point goes
    assert sorted(ctaea.trim(points, regions, costs, 4, stream())) == [0, 2, 3, 4]
    assert sorted(ctaea.update_ca(pool, vectors(3), stream()).X[:, 0]) == [0, 2, 4]


def test_ctaea_fills_up_with_infeasible_points_by_violation_and_convergence():
    """Point 2 violates less than point 3, but point 1 beats it on both counts."""
    pool = numbered([[9, 9], [2, 2], [3, 3], [1, 1]], [0, 1, 2, 3])
    assert ctaea.update_ca(pool, vectors(3), stream()).X[:, 0].tolist() == [0, 1, 3]


@given(clouds(objectives=(2, 3), ties=False))
def test_ctaeas_diversity_archive_is_that_of_the_papers_rounds(F):
    size = len(F) // 2
    rng = np.random.default_rng(len(F))
    regions, taken, costs = rng.integers(size, size=len(F)), rng.integers(size, size=size), F[:, 0].copy()
    chosen, allowed = [], 0
    while len(chosen) < size:
        allowed += 1
        for region in range(size):
            left = [row for row in np.flatnonzero(regions == region) if row not in chosen]
            if left and (taken == region).sum() + (regions[chosen] == region).sum() < allowed:
                chosen.append(min(left, key=costs.__getitem__))
    assert ctaea.fill_up(regions, costs, taken, size).tolist() == chosen[:size]


@given(clouds(objectives=(2, 3)))
def test_ctaeas_convergence_archive_takes_only_from_the_fronts_that_it_needs(F):
    wanted = vectors(max(len(F) // 2, 3), F.shape[1])
    kept, ranks = ctaea.update_ca(numbered(F), wanted, stream()).X[:, 0].astype(int), naive_ranks(F)
    assert len(set(kept)) == len(wanted[0])
    assert ranks[kept].max() <= np.sort(ranks)[len(kept) - 1]


@pytest.mark.parametrize(
    ("shift", "within_ca", "first", "second"),
    [(-2, False, 1, 0.5), (2, False, 0, 0), (0, False, 0, 0.5), (2, True, 0, 1)],
)
def test_ctaea_mates_by_each_archives_share_of_the_joint_front(shift, within_ca, first, second):
    line = np.column_stack([np.linspace(0, 1, 1000), np.linspace(1, 0, 1000)])
    from_ca = ctaea.restricted_mating(numbered(np.vstack([line + shift, line])), within_ca, stream()) < 1000
    assert (from_ca[::2].mean(), from_ca[1::2].mean()) == pytest.approx((first, second), abs=0.06)


def test_ctaeas_tournament_prefers_the_feasible_and_otherwise_ignores_the_violation():
    F, violations = np.zeros((4000, 2)), np.tile([0, 1, 2, 3.0], 1000)
    winners = violations[ctaea.restricted_mating(numbered(F, violations), False, stream())]
    assert np.bincount(winners.astype(int)) / 2000 == pytest.approx([7 / 16, *[3 / 16] * 3], abs=0.03)


def test_pps_measures_the_largest_relative_change():
    assert pps.rate_of_change(array([[1, -2], [4, 8]]), array([[1, -2.5], [4.4, 8]])) == 0.25
    assert pps.rate_of_change(array([[0, 1], [1, 1]]), array([[1e-8, 1], [1, 1]])) == pytest.approx(0.01)


@pytest.mark.parametrize(("epsilon", "order"), [(0.0, [2, 1, 0]), (0.2, [1, 2, 0]), (pps.ANY, [0, 1, 2])])
def test_a_violation_within_epsilon_counts_as_none(epsilon, order):
    subproblems = decompose(numbered([[1, 1], [2, 2], [3, 3]], [0.5, 0.2, 0]), np.ones((3, 2)))
    subproblems.ideal[:] = 0
    assert with_epsilon(subproblems, epsilon).costs.argsort().tolist() == order


def test_pps_first_leaves_the_feasible_region_and_then_comes_back():
    seen, inner = [], get_problem("lircmop7", variables=6)
    problem = Problem(
        lambda X: seen.append(X) or inner.function(X), inner.lower, inner.upper, 2, constraints=3
    )
    result = minimize("pps", problem, generations=300, population=30, switch=0.01)
    feasible = (inner.violation(np.vstack(seen)) == 0).reshape(15, -1).mean(axis=1)
    assert feasible[:6].min() < 0.2 and feasible[-1] > 0.3
    assert score("igd", result.F, inner.front()) < 0.05


@pytest.mark.parametrize(("name", "evaluations"), [("ccmo", 20_000), ("ctaea", 50_000), ("pps", 20_000)])
def test_it_crosses_a_wall_that_stops_the_feasibility_rule(name, evaluations):
    problem = get_problem("lircmop13")
    ours, rule = (
        np.median(
            [
                score("igd", minimize(each, problem, evaluations=evaluations, seed=seed).F, problem.front())
                for seed in range(1, 6)
            ]
        )
        for each in (name, "nsga2")
    )
    assert ours < 0.3 and rule > 1
