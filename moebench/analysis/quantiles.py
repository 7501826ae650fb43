"""Quantiles over runs, some of which may have no score."""

from collections.abc import Sequence

import numpy as np

from moebench.arrays import Matrix


def percentiles(scores: Matrix, levels: Sequence[float], higher_is_better: bool) -> Matrix:
    """The percentiles of the runs, which lie along the first axis. A run with no score (NaN) is the worst.

    A percentile that falls on such runs is NaN. One that falls between such a run and a run with a score is
    that score, so there is a median wherever at least half of the runs have a score.
    """
    filled = np.where(np.isnan(scores), -np.inf if higher_is_better else np.inf, scores)
    with np.errstate(invalid="ignore"):
        found = np.percentile(filled, levels, axis=0)
    if np.isfinite(found).all():
        return found
    better = np.percentile(filled, levels, axis=0, method="higher" if higher_is_better else "lower")
    return np.where(np.isfinite(found), found, np.where(np.isfinite(better), better, np.nan))
