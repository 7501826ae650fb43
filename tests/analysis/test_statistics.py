from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy import stats
from support import array

from moebench.analysis.reproduction.lowest_igd import best_igd_found
from moebench.analysis.statistics import describe, friedman, holm, performance_scores, rank_sum, signed_rank
from moebench.indicators.measure import Measure

SAMPLES = st.lists(st.integers(0, 9), min_size=10, max_size=20).map(array)
SMALL_SAMPLES = st.lists(st.sampled_from([0, 1, 2, 3, 4, np.inf]), min_size=1, max_size=6).map(array)


@pytest.mark.parametrize(
    ("a", "b", "p_value", "sign"),
    [
        ([0] * 30, [0] * 30, 1, 0),
        ([0] * 30, [0] * 20 + list(np.arange(1, 11) / 10), 0.00066, 1),
        (range(1, 11), np.arange(10, 0, -1) + 0.1, 0.734, 0),
        ([0, 0, 0], [1, 1, 1], 0.1, 0),
        ([1, 2, 3, 4, np.inf, np.inf], [np.inf] * 6, 0.0606, 0),  # 4 of 6 runs feasible, against none
        ([0], [1] * 30, 1.19e-7, 0),  # the approximation is under 0.05, but one run against 30 never can be
    ],
)
def test_known_p_values(a, b, p_value, sign):
    test = rank_sum(array(a), array(b))
    assert (test.p_value, test.sign) == (pytest.approx(p_value, rel=0.01), sign)


def test_the_direction_comes_from_the_ranks_and_not_from_the_means():
    assert rank_sum(array([1] * 19 + [1000]), array([2] * 20)).sign == 1


@given(SAMPLES, SAMPLES)
def test_against_the_textbook_formulas(a, b):
    test, both = rank_sum(a, b), np.concatenate([a, b])
    wins, n, ties = (
        ((a[:, None] < b) + 0.5 * (a[:, None] == b)).sum(),
        len(both),
        np.unique(both, return_counts=True)[1],
    )
    variance = len(a) * len(b) / 12 * (n + 1 - (ties**3 - ties).sum() / (n * (n - 1)))
    z = max(abs(wins - len(a) * len(b) / 2) - 0.5, 0) / np.sqrt(variance) if variance > 1e-9 else 0
    assert test.p_value == pytest.approx(2 * stats.norm.sf(z))
    assert test.a12 == pytest.approx(wins / (len(a) * len(b)))


def two_sided(values, observed):
    values = np.array(values)
    return min(1, 2 * min((values <= observed).mean(), (values >= observed).mean()))


@given(SMALL_SAMPLES, SMALL_SAMPLES)
def test_on_small_samples_the_rank_sum_test_is_that_of_every_relabelling(a, b):
    ranks = stats.rankdata(np.concatenate([a, b]))
    sums = [sum(some) for some in combinations(ranks, len(a))]
    assert rank_sum(a, b).p_value == pytest.approx(two_sided(sums, ranks[: len(a)].sum()))


def test_with_no_ties_the_exact_tests_are_scipys():
    rng = np.random.default_rng(1)
    a, b = rng.random(9), rng.random(10) + 0.3
    assert rank_sum(a, b).p_value == pytest.approx(stats.mannwhitneyu(a, b, method="exact").pvalue)
    a, b = rng.random(40), rng.random(40) + 0.2
    assert signed_rank(a, b).p_value == pytest.approx(stats.wilcoxon(a, b, method="exact").pvalue)


@given(st.lists(st.integers(-3, 3), min_size=1, max_size=9).map(array))
@example(array([2, 2, 2, 2, 1, 1, -1]))
def test_the_signed_rank_test_is_that_of_every_choice_of_signs(leads):
    unequal = leads[leads != 0]
    ranks = stats.rankdata(np.abs(unequal))
    sums = [ranks @ signs for signs in product([0, 1], repeat=len(ranks))]
    test = signed_rank(np.zeros(len(leads)), leads)
    assert test.p_value == pytest.approx(two_sided(sums, ranks[unequal > 0].sum()))


def test_on_hundreds_of_pairs_the_signed_rank_test_is_the_normal_approximation():
    leads = np.random.default_rng(1).integers(-5, 7, 300).astype(float)
    expected = stats.wilcoxon(leads, method="approx", correction=False).pvalue
    assert signed_rank(np.zeros(300), leads).p_value == pytest.approx(expected)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_run_with_no_score_is_the_worst_in_every_statistic_of_order(sign):
    found = describe(sign * array([1, 2, 6, np.nan, np.nan]), higher_is_better=sign < 0)
    assert [sign * found[name] for name in ("best", "median", "mean")] == [1, 6, 3]
    assert np.isnan([found["worst"], found["iqr"]]).all()
    assert describe(sign * array([1, 2, np.nan, np.nan]), sign < 0)["median"] == sign * 2
    assert np.isnan(describe(sign * array([1, np.nan, np.nan]), sign < 0)["median"])


def test_best_follows_the_direction_and_the_deviation_is_the_samples():
    assert describe(array([1, 2, 6]), True) == pytest.approx(
        {"best": 6, "worst": 1, "mean": 3, "median": 2, "std": 7**0.5, "iqr": 2.5}
    )


def test_holm_by_hand():
    assert holm([0.04, 0.01, 0.03, 0.5]) == pytest.approx([0.09, 0.04, 0.09, 0.5])
    assert holm([0.04, 0.01], family=6) == pytest.approx([0.2, 0.06])


def test_the_critical_difference_is_demsars():
    ranking = friedman(np.tile(array([1, 2, 2, 4]), (14, 1)))
    assert ranking.mean_ranks.tolist() == [1, 2.5, 2.5, 4]
    # His example: 4 classifiers, 14 data sets.
    assert ranking.critical_difference == pytest.approx(1.25, abs=0.005)
    assert ranking.p_value < 1e-6


def test_a_performance_score_counts_those_significantly_better():
    base = np.arange(10.0)
    assert performance_scores([base + 100, base, base + 0.5, base + 50]).tolist() == [3, 0, 0, 2]


def test_the_best_igd_found_on_a_line_is_near_a_quarter_of_the_gap():
    line = np.linspace([0, 1], [1, 0], 2000)
    assert best_igd_found(Measure("igd"), line, 50) == pytest.approx(2**0.5 / 50 / 4, rel=0.05)


def test_the_best_igd_found_is_in_the_problems_own_scale():
    line = np.column_stack([np.linspace(0, 1, 2000), np.linspace(1, 0, 2000)])
    measure = Measure("igd", normalize=True, scale=((0, 0), (10, 1)))
    assert best_igd_found(measure, line, 50) == pytest.approx(1.01**0.5 / 50 / 4, rel=0.05)
