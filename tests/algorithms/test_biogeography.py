import numpy as np
import pytest
from scipy.stats import binom
from support import array

from moebench import Population, minimize
from moebench.algorithms.reconstructions import bbmo, bbo_complex, hmpbbo, mabbo
from moebench.jit.random_numbers import new_stream
from moebench.operators import Points, weight_vectors
from moebench.operators.decomposition import decompose


def test_mabbos_fitness_by_hand():
    # Besides the habitat itself, the first dominates one and the second none.
    # The nearest neighbours are 5, 1 and 1 away.
    habitats = Population(np.zeros((3, 1)), array([[0, 0], [3, 4], [3, 5]]))
    costs = mabbo.suitability(habitats, 3, 1)
    assert costs == pytest.approx([1 / 7, 1 / 3 + 1 / 3, (1 + 0) / 3 + 1 / 3])
    assert mabbo.suitability(habitats, 3, 0) == pytest.approx([0, 1 / 3, 1 / 3])


def test_mabbos_adaptive_probabilities_by_hand():
    assert mabbo.adaptive_probability(array([0, 1, 3, 5, 6]), 0.4, 0.95) == pytest.approx(
        [0.95, 0.95, 0.4, 0.4 / 3, 0]
    )
    assert set(mabbo.adaptive_probability(np.full(100, 0.5), 0.4, 0.95)) == {0.4}


@pytest.mark.parametrize(("per_variable", "values"), [(False, 1), (True, 2)])
def test_mabbos_migration_keeps_the_share_of_time_gone(per_variable, values):
    X = np.repeat(array([[0], [8]]), 40, axis=1)
    rows = [
        mabbo.migrate(X, array([0, 1]), array([0, 1]), 0.25, False, per_variable, new_stream(seed))
        for seed in range(9)
    ]
    assert all((migrated[0] == 0).all() and len(set(migrated[1])) == values for migrated in rows)
    assert set(np.concatenate([migrated[1] for migrated in rows])) == {2, 8}


def test_algorithm_1_tries_as_many_donors_as_habitats_and_tests_each_against_its_emigration():
    # The first habitat is drawn with probability 2/3 and gives with probability 1/2; the second never gives.
    X, stream = array([[0], [8]]), new_stream(1)
    ends = [
        mabbo.migrate(X, array([0, 1]), array([0.5, 1]), 0.5, True, False, stream)[1, 0] for _ in range(3000)
    ]
    values, counts = np.unique(ends, return_counts=True)
    assert values.tolist() == [2, 4, 8]
    assert counts / 3000 == pytest.approx(binom.pmf([2, 1, 0], 2, 1 / 3), abs=0.03)


@pytest.mark.parametrize(("adaptation", "rates"), [("random_habitat", 1), ("own_cost", 3), ("none", 1)])
def test_a_random_habitats_cost_sets_one_rate_for_a_whole_generation(monkeypatch, adaptation, rates):
    seen, migrate = [], mabbo.migrate
    monkeypatch.setattr(
        mabbo,
        "migrate",
        lambda X, probabilities, *rest: seen.append(set(probabilities)) or migrate(X, probabilities, *rest),
    )
    minimize("mabbo", "zdt1", generations=30, adaptation=adaptation)
    assert seen[0] == {0.75}
    assert min(3, max(map(len, seen))) == rates
    assert (set.union(*seen) == {0.75}) == (adaptation == "none")


def test_de_rand_1_bin_starts_from_a_random_parent_and_keeps_a_tenth_of_the_habitat():
    X, parents = np.full((400, 20), 10.0), np.repeat(array([[2], [4]]), 20, axis=1)
    mabbo.mutate(X, parents, np.ones(400), 0.5, False, np.zeros(20), np.full(20, 20.0), new_stream(1))
    assert set(X.ravel()) == {1, 3, 5, 10}
    assert (X == 10).mean() == pytest.approx(0.1 * 19 / 20, abs=0.01)


def test_mabbos_mutation_is_a_de_step_towards_the_best():
    X, parents = np.full((30, 1), 10.0), array([[2], [4]])
    mabbo.mutate(
        X, parents, (np.arange(30) > 0) * 1.0, 0.5, True, np.zeros(1), np.full(1, 20.0), new_stream(1)
    )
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
    elites = decompose(Population(F[:, :1].copy(), F), np.tile(array([1, 0]), (len(F), 1)), penalty=5.0)
    elites.ideal[:], elites.costs[:] = 0, costs
    return elites


@pytest.mark.parametrize(
    ("rise", "temperature", "share"), [(-1, 0.0, 1), (1, 0.0, 0), (1, 2.0, np.exp(-0.5)), (99, np.inf, 1)]
)
def test_the_metropolis_rule(rise, temperature, share):
    count = 4000
    X, F = np.zeros((count, 1)), np.tile(array([5, 0]), (count, 1))
    hmpbbo.metropolis(
        diagonal_elites(np.ones(count)),
        Points(X, F, None),
        np.arange(count),
        Points(X + 1, F + array([rise, 0]), None),
        temperature,
        new_stream(1),
    )
    assert X.mean() == pytest.approx(share, abs=0.03)


