"""Drawing attainment surfaces. All points come minimised, and get their own signs back as they are drawn."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from moebench.arrays import Matrix, Vector
from moebench.report.figures.canvas import COLORS
from moebench.report.figures.limits import Limits, limits_of, usual_extent
from moebench.report.figures.objective_space import Objectives
from moebench.report.figures.panels import Shape, label_empty, number_every_panel, padded, panels

SURFACES: dict[str, dict[str, Any]] = {
    "Best": {"color": COLORS[2], "linestyle": "--", "linewidth": 0.7},
    "Median": {"color": "black", "linestyle": "-", "linewidth": 0.9},
    "Worst": {"color": COLORS[1], "linestyle": ":", "linewidth": 0.9},
}


def usual_limits(runs: Mapping[str, Sequence[Matrix]], reference: Matrix | None) -> Limits:
    return limits_of({name: usual_extent(fronts) for name, fronts in runs.items()}, reference)


def framed(frames: Sequence[tuple[str, Matrix]], shape: Shape, named: Objectives) -> tuple[Figure, list[Any]]:
    """Return a figure and its panels, with one panel for each pair of a title and a box."""
    titles, boxes = zip(*frames, strict=True)
    figure, axes = panels(titles, shape)
    for panel, box in zip(axes, boxes, strict=True):
        shown = np.sort(box * named.signs, axis=0)
        panel.set(xlim=padded(*shown[:, 0]), ylim=padded(*shown[:, 1]))
        for axis in (panel.xaxis, panel.yaxis):
            axis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
    named.label_plane(axes)
    if len(np.unique(boxes, axis=0)) > 1:
        number_every_panel(axes)
    return figure, axes


def label_if_empty(panel: Any, runs: Sequence[Matrix]) -> None:
    if not any(map(len, runs)):
        label_empty(panel, "No feasible point in any run")


def beyond(box: Matrix) -> Vector:
    """Return a point beyond the upper corner of the box, outside the visible part of its panel."""
    low, high = np.transpose([padded(*limits) for limits in box.T])
    return high + (high - low) / 10


def staircase(panel: Any, corners: Matrix, box: Matrix, signs: Vector, style: dict[str, Any]) -> None:
    right, top = beyond(box)
    steps = np.vstack([[corners[0, 0], top], corners, [right, corners[-1, 1]]])
    panel.step(*(steps * signs).T, where="post", **style)
