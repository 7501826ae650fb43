import numpy as np
import pytest
from support import array

from moebench import Population, minimize
from moebench.algorithms import mabbo
from moebench.algorithms.reconstructions import bbmo, bbo_complex, hmpbbo
from moebench.core.stream import new_stream
from moebench.operators import weight_vectors
from moebench.operators.decomposition import decompose


def test_mabbos_fitness_by_hand():
    # Besides the habitat itself, the first dominates one and the second none.
    # The nearest neighbours are 5, 1 and 1 away.
    costs = mabbo.suitability(array([[0, 0], [3, 4], [3, 5]]), 3, 1)
    assert costs == pytest.approx([1 / 7, 1 / 3 + 1 / 3, (1 + 0) / 3 + 1 / 3])


def test_mabbos_adaptive_probabilities_by_hand():
    assert mabbo.adaptive_probability(array([0, 1, 3, 5, 6]), 0.4, 0.95) == pytest.approx(
        [0.95, 0.95, 0.4, 0.4 / 3, 0]
    )


@pytest.mark.parametrize(("per_variable", "values"), [(False, 1), (True, 2)])
def test_mabbos_migration_keeps_the_share_of_time_gone(per_variable, values):
    X = np.repeat(array([[0], [8]]), 40, axis=1)
    rows = [
        mabbo.migrate(X, array([0, 1]), array([0, 1]), 0.25, per_variable, new_stream(seed))
        for seed in range(9)
    ]
    assert all((migrated[0] == 0).all() and len(set(migrated[1])) == values for migrated in rows)
    assert set(np.concatenate([migrated[1] for migrated in rows])) == {2, 8}


def test_mabbos_mutation_is_a_de_step_towards_the_best():
    X, parents = np.full((30, 1), 10.0), array([[2], [4]])
    mabbo.mutate(X, parents, (np.arange(30) > 0) * 1.0, 0.5, np.zeros(1), np.full(1, 20.0), new_stream(1))
    assert (X[0, 0], set(X[1:, 0])) == (10, {5, 7})


def test_mabbo_keeps_its_elites_under_classic_survival():
    kept = minimize("mabbo", "zdt1", generations=40, survival="elites", elites=100).F
    assert np.array_equal(
        np.sort(kept, axis=0), np.sort(minimize("mabbo", "zdt1", generations=1, elites=100).F, axis=0)
    )


def test_hmpbbos_subsystems_are_neighbouring_weight_vectors():
    assert hmpbbo.subsystems_by_pbi(weight_vectors(7, 2), 3).tolist() == [0, 0, 2, 2, 2, 1, 1]


def diagonal_elites(costs):
    """On the weight vector (1, 0), from an ideal point of zero, PBI is the first objective."""
    F = np.column_stack([costs, np.zeros(len(costs))])
    elites = decompose(Population(F[:, :1].copy(), F), np.tile(array([1, 0]), (len(F), 1)), 5.0)
    elites.ideal[:], elites.costs[:] = 0, costs
    return elites


@pytest.mark.parametrize(
    ("rise", "temperature", "share"), [(-1, 0.0, 1), (1, 0.0, 0), (1, 2.0, np.exp(-0.5))]
)
def test_the_metropolis_rule(rise, temperature, share):
    count = 4000
    X, F = np.zeros((count, 1)), np.tile(array([5, 0]), (count, 1))
    hmpbbo.metropolis(
        diagonal_elites(np.ones(count)),
        X,
        F,
        np.arange(count),
        X + 1,
        F + array([rise, 0]),
        temperature,
        new_stream(1),
    )
    assert X.mean() == pytest.approx(share, abs=0.03)


def test_donors_across_subsystems_are_foreign_neighbours_weighted_by_pbi():
    elites, stream = diagonal_elites(array([1, 1, 1, 3])), new_stream(1)
    X, neighborhoods = array([[0], [1], [2], [3]]), np.tile(np.arange(4), (4, 1))
    donors = [
        hmpbbo.migrate_across(
            elites, X, elites.F, np.ones(4), np.array([0, 0, 1, 1]), neighborhoods, 1.0, 1e-12, stream
        )[0, 0]
        for _ in range(2000)
    ]
    assert np.bincount(np.int64(donors)) / 2000 == pytest.approx([0, 0, 0.75, 0.25], abs=0.03)


def test_elites_replace_the_islands_furthest_behind():
    X, F = np.zeros((3, 1)), array([[2, 0], [9, 0], [4, 0]])
    hmpbbo.restore_elites(diagonal_elites(array([1, 2, 3.5])), X, F, 2)
    assert F[:, 0].tolist() == [1, 2, 4]


def test_an_elite_is_the_best_point_that_its_neighbourhood_has_held():
    elites = diagonal_elites(array([5, 1, 5]))
    hmpbbo.update_elites(
        elites,
        np.array([0]),
        array([[7]]),
        array([[2, 0]]),
        np.array([[0, 1], [1, 0], [2, 1]]),
        new_stream(1),
    )
    assert elites.F[:, 0].tolist() == [2, 1, 5]


def test_bbo_complex_prefers_far_donors_from_another_subsystem():
    X, stream = array([[0], [1], [3]]), new_stream(1)
    donors = [
        bbo_complex.migrate_across(X, np.ones(3), np.arange(3), np.array([0, 1, 3]), stream)[0, 0]
        for _ in range(2000)
    ]
    assert np.bincount(np.int64(donors)) / 2000 == pytest.approx([0, 0.25, 0, 0.75], abs=0.03)


def test_bbo_complex_puts_the_last_best_in_place_of_the_worst():
    X, F, old = np.zeros((3, 1)), array([[1, 1], [3, 3], [2, 2]]), array([[7], [8], [9]])
    bbo_complex.keep_elites(
        X, F, old, np.zeros((3, 2)), array([0.5, 0.7, 0.2]), np.arange(3), np.array([0, 3])
    )
    assert X.ravel().tolist() == [0, 9, 0]


def test_bbmo_migrates_variable_by_variable_at_rates_by_rank():
    migrated = bbmo.migrate(np.repeat(array([[0], [1]]), 6000, axis=1), array([1 / 3, 2 / 3]), new_stream(1))
    assert migrated.mean(axis=1) == pytest.approx([1 / 9, 1 - 4 / 9], abs=0.02)
