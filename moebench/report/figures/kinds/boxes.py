"""Box plots of the scores."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.cbook import boxplot_stats
from matplotlib.figure import Figure

from moebench.analysis.curve_bands import QUARTILES
from moebench.analysis.quantiles import percentiles
from moebench.arrays import Vector
from moebench.report.figures.canvas import COLORS
from moebench.report.figures.panels import (
    LINE,
    Shape,
    fit_scale,
    is_leftmost,
    label_empty,
    most_lines,
    name_scales,
    panels,
    shortened,
)
from moebench.report.figures.request import Drawing, FigureRequest

_NAME_WIDTH = 22  # letters


def drawings(request: FigureRequest) -> Iterator[Drawing]:
    column, options = request.column, request.options
    samples = {
        problem: {name: request.scored.values(problem, name, column.label) for name in options.algorithms}
        for problem in options.problems
    }
    caption = f"{column.heading} over the runs: median, quartiles, and whiskers of up to 1.5 times the box."
    if any(np.isnan(scores).any() for row in samples.values() for scores in row.values()):
        caption += (
            " Where some runs have no score, n counts those that have one. The others count as the "
            "worst, and a box that reaches them is drawn to the worst score in its panel."
        )
    shape = shape_of_boxes(request.width(len(samples) < 3 and request.has_short_names), options.algorithms)
    plot = partial(
        plot_boxes,
        indicator=column.heading,
        higher_is_better=column.higher_is_better,
        scale=options.scale,
        versus=request.versus,
    )
    yield from request.pages(column.label, caption, plot, samples, shape)


def shape_of_boxes(width: float, algorithms: Sequence[str]) -> Shape:
    lines = most_lines(shortened(name, _NAME_WIDTH) for name in algorithms)
    return Shape(width, narrowest=1.7 if lines == 1 else 2.3, height=0.65 + LINE * lines * len(algorithms))


def plot_boxes(
    samples: Mapping[str, Mapping[str, Vector]],
    shape: Shape,
    indicator: str,
    higher_is_better: bool,
    scale: str,
    versus: str | None = None,
) -> Figure:
    """Return a figure with a panel of box plots for each problem.

    The boxes are horizontal, and an algorithm's boxes lie on one line. So its name is written once for a row
    of panels, and is not rotated.
    """
    figure, axes = panels(list(samples), shape)
    are_log = []
    for panel, by_algorithm in zip(axes, samples.values(), strict=True):
        values = np.concatenate(list(by_algorithm.values()))
        values = values[~np.isnan(values)]
        low, high = (values.min(), values.max()) if len(values) else (np.nan, np.nan)
        worst = low if higher_is_better else high
        panel.bxp(
            [_box(scores, higher_is_better, worst) for scores in by_algorithm.values()],
            orientation="horizontal",
            manage_ticks=False,
            widths=0.62,
            showcaps=False,
            medianprops={"color": "black", "linewidth": 1.3},
            boxprops={"color": COLORS[0], "linewidth": 0.8},
            whiskerprops={"color": COLORS[0], "linewidth": 0.8},
            flierprops={"marker": ".", "markersize": 2, "markeredgecolor": COLORS[0]},
        )
        names = [shortened(name, _NAME_WIDTH) for name in by_algorithm] if is_leftmost(panel) else []
        panel.set_yticks(range(1, len(names) + 1), names)
        for label, name in zip(panel.get_yticklabels(), by_algorithm, strict=False):
            label.set_fontweight("bold" if name == versus else "normal")
        panel.set_ylim(len(by_algorithm) + 0.6, 0.4)
        for line in range(1, len(by_algorithm) + 1, 2):
            panel.axhspan(line - 0.5, line + 0.5, color="0.94", linewidth=0, zorder=0)
        if len(values):
            are_log.append(fit_scale(panel, "x", low, high, scale))
            _count_scored_runs(panel, list(by_algorithm.values()))
        else:
            are_log.append(False)
            panel.set_xticks([])
            label_empty(panel, "No run has a score")
    name_scales(figure, axes, "x", indicator, are_log)
    return figure


def _box(scores: Vector, higher_is_better: bool, worst: float) -> dict[str, Any]:
    """Return the statistics of one box.

    The quartiles are those of all the runs. A quartile that falls on runs with no score is drawn at `worst`.
    """
    scored = scores[~np.isnan(scores)]
    [box] = boxplot_stats(scored)
    if 0 < len(scored) < len(scores):
        first, median, third = percentiles(scores, QUARTILES, higher_is_better)
        first, third = np.nan_to_num([first, third], nan=worst)
        is_near = np.abs(scored - np.clip(scored, first, third)) <= 1.5 * (third - first)
        reach = [first, third, *scored[is_near]]
        box.update(q1=first, med=median, q3=third, whislo=min(reach), whishi=max(reach))
        box["fliers"] = scored[~is_near]
    return box


def _count_scored_runs(panel: Any, samples: Sequence[Vector]) -> None:
    """Write the number of scored runs on the right of each line that has runs with no score."""
    counts = {
        line: f"n={np.isfinite(scores).sum()}"
        for line, scores in enumerate(samples, 1)
        if np.isnan(scores).any()
    }
    if counts:
        right = panel.secondary_yaxis("right")
        right.set_ticks(list(counts), list(counts.values()))
        right.tick_params(length=0, pad=2)
        right.spines[:].set_visible(False)
