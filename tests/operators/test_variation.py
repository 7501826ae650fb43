import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pymoo.operators.crossover.sbx import cross_sbx
from pymoo.operators.mutation.pm import mut_pm
from scipy import stats
from support import array

from moebench import InputError, Problem, Run, get_problem, minimize
from moebench.algorithms.shared.migration import immigration_by_ndrs, linear_donor, migrate_within, ndrs
from moebench.core.budget import Budget
from moebench.jit.array_loops import raise_each
from moebench.jit.random_numbers import new_stream, random_bits, uniform
from moebench.operators import DE, SBX, Blend, polynomial_mutation, redraw_duplicates
from moebench.operators.sbx import cross_pairs
from moebench.operators.variation import make_offspring


def run_within(lower, upper, seed=1):
    return Run(Problem(np.square, lower, upper, 2), Budget(1), seed)


@pytest.mark.parametrize("index", [2.5, 20])
def test_sbx_spreads_children_as_pymoos_does(index):
    count, parents = 20_000, [[0.02], [0.3]]
    ours = SBX(1, index, 0, at_bound="narrow")(np.tile(parents, (count, 1)), run_within([0], [1])).ravel()
    ones = np.ones((count, 1))
    X = np.repeat(array(parents)[:, None], count, axis=1)
    theirs = cross_sbx(
        X, np.zeros(1), np.ones(1), index * ones, ones / 2, ones / 2, random_state=np.random.default_rng(1)
    )
    assert stats.ks_2samp(ours[::2], theirs[0].ravel()).pvalue > 0.01


def test_a_stopped_sbx_lands_on_a_bound_as_often_as_the_unbounded_child_passes_it():
    """From 0.02 and 0.3 it passes 0 where the spread exceeds 8/7, with probability (7/8) ^ 3.5 / 2."""
    X, run = np.tile([[0.02], [0.3]], (40_000, 1)), run_within([0], [1])
    stopped, narrowed = (SBX(1, 2.5, 0, at_bound=way)(X, run) for way in ("stop", "narrow"))
    crossed = stopped.reshape(-1, 2)[stopped[::2, 0] != 0.02]
    assert (crossed.min(axis=1) == 0).mean() == pytest.approx((7 / 8) ** 3.5 / 2, abs=0.01)
    assert (narrowed > 0).all()


def test_de_stops_at_a_bound_or_is_redrawn_before_it():
    X, run = np.tile([[1.0], [9.0]], (500, 1)), run_within([0], [10])
    stopped, redrawn = (DE(mutation_rate=0, at_bound=way)(X, run)[::2] for way in ("stop", "redraw"))
    assert set(stopped.ravel()) == {0, 1, 5}
    assert stats.kstest(redrawn[redrawn < 1], "uniform").pvalue > 0.01


@pytest.mark.parametrize("operator", ["sbx", "de"])
@pytest.mark.parametrize("name", ["nsga2", "moead"])
@pytest.mark.parametrize("integers", [[], [1]])
def test_only_a_variation_that_stops_reaches_a_bound_exactly(name, operator, integers):
    def lowest(**way):
        problem = Problem(lambda X: X[:, :1] + X[:, 1:] * [1, -1], [0, 0], [1, 9], 2, integers=integers)
        variation = {"name": operator, **way} | ({"crossover_index": 1} if operator == "sbx" else {})
        return minimize(name, problem, generations=10, variation=variation).X[:, 0].min()

    assert lowest(at_bound="stop") == 0 < lowest(at_bound="narrow" if operator == "sbx" else "redraw")


def test_an_unknown_way_at_a_bound_is_refused():
    with pytest.raises(InputError, match="at_bound is 'narrow' or 'stop', not 'clip'"):
        SBX(at_bound="clip")


class Halving(SBX):
    def __call__(self, X, run):
        return X / 2


@given(
    st.sampled_from([SBX(), SBX(1, 2.5, 0.5, 3), DE(), Blend(), Halving()]),
    st.sampled_from([get_problem("dtlz1"), Problem(np.square, [-1, 0], [1, 2], 2)]),
    st.lists(st.integers(0, 6), min_size=1, max_size=40).map(np.array),
)
def test_make_offspring_varies_the_mating_pool_and_evaluates_nothing(variation, problem, mating_pool):
    assume(len(mating_pool) > 1 or not isinstance(variation, DE))
    run, twin = (Run(problem, Budget(100), len(mating_pool)) for _ in range(2))
    parents, _ = (each.evaluate(each.sample(7)) for each in (run, twin))
    children = make_offspring(parents, mating_pool, variation, run)
    assert children.tolist() == variation(parents.X[mating_pool], twin).tolist()
    assert run.evaluations == 7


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
    st.sampled_from([SBX(mutation_rate=1), SBX(1, 0, at_bound="stop"), DE(scale=2), Blend(gamma=2)]),
    st.integers(1, 9),
    st.integers(0, 99),
)
def test_children_stay_within_bounds_and_a_fixed_variable_keeps_its_value(variation, mating_pool, seed):
    assume(mating_pool > 1 or not isinstance(variation, DE))
    run = run_within([-1, 0.3, 5], [1, 0.3, 6], seed)
    children = variation(run.sample(mating_pool), run)
    assert ((children >= run.problem.lower) & (children <= run.problem.upper)).all()


