"""Performance scores, by count of objectives and by problem."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.figure import Figure

from moebench.core.arrays import Vector
from moebench.report.figures.canvas import COLORS, add_legend, line_style, shortened

_PERFORMANCE = "mean performance score (0 is best)"


def plot_performance(
    scores: Mapping[str, Vector], algorithms: Sequence[str], facets: Mapping[str, tuple[str, int]]
) -> Figure:
    """The mean score by count of objectives, and by problem. `facets` gives each one's name and count."""
    by_count, by_name = defaultdict(list), defaultdict(list)
    for problem, row in scores.items():
        name, objectives = facets[problem]
        by_count[f"{objectives:3} objectives"].append(row)
        by_name[name].append(row)
    sides = [
        {name.strip(): np.mean(rows, axis=0) for name, rows in groups.items()}
        for groups in (dict(sorted(by_count.items())), by_name)
    ]
    size = max(8, 4 + 0.3 * len(by_name)), 3.4 + 0.1 * len(algorithms)
    figure = Figure(figsize=size, layout="constrained")
    axes = figure.subplots(1, 2, sharey=True, width_ratios=[len(side) for side in sides])
    for panel, side in zip(axes, sides, strict=True):
        means = np.array(list(side.values())).T
        if len(algorithms) > len(COLORS):  # so many lines could not be followed
            image = panel.imshow(means, cmap="cividis_r", vmin=0, vmax=len(algorithms) - 1, aspect="auto")
            panel.set_yticks(range(len(algorithms)), list(map(shortened, algorithms)))
        else:
            for index, row in enumerate(means):
                panel.plot(row, **line_style(index) | {"markersize": 5})
        panel.set_xticks(range(len(side)), list(map(shortened, side)), rotation=45, ha="right")
    if len(algorithms) > len(COLORS):
        figure.colorbar(image, ax=axes, label=_PERFORMANCE)
    else:
        axes[0].set_ylabel(_PERFORMANCE)
        add_legend(figure, algorithms, set(algorithms))
    return figure
