"""An indicator against the evaluations."""

from collections.abc import Iterator

import numpy as np

from moebench.report.figures.bands import band_drawings
from moebench.report.figures.request import Drawing, FigureRequest


def drawings(request: FigureRequest) -> Iterator[Drawing]:
    label = request.column.label
    curves = {problem: request.data[problem].curves.get(label, {}) for problem in request.options.problems}
    lacking = [problem for problem in request.options.problems if _lacks_scores(request, problem)]
    yield from band_drawings(
        request, label, ("Function evaluations", request.column.heading), curves, lacking=lacking
    )


def _lacks_scores(request: FigureRequest, problem: str) -> bool:
    """Return whether any run has no score. Imported runs are ignored, because they never have a curve."""
    cells = {name: request.scored.spent[problem, name] for name in request.options.algorithms}
    return any(
        np.isnan(request.scored.values(problem, name, request.column.label)).any()
        for name, spent in cells.items()
        if spent.evaluations or spent.failed_runs
    )
