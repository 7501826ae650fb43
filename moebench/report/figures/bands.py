"""Curves along the runs: an indicator's convergence, or an algorithm's own trace."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, MaxNLocator

from moebench.analysis.curve_bands import Band
from moebench.report.figures.panels import (
    Shape,
    add_legend,
    fit_scale,
    label_empty,
    lines_of,
    name_scales,
    padded,
    panels,
)
from moebench.report.figures.request import Drawing, FigureRequest
from moebench.report.figures.styles import Styles

MARKERS_A_LINE = 4


def band_drawings(
    request: FigureRequest,
    subject: str,
    labels: tuple[str, str],
    bands: Mapping[str, Mapping[str, Band | None]],
    limits: tuple[float, float] | None = None,
    lacking: Sequence[str] = (),
) -> Iterator[Drawing]:
    """Yield the pages of a figure of curves, with a panel for each problem.

    `lacking` lists the problems on which some run has no score. They get a panel even if they have no curve.
    """
    known = {}
    for problem, by_algorithm in bands.items():
        own = {name: band for name in request.options.algorithms if (band := by_algorithm.get(name))}
        if own or problem in lacking:
            known[problem] = own
    x_label, y_label = labels
    caption = f"{y_label} against {x_label.lower()}: the median of the runs, between their quartiles."
    if lacking:
        caption += " A run with no score counts as the worst, so a curve needs half of the runs to have one."
    shape = Shape(request.width(len(known) < 2), aspect=0.8)
    plot = partial(
        plot_bands, styles=request.styles, labels=labels, scale=request.options.scale, limits=limits
    )
    yield from request.pages(subject, caption, plot, known, shape)


def plot_bands(
    bands: Mapping[str, Mapping[str, Band]],
    shape: Shape,
    styles: Styles,
    labels: tuple[str, str],
    scale: str,
    limits: tuple[float, float] | None = None,
) -> Figure:
    """Return a figure with a panel for each problem, showing each algorithm's median and quartiles."""
    figure, axes = panels(list(bands), shape)
    are_log: list[bool | None] = []  # None for an empty panel
    for panel, by_algorithm in zip(axes, bands.values(), strict=True):
        if by_algorithm:
            are_log.append(_plot_panel(panel, by_algorithm, styles, scale, limits))
        else:
            panel.set(xticks=[], yticks=[])
            label_empty(panel, "Most runs have no score")
            are_log.append(None)
    x_label, y_label = labels
    name_scales(figure, axes, "x", x_label, [False] * len(axes))
    usual = all(is_log for is_log in are_log if is_log is not None) and any(are_log)
    name_scales(figure, axes, "y", y_label, [usual if is_log is None else is_log for is_log in are_log])
    if shown := {name for each in bands.values() for name in each}:
        add_legend(figure, lines_of(styles, shown))
    return figure


def _plot_panel(
    panel: Any,
    bands: Mapping[str, Band],
    styles: Styles,
    scale: str,
    limits: tuple[float, float] | None,
) -> bool:
    """Draw one problem's curves, and return whether the scale is logarithmic."""
    values = np.concatenate([row for band in bands.values() for row in (band.low, band.median, band.high)])
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    alpha = min(0.18, 0.7 / len(bands))
    for place, (name, band) in enumerate(bands.items()):
        style = styles[name]
        step = max(1, len(band.x) // MARKERS_A_LINE)
        # A quartile that falls on runs with no score lies beyond every score, so its band is as wide as any.
        lower = np.nan_to_num(band.low, nan=low)
        upper = np.nan_to_num(band.high, nan=high)
        has_median = ~np.isnan(band.median)
        panel.fill_between(band.x, lower, upper, has_median, color=style["color"], alpha=alpha, linewidth=0)
        # The markers are staggered, so that lines that run together can still be told apart.
        panel.plot(band.x, band.median, markevery=(place * step // len(bands), step), **style)
    is_log = fit_scale(panel, "y", low, high, "linear" if limits else scale)
    if limits:
        panel.set_ylim(padded(*limits))
    panel.xaxis.set_major_formatter(EngFormatter(sep=""))
    panel.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], integer=True))
    return is_log