def test_donors_across_subsystems_are_foreign_neighbours_weighted_by_pbi():
    elites, stream = diagonal_elites(array([1, 1, 1, 3])), new_stream(1)
    X, neighborhoods = array([[0], [1], [2], [3]]), np.tile(np.arange(4), (4, 1))
    neighborhood, donors = hmpbbo.Neighborhood(neighborhoods, np.array([0, 0, 1, 1]), 1.0, 1e-12), []
    for _ in range(2000):
        hmpbbo.migrate_across(
            migrated := X.copy(), elites, Points(X, elites.F, None), np.ones(4), neighborhood, stream
        )
        donors.append(migrated[0, 0])
    assert np.bincount(np.int64(donors)) / 2000 == pytest.approx([0, 0, 0.75, 0.25], abs=0.03)


def test_algorithm_4_redraws_whole_islands_of_the_worse_half_by_their_species_counts():
    immigration = np.repeat(array([0.1, 0.6, 0.7, 0.9]), 3000)
    X = np.zeros((len(immigration), 3))
    hmpbbo.mutate_by_species(
        X, immigration, np.full(len(X), 10), 0.5, np.ones(3), np.full(3, 2.0), new_stream(1)
    )
    assert set((X > 0).sum(axis=1)) == {0, 3}
    likelihoods = binom.pmf([5, 4, 3, 1], 10, 0.5) / binom.pmf(5, 10, 0.5)  # the first is spared
    assert (X[:, 0] > 0).reshape(4, -1).mean(axis=1) == pytest.approx(0.5 * (1 - likelihoods), abs=0.03)


def test_an_island_immigrates_with_the_chance_of_its_rate():
    rates = np.tile(array([0.2, 0.7]), 3000)
    chosen = hmpbbo.choose_immigrants(rates, np.random.default_rng(1))
    assert chosen.reshape(-1, 2).mean(axis=0) == pytest.approx([0.2, 0.7], abs=0.03)


def test_hmpbbos_elites_never_see_a_trial_that_metropolis_has_refused(monkeypatch):
    seen = []
    monkeypatch.setattr(hmpbbo, "metropolis", lambda *_: None)  # it refuses every trial
    monkeypatch.setattr(hmpbbo, "update_elites", lambda _, rows, points, *rest: seen.append(points[0].copy()))
    first = minimize("hmpbbo", "zdt1", generations=2)
    assert {tuple(x) for x in seen[0]} & {tuple(x) for x in first.X}


def test_elites_replace_the_islands_furthest_behind():
    X, F = np.zeros((3, 1)), array([[2, 0], [9, 0], [4, 0]])
    hmpbbo.restore_elites(diagonal_elites(array([1, 2, 3.5])), Points(X, F, None), 2)
    assert F[:, 0].tolist() == [1, 2, 4]


def test_an_elite_is_the_best_point_that_its_neighbourhood_has_held():
    elites = diagonal_elites(array([5, 1, 5]))
    hmpbbo.update_elites(
        elites,
        np.array([0]),
        Points(array([[7]]), array([[2, 0]]), None),
        np.array([[0, 1], [1, 0], [2, 1]]),
        new_stream(1),
    )
    assert elites.F[:, 0].tolist() == [2, 1, 5]


def test_bbo_complex_prefers_far_donors_from_another_subsystem():
    X, stream = array([[0], [1], [3]]), new_stream(1)
    donors = [
        bbo_complex.migrate_across(X, X, np.ones(3), np.arange(3), np.array([0, 1, 3]), stream)[0, 0]
        for _ in range(2000)
    ]
    assert np.bincount(np.int64(donors)) / 2000 == pytest.approx([0, 0.25, 0, 0.75], abs=0.03)


def test_bbo_complex_puts_the_last_best_in_place_of_the_worst():
    X, F, old = np.zeros((3, 1)), array([[1, 1], [3, 3], [2, 2]]), array([[7], [8], [9]])
    bbo_complex.keep_elites(
        Points(X, F, None),
        F,
        Points(old, np.zeros((3, 2)), None),
        array([0.5, 0.7, 0.2]),
        np.arange(3),
        np.array([0, 3]),
    )
    assert X.ravel().tolist() == [0, 9, 0]


def test_bbmo_migrates_variable_by_variable_at_rates_by_rank():
    migrated = bbmo.migrate(np.repeat(array([[0], [1]]), 6000, axis=1), array([1 / 3, 2 / 3]), new_stream(1))
    assert migrated.mean(axis=1) == pytest.approx([1 / 9, 1 - 4 / 9], abs=0.02)
