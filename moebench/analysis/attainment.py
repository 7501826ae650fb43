"""The empirical attainment function (Grunert da Fonseca, Fonseca and Hall, 2001), on two objectives."""

from collections.abc import Sequence

import moocore
import numpy as np

from moebench.arrays import Matrix, Vector


def surfaces(fronts: Sequence[Matrix], beyond: Vector) -> list[Matrix]:
    """Return the corners of the best, the median and the worst attainment surface, each in order of f1.

    These bound what any run attains, what half of the runs do, and what all do. An empty front counts as the
    point `beyond`, which is worse than any that is looked at.
    """
    points = _numbered(fronts, beyond)
    found = []
    for runs in (1, (len(fronts) + 1) // 2, len(fronts)):
        # Just under the share, so that rounding cannot ask for one run more.
        corners = moocore.eaf(points[:, :2], points[:, 2], percentiles=[100 * (runs - 0.5) / len(fronts)])
        found.append(corners[np.argsort(corners[:, 0]), :2])
    return found


def differences(first: Sequence[Matrix], second: Sequence[Matrix], beyond: Vector) -> Matrix:
    """Return rectangles: two corners, and the share of runs by which `first` attains each more often.

    Both have the same number of runs, as moocore requires.
    """
    sides = _numbered(first, beyond), _numbered(second, beyond)
    if np.array_equal(*(moocore.eaf(points[:, :2], points[:, 2]) for points in sides)):
        return np.empty((0, 5))  # moocore fails where it finds no rectangle
    rectangles = moocore.eafdiff(*sides, rectangles=True)
    return np.column_stack([rectangles[:, :4], rectangles[:, 4] / len(first)])


def _numbered(fronts: Sequence[Matrix], beyond: Vector) -> Matrix:
    filled = [F if len(F) else beyond[None] for F in fronts]
    return np.vstack([np.column_stack([F, np.full(len(F), number)]) for number, F in enumerate(filled, 1)])
