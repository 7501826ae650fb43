"""Which figures an experiment gets. They are drawn side by side, and only when its scores have changed."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

import joblib
from matplotlib.figure import Figure

from moebench.analysis.curves import Band, band, convergence, median_seed
from moebench.analysis.scoring import ProblemRuns, ScoreCache
from moebench.indicators.measure import Measure
from moebench.report.figures.bands import plot_bands
from moebench.report.figures.boxes import plot_boxes
from moebench.report.figures.canvas import Picture, save, styled
from moebench.report.figures.fronts import plot_fronts
from moebench.report.figures.performance import plot_performance
from moebench.report.figures.ranks import plot_critical_difference
from moebench.report.output import Report
from moebench.runner.pools import local_processes
from moebench.runner.progress import say
from moebench.store.outputs import FIGURES, FigureIndex, figure_files, read_figure_index, write_figure_index
from moebench.store.record import CellRecord, ProblemRecord

PANELS_A_FIGURE = 16
MOST_FRONT_PANELS = 25
FEW_SCORES = 600  # up to here, starting workers would cost more than it saves

Drawing = Callable[[], Picture]


@dataclass
class _Sketch:
    """What one problem's runs give to the figures. Bands are by indicator or trace, then by algorithm."""

    fronts: list[Picture] = field(default_factory=list)
    curves: dict[str, dict[str, Band]] = field(default_factory=lambda: defaultdict(dict))
    traces: dict[str, dict[str, Band]] = field(default_factory=lambda: defaultdict(dict))


def draw_figures(report: Report) -> list[Picture]:
    scored, folder = report.scored, report.scored.folder / FIGURES
    index = read_figure_index(folder)
    if index.fingerprint == report.fingerprint and all(map(Path.is_file, figure_files(folder, index))):
        return [Picture(*picture) for picture in index.pictures]
    say(f"Drawing the figures of {scored.name} ...")
    jobs = -1 if len(scored.scores) > FEW_SCORES else 1
    with local_processes(), joblib.Parallel(jobs, max_nbytes=None) as parallel:
        sketches = dict(parallel(_sketching(report)))
        drawings = [*_of_scores(report, folder), *_of_sketches(sketches, scored.algorithms, folder)]
        pictures = parallel(joblib.delayed(drawing)() for drawing in drawings)
    pictures += [picture for sketch in sketches.values() for picture in sketch.fronts]
    missing = "".join(sorted({letter for picture in pictures for letter in picture.missing}))
    if missing:
        say(
            f"No installed font has {missing}, so the figures show boxes. Install one that does, or "
            "change the labels."
        )
    # Figures that fell short are listed, so that they go when they are stale, but are drawn again next time.
    is_sound = not missing and not any(picture.held for picture in pictures)
    listed = [(picture.name, picture.caption) for picture in pictures]
    write_figure_index(folder, FigureIndex(report.fingerprint if is_sound else "", listed))
    return pictures


def _sketching(report: Report) -> Iterator[Any]:
    """A task for each problem that has stored runs."""
    record, leading = report.scored.record, _leading_measures(report)
    if record:
        for problem in record.problems:
            yield joblib.delayed(_sketch)(
                report.scored.folder, problem, record.cells_on(problem.label), leading
            )


def _leading_measures(report: Report) -> dict[str, Measure]:
    """Each table's first indicator that comes from a front. It gets curves, and chooses the median run."""
    leading: dict[str, Measure] = {}
    for table in report.scored.tables:
        usable = [
            (column.label, column.measure)
            for column in table.columns
            if column.measure and column.is_of_fronts
        ]
        leading |= dict(usable[:1])
    return leading


def _draw(plot: Callable[[], Figure], folder: Path, kind: str, subject: str, caption: str) -> Picture:
    with styled():
        return save(plot(), folder, kind, subject, caption)


