"""An indicator against one swept parameter, as lines; or against two, as a heat map."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from matplotlib.colors import LogNorm, Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from moebench.arrays import Matrix
from moebench.report.figures.panels import (
    Shape,
    capitalized,
    fit_scale,
    label_empty,
    name_scales,
    panels,
    shortened,
)
from moebench.report.figures.request import Drawing, FigureRequest
from moebench.report.figures.styles import styles_of
from moebench.report.figures.trends import (
    UNSCORED,
    Trend,
    has_unscored_runs,
    in_order,
    plot_trends,
    quartiles_of,
    tick_step,
)
from moebench.text.swept_values import flattened, spelled

# The columns that differ only in the figure's parameters: their labels, by the values of those.
Group: TypeAlias = dict[tuple[Any, ...], str]


class HeatMap(NamedTuple):
    across: Sequence[Any]
    up: Sequence[Any]
    medians: Matrix  # a row for each value of `up`


def drawings(request: FigureRequest) -> Iterator[Drawing]:
    groups, stems = _groups(request)
    if not any(values for group in groups.values() for values in group):
        return
    if len(request.options.parameters) == 1:
        yield from _line_drawings(request, groups, stems)
    else:
        yield from _heat_map_drawings(request, groups)


def _line_drawings(
    request: FigureRequest, groups: Mapping[str, Group], stems: Mapping[str, str]
) -> Iterator[Drawing]:
    options, heading = request.options, request.column.heading
    [parameter] = map(_in_words, options.parameters)
    trends = {
        problem: {name: _trend(request, problem, group) for name, group in groups.items()}
        for problem in options.problems
    }
    of_whom = f" of {next(iter(groups))}" if len(groups) == 1 else ""
    caption = f"{heading}{of_whom} against the {parameter}: the median of the runs, between their quartiles."
    if has_unscored_runs(request):
        caption += UNSCORED
    shape = Shape(request.width(len(trends) < 2), aspect=0.8)
    styles = styles_of(stems, request.versus)
    plot = partial(plot_trends, styles=styles, labels=(capitalized(parameter), heading), scale=options.scale)
    yield from request.pages(_subject(request), caption, plot, trends, shape)


def _heat_map_drawings(request: FigureRequest, groups: Mapping[str, Group]) -> Iterator[Drawing]:
    options, column = request.options, request.column
    across, up = map(_in_words, options.parameters)
    shape = Shape(request.width(len(options.problems) < 2), narrowest=2.2, aspect=0.75)
    plot = partial(
        plot_heat_maps,
        labels=(capitalized(across), capitalized(up)),
        indicator=column.heading,
        higher_is_better=column.higher_is_better,
        scale=options.scale,
    )
    for name, group in groups.items():
        maps = {problem: _heat_map(request, problem, group) for problem in options.problems}
        caption = (
            f"Median {column.heading} of {name} against the {across} and the {up}. Lighter is better, and "
            "the best is framed."
        )
        if has_unscored_runs(request):
            caption += UNSCORED
        yield from request.pages(_subject(request), caption, plot, maps, shape)


def _in_words(parameter: str) -> str:
    return parameter.rpartition(".")[2].replace("_", " ")


def _subject(request: FigureRequest) -> str:
    """Return the part of the files' names that says which parameters and indicator they show."""
    names = [name.replace(".", "_") for name in request.options.parameters]
    return "_".join([*names, request.column.label])


def _groups(request: FigureRequest) -> tuple[dict[str, Group], dict[str, str]]:
    """Return the groups by their names, and each one's stem."""
    parameters, record = request.options.parameters, request.scored.record
    groups: dict[str, Group] = defaultdict(dict)
    stems = {}
    entries = (
        [each for each in record.algorithms if each.label in request.options.algorithms] if record else []
    )
    sweeping = {each.stem for each in entries if each.swept}
    for entry in entries:
        swept = flattened(entry.swept)
        if set(parameters) <= set(swept):
            others = ", ".join(
                f"{key}={spelled(value)}" for key, value in swept.items() if key not in parameters
            )
            name = f"{entry.stem} ({others})" if others else entry.stem
            groups[name][tuple(swept[key] for key in parameters)] = entry.label
        else:
            name = f"{entry.label} (not swept)" if entry.label in sweeping else entry.label
            groups[name][()] = entry.label
        stems[name] = entry.stem if swept else name
    return groups, stems


def _trend(request: FigureRequest, problem: str, group: Group) -> Trend:
    quartiles = [quartiles_of(request, problem, label) for label in group.values()]
    return Trend([value for values in group for value in values], quartiles)


def _heat_map(request: FigureRequest, problem: str, group: Group) -> HeatMap:
    across, up = (in_order(values) for values in zip(*group, strict=True))
    medians = np.full((len(up), len(across)), np.nan)
    for (x, y), label in group.items():
        medians[up.index(y), across.index(x)] = quartiles_of(request, problem, label)[1]
    return HeatMap(across, up, medians)


def plot_heat_maps(
    maps: Mapping[str, HeatMap],
    shape: Shape,
    labels: Sequence[str],
    indicator: str,
    higher_is_better: bool,
    scale: str,
) -> Figure:
    """Return a figure with a panel for each problem.

    Each has its own colour bar, as problems differ in scale.
    """
    figure, axes = panels(list(maps), shape)
    for panel, (across, up, medians) in zip(axes, maps.values(), strict=True):
        for axis, values in ((panel.xaxis, across), (panel.yaxis, up)):
            places = range(0, len(values), tick_step(len(values)))
            axis.set_ticks(np.add(places, 0.5), [shortened(spelled(values[place]), 10) for place in places])
        panel.set(xlim=(0, len(across)), ylim=(0, len(up)))
        if np.isnan(medians).all():
            label_empty(panel, "Most runs have no score")
            continue
        low, high = np.nanmin(medians), np.nanmax(medians)
        is_log = low > 0 and (scale == "log" or (scale == "auto" and high > 10 * low))
        norm = (LogNorm if is_log else Normalize)(low, high)
        mesh = panel.pcolormesh(
            medians, norm=norm, cmap="cividis" if higher_is_better else "cividis_r", edgecolors="face"
        )
        for row, column in np.argwhere(medians == (high if higher_is_better else low)):
            panel.add_patch(Rectangle((column, row), 1, 1, fill=False, linewidth=1.2, clip_on=False))
        bar = figure.colorbar(mesh, ax=panel, pad=0.03)
        fit_scale(bar.ax, "y", low, high, "log" if is_log else "linear")
        bar.set_label(shortened(f"{indicator} (log scale)" if is_log else indicator, 24))
        if bar.solids:
            bar.solids.set(rasterized=False, edgecolor="face")
    for axis_name, label in zip("xy", labels, strict=True):
        name_scales(figure, axes, axis_name, label, [False] * len(axes))
    return figure
