"""An indicator's median and quartiles against the values of a parameter or of a size."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from moebench.analysis.curve_bands import QUARTILES
from moebench.analysis.quantiles import percentiles
from moebench.arrays import Vector
from moebench.report.figures.panels import (
    Shape,
    add_legend,
    fit_scale,
    label_empty,
    lines_of,
    name_scales,
    panels,
    shortened,
)
from moebench.report.figures.request import FigureRequest
from moebench.report.figures.styles import Styles
from moebench.text.swept_values import spelled

MOST_TICKS = 7
UNSCORED = " A run with no score counts as the worst, so a point needs half of its runs to have one."


class Trend(NamedTuple):
    """The quartiles at each value. A line with no values is level: its algorithm has no such parameter."""

    values: Sequence[Any]
    quartiles: Sequence[Vector]


Panel: TypeAlias = Mapping[str, Trend]  # by the line's name


def quartiles_of(request: FigureRequest, problem: str, algorithm: str) -> Vector:
    scores = request.scored.values(problem, algorithm, request.column.label)
    if not np.isfinite(scores).any():
        return np.full(3, np.nan)
    return percentiles(scores, QUARTILES, request.column.higher_is_better)


def has_unscored_runs(request: FigureRequest) -> bool:
    options = request.options
    cells = ((problem, name) for problem in options.problems for name in options.algorithms)
    return any(np.isnan(request.scored.values(*cell, request.column.label)).any() for cell in cells)


def in_order(values: Sequence[Any]) -> list[Any]:
    """Return the distinct values: numbers from the least, and anything else in the order given."""
    distinct = list(dict.fromkeys(values))
    return sorted(distinct) if _are_numbers(distinct) else distinct


def tick_step(count: int) -> int:
    """Return the step between labelled values on an axis that has `count` of them."""
    return math.ceil(count / MOST_TICKS)


def plot_trends(
    trends: Mapping[str, Panel], shape: Shape, styles: Styles, labels: tuple[str, str], scale: str
) -> Figure:
    figure, axes = panels(list(trends), shape)
    scales = [
        _plot_panel(panel, lines, styles, scale) for panel, lines in zip(axes, trends.values(), strict=True)
    ]
    for axis, label, are_log in zip("xy", labels, zip(*scales, strict=True), strict=True):
        name_scales(figure, axes, axis, label, are_log)
    shown = {name for lines in trends.values() for name in lines}
    if len(shown) > 1:
        add_legend(figure, lines_of(styles, shown))
    return figure


def _plot_panel(panel: Any, lines: Panel, styles: Styles, scale: str) -> tuple[bool, bool]:
    """Return whether each axis is logarithmic."""
    values = in_order([value for line in lines.values() for value in line.values])
    is_numeric = _are_numbers(values)
    places = {value: value if is_numeric else place for place, value in enumerate(values)}
    for name, line in lines.items():
        style = styles[name]
        x = [places[value] for value in line.values or (values[0], values[-1])]
        order = np.argsort(x)
        low, median, high = np.broadcast_to(line.quartiles, (len(x), 3))[order].T
        if not line.values:
            style = style | {"markevery": [0, 1], "clip_on": False}
        panel.fill_between(
            np.sort(x), low, high, color=style["color"], alpha=min(0.18, 0.7 / len(lines)), linewidth=0
        )
        panel.plot(np.sort(x), median, **style)
    is_log_x = is_numeric and _suits_log_scale(values)
    if is_log_x:
        panel.set_xscale("log")
        panel.xaxis.set_minor_locator(NullLocator())
    ticks = values[:: tick_step(len(values))]
    panel.set_xticks([places[value] for value in ticks], [shortened(spelled(value), 10) for value in ticks])
    scores = np.concatenate([np.ravel(line.quartiles) for line in lines.values()])
    if np.isnan(scores).all():
        panel.set_yticks([])
        label_empty(panel, "Most runs have no score")
        return is_log_x, False
    return is_log_x, fit_scale(panel, "y", np.nanmin(scores), np.nanmax(scores), scale)


def _suits_log_scale(values: Sequence[float]) -> bool:
    """Whether the values are spread more evenly on a logarithmic scale, as 5, 10, 20 and 40 are."""
    if len(values) < 3 or values[0] <= 0:
        return False
    linear, logarithmic = np.diff(values), np.diff(np.log(values))
    return bool(logarithmic.max() / logarithmic.min() < linear.max() / linear.min())


def _are_numbers(values: Sequence[Any]) -> bool:
    return all(type(value) in (int, float) for value in values)