def _pages(panels: dict[str, Any], most: int = PANELS_A_FIGURE) -> Iterator[tuple[str, dict[str, Any]]]:
    """The panels in equal lots, each with an ending for its file's name."""
    items, count = list(panels.items()), -(-len(panels) // most)
    for page in range(count):
        size = -(-len(items) // count)
        yield f"-{page + 1}" if count > 1 else "", dict(items[page * size : (page + 1) * size])


def _sketch(
    folder: Path, problem: ProblemRecord, cells: list[CellRecord], leading: dict[str, Measure]
) -> tuple[str, _Sketch]:
    runs, sketch, fronts = ProblemRuns(folder, problem, cells, ScoreCache.of(folder)), _Sketch(), {}
    for cell in cells:
        results = dict(runs.load(cell))
        scores = {label: runs.scores(measure, cell.algorithm) for label, measure in leading.items()}
        seed = median_seed(next(iter(scores.values()), dict.fromkeys(results, 0.0)))
        if seed in results:
            fronts[cell.algorithm] = results[seed].F
        for label, measure in leading.items():
            finals = [scores[label].get(seed, float("nan")) for seed in results]
            if curve := convergence(list(results.values()), finals, runs.settled(measure), runs.reference):
                sketch.curves[label][cell.algorithm] = curve
        for name in dict.fromkeys(name for result in results.values() for name in result.traces):
            if trace := band(
                [result.traces[name] for result in results.values() if name in result.traces], 250
            ):
                sketch.traces[name][cell.algorithm] = trace
    typical = f"the median run by {next(iter(leading))}" if leading else "one run"
    behind = (
        ""
        if runs.reference is None
        else ", over the reference front" + "'s range" * (problem.objectives > 3) + " in grey"
    )
    for page, panels in _pages(fronts, MOST_FRONT_PANELS):
        plot, caption = partial(plot_fronts, panels, runs.reference), f"{problem.label}: {typical}{behind}."
        sketch.fronts.append(_draw(plot, folder / FIGURES, f"front{page}", problem.label, caption))
    return problem.label, sketch


def _of_scores(report: Report, folder: Path) -> Iterator[Drawing]:
    scored, entries = report.scored, report.scored.record.problems if report.scored.record else []
    rankings = {label: ranking for summary in report.summaries for label, ranking in summary.rankings.items()}
    for label, ranking in rankings.items():
        caption = (
            f"Mean ranks by {label}. A thick bar joins algorithms that Nemenyi's test cannot tell apart."
        )
        yield partial(
            _draw,
            partial(plot_critical_difference, ranking, scored.algorithms),
            folder,
            "ranks",
            label,
            caption,
        )
    facets = {
        entry.label: (entry.label.removesuffix(f"-M{entry.objectives}"), entry.objectives)
        for entry in entries
    }
    for label, scores in {
        label: scores for summary in report.summaries for label, scores in summary.performance.items()
    }.items():
        caption = f"Performance scores by {label}: how many of the other algorithms are significantly better."
        yield partial(
            _draw,
            partial(plot_performance, scores, scored.algorithms, facets),
            folder,
            "performance",
            label,
            caption,
        )
    for label in scored.columns:
        samples = {
            problem: {name: scored.sample(problem, name, label) for name in scored.algorithms}
            for problem in scored.problems
        }
        for page, panels in _pages(samples):
            caption = f"{label} over the runs: median, quartiles, and whiskers of up to 1.5 times the box."
            yield partial(_draw, partial(plot_boxes, panels, label), folder, f"boxes{page}", label, caption)


def _of_sketches(sketches: dict[str, _Sketch], algorithms: list[str], folder: Path) -> Iterator[Drawing]:
    for kind, part, x_label in (("convergence", "curves", "evaluations"), ("trace", "traces", "generation")):
        by_name: dict[str, dict[str, dict[str, Band]]] = defaultdict(dict)
        for problem, sketch in sketches.items():
            for name, bands in getattr(sketch, part).items():
                by_name[name][problem] = bands
        for name, by_problem in by_name.items():
            for page, panels in _pages(by_problem):
                caption = (
                    f"{name} against {x_label}: the median of the runs, in a band between their quartiles."
                )
                yield partial(
                    _draw,
                    partial(plot_bands, panels, algorithms, x_label, name),
                    folder,
                    kind + page,
                    name,
                    caption,
                )
