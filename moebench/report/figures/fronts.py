"""The fronts that runs found, over the reference front."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from moebench.arrays import Mask, Matrix, Vector
from moebench.report.figures.canvas import COLORS, GREY
from moebench.report.figures.limits import Limits
from moebench.report.figures.panels import (
    Shape,
    label_empty,
    label_outer,
    number_every_panel,
    padded,
    panels,
    shortened,
)
from moebench.report.figures.regions import Region, Sampler, draw_region, region_within

MOST_REFERENCE_POINTS = 600
_GOLDEN = (5**0.5 - 1) / 2


class Objectives(NamedTuple):
    """What the axes of a problem's figures say."""

    names: tuple[str, ...]  # empty if they have none
    signs: Vector

    @property
    def labels(self) -> list[str]:
        names = self.names or [f"$f_{{{number}}}$" for number in range(1, len(self.signs) + 1)]
        return [
            shortened(name + " (max)" * bool(sign < 0), 24)
            for name, sign in zip(names, self.signs, strict=True)
        ]

    def label_plane(self, axes: Sequence[Any]) -> None:
        x_label, y_label = self.labels
        label_outer(axes, x_label, y_label, are_ours=not self.names)


def shape_of_fronts(width: float, objectives: int) -> Shape:
    return Shape(width, aspect=1.0) if objectives == 3 else Shape(width, narrowest=1.4)


def plot_fronts(
    fronts: Mapping[str, Matrix],
    shape: Shape,
    reference: Matrix | None,
    limits: Limits,
    named: Objectives,
    feasible: Sampler | None = None,
) -> Figure:
    """A panel for each algorithm: a scatter on two or three objectives, parallel coordinates beyond."""
    objectives = len(named.signs)
    options = {"projection": "3d", "computed_zorder": False} if objectives == 3 else {}
    figure, axes = panels([limits.title(name, name) for name in fronts], shape, **options)
    for panel, (name, F) in zip(axes, fronts.items(), strict=True):
        if objectives <= 3:
            _scatter(panel, F, reference, limits.of(name), named)
        else:
            _parallel_coordinates(panel, F, reference, limits.of(name), limits.shared, named)
        if not len(F):
            label_empty(panel, "No feasible point in this run")
    if feasible:
        _shade(dict(zip(fronts, axes, strict=True)), limits, feasible)
    if objectives == 2:
        named.label_plane(axes)
    elif objectives == 3:  # the layout does not see the label of an upright axis
        figure.set_layout_engine("constrained", rect=(0.15 / shape.width, 0, 1 - 0.15 / shape.width, 1))
    else:
        label_outer(axes, *(("", "Share of the range") if named.names else ("Objective", "Objective value")))
    if limits.wider and objectives != 3:
        number_every_panel(axes)
    return figure


def _shade(axes: Mapping[str, Any], limits: Limits, feasible: Sampler) -> None:
    def region_of(box: Matrix) -> Region:
        return region_within(np.array([padded(*ends) for ends in box.T]).T, feasible)

    shared = region_of(limits.shared)
    for name, panel in axes.items():
        draw_region(panel, region_of(limits.wider[name]) if name in limits.wider else shared)


def draw_reference(panel: Any, reference: Matrix | None) -> None:
    """Not every nth point, which would make stripes of a lattice."""
    if reference is not None:
        kept = np.arange(len(reference)) * _GOLDEN % 1 < MOST_REFERENCE_POINTS / len(reference)
        if reference.shape[1] == 2 and not kept.all():
            kept |= _are_isolated(reference)
        size = 2.5 if len(reference) < 50 else 1.3
        panel.plot(*reference[kept].T, "o", color=GREY, markersize=size, markeredgewidth=0, zorder=1)


def _are_isolated(front: Matrix) -> Mask:
    """Those far from both of their neighbours along a front of two objectives."""
    order = front[:, 0].argsort()
    gaps = np.linalg.norm(np.diff(front[order], axis=0, prepend=np.inf, append=np.inf), axis=1)
    return (np.minimum(gaps[:-1], gaps[1:]) > 10 * np.median(gaps))[order.argsort()]


def _scatter(panel: Any, F: Matrix, reference: Matrix | None, box: Matrix, named: Objectives) -> None:
    draw_reference(panel, reference)
    panel.plot(*F.T, "o", color=COLORS[0], markersize=2.2, markeredgewidth=0, zorder=2)
    for axis, limits, label in zip("xyz", box.T, named.labels, strict=False):
        panel.set(**{f"{axis}lim": padded(*limits)})
        ticks = getattr(panel, f"{axis}axis")
        ticks.set_major_locator(MaxNLocator(3 if F.shape[1] == 3 else 4, steps=[1, 2, 5, 10]))
        if F.shape[1] == 3:
            ticks.set_rotate_label(bool(named.names) and axis != "z")
            ticks.set_label_text(label, parse_math=not named.names, rotation=90 * bool(named.names))
            ticks.labelpad = -3 if named.names else -7
            ticks.set_tick_params(pad=0 if named.names and axis == "z" else -3)
            ticks.set_pane_color((1, 1, 1, 0))
    if F.shape[1] == 3:
        panel.view_init(elev=25, azim=45)
        panel.set_box_aspect(None, zoom=0.86)


def _parallel_coordinates(
    panel: Any, F: Matrix, reference: Matrix | None, box: Matrix, ranges: Matrix, named: Objectives
) -> None:
    """Objectives with names have units of their own, so each is shown as a share of its range in `ranges`."""
    positions = np.arange(1, F.shape[1] + 1)
    if named.names:
        low, span = ranges[0], np.where(ranges[1] > ranges[0], ranges[1] - ranges[0], 1)
        F, box = (F - low) / span, (box - low) / span
        reference = None if reference is None else (reference - low) / span
    if reference is not None:
        panel.fill_between(positions, reference.min(axis=0), reference.max(axis=0), color="0.85", linewidth=0)
    lines = [np.column_stack([positions, point]) for point in F]
    panel.add_collection(LineCollection(lines, colors=COLORS[0], linewidths=0.35, alpha=0.7))
    panel.set(xlim=padded(1, len(positions)), ylim=padded(box.min(), box.max()))
    if named.names:
        panel.set_xticks(positions, named.labels, rotation=45, ha="right", rotation_mode="anchor")
    else:
        panel.set_xticks(positions[:: -(-len(positions) // 8)])
    panel.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
