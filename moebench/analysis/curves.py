"""A typical run, and an indicator along the way. A worker imports this, and so it imports little."""

from collections.abc import Sequence
from typing import NamedTuple

import moocore
import numpy as np

from moebench.core.arrays import Matrix, Vector
from moebench.core.result import Snapshot
from moebench.indicators.measure import Measure

STEPS = 20


class Band(NamedTuple):
    """The quartiles over the runs."""

    x: Vector
    low: Vector
    median: Vector
    high: Vector


def median_seed(scores: dict[int, float]) -> int | None:
    """The seed of the run in the middle; of an even count, the lower of the two."""
    ranked = sorted((value, seed) for seed, value in scores.items() if not np.isnan(value))
    return ranked[(len(ranked) - 1) // 2][1] if ranked else None


def convergence(
    runs: Sequence[Sequence[Snapshot]],
    ends: Sequence[tuple[int, float]],
    measure: Measure,
    reference: Matrix | None,
) -> Band | None:
    """The indicator of each snapshot's non-dominated points, against evaluations.

    Each run's curve ends at its evaluations in all, and at its score in the table.
    """
    curves, score = [], measure.glancing(reference)
    for snapshots, end in zip(runs, ends, strict=True):
        usable = [(spent, F) for spent, F in snapshots if len(F) and np.isfinite(F).all()]
        points = [(spent, score(F[moocore.is_nondominated(F)])) for spent, F in usable]
        if points:
            curves.append(np.array([*points, end]))
    return band(curves, STEPS + 1)


def band(curves: list[Matrix], steps: int) -> Band | None:
    """From rows of (x, y), which each run may have at x values of its own."""
    curves = [known for curve in curves if len(known := curve[np.isfinite(curve[:, 1])])]
    if not curves:
        return None
    x = np.linspace(min(curve[0, 0] for curve in curves), max(curve[-1, 0] for curve in curves), steps)
    return Band(x, *np.percentile([np.interp(x, *curve.T) for curve in curves], [25, 50, 75], axis=0))
