"""What the figures of fronts share: the labels of their axes, their shape, and the reference front."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from moebench.arrays import Mask, Matrix, Vector
from moebench.report.figures.canvas import GREY
from moebench.report.figures.panels import (
    Shape,
    label_outer,
    shortened,
)

MOST_REFERENCE_POINTS = 600
_GOLDEN = (5**0.5 - 1) / 2


class Objectives(NamedTuple):
    """What the axes of a problem's figures say."""

    names: tuple[str, ...]  # empty if the objectives have no names
    signs: Vector

    @property
    def labels(self) -> list[str]:
        names = self.names or [f"$f_{{{number}}}$" for number in range(1, len(self.signs) + 1)]
        return [
            shortened(name + " (max)" if sign < 0 else name, 24)
            for name, sign in zip(names, self.signs, strict=True)
        ]

    def label_plane(self, axes: Sequence[Any]) -> None:
        x_label, y_label = self.labels
        label_outer(axes, x_label, y_label, are_ours=not self.names)


def shape_of_fronts(width: float, objectives: int) -> Shape:
    return Shape(width, aspect=1.0) if objectives == 3 else Shape(width, narrowest=1.4)


def draw_reference(panel: Any, reference: Matrix | None) -> None:
    """Draw the reference front in grey, thinned if it has many points.

    The golden ratio chooses the points, because every nth point of a lattice would make stripes.
    """
    if reference is not None:
        kept = np.arange(len(reference)) * _GOLDEN % 1 < MOST_REFERENCE_POINTS / len(reference)
        if reference.shape[1] == 2 and not kept.all():
            kept |= _are_isolated(reference)
        size = 2.5 if len(reference) < 50 else 1.3
        panel.plot(*reference[kept].T, "o", color=GREY, markersize=size, markeredgewidth=0, zorder=1)


def _are_isolated(front: Matrix) -> Mask:
    """Return which points of a two-objective front are far from both of their neighbours."""
    order = front[:, 0].argsort()
    gaps = np.linalg.norm(np.diff(front[order], axis=0, prepend=np.inf, append=np.inf), axis=1)
    are_far = np.minimum(gaps[:-1], gaps[1:]) > 10 * np.median(gaps)
    return are_far[order.argsort()]
