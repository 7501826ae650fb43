"""Which figures an experiment gets."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from moebench.analysis.bands import Band
from moebench.analysis.sketches import Sketch, leading_measures
from moebench.report.figures.bands import plot_bands
from moebench.report.figures.boxes import plot_boxes
from moebench.report.figures.canvas import file_name
from moebench.report.figures.fronts import plot_fronts
from moebench.report.figures.performance import plot_performance
from moebench.report.figures.ranks import plot_critical_difference
from moebench.report.output import Report

PANELS_A_FIGURE = 16
MOST_FRONT_PANELS = 25


class Drawing(NamedTuple):
    """A figure that is yet to be drawn."""

    kind: str
    subject: str
    caption: str
    plot: Callable[[], Figure]
    panels: int = 1

    @property
    def name(self) -> str:
        """Of its files, less .png and .pdf."""
        return f"{self.kind}_{file_name(self.subject)}"


def choose_figures(report: Report, sketches: Mapping[str, Sketch]) -> list[Drawing]:
    curves = {problem: sketch.curves for problem, sketch in sketches.items()}
    traces = {problem: sketch.traces for problem, sketch in sketches.items()}
    return [
        *_ranks(report),
        *_performance(report),
        *_boxes(report),
        *_bands("convergence", "evaluations", curves, report.scored.algorithms),
        *_bands("trace", "generation", traces, report.scored.algorithms),
        *_fronts(report, sketches),
    ]


def _ranks(report: Report) -> Iterator[Drawing]:
    rankings = {label: ranking for summary in report.summaries for label, ranking in summary.rankings.items()}
    for label, ranking in rankings.items():
        caption = (
            f"Mean ranks by {label}. A thick bar joins algorithms that Nemenyi's test cannot tell apart."
        )
        arguments = ranking.mean_ranks, ranking.critical_difference, report.scored.algorithms
        yield Drawing("ranks", label, caption, partial(plot_critical_difference, *arguments))


def _performance(report: Report) -> Iterator[Drawing]:
    facets = {
        entry.label: (entry.label.removesuffix(f"-M{entry.objectives}"), entry.objectives)
        for entry in (report.scored.record.problems if report.scored.record else [])
    }
    by_label = {
        label: scores for summary in report.summaries for label, scores in summary.performance.items()
    }
    for label, scores in by_label.items():
        caption = f"Performance scores by {label}: how many of the other algorithms are significantly better."
        plot = partial(plot_performance, scores, report.scored.algorithms, facets)
        yield Drawing("performance", label, caption, plot, 2)


def _boxes(report: Report) -> Iterator[Drawing]:
    scored = report.scored
    for label in scored.columns:
        samples = {
            problem: {name: scored.sample(problem, name, label) for name in scored.algorithms}
            for problem in scored.problems
        }
        caption = f"{label} over the runs: median, quartiles, and whiskers of up to 1.5 times the box."
        for page, panels in _pages(samples, PANELS_A_FIGURE):
            yield Drawing(f"boxes{page}", label, caption, partial(plot_boxes, panels, label), len(panels))


def _bands(
    kind: str,
    x_label: str,
    bands: Mapping[str, Mapping[str, Mapping[str, Band | None]]],
    algorithms: list[str],
) -> Iterator[Drawing]:
    """`bands` is by problem, then by indicator or trace, then by algorithm."""
    by_name: dict[str, dict[str, dict[str, Band]]] = defaultdict(dict)
    for problem, of_problem in bands.items():
        for name, by_algorithm in of_problem.items():
            if known := {algorithm: band for algorithm, band in by_algorithm.items() if band}:
                by_name[name][problem] = known
    for name, by_problem in by_name.items():
        caption = f"{name} against {x_label}: the median of the runs, in a band between their quartiles."
        for page, panels in _pages(by_problem, PANELS_A_FIGURE):
            plot = partial(plot_bands, panels, algorithms, x_label, name)
            yield Drawing(kind + page, name, caption, plot, len(panels))


def _fronts(report: Report, sketches: Mapping[str, Sketch]) -> Iterator[Drawing]:
    leading = leading_measures(report.scored)
    typical = f"the median run by {next(iter(leading))}" if leading else "one run"
    for problem, sketch in sketches.items():
        behind = "the reference front's range" if sketch.objectives > 3 else "the reference front"
        caption = f"{problem}: {typical}" + ("." if sketch.reference is None else f", over {behind} in grey.")
        for page, panels in _pages(sketch.fronts, MOST_FRONT_PANELS):
            plot = partial(plot_fronts, panels, sketch.reference)
            yield Drawing(f"front{page}", problem, caption, plot, len(panels))


def _pages(panels: dict[str, Any], most: int) -> Iterator[tuple[str, dict[str, Any]]]:
    """The panels in equal lots, each with an ending for its file's name."""
    items, count = list(panels.items()), -(-len(panels) // most)
    for page in range(count):
        size = -(-len(items) // count)
        yield f"-{page + 1}" if count > 1 else "", dict(items[page * size : (page + 1) * size])
