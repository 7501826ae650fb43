"""Curves along the runs: an indicator's convergence, or an algorithm's own trace."""

from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, MaxNLocator

from moebench.analysis.bands import Band
from moebench.report.figures.canvas import add_legend, fit_scale, line_style, panels


def plot_bands(
    bands: Mapping[str, Mapping[str, Band]], algorithms: Sequence[str], x_label: str, y_label: str
) -> Figure:
    """A panel for each problem; in it, each algorithm's median within its quartiles."""
    figure, axes = panels(list(bands))
    for panel, by_algorithm in zip(axes, bands.values(), strict=True):
        for name, band in by_algorithm.items():
            style = line_style(algorithms.index(name))
            panel.fill_between(band.x, band.low, band.high, color=style["color"], alpha=0.15, linewidth=0)
            panel.plot(band.x, band.median, markevery=max(1, len(band.x) // 5), **style)
        fit_scale(
            panel,
            min(band.low.min() for band in by_algorithm.values()),
            max(band.high.max() for band in by_algorithm.values()),
        )
        panel.xaxis.set_major_formatter(EngFormatter(sep=""))
        panel.xaxis.set_major_locator(MaxNLocator(4))
    figure.supxlabel(x_label)
    figure.supylabel(y_label)
    add_legend(figure, algorithms, {name for by_algorithm in bands.values() for name in by_algorithm})
    return figure
