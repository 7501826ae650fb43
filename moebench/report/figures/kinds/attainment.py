"""The best, median and worst attainment surfaces (Grunert da Fonseca, Fonseca and Hall, 2001)."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from moebench.analysis.attainment import surfaces
from moebench.arrays import Matrix
from moebench.report.figures.limits import Limits
from moebench.report.figures.objective_space import Objectives, draw_reference, shape_of_fronts
from moebench.report.figures.panels import Shape, add_legend
from moebench.report.figures.request import Drawing, FigureRequest
from moebench.report.figures.surfaces import SURFACES, beyond, framed, label_if_empty, staircase, usual_limits


def drawings(request: FigureRequest) -> Iterator[Drawing]:
    for problem in request.options.problems:
        runs, reference = request.runs(problem, request.options.algorithms), request.reference(problem)
        if runs:
            limits = usual_limits(runs, reference)
            caption = f"{problem}: what any run attains (best), what half do (median) and what all do (worst)"
            caption += "." if reference is None else ", over the reference front in grey."
            if not all(len(F) for fronts in runs.values() for F in fronts):
                caption += " A surface is missing where too few runs have a feasible point."
            caption += limits.caption
            shape = shape_of_fronts(request.width(len(runs) < 3), 2)
            plot = partial(
                plot_attainment, reference=reference, limits=limits, named=request.objectives(problem)
            )
            yield from request.pages(problem, caption, plot, runs, shape)


def plot_attainment(
    fronts: Mapping[str, Sequence[Matrix]],
    shape: Shape,
    reference: Matrix | None,
    limits: Limits,
    named: Objectives,
) -> Figure:
    """Return a figure with a panel for each algorithm's attainment surfaces."""
    figure, axes = framed([(limits.title(name, name), limits.of(name)) for name in fronts], shape, named)
    for panel, (name, runs) in zip(axes, fronts.items(), strict=True):
        box = limits.of(name)
        draw_reference(panel, None if reference is None else reference * named.signs)
        for corners, style in zip(surfaces(runs, beyond(box)), SURFACES.values(), strict=True):
            staircase(panel, corners, box, named.signs, style)
        label_if_empty(panel, runs)
    add_legend(figure, {name: Line2D([], [], **style) for name, style in SURFACES.items()})
    return figure
