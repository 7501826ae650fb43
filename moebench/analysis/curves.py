"""What figures need from stored runs: a typical run, and an indicator along the way."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import moocore
import numpy as np

from moebench.core.arrays import Matrix, Vector
from moebench.core.result import Result
from moebench.indicators.measure import Measure

STEPS = 20
CURVE_SAMPLES = 2**14  # of an estimated hypervolume; enough for what an eye can tell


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
    runs: Sequence[Result], finals: list[float], measure: Measure, reference: Matrix | None
) -> Band | None:
    """The indicator of each snapshot's non-dominated points, against evaluations."""
    # A snapshot may be larger than any final front, so the exact hypervolume is never insisted on.
    measure = replace(measure, exact=None, samples=CURVE_SAMPLES if measure.is_estimated else None)
    curves = []
    for run, final in zip(runs, finals, strict=True):
        usable = [(spent, F) for spent, F in run.snapshots if len(F) and np.isfinite(F).all()]
        points = [(spent, measure(F[moocore.is_nondominated(F)], reference)) for spent, F in usable]
        if points:
            curves.append(np.array([*points, (run.evaluations, final)]))
    return band(curves, STEPS + 1)


def band(curves: list[Matrix], steps: int) -> Band | None:
    """From rows of (x, y), which each run may have at x values of its own."""
    curves = [known for curve in curves if len(known := curve[np.isfinite(curve[:, 1])])]
    if not curves:
        return None
    x = np.linspace(min(curve[0, 0] for curve in curves), max(curve[-1, 0] for curve in curves), steps)
    return Band(x, *np.percentile([np.interp(x, *curve.T) for curve in curves], [25, 50, 75], axis=0))
