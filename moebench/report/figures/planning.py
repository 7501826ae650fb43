"""From a figure's options to its drawings: their data, their size, their names and their captions."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure

from moebench.analysis.curve_bands import Band
from moebench.analysis.figure_data import ProblemData
from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.analysis.statistics import performance_scores
from moebench.analysis.summary import complete_costs, ranking_of
from moebench.arrays import Matrix
from moebench.parallel.progress import say
from moebench.report.figures.attainment import Contest, plot_attainment, plot_differences
from moebench.report.figures.bands import plot_bands
from moebench.report.figures.boxes import plot_boxes, shape_of_boxes
from moebench.report.figures.fronts import Objectives, plot_fronts, shape_of_fronts
from moebench.report.figures.limits import Limits, limits_of, usual_extent
from moebench.report.figures.panels import WIDTHS, Shape
from moebench.report.figures.performance import plot_performance
from moebench.report.figures.ranks import plot_critical_difference
from moebench.report.figures.shading import shading_of
from moebench.store.figure_options import FigureOptions
from moebench.store.record import Column
from moebench.text.names import file_name, normalized_name
from moebench.text.wording import counted

MOST_RANKS_IN_A_COLUMN, LONGEST_NAME_IN_A_COLUMN = 8, 14


class Drawing(NamedTuple):
    """A figure that is yet to be drawn."""

    name: str  # of its files, less .png and .pdf
    caption: str
    plot: Callable[[], Figure]
    panels: int = 1


def plan_drawings(
    scored: ScoredExperiment, figures: Sequence[FigureOptions], problem_data: Mapping[str, ProblemData]
) -> list[Drawing]:
    """A name that is taken gains a number."""
    drawings, taken = [], Counter[str]()
    for figure in figures:
        own = list(getattr(_Drawings(scored, figure, problem_data), figure.kind)())
        if not own and scored.record and scored.record.figures:
            subject = figure.indicator or figure.name
            say(f"The runs hold nothing for the {figure.kind} figure{f' of {subject}' * bool(subject)}.")
        for drawing in own:
            taken[name := drawing.name.casefold()] += 1
            drawings.append(drawing._replace(name=drawing.name + f".{taken[name]}" * (taken[name] > 1)))
    return drawings


@dataclass
class _Drawings:
    """A method for each kind."""

    scored: ScoredExperiment
    figure: FigureOptions
    problem_data: Mapping[str, ProblemData]

    def ranks(self) -> Iterator[Drawing]:
        column, algorithms = self._column, self.figure.algorithms
        if costs := complete_costs(self.scored, column, self.figure.problems, algorithms):
            is_small = len(algorithms) <= MOST_RANKS_IN_A_COLUMN and self._has_short_names
            ranking, width = ranking_of(costs), self._width(is_small)
            caption = (
                f"Mean ranks by {column.heading} over {counted(len(costs), 'problem')}. A thick bar joins "
                "algorithms that Nemenyi's test cannot tell apart."
            )
            arguments = ranking.mean_ranks, ranking.critical_difference, algorithms, column.heading, width
            yield Drawing(self._name(column.label), caption, partial(plot_critical_difference, *arguments))

    def performance(self) -> Iterator[Drawing]:
        column, record, algorithms = self._column, self.scored.record, self.figure.algorithms
        if record and (costs := complete_costs(self.scored, column, self.figure.problems, algorithms)):
            scores = {problem: performance_scores(samples) for problem, samples in costs.items()}
            facets = {label: (record.stem_of(label), record.problem(label).objectives) for label in scores}
            caption = (
                f"Performance scores by {column.heading}: how many of the other algorithms are significantly "
                "better."
            )
            arguments = scores, algorithms, self.scored.algorithms, facets, column.heading, self._width(False)
            yield Drawing(self._name(column.label), caption, partial(plot_performance, *arguments), 2)

    def boxes(self) -> Iterator[Drawing]:
        column, figure = self._column, self.figure
        samples = {
            problem: {name: self.scored.values(problem, name, column.label) for name in figure.algorithms}
            for problem in figure.problems
        }
        caption = (
            f"{column.heading} over the runs: median, quartiles, and whiskers of up to 1.5 times the box."
        )
        if any(np.isnan(scores).any() for row in samples.values() for scores in row.values()):
            caption += (
                " Where some runs have no score, n counts those that have one. The others count as the "
                "worst, and a box that reaches them is drawn to the worst score in its panel."
            )
        shape = shape_of_boxes(self._width(len(samples) < 3 and self._has_short_names), figure.algorithms)
        arguments = column.heading, column.higher_is_better, figure.scale
        yield from self._pages(column.label, caption, plot_boxes, samples, shape, *arguments)

    def convergence(self) -> Iterator[Drawing]:
        label = self._column.label
        curves = {
            problem: self.problem_data[problem].curves.get(label, {}) for problem in self.figure.problems
        }
        lacking = [problem for problem in self.figure.problems if self._lacks_scores(problem)]
        yield from self._bands(label, ("Function evaluations", self._column.heading), curves, lacking=lacking)

    def trace(self) -> Iterator[Drawing]:
        by_name: dict[str, dict[str, Mapping[str, Band | None]]] = defaultdict(dict)
        for problem in self.figure.problems:
            for name, bands in self.problem_data[problem].traces.items():
                if self.figure.name is None or normalized_name(self.figure.name) == normalized_name(name):
                    by_name[name][problem] = bands
        for name, traces in by_name.items():
            words = name.replace("_", " ")
            yield from self._bands(name, ("Generation", words[:1].upper() + words[1:]), traces)

    def feasibility(self) -> Iterator[Drawing]:
        shares = {problem: self.problem_data[problem].feasibility for problem in self.figure.problems}
        yield from self._bands("share", ("Function evaluations", "Feasible share"), shares, (0, 1))

    def front(self) -> Iterator[Drawing]:
        column, figure = self._column, self.figure
        for problem in figure.problems:
            data = self.problem_data[problem]
            fronts: dict[str, Matrix] = {}
            for name in figure.algorithms:
                seed = self.scored.chosen_seed(problem, name, column.label, figure.run)
                fronts |= {name: data.fronts[name][seed]} if seed in data.fronts[name] else {}
            if fronts:
                has_one_axis = data.problem.objectives > 3 and not data.problem.objective_names
                limits = limits_of(fronts, data.reference, has_one_axis)
                behind = (
                    "the reference front's range" if data.problem.objectives > 3 else "the reference front"
                )
                caption = f"{problem}: the {figure.run} run by {column.heading}"
                caption += "." if data.reference is None else f", over {behind} in grey."
                shading = shading_of(data, limits)
                caption += limits.caption + shading.caption
                shape = shape_of_fronts(self._width(len(fronts) < 3), data.problem.objectives)
                yield from self._pages(
                    problem,
                    caption,
                    plot_fronts,
                    fronts,
                    shape,
                    data.reference,
                    shading.limits,
                    self._objectives(problem),
                    shading.sampler,
                )

    def attainment(self) -> Iterator[Drawing]:
        for problem in self.figure.problems:
            runs, reference = self._runs(problem, self.figure.algorithms), self._reference(problem)
            if runs:
                limits = _usual_limits(runs, reference)
                caption = (
                    f"{problem}: what any run attains (best), what half do (median) and what all do (worst)"
                )
                caption += "." if reference is None else ", over the reference front in grey."
                if not all(len(F) for fronts in runs.values() for F in fronts):
                    caption += " A surface is missing where too few runs have a feasible point."
                caption += limits.caption
                shape = shape_of_fronts(self._width(len(runs) < 3), 2)
                arguments = reference, limits, self._objectives(problem)
                yield from self._pages(problem, caption, plot_attainment, runs, shape, *arguments)

    def attainment_difference(self) -> Iterator[Drawing]:
        versus = str(self.figure.versus)
        for problem in self.figure.problems:
            runs = self._runs(problem, [*self.figure.algorithms, versus])
            if versus not in runs or len(runs) < 2:
                continue
            limits = _usual_limits(runs, self._reference(problem))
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
            shape = Shape(self._width(len(contests) < 2), side_by_side=2)
            yield from self._pages(
                problem, caption, plot_differences, contests, shape, limits, self._objectives(problem)
            )

    @property
    def _column(self) -> Column:
        return self.scored.columns[str(self.figure.indicator)]

    def _lacks_scores(self, problem: str) -> bool:
        """Whether a run has no score. One that was made elsewhere has no curve in any case."""
        cells = {name: self.scored.spent[problem, name] for name in self.figure.algorithms}
        return any(
            np.isnan(self.scored.values(problem, name, self._column.label)).any()
            for name, spent in cells.items()
            if spent.evaluations or spent.failed
        )

    @property
    def _has_short_names(self) -> bool:
        return max(map(len, self.figure.algorithms)) <= LONGEST_NAME_IN_A_COLUMN

    def _name(self, subject: str, page: str = "") -> str:
        return f"{self.figure.kind}{page}_{file_name(subject)}"

    def _width(self, suits_a_column: bool) -> float:
        width = self.figure.width or ("column" if suits_a_column else "page")
        return WIDTHS[width] if isinstance(width, str) else width / 25.4

    def _runs(self, problem: str, algorithms: Sequence[str]) -> dict[str, list[Matrix]]:
        """Minimised."""
        fronts, signs = self.problem_data[problem].fronts, self._objectives(problem).signs
        return {name: [F * signs for F in fronts[name].values()] for name in algorithms if fronts.get(name)}

    def _reference(self, problem: str) -> Matrix | None:
        """Likewise."""
        reference = self.problem_data[problem].reference
        return None if reference is None else reference * self._objectives(problem).signs

    def _objectives(self, problem: str) -> Objectives:
        record = self.problem_data[problem].problem
        return Objectives(record.objective_names, record.signs)

    def _bands(
        self,
        subject: str,
        labels: tuple[str, str],
        bands: Mapping[str, Mapping[str, Band | None]],
        limits: tuple[float, float] | None = None,
        lacking: Sequence[str] = (),
    ) -> Iterator[Drawing]:
        """`lacking` has the problems on which some run has no score. They keep their panels."""
        known = {}
        for problem, by_algorithm in bands.items():
            own = {name: band for name in self.figure.algorithms if (band := by_algorithm.get(name))}
            if own or problem in lacking:
                known[problem] = own
        caption = f"{labels[1]} against {labels[0].lower()}: the median of the runs, between their quartiles."
        if lacking:
            caption += (
                " A run with no score counts as the worst, so a curve needs half of the runs to have one."
            )
        shape = Shape(self._width(len(known) < 2), aspect=0.8)
        arguments = self.scored.algorithms, labels, self.figure.scale, limits
        yield from self._pages(subject, caption, plot_bands, known, shape, *arguments)

    def _pages(
        self,
        subject: str,
        caption: str,
        plot: Callable[..., Figure],
        items: Mapping[str, Any],
        shape: Shape,
        *arguments: Any,
    ) -> Iterator[Drawing]:
        """The items in as few equal lots as fit a page each."""
        names = list(items)
        sizes = (-(-len(names) // count) for count in range(1, len(names) + 1))
        size = next((size for size in sizes if shape.fits(size * shape.side_by_side)), 1)
        for page, start in enumerate(range(0, len(names), size), 1):
            lot = {name: items[name] for name in names[start : start + size]}
            name = self._name(subject, f"-{page}" if size < len(names) else "")
            yield Drawing(name, caption, partial(plot, lot, shape, *arguments), len(lot) * shape.side_by_side)


def _usual_limits(runs: Mapping[str, Sequence[Matrix]], reference: Matrix | None) -> Limits:
    return limits_of({name: usual_extent(fronts) for name, fronts in runs.items()}, reference)
