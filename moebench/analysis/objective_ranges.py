"""Objectives whose ranges are so unlike that one of them decides a score, or whose signs disagree."""

from collections.abc import Iterable, Sequence

import numpy as np

from moebench.arrays import Matrix
from moebench.indicators.measure import Measure

# Ranges further apart than this leave the narrower objective under a thousandth of a squared distance.
UNLIKE_RANGES = 30


def range_ratio(reference: Matrix | None, fronts: Sequence[Matrix]) -> float:
    """The widest range of an objective over the narrowest, on the reference or else on a typical front."""
    sets = fronts if reference is None else [reference]
    if not sets:
        return 1.0
    ranges = np.median([np.ptp(points, axis=0) for points in sets], axis=0)
    # An objective that is constant, except for rounding, has no range that normalising could use.
    sizes = np.abs(sets[0]).max(axis=0)
    ranges = ranges[ranges > 1e-12 * sizes]
    return float(ranges.max() / ranges.min()) if len(ranges) else 1.0


def have_opposite_signs(sets: Sequence[Matrix], objectives: Sequence[int]) -> bool:
    """Return whether, in one of these objectives, one set is all positive and another all negative."""
    filled = [points for points in sets if len(points)]
    return any(
        any((points[:, index] > 0).all() for points in filled)
        and any((points[:, index] < 0).all() for points in filled)
        for index in objectives
    )


def swayed_by_units(measures: Iterable[Measure]) -> list[str]:
    """Return the names of the measures whose value the objective with the widest range decides."""
    return list(
        dict.fromkeys(each.name for each in measures if each.indicator.mixes_units and not each.normalize)
    )
