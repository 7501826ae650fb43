"""Performance scores, by number of objectives and by problem."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from moebench.arrays import Vector
from moebench.report.figures.panels import LINE, add_legend, lines_of, most_lines, shortened
from moebench.report.figures.request import Drawing, FigureRequest
from moebench.report.figures.styles import Styles

MOST_LINES = 8  # a reader could not follow more lines than this


def drawings(request: FigureRequest) -> Iterator[Drawing]:
    from moebench.analysis.statistics import performance_scores  # slow to import, and a worker only plots

    column, record, algorithms = request.column, request.scored.record, request.options.algorithms
    if record and (costs := request.costs()):
        scores = {problem: performance_scores(samples) for problem, samples in costs.items()}
        facets = {label: (record.stem_of(label), record.problem(label).objectives) for label in scores}
        caption = (
            f"Performance scores by {column.heading}: how many of the other algorithms are significantly "
            "better."
        )
        plot = partial(
            plot_performance,
            scores,
            shown=algorithms,
            styles=request.styles,
            facets=facets,
            indicator=column.heading,
            width=request.width(suits_a_column=False),
        )
        yield Drawing(request.file_name(column.label), caption, plot, panels=2)


def plot_performance(
    scores: Mapping[str, Vector],
    shown: Sequence[str],
    styles: Styles,
    facets: Mapping[str, tuple[str, int]],
    indicator: str,
    width: float,
) -> Figure:
    """Return a figure of the mean score by number of objectives, and by problem.

    `facets` gives each problem's name and its number of objectives.
    """
    by_count = defaultdict(list)
    by_name = defaultdict(list)
    for problem, row in scores.items():
        name, objectives = facets[problem]
        by_count[objectives].append(row)
        by_name[name].append(row)
    sides = {"Objectives": {str(count): by_count[count] for count in sorted(by_count)}, "Problem": by_name}
    name_of_scores = f"Mean performance score\nby {shortened(indicator, 22)} (0 is best)"
    as_lines = len(shown) <= MOST_LINES
    height = 2.6 if as_lines else max(2.6, 1 + LINE * most_lines(map(shortened, shown)) * len(shown))
    figure = Figure(figsize=(width, height), layout="constrained")
    ratios = [max(len(by_count), len(by_name) / 6), len(by_name)]
    axes = figure.subplots(1, 2, sharey=True, width_ratios=ratios)
    for panel, (label, side) in zip(axes, sides.items(), strict=True):
        means = np.array([np.mean(rows, axis=0) for rows in side.values()]).T
        if as_lines:
            for name, row in zip(shown, means, strict=True):
                panel.plot(row, **styles[name])
        else:
            edges = np.arange(len(side) + 1) - 0.5, np.arange(len(shown) + 1) - 0.5
            mesh = panel.pcolormesh(*edges, means, cmap="cividis_r", vmin=0, vmax=len(shown) - 1)
            panel.set_yticks(range(len(shown)), list(map(shortened, shown)))
            panel.set_ylim(len(shown) - 0.5, -0.5)
        is_tight = side is by_name and sum(len(name) + 2 for name in side) > 8 * width
        panel.set_xticks(range(len(side)), list(map(shortened, side)), rotation=90 if is_tight else 0)
        panel.set(xlabel=label, xlim=(-0.5, len(side) - 0.5))
    if as_lines:
        axes[0].set_ylabel(name_of_scores)
        add_legend(figure, lines_of(styles, shown))
    else:
        colorbar = figure.colorbar(mesh, ax=axes, label=name_of_scores, pad=0.02)
        if colorbar.solids:
            colorbar.solids.set(rasterized=False, edgecolor="face")
    return figure
