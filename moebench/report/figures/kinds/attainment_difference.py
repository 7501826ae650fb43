"""Differences between two attainment functions (López-Ibáñez, Paquete and Stützle, 2010)."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from moebench.analysis.attainment import differences, surfaces
from moebench.arrays import Matrix
from moebench.report.figures.limits import Limits
from moebench.report.figures.objective_space import Objectives
from moebench.report.figures.panels import Shape, add_legend
from moebench.report.figures.request import Drawing, FigureRequest
from moebench.report.figures.surfaces import SURFACES, beyond, framed, label_if_empty, staircase, usual_limits
from moebench.text.wording import counted

# Each key is the least difference in attainment that gets its colour. Larger differences are darker.
_SHADES = {0.2: "#c6dbef", 0.4: "#7fb3d9", 0.6: "#2f7ab8", 0.8: "#08306b"}
_GRID = 1000  # steps across a panel: finer than print, and coarse enough to keep the file small


class Contest(NamedTuple):
    """The fronts of two algorithms, with the same number of runs for each."""

    names: tuple[str, str]
    fronts: tuple[Sequence[Matrix], Sequence[Matrix]]


def drawings(request: FigureRequest) -> Iterator[Drawing]:
    versus = str(request.options.versus)
    for problem in request.options.problems:
        runs = request.runs(problem, [*request.options.algorithms, versus])
        if versus not in runs or len(runs) < 2:
            continue
        limits = usual_limits(runs, request.reference(problem))
        count = min(map(len, runs.values()))
        contests = {
            name: Contest((versus, name), (runs[versus][:count], own[:count]))
            for name, own in runs.items()
            if name != versus
        }
        caption = (
            f"{problem}: where a larger share of the runs attains a point in the first algorithm than in "
            f"the second, and by how much; with the first one's median surface. From the first "
            f"{counted(count, 'run')} of each.{limits.caption}"
        )
        shape = Shape(request.width(len(contests) < 2), side_by_side=2)
        plot = partial(plot_differences, limits=limits, named=request.objectives(problem))
        yield from request.pages(problem, caption, plot, contests, shape)


def plot_differences(
    contests: Mapping[str, Contest], shape: Shape, limits: Limits, named: Objectives
) -> Figure:
    """Return a figure with two panels for each pair of algorithms.

    Each panel shows the region that one of the two attains more often than the other.
    """
    pairs = [names for contest in contests.values() for names in (contest.names, contest.names[::-1])]
    frames = [(limits.title(" over ".join(names), *names), limits.of(*names)) for names in pairs]
    figure, axes = framed(frames, shape, named)
    median: dict[str, Any] = SURFACES["Median"] | {"linewidth": 0.4}
    for place, contest in enumerate(contests.values()):
        box = limits.of(*contest.names)
        rectangles = differences(*contest.fronts, beyond(box))
        corners = _on_grid(rectangles[:, :4], box)
        leads = rectangles[:, 4]
        has_area = (corners[:, 2:] > corners[:, :2]).all(axis=1)
        for panel, sign, runs in zip(axes[2 * place :], (1, -1), contest.fronts, strict=False):
            levels = np.digitize(sign * leads + 1e-9, list(_SHADES))
            for level, color in enumerate(_SHADES.values(), 1):
                _fill(panel, corners[has_area & (levels == level)] * np.tile(named.signs, 2), color)
            _, median_surface, _ = surfaces(runs, beyond(box))
            staircase(panel, median_surface, box, named.signs, median)
            label_if_empty(panel, runs)
    shades = {f"{lead:.0%} to {lead + 0.2:.0%}": Patch(color=color) for lead, color in _SHADES.items()}
    add_legend(figure, shades | {"Median": Line2D([], [], **median)})
    return figure


def _on_grid(corners: Matrix, box: Matrix) -> Matrix:
    low = np.tile(box[0], 2)
    high = np.tile(beyond(box), 2)
    step = (high - low) / _GRID
    return low + step * np.round((np.minimum(corners, high) - low) / step)


def _fill(panel: Any, corners: Matrix, color: str) -> None:
    """Fill rectangles as one shape, because a viewer would otherwise show seams between them."""
    if len(corners):
        outline = Path.make_compound_path_from_polys(corners[:, [0, 1, 2, 1, 2, 3, 0, 3]].reshape(-1, 4, 2))
        panel.add_artist(PathPatch(outline, facecolor=color, linewidth=0, snap=False, in_layout=False))
