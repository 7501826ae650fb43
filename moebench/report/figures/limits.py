"""The limits of the panels that show the fronts of one problem."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from moebench.arrays import Matrix

# A panel gets its own axes if they must be more than this many times as long as the nearest front needs.
MOST_STRETCH = 3


class Limits(NamedTuple):
    """The axis limits of a figure's panels, as boxes.

    A box has one row with the least value of each objective, and one row with the greatest.
    """

    shared: Matrix
    wider: dict[str, Matrix]  # by panel, for the fronts that the shared box does not hold

    def of(self, *panels: str) -> Matrix:
        """The box that holds all of these panels."""
        return box_around([self.wider.get(panel, self.shared) for panel in panels])

    def title(self, text: str, *panels: str) -> str:
        return f"{text} (wider axes)" if self.wider.keys() & set(panels) else text

    @property
    def caption(self) -> str:
        if not self.wider:
            return ""
        return " A panel that reaches far beyond the others has wider axes, and its title says so."


def limits_of(points: Mapping[str, Matrix], reference: Matrix | None, has_one_axis: bool = False) -> Limits:
    """Panels share their limits, except those that are so far out that they would flatten the others.

    `points` has what each panel must show. In parallel coordinates, all objectives may share one axis.
    """
    filled = {panel: F for panel, F in points.items() if len(F)}
    if reference is None:  # nothing says which of the fronts is far out
        objectives = next(iter(points.values())).shape[1]
        return Limits(box_around(list(filled.values()) or [np.eye(objectives)]), {})
    boxes = {panel: box_around([F, reference]) for panel, F in filled.items()}
    if not boxes:
        return Limits(box_around([reference]), {})
    lengths = np.array(
        [np.ptp(box, axis=None if has_one_axis else 0, keepdims=True) for box in boxes.values()]
    )
    shortest = lengths.min(axis=0)
    stretches = np.divide(lengths, shortest, out=np.ones(lengths.shape), where=shortest > 0).max(axis=(1, 2))
    are_far = dict(zip(boxes, stretches > MOST_STRETCH * stretches.min(), strict=True))
    shared = box_around([box for panel, box in boxes.items() if not are_far[panel]])
    wider = {panel: box_around([shared, box]) for panel, box in boxes.items() if are_far[panel]}
    return Limits(shared, {panel: box for panel, box in wider.items() if not np.array_equal(box, shared)})


def box_around(sets: Sequence[Matrix]) -> Matrix:
    points = np.vstack(sets)
    return np.array([points.min(axis=0), points.max(axis=0)])


def usual_extent(fronts: Sequence[Matrix]) -> Matrix:
    """Return a box that ends just past where the minimised fronts usually end.

    This keeps one outlier from flattening the other points. The box has no rows if the fronts have no point.
    """
    filled = [F for F in fronts if len(F)]
    if not filled:
        return fronts[0]
    usual = np.median([np.quantile(F, 0.95, axis=0, method="higher") for F in filled], axis=0)
    low, high = box_around(filled)
    return np.array([low, np.minimum(high, usual + (usual - low) / 4)])