def test_de_adds_a_scaled_difference():
    children = DE(mutation_rate=0)(array([[2], [4]]), run_within([0], [10]))
    assert np.abs(children - [[2], [4]]).tolist() == [[1], [1]]


def test_blended_children_mirror_each_other_and_mutants_come_beside_them():
    run = run_within([-9] * 50, [9] * 50)
    mating_pool = run.sample(50) / 9
    offspring = Blend(gamma=0, children=0.7, mutants=0.4, mutated=0.02)(mating_pool, run)
    assert len(offspring) == 36 + 20
    assert np.allclose(offspring[0] + offspring[1], mating_pool[0] + mating_pool[1])
    assert (offspring[36:50] != mating_pool[36:]).sum(axis=1).tolist() == [1] * 14


@given(st.floats(0, 1), st.sampled_from([0, 1, 2.5, 21, 31, 32, 101]))
def test_the_quick_power_is_the_power(base, exponent):
    values = np.full(9, base)
    raise_each(values, float(exponent))
    assert values == pytest.approx([base**exponent] * 9, rel=1e-12, abs=1e-300)


def debs_children(a, b, index, lower, upper, u):
    """As in Deb and Agrawal (1995), with the bounds of Deb's own code."""
    low, high = sorted((a, b))
    children = []
    for side, room in ((-1, low - lower), (1, upper - high)):
        alpha = 2 - (1 + 2 * room / (high - low)) ** -(index + 1)
        spread = (u * alpha if u <= 1 / alpha else 1 / (2 - u * alpha)) ** (1 / (index + 1))
        children.append((low + high + side * spread * (high - low)) / 2)
    return children


@given(
    st.integers(1, 9),
    st.sampled_from([1, 30, 70, 700]),
    st.sampled_from([0, 2.5, 20]),
    st.integers(0, 99),
    st.booleans(),
)
def test_sbx_gathered_over_many_pairs_is_sbx_a_variable_at_a_time(mating_pool, variables, index, seed, stops):
    lower, upper = np.full(variables, -1.0), np.arange(variables) + 1.0
    X = np.random.default_rng(seed).uniform(lower, upper, (mating_pool, variables))
    expected, stream = X.copy(), new_stream(seed)
    for first in range(0, mating_pool, 2):
        a, b = expected[first], expected[(first + 1) % mating_pool]
        for start in range(0, variables, 64) if uniform(stream) < 0.9 else ():
            width = min(64, variables - start)
            crossed, swapped = random_bits(stream) >> (64 - width), random_bits(stream)
            for turn, at in enumerate(start + bit for bit in range(width) if crossed >> bit & 1):
                if a[at] != b[at]:
                    box = lower[at], upper[at]
                    heeded = (-np.inf, np.inf) if stops else box
                    children = np.clip(debs_children(a[at], b[at], index, *heeded, uniform(stream)), *box)
                    a[at], b[at] = children[::-1] if swapped >> (turn + 1) & 1 else children
    cross_pairs(X, 0.9, float(index), stops, lower, upper, new_stream(seed))
    assert np.allclose(X, expected, rtol=0, atol=1e-9)


@pytest.mark.parametrize(("rate", "share"), [(0, 0), (1e-300, 0), (1, 1)])
def test_mutation_at_the_ends_of_its_rates(rate, share):
    X = np.full((30, 7), 0.5)
    assert (polynomial_mutation(X, run_within([0] * 7, [1] * 7), rate) != X).mean() == share


def test_only_duplicates_are_redrawn_and_in_one_variable():
    parents, children = array([[1, 2]]), array([[1, 2], [2, 1], [2, 1], [3, 3]])
    redrawn = redraw_duplicates(children, Run(Problem(np.square, [0, 0], [9, 9], 2)), parents)
    assert (children != redrawn).sum(axis=1).tolist() == [1, 0, 1, 0]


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


def test_de_refuses_a_single_row_since_it_has_no_difference_to_take():
    run = run_within([0, 0], [1, 1])
    with pytest.raises(InputError, match="difference of two rows, so it needs 2 or more"):
        DE()(run.sample(1), run)
    assert len(DE()(run.sample(2), run)) == 2


@pytest.mark.parametrize("variation", [SBX(), DE(), Blend()], ids=["SBX", "DE", "Blend"])
def test_no_parents_have_no_children(variation):
    run = run_within([0, 0], [1, 1])
    assert variation(run.sample(0), run).shape == (0, 2)
