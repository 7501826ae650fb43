"""What a front figure shades as feasible: a built-in problem's region, or else points that the runs found."""

from collections.abc import Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from moebench.arrays import Matrix
from moebench.report.figures.limits import Limits
from moebench.report.figures.regions import CELLS, Sampler

if TYPE_CHECKING:  # workers import this module, and figure_data is slow to import
    from moebench.analysis.figure_data import ProblemData

MARGIN = 0.3  # beyond the fronts, as a share of their range


class Shading(NamedTuple):
    limits: Limits
    sampler: Sampler | None = None
    caption: str = ""


def shading_of(data: "ProblemData", limits: Limits) -> Shading:
    """Return what to shade as feasible, with the limits and the caption that go with it.

    A user's function is never called for this: it may be costly, and a report runs none of the user's code.
    """
    problem = data.problem
    if data.has_region:
        widened = Limits(
            _with_margin(limits.shared), {name: _with_margin(box) for name, box in limits.wider.items()}
        )
        return Shading(
            widened,
            partial(_of_built_in, problem.name, problem.parameters),
            " The feasible region is shaded.",
        )
    if data.feasible_points:
        return Shading(
            limits,
            partial(_as_dots, data.feasible_points),
            " Feasible points that the runs held on their way are shaded.",
        )
    return Shading(limits)


def _with_margin(box: Matrix) -> Matrix:
    return np.array([box[0], box[1] + MARGIN * (box[1] - box[0])])


def _of_built_in(name: str, parameters: Mapping[str, Any], limits: Matrix) -> Iterable[Matrix]:
    from moebench.problems import PROBLEMS  # brings numba, which other figures can do without
    from moebench.problems.constrained.regions import feasible_samples

    return feasible_samples(PROBLEMS[name](**parameters), limits)


def _as_dots(batches: list[Matrix], limits: Matrix) -> Iterable[Matrix]:
    """Return each point as a dot three cells wide, so that a single point can be seen."""
    cell = (limits[1] - limits[0]) / CELLS
    return (F + cell * (x, y) for F in batches for x in (-1, 0, 1) for y in (-1, 0, 1))
