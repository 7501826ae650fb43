"""Many runs' curves as one band."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from moebench.analysis.quantiles import percentiles
from moebench.arrays import Matrix, Vector

QUARTILES = (25, 50, 75)


class Band(NamedTuple):
    """The quartiles over the runs, at each x. A quartile that falls on runs with no score is NaN."""

    x: Vector
    low: Vector
    median: Vector
    high: Vector


def band(curves: list[Matrix], steps: int) -> Band | None:
    """Return the band of a trace, which has no better or worse side.

    Each curve has rows of (x, y), at x values of its own. The band is over the runs that have a value, and
    starts where half of all the runs do.
    """
    known = [curve[np.isfinite(curve[:, 1])] for curve in curves]
    x = _grid(known, len(known), steps)
    if x is None:
        return None
    values = _resampled([curve for curve in known if len(curve)], x)
    percentile = np.nanpercentile if np.isnan(values).any() else np.percentile  # the first is far slower
    return Band(x, *percentile(values, QUARTILES, axis=0))


def score_band(
    curves: list[Matrix], failed: Sequence[float], steps: int, higher_is_better: bool
) -> Band | None:
    """Return the band of curves with rows of (x, score). A run with no score at some x is the worst there.

    `failed` has the score of each run that left no curve, which holds at every x.
    """
    runs = len(curves) + int(np.isnan(failed).sum())
    known = [curve[np.isfinite(curve[:, 1])] for curve in curves]
    x = _grid(known, runs, steps)
    if x is None:
        return None
    values = np.vstack([_resampled(curves, x), np.outer(failed, np.ones(steps))])
    found = Band(x, *percentiles(values, QUARTILES, higher_is_better))
    return None if np.isnan(found.median).all() else found


def _grid(curves: list[Matrix], runs: int, steps: int) -> Vector | None:
    """Evenly spaced x, from where half of the runs have had a value to the end of the longest."""
    curves = [curve for curve in curves if len(curve)]
    half = (runs + 1) // 2
    if not curves or len(curves) < half:
        return None
    starts = sorted(curve[0, 0] for curve in curves)
    return np.linspace(starts[half - 1], max(curve[-1, 0] for curve in curves), steps)


def _resampled(curves: list[Matrix], x: Vector) -> Matrix:
    return np.array([np.interp(x, curve[:, 0], curve[:, 1], left=np.nan) for curve in curves])
