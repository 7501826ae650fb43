"""What a kind of figure is given, and what it returns."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from matplotlib.figure import Figure

from moebench.arrays import Matrix, Vector
from moebench.report.figures.objective_space import Objectives
from moebench.report.figures.panels import WIDTHS, Shape
from moebench.report.figures.styles import Styles, styles_of
from moebench.text.names import file_name

if TYPE_CHECKING:  # these are slow to import, and a worker only plots
    from moebench.analysis.figure_data import ProblemData
    from moebench.analysis.scored_experiment import ScoredExperiment
    from moebench.store.figure_options import FigureOptions
    from moebench.store.record import Column

LONGEST_NAME_IN_A_COLUMN = 14


class Drawing(NamedTuple):
    """A figure that is yet to be drawn."""

    name: str  # the name of its files, without .png or .pdf
    caption: str
    plot: Callable[[], Figure]
    panels: int = 1
    font: str = "sans"


@dataclass
class FigureRequest:
    """One entry of a config's `figures`, with the experiment's data."""

    scored: "ScoredExperiment"
    options: "FigureOptions"
    data: Mapping[str, "ProblemData"]  # by problem

    @property
    def column(self) -> "Column":
        return self.scored.columns[str(self.options.indicator)]

    @property
    def versus(self) -> str | None:
        """The algorithm that stands out: the first that a table tests against."""
        return next((table.options.versus for table in self.scored.tables if table.options.versus), None)

    @property
    def styles(self) -> Styles:
        record = self.scored.record
        stems = (
            {each.label: each.stem for each in record.algorithms if each.swept and each.stem}
            if record
            else {}
        )
        return styles_of({label: stems.get(label, label) for label in self.scored.algorithms}, self.versus)

    @property
    def has_short_names(self) -> bool:
        return max(map(len, self.options.algorithms)) <= LONGEST_NAME_IN_A_COLUMN

    def costs(self) -> dict[str, list[Vector]]:
        """Return each algorithm's scores by problem, with the signs in which lower is better."""
        # SciPy is slow to import, and a worker only plots.
        from moebench.analysis.table_statistics import complete_costs

        return complete_costs(self.scored, self.column, self.options.problems, self.options.algorithms)

    def file_name(self, subject: str, page: str = "") -> str:
        return f"{self.options.kind}{page}_{file_name(subject)}"

    def width(self, suits_a_column: bool) -> float:
        width = self.options.width or ("column" if suits_a_column else "page")
        return WIDTHS[width] if isinstance(width, str) else width / 25.4

    def runs(self, problem: str, algorithms: Sequence[str]) -> dict[str, list[Matrix]]:
        """Return the final fronts of each algorithm's runs, minimised."""
        fronts = self.data[problem].fronts
        signs = self.objectives(problem).signs
        return {name: [F * signs for F in fronts[name].values()] for name in algorithms if fronts.get(name)}

    def reference(self, problem: str) -> Matrix | None:
        """Return the reference front, minimised."""
        reference = self.data[problem].reference
        return None if reference is None else reference * self.objectives(problem).signs

    def objectives(self, problem: str) -> Objectives:
        record = self.data[problem].problem
        return Objectives(record.objective_names, record.signs)

    def pages(
        self,
        subject: str,
        caption: str,
        plot: Callable[[Mapping[str, Any], Shape], Figure],
        items: Mapping[str, Any],
        shape: Shape,
    ) -> Iterator[Drawing]:
        """Spread the items evenly over as few pages as they need. `plot` is given one page's items."""
        names = list(items)
        sizes = (math.ceil(len(names) / count) for count in range(1, len(names) + 1))
        size = next((size for size in sizes if shape.fits(size * shape.side_by_side)), 1)
        for page, start in enumerate(range(0, len(names), size), 1):
            shown = {name: items[name] for name in names[start : start + size]}
            name = self.file_name(subject, f"-{page}" if size < len(names) else "")
            yield Drawing(name, caption, partial(plot, shown, shape), len(shown) * shape.side_by_side)
