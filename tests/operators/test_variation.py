import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pymoo.operators.crossover.sbx import cross_sbx
from pymoo.operators.mutation.pm import mut_pm
from scipy import stats
from support import array

from moebench import Problem, Run
from moebench.core.budget import Budget
from moebench.core.stream import new_stream
from moebench.operators import DE, SBX, Blend, polynomial_mutation
from moebench.operators.loops import power
from moebench.operators.migration import immigration_by_ndrs, linear_donor, migrate_within, ndrs
from moebench.operators.mutation import clear_duplicates


def run_within(lower, upper, seed=1):
    return Run(Problem(np.square, lower, upper, 2), Budget(1), seed)


@pytest.mark.parametrize("index", [2.5, 20])
def test_sbx_spreads_children_as_pymoos_does(index):
    count, parents = 20_000, [[0.02], [0.3]]
    ours = SBX(1, index, 0)(np.tile(parents, (count, 1)), run_within([0], [1])).ravel()
    ones = np.ones((count, 1))
    X = np.repeat(array(parents)[:, None], count, axis=1)
    theirs = cross_sbx(
        X, np.zeros(1), np.ones(1), index * ones, ones / 2, ones / 2, random_state=np.random.default_rng(1)
    )
    assert stats.ks_2samp(ours[::2], theirs[0].ravel()).pvalue > 0.01


def test_polynomial_mutation_spreads_as_pymoos_does():
    X, ones = np.full((20_000, 1), 0.05), np.ones(20_000)
    theirs = mut_pm(X, np.zeros(1), np.ones(1), 20 * ones, ones, False, random_state=np.random.default_rng(1))
    assert stats.ks_2samp(polynomial_mutation(X, run_within([0], [1])).ravel(), theirs.ravel()).pvalue > 0.01


def test_skipping_ahead_mutates_every_variable_at_the_rate():
    X = np.full((5000, 70), 0.5)
    run = run_within([0] * 70, [1] * 70)
    assert np.allclose((polynomial_mutation(X, run, 0.1) != X).mean(axis=0), 0.1, atol=0.02)
    X[::2] = 0.3
    assert np.allclose((SBX(1, 20, 0)(X, run) != X).mean(axis=0), 0.5, atol=0.04)


@given(
    st.sampled_from([SBX(mutation_rate=1), DE(scale=2), Blend(gamma=2)]),
    st.integers(1, 9),
    st.integers(0, 99),
)
def test_children_stay_within_bounds_and_a_fixed_variable_keeps_its_value(variation, mates, seed):
    run = run_within([-1, 0.3, 5], [1, 0.3, 6], seed)
    children = variation(run.sample(mates), run)
    assert ((children >= run.problem.lower) & (children <= run.problem.upper)).all()


def test_de_adds_a_scaled_difference():
    children = DE(mutation_rate=0)(array([[2], [4]]), run_within([0], [10]))
    assert np.abs(children - [[2], [4]]).tolist() == [[1], [1]]


def test_blended_children_mirror_each_other_and_mutants_come_beside_them():
    run = run_within([-9] * 50, [9] * 50)
    mates = run.sample(50) / 9
    offspring = Blend(gamma=0, children=0.7, mutants=0.4, mutated=0.02)(mates, run)
    assert len(offspring) == 36 + 20
    assert np.allclose(offspring[0] + offspring[1], mates[0] + mates[1])
    assert (offspring[36:50] != mates[36:]).sum(axis=1).tolist() == [1] * 14


@given(st.floats(0, 1), st.sampled_from([0, 1, 2.5, 21, 31, 32, 101]))
def test_the_quick_power_is_the_power(base, exponent):
    assert power(base, float(exponent)) == pytest.approx(base**exponent)


def test_only_duplicates_are_redrawn_and_in_one_variable():
    parents, children = array([[1, 2]]), array([[1, 2], [2, 1], [2, 1], [3, 3]])
    before = children.copy()
    clear_duplicates(children, parents, np.zeros(2), np.full(2, 9.0), new_stream(1))
    assert (children != before).sum(axis=1).tolist() == [1, 0, 1, 0]


def test_ndrs_counts_better_islands_within_a_subsystem():
    F, groups = array([[1, 3], [2, 1], [3, 2], [0, 0]]), (np.arange(4), np.array([0, 3, 4]))
    assert ndrs(F, *groups).tolist() == [2, 1, 3, 0]
    assert immigration_by_ndrs(F, *groups).tolist() == [0.5, 0.25, 0.75, 0.5]


def test_migration_keeps_within_a_subsystem_and_follows_the_rates():
    X = np.repeat(array([[0], [1], [2], [3]]), 6000, axis=1)
    migrated = migrate_within(
        X, array([0.5, 0.25, 0.75, 0.5]), np.arange(4), np.array([0, 3, 4]), new_stream(1)
    )
    # Island 2 immigrates 3/4 of its variables, from donors in the ratio 2 : 3 : 1.
    assert np.allclose(np.bincount(migrated[2].astype(int)) / 6000, [1 / 4, 3 / 8, 3 / 8], atol=0.02)
    assert (migrated[3] == 3).all()


def test_linear_donors():
    stream = new_stream(1)
    assert np.allclose(
        np.bincount([linear_donor(4, stream) for _ in range(10_000)]) / 1000, [4, 3, 2, 1], atol=0.15
    )
