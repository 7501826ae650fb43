"""The statistics of a table, as plain functions. Wherever direction matters, lower is better."""

import math
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy import stats

from moebench.core.arrays import Matrix, Vector

LEVEL = 0.05


class Comparison(NamedTuple):
    p_value: float
    a12: float  # the chance that a run of the first sample beats a run of the second, ties counting half
    can_differ: bool

    @property
    def sign(self) -> int:
        """1 if the first sample is significantly better, −1 if it is significantly worse, and otherwise 0."""
        return int(np.sign(self.a12 - 0.5)) if self.can_differ and self.p_value < LEVEL else 0


class Ranking(NamedTuple):
    mean_ranks: Vector
    problems: int
    p_value: float  # of Friedman's test; NaN where it does not apply
    critical_difference: float


def describe(sample: Vector, higher_is_better: bool) -> dict[str, float]:
    """`std` is the sample deviation. What too few values cannot give is NaN."""
    if len(sample) == 0:
        return dict.fromkeys(("best", "worst", "mean", "median", "std", "iqr"), math.nan)
    low, first, median, third, high = np.percentile(sample, [0, 25, 50, 75, 100]).tolist()
    best, worst = (high, low) if higher_is_better else (low, high)
    with np.errstate(over="ignore", invalid="ignore"):
        mean, deviation = float(sample.mean()), float(sample.std(ddof=1)) if len(sample) > 1 else math.nan
    return {
        "best": best,
        "worst": worst,
        "mean": mean,
        "median": median,
        "std": deviation,
        "iqr": third - first,
    }


def rank_sum(a: Vector, b: Vector) -> Comparison:
    """The two-sided Wilcoxon rank-sum test, by the normal approximation with tie and continuity corrections.

    That approximation can call tiny samples different, as the exact test never would: see `can_differ`.
    """
    test = stats.mannwhitneyu(a, b, method="asymptotic")
    p_value = 1.0 if math.isnan(test.pvalue) else float(test.pvalue)  # NaN when all the values are equal
    return Comparison(p_value, 1 - float(test.statistic) / (len(a) * len(b)), can_differ(len(a), len(b)))


def can_differ(first: int, second: int) -> bool:
    """Whether samples of these sizes can reach the level at all."""
    return 2 / math.comb(first + second, first) < LEVEL


@cache
def can_be_marked(first: int, second: int, family: int) -> bool:
    """Whether samples of these sizes, wholly apart, would be significant, corrected for the family."""
    apart = rank_sum(np.arange(first, dtype=float), np.arange(first, first + second, dtype=float))
    return apart.can_differ and apart.p_value * family < LEVEL


def holm(p_values: Sequence[float]) -> list[float]:
    """Holm's (1979) step-down adjustment."""
    order = np.argsort(p_values, kind="stable")
    adjusted = np.empty(len(order))
    adjusted[order] = np.maximum.accumulate(np.array(p_values)[order] * np.arange(len(order), 0, -1))
    return np.minimum(adjusted, 1).tolist()


def friedman(means: Matrix) -> Ranking:
    """Mean ranks over the rows (problems), with Nemenyi's critical difference (Demšar, 2006)."""
    (problems, algorithms), ranks = means.shape, stats.rankdata(means, axis=1)
    testable = algorithms >= 3 and problems >= 2 and np.ptp(ranks, axis=1).any()
    p_value = float(stats.friedmanchisquare(*ranks.T).pvalue) if testable else math.nan
    quantile = stats.studentized_range.ppf(1 - LEVEL, algorithms, np.inf) / math.sqrt(2)
    difference = quantile * math.sqrt(algorithms * (algorithms + 1) / (6 * problems))
    return Ranking(ranks.mean(axis=0), problems, p_value, float(difference))


def performance_scores(samples: Sequence[Vector]) -> Vector:
    """For each sample, how many of the others are significantly better (Bader and Zitzler, 2011)."""
    scores = np.zeros(len(samples))
    for first in range(len(samples)):
        for second in range(first):
            if sign := rank_sum(samples[first], samples[second]).sign:
                scores[second if sign > 0 else first] += 1
    return scores


class SignedRanks(NamedTuple):
    wins: int
    ties: int
    losses: int
    ranks_won: float  # R+
    ranks_lost: float  # R−
    p_value: float


def signed_rank(a: Vector, b: Vector) -> SignedRanks:
    """Wilcoxon's two-sided test of pairs, one a problem, from a's side. Equal pairs are left out."""
    # Rounded, or 0.3 − 0.2 and 0.2 − 0.1 would not tie.
    leads = np.array([float(f"{lead:.12g}") for lead in b - a if lead])
    ranks, wins = stats.rankdata(np.abs(leads)), int((leads > 0).sum())
    p_value = float(stats.wilcoxon(leads).pvalue) if len(leads) else 1.0
    won, lost = float(ranks[leads > 0].sum()), float(ranks[leads < 0].sum())
    return SignedRanks(wins, len(a) - len(leads), len(leads) - wins, won, lost, p_value)
