"""Many runs' curves as one band."""

from typing import NamedTuple

import numpy as np

from moebench.core.arrays import Matrix, Vector


class Band(NamedTuple):
    """The quartiles over the runs."""

    x: Vector
    low: Vector
    median: Vector
    high: Vector


def band(curves: list[Matrix], steps: int) -> Band | None:
    """From rows of (x, y), which each run may have at x values of its own."""
    curves = [known for curve in curves if len(known := curve[np.isfinite(curve[:, 1])])]
    if not curves:
        return None
    x = np.linspace(min(curve[0, 0] for curve in curves), max(curve[-1, 0] for curve in curves), steps)
    return Band(x, *np.percentile([np.interp(x, *curve.T) for curve in curves], [25, 50, 75], axis=0))
