"""Box plots of the scores."""

from collections.abc import Mapping

import numpy as np
from matplotlib.figure import Figure

from moebench.core.arrays import Vector
from moebench.report.figures.canvas import COLORS, fit_scale, panels, shortened


def plot_boxes(samples: Mapping[str, Mapping[str, Vector]], indicator: str) -> Figure:
    """A panel for each problem, a box for each algorithm."""
    most = max(map(len, samples.values()))
    figure, axes = panels(list(samples), (max(2.5, 0.6 + 0.14 * most), 2.6))
    for panel, by_algorithm in zip(axes, samples.values(), strict=True):
        panel.boxplot(
            list(by_algorithm.values()),
            tick_labels=[shortened(name, 20) for name in by_algorithm],
            widths=0.6,
            showcaps=False,
            medianprops={"color": COLORS[1], "linewidth": 1.4},
            boxprops={"color": COLORS[0]},
            whiskerprops={"color": COLORS[0]},
            flierprops={"marker": ".", "markersize": 3, "markeredgecolor": COLORS[0]},
        )
        for label in panel.get_xticklabels():
            label.set(rotation=45 if most < 10 else 90, ha="right" if most < 10 else "center")
        values = np.concatenate(list(by_algorithm.values()))
        if len(values):
            fit_scale(panel, values.min(), values.max())
    figure.supylabel(indicator)
    return figure
