"""The feasible share of the population, against the evaluations."""

from collections.abc import Iterator

from moebench.report.figures.bands import band_drawings
from moebench.report.figures.request import Drawing, FigureRequest


def drawings(request: FigureRequest) -> Iterator[Drawing]:
    shares = {problem: request.data[problem].feasibility for problem in request.options.problems}
    yield from band_drawings(request, "share", ("Function evaluations", "Feasible share"), shares, (0, 1))
