"""The fronts that runs found, over the reference front."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from moebench.core.arrays import Matrix
from moebench.report.figures.canvas import COLORS, GREY, panels

MOST_POINTS_DRAWN = 2000


def plot_fronts(fronts: Mapping[str, Matrix], reference: Matrix | None) -> Figure:
    """A panel for each algorithm: a scatter on two or three objectives, parallel coordinates beyond."""
    objectives = next(iter(fronts.values())).shape[1]
    options = {"projection": "3d", "computed_zorder": False} if objectives == 3 else {}
    figure, axes = panels(list(fronts), (2.6, 2.5) if objectives == 3 else (2.6, 2.2), **options)
    if reference is not None:
        reference = reference[:: len(reference) // MOST_POINTS_DRAWN + 1]
    for panel, F in zip(axes, fronts.values(), strict=True):
        (_scatter if objectives <= 3 else _parallel_coordinates)(panel, F, reference)
    return figure


def _scatter(panel: Any, F: Matrix, reference: Matrix | None) -> None:
    if reference is not None:  # as an image, or a PDF would hold thousands of dots a panel
        panel.plot(*reference.T, ".", color=GREY, markersize=1.5, rasterized=True)
    panel.plot(*F.T, "o", color=COLORS[0], markersize=2.5, markeredgewidth=0)
    axes = [panel.xaxis, panel.yaxis] + ([panel.zaxis] if F.shape[1] == 3 else [])
    for number, axis in enumerate(axes, 1):
        axis.set_label_text(f"f{number}")
        axis.set_major_locator(MaxNLocator(3 if F.shape[1] == 3 else 5))
        if F.shape[1] == 3:
            axis.labelpad = -6
            axis.set_tick_params(pad=-2, labelsize=7)
    if F.shape[1] == 3:
        panel.view_init(elev=25, azim=45)
        panel.set_box_aspect(None, zoom=0.88)


def _parallel_coordinates(panel: Any, F: Matrix, reference: Matrix | None) -> None:
    positions = np.arange(1, F.shape[1] + 1)
    if reference is not None:
        panel.fill_between(
            positions, reference.min(axis=0), reference.max(axis=0), color=GREY, alpha=0.5, linewidth=0
        )
    lines = [np.column_stack([positions, point]) for point in F]
    panel.add_collection(LineCollection(lines, colors=COLORS[0], linewidths=0.4, alpha=0.6))
    panel.autoscale()
    panel.xaxis.set_major_locator(MaxNLocator(integer=True))
    panel.set(xlabel="objective", ylabel="value")
