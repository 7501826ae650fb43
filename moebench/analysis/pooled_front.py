"""A reference front from the points of all runs, for a problem whose true front is not known."""

import moocore
import numpy as np

from moebench.arrays import Matrix

ALPHA = 1e-3  # a gain under this share of the loss in the other objectives is no trade-off
SLACK = 0.1  # an outlier lies beyond the other points by more than this share of their range


def pooled_front(points: Matrix) -> Matrix:
    """Return the non-dominated points, without far outliers. All objectives are minimised.

    A point that is best in one objective, if only just, is non-dominated however bad its others are. A few
    such dominance-resistant points would set the front's range, and so decide every normalised score. They
    are found by alpha-dominance, with each objective in units of its interquartile range.
    """
    front = moocore.filter_dominated(points)
    low, first, third, high = np.percentile(front, [0, 25, 75, 100], axis=0)
    unit = np.where(third > first, third - first, np.where(high > low, high - low, 1))
    scaled = (front - low) / unit
    bounded = front[moocore.is_nondominated(scaled + ALPHA * (scaled.sum(axis=1, keepdims=True) - scaled))]
    kept = front[(front <= bounded.max(axis=0) + SLACK * np.ptp(bounded, axis=0)).all(axis=1)]
    # Points are not outliers if they are most of the front, or if they make up all of an objective's range.
    is_shape = 2 * len(kept) < len(front) or ((np.ptp(kept, axis=0) == 0) & (high > low)).any()
    return front if is_shape else kept
