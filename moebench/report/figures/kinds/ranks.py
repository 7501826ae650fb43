"""The critical-difference diagram."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from moebench.arrays import Vector
from moebench.report.figures.canvas import COLORS
from moebench.report.figures.panels import LINE, most_lines, shortened
from moebench.report.figures.request import Drawing, FigureRequest
from moebench.text.wording import counted

MOST_RANKS_IN_A_COLUMN = 8


def drawings(request: FigureRequest) -> Iterator[Drawing]:
    # SciPy is slow to import, and a worker only plots.
    from moebench.analysis.table_statistics import ranking_of

    column, algorithms = request.column, request.options.algorithms
    if costs := request.costs():
        is_small = len(algorithms) <= MOST_RANKS_IN_A_COLUMN and request.has_short_names
        ranking = ranking_of(costs)
        caption = (
            f"Mean ranks by {column.heading} over {counted(len(costs), 'problem')}. A thick bar joins "
            "algorithms that Nemenyi's test cannot tell apart."
        )
        plot = partial(
            plot_critical_difference,
            ranking.mean_ranks,
            difference=ranking.critical_difference,
            algorithms=algorithms,
            indicator=column.heading,
            width=request.width(is_small),
            versus=request.versus,
        )
        yield Drawing(request.file_name(column.label), caption, plot)


def plot_critical_difference(
    mean_ranks: Vector,
    difference: float,
    algorithms: Sequence[str],
    indicator: str,
    width: float,
    versus: str | None = None,
) -> Figure:
    """Demšar's (2006) diagram: a thick bar joins algorithms whose mean ranks do not differ significantly."""
    order = np.argsort(mean_ranks, kind="stable")
    ranks = mean_ranks[order]
    count = len(algorithms)
    groups = indistinct_groups(ranks, difference)
    half = (count + 1) // 2
    top = 0.4 * len(groups) + 0.8
    names = [shortened(name, int(4 * width)) for name in algorithms]
    figure = Figure(
        figsize=(width, 0.5 + (0.03 + LINE * most_lines(names)) * (top + half)), layout="constrained"
    )
    panel = figure.add_subplot()
    margin = 0.04 * count
    for level, (first, last) in enumerate(groups):
        panel.plot(ranks[[first, last]], [0.5 + 0.4 * level] * 2, color="black", linewidth=2.5, zorder=3)
    for place, index in enumerate(order):
        left = place < half
        depth = top + (place if left else count - 1 - place)
        edge = 1 - margin if left else count + margin
        panel.plot(
            [ranks[place], ranks[place], edge],
            [0, depth, depth],
            color=COLORS[0],
            linewidth=0.8,
            clip_on=False,
        )
        label = f" {names[index]} ({ranks[place]:.2f}) "
        weight = "bold" if algorithms[index] == versus else "normal"
        panel.text(edge, depth, label, ha="right" if left else "left", va="center", fontweight=weight)
    panel.set(xlim=(1, count), ylim=(top + half - 0.5, 0), yticks=[], xticks=_numbered(count, width))
    panel.set_xticks(range(1, count + 1), minor=True)
    title = f"Mean rank by {indicator} (critical difference {difference:.2f})"
    panel.set_title(shortened(title, int(14 * width)), pad=6)
    panel.xaxis.tick_top()
    panel.spines[["left", "bottom"]].set_visible(False)
    panel.spines["top"].set_visible(True)
    return figure


def _numbered(count: int, width: float) -> range:
    """Return the ranks that get a tick label. The names take about two inches, and a label 0.2 inches."""
    most_ticks = max(5 * (width - 2), 5)
    step = next((step for step in (1, 2, 5, 10) if count / step <= most_ticks), 20)
    return range(step, count + 1, step)


def indistinct_groups(ranks: Vector, difference: float) -> list[tuple[int, int]]:
    """Return the first and last index of each maximal group of sorted ranks that lie within `difference`."""
    groups: list[tuple[int, int]] = []
    previous_last = -1
    for first, rank in enumerate(ranks):
        last = int(np.searchsorted(ranks, rank + difference)) - 1
        if last > first and last > previous_last:
            groups.append((first, last))
            previous_last = last
    return groups
