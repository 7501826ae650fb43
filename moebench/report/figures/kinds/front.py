"""The fronts that runs found, over the reference front."""

import math
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from moebench.arrays import Matrix
from moebench.report.figures.canvas import COLORS
from moebench.report.figures.limits import Limits, limits_of
from moebench.report.figures.objective_space import Objectives, draw_reference, shape_of_fronts
from moebench.report.figures.panels import (
    Shape,
    label_empty,
    label_outer,
    number_every_panel,
    padded,
    panels,
)
from moebench.report.figures.regions import Region, Sampler, draw_region, region_within
from moebench.report.figures.request import Drawing, FigureRequest
from moebench.report.figures.shading import shading_of


def drawings(request: FigureRequest) -> Iterator[Drawing]:
    column, options = request.column, request.options
    for problem in options.problems:
        data = request.data[problem]
        fronts: dict[str, Matrix] = {}
        for name in options.algorithms:
            seed = request.scored.chosen_seed(problem, name, column.label, options.run)
            if seed in data.fronts[name]:
                fronts[name] = data.fronts[name][seed]
        if fronts:
            has_one_axis = data.problem.objectives > 3 and not data.problem.objective_names
            limits = limits_of(fronts, data.reference, has_one_axis)
            behind = "the reference front's range" if data.problem.objectives > 3 else "the reference front"
            caption = f"{problem}: the {options.run} run by {column.heading}"
            caption += "." if data.reference is None else f", over {behind} in grey."
            shading = shading_of(data, limits)
            caption += limits.caption + shading.caption
            shape = shape_of_fronts(request.width(len(fronts) < 3), data.problem.objectives)
            plot = partial(
                plot_fronts,
                reference=data.reference,
                limits=shading.limits,
                named=request.objectives(problem),
                feasible=shading.sampler,
            )
            yield from request.pages(problem, caption, plot, fronts, shape)


def plot_fronts(
    fronts: Mapping[str, Matrix],
    shape: Shape,
    reference: Matrix | None,
    limits: Limits,
    named: Objectives,
    feasible: Sampler | None = None,
) -> Figure:
    """Return a figure with a panel for each algorithm.

    A panel is a scatter plot for two or three objectives, and uses parallel coordinates for more.
    """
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
    elif named.names:
        label_outer(axes, "", "Share of the range")
    else:
        label_outer(axes, "Objective", "Objective value")
    if limits.wider and objectives != 3:
        number_every_panel(axes)
    return figure


def _shade(axes: Mapping[str, Any], limits: Limits, feasible: Sampler) -> None:
    def region_of(box: Matrix) -> Region:
        return region_within(np.array([padded(*ends) for ends in box.T]).T, feasible)

    shared = region_of(limits.shared)
    for name, panel in axes.items():
        draw_region(panel, region_of(limits.wider[name]) if name in limits.wider else shared)


def _scatter(panel: Any, F: Matrix, reference: Matrix | None, box: Matrix, named: Objectives) -> None:
    draw_reference(panel, reference)
    panel.plot(*F.T, "o", color=COLORS[0], markersize=2.2, markeredgewidth=0, zorder=2)
    for axis, limits, label in zip("xyz", box.T, named.labels, strict=False):
        panel.set(**{f"{axis}lim": padded(*limits)})
        ticks = getattr(panel, f"{axis}axis")
        ticks.set_major_locator(MaxNLocator(3 if F.shape[1] == 3 else 4, steps=[1, 2, 5, 10]))
        if F.shape[1] == 3:
            ticks.set_rotate_label(bool(named.names) and axis != "z")
            ticks.set_label_text(label, parse_math=not named.names, rotation=90 if named.names else 0)
            ticks.labelpad = -3 if named.names else -7
            ticks.set_tick_params(pad=0 if named.names and axis == "z" else -3)
            ticks.set_pane_color((1, 1, 1, 0))
    if F.shape[1] == 3:
        panel.view_init(elev=25, azim=45)
        panel.set_box_aspect(None, zoom=0.86)


def _parallel_coordinates(
    panel: Any, F: Matrix, reference: Matrix | None, box: Matrix, ranges: Matrix, named: Objectives
) -> None:
    """Draw a front in parallel coordinates.

    Named objectives have their own units, so each is shown as a fraction of its range in `ranges`.
    """
    positions = np.arange(1, F.shape[1] + 1)
    if named.names:
        low, high = ranges
        span = np.where(high > low, high - low, 1)
        F = (F - low) / span
        box = (box - low) / span
        reference = None if reference is None else (reference - low) / span
    if reference is not None:
        panel.fill_between(positions, reference.min(axis=0), reference.max(axis=0), color="0.85", linewidth=0)
    lines = [np.column_stack([positions, point]) for point in F]
    panel.add_collection(LineCollection(lines, colors=COLORS[0], linewidths=0.35, alpha=0.7))
    panel.set(xlim=padded(1, len(positions)), ylim=padded(box.min(), box.max()))
    if named.names:
        panel.set_xticks(positions, named.labels, rotation=45, ha="right", rotation_mode="anchor")
    else:
        step = math.ceil(len(positions) / 8)
        panel.set_xticks(positions[::step])
    panel.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
