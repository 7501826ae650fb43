"""Attainment surfaces, and their differences (López-Ibáñez, Paquete and Stützle, 2010).

All points come minimised, and get their own signs back as they are drawn.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator

from moebench.analysis.attainment import differences, surfaces
from moebench.arrays import Matrix, Vector
from moebench.report.figures.canvas import COLORS
from moebench.report.figures.fronts import Objectives, draw_reference
from moebench.report.figures.limits import Limits
from moebench.report.figures.panels import Shape, add_legend, label_empty, number_every_panel, padded, panels

_SURFACES: dict[str, dict[str, Any]] = {
    "Best": {"color": COLORS[2], "linestyle": "--", "linewidth": 0.7},
    "Median": {"color": "black", "linestyle": "-", "linewidth": 0.9},
    "Worst": {"color": COLORS[1], "linestyle": ":", "linewidth": 0.9},
}
# By the least lead, and darker in turn.
_SHADES = {0.2: "#c6dbef", 0.4: "#7fb3d9", 0.6: "#2f7ab8", 0.8: "#08306b"}
_GRID = 1000  # steps across a panel: finer than print, and coarse enough to keep the file small


class Contest(NamedTuple):
    """Two algorithms' fronts, as many of each."""

    names: tuple[str, str]
    fronts: tuple[Sequence[Matrix], Sequence[Matrix]]


def plot_attainment(
    fronts: Mapping[str, Sequence[Matrix]],
    shape: Shape,
    reference: Matrix | None,
    limits: Limits,
    named: Objectives,
) -> Figure:
    """A panel for each algorithm."""
    figure, axes = _framed([(limits.title(name, name), limits.of(name)) for name in fronts], shape, named)
    for panel, (name, runs) in zip(axes, fronts.items(), strict=True):
        box = limits.of(name)
        draw_reference(panel, None if reference is None else reference * named.signs)
        for corners, style in zip(surfaces(runs, _beyond(box)), _SURFACES.values(), strict=True):
            _staircase(panel, corners, box, named.signs, style)
        _label_if_empty(panel, runs)
    add_legend(figure, {name: Line2D([], [], **style) for name, style in _SURFACES.items()})
    return figure


def plot_differences(
    contests: Mapping[str, Contest], shape: Shape, limits: Limits, named: Objectives
) -> Figure:
    """Two panels for each rival: where one algorithm attains more often, and where the other does."""
    pairs = [names for contest in contests.values() for names in (contest.names, contest.names[::-1])]
    frames = [(limits.title(" over ".join(names), *names), limits.of(*names)) for names in pairs]
    figure, axes = _framed(frames, shape, named)
    median: dict[str, Any] = _SURFACES["Median"] | {"linewidth": 0.4}
    for place, contest in enumerate(contests.values()):
        box = limits.of(*contest.names)
        rectangles = differences(*contest.fronts, _beyond(box))
        corners = _on_grid(rectangles[:, :4], box)
        has_area = (corners[:, 2:] > corners[:, :2]).all(axis=1)
        for panel, sign, runs in zip(axes[2 * place :], (1, -1), contest.fronts, strict=False):
            levels = np.digitize(sign * rectangles[:, 4] + 1e-9, list(_SHADES))
            for level, color in enumerate(_SHADES.values(), 1):
                _fill(panel, corners[has_area & (levels == level)] * np.tile(named.signs, 2), color)
            _staircase(panel, surfaces(runs, _beyond(box))[1], box, named.signs, median)
            _label_if_empty(panel, runs)
    shades = {f"{lead:.0%} to {lead + 0.2:.0%}": Patch(color=color) for lead, color in _SHADES.items()}
    add_legend(figure, shades | {"Median": Line2D([], [], **median)})
    return figure


def _framed(
    frames: Sequence[tuple[str, Matrix]], shape: Shape, named: Objectives
) -> tuple[Figure, list[Any]]:
    """A panel for each title and box."""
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


def _label_if_empty(panel: Any, runs: Sequence[Matrix]) -> None:
    if not any(map(len, runs)):
        label_empty(panel, "No feasible point in any run")


def _beyond(box: Matrix) -> Vector:
    """Out of sight."""
    low, high = np.transpose([padded(*limits) for limits in box.T])
    return high + (high - low) / 10


def _on_grid(corners: Matrix, box: Matrix) -> Matrix:
    low, high = np.tile(box[0], 2), np.tile(_beyond(box), 2)
    step = (high - low) / _GRID
    return low + step * np.round((np.minimum(corners, high) - low) / step)


def _staircase(panel: Any, corners: Matrix, box: Matrix, signs: Vector, style: dict[str, Any]) -> None:
    right, top = _beyond(box)
    steps = np.vstack([[corners[0, 0], top], corners, [right, corners[-1, 1]]])
    panel.step(*(steps * signs).T, where="post", **style)


def _fill(panel: Any, corners: Matrix, color: str) -> None:
    """As one shape, or a viewer would show seams between the rectangles."""
    if len(corners):
        outline = Path.make_compound_path_from_polys(corners[:, [0, 1, 2, 1, 2, 3, 0, 3]].reshape(-1, 4, 2))
        panel.add_artist(PathPatch(outline, facecolor=color, linewidth=0, snap=False, in_layout=False))
