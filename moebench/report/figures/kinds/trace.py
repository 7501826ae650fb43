"""The values that an algorithm recorded with `run.trace`, against the generations."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from moebench.analysis.curve_bands import Band
from moebench.report.figures.bands import band_drawings
from moebench.report.figures.panels import capitalized
from moebench.report.figures.request import Drawing, FigureRequest
from moebench.text.names import normalized_name


def drawings(request: FigureRequest) -> Iterator[Drawing]:
    by_name: dict[str, dict[str, Mapping[str, Band | None]]] = defaultdict(dict)
    for problem in request.options.problems:
        for name, bands in request.data[problem].traces.items():
            if request.options.name is None or normalized_name(request.options.name) == normalized_name(name):
                by_name[name][problem] = bands
    for name, traces in by_name.items():
        labels = "Generation", capitalized(name.replace("_", " "))
        yield from band_drawings(request, name, labels, traces)
