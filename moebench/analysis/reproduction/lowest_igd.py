"""How low an IGD can go with a given number of points."""

import numpy as np
from scipy.spatial import KDTree

from moebench.arrays import Matrix
from moebench.indicators.measure import Measure
from moebench.operators.farthest import farthest_points

ROUNDS = 40


def best_igd_found(measure: Measure, reference: Matrix, points: int) -> float:
    """The IGD of `points` points placed for that purpose: evenly at first, then by Lloyd's algorithm.

    It is the best value found, not a proven bound; but even placements leave little to gain.
    """
    span = np.ptp(reference, axis=0) if measure.normalize else np.ones(reference.shape[1])
    if measure.normalize and measure.scale:
        span = np.ptp(measure.scale, axis=0)
    scaled = np.ascontiguousarray(reference / span)
    centers = scaled[farthest_points(scaled, points, 1)]
    for _ in range(ROUNDS):
        _, owners = KDTree(centers).query(scaled)
        sizes = np.bincount(owners, minlength=len(centers))
        sums = np.column_stack([np.bincount(owners, values, len(centers)) for values in scaled.T])
        centers = np.where(sizes[:, np.newaxis] > 0, sums / np.maximum(sizes, 1)[:, np.newaxis], centers)
    return measure(centers * span, reference)
