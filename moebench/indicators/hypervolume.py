"""The volume that the points found dominate, up to a reference point."""

from typing import Literal, TypeAlias

import moocore
import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.errors import InputError
from moebench.indicators.declaration import Estimate, Indicator
from moebench.indicators.hypervolume_estimate import dominated_share, rough_share
from moebench.text.wording import counted

# By number of objectives, the most points whose exact hypervolume takes no more than a few seconds.
PRACTICAL_POINTS = {
    4: 30_000,
    5: 3000,
    6: 600,
    7: 250,
    8: 120,
    9: 70,
    10: 50,
    11: 35,
    12: 30,
    13: 20,
    14: 20,
    15: 20,
}
PRACTICAL_BEYOND = 12  # the most points on more objectives than the table has
MOST_EXACT_OBJECTIVES, MOST_OBJECTIVES = 31, 255  # moocore's limits, on hypervolume and on dominance

Margin: TypeAlias = Literal["range", "maximum"]


def hv(
    F: Matrix,
    reference_point: Vector,
    relative: bool = False,
    samples: int | None = None,
    exact: bool | None = None,
) -> Estimate:
    """Exact where that is quick, and otherwise estimated.

    relative: divide by the product of the reference point.
    samples: estimate it, from this many.
    exact: false always estimates, aiming at a standard error of 0.02%; true refuses a front too large.
    """
    points = contributing(F, reference_point)
    if len(points) == 0:
        return Estimate(0.0, 0.0)
    if exact:
        require_practical(*points.shape)
    unit = reference_point if relative else np.ones(len(reference_point))
    if not samples and exact is not False and is_practical(*points.shape):
        return Estimate(float(moocore.hypervolume(points, reference_point) / np.prod(unit)), 0.0)

    scaled, box = _in_unit_box(points, reference_point, unit)
    share, error = dominated_share(scaled, samples)
    return Estimate(box * share, box * error)


def rough_hv(F: Matrix, reference_point: Vector, relative: bool) -> float:
    """Estimate the hypervolume from one batch of samples, unless the exact value is as quick to compute."""
    points = _within(F, reference_point)
    if len(points) == 0 or points.shape[1] <= 4:
        return hv(points, reference_point, relative).value

    scaled, box = _in_unit_box(points, reference_point, reference_point if relative else 1.0)
    return box * rough_share(scaled)


def _in_unit_box(points: Matrix, reference_point: Vector, unit: Vector | float) -> tuple[Matrix, float]:
    """Return the points scaled into the unit box, and the volume of the box that they were scaled from."""
    lowest = points.min(axis=0)
    span = reference_point - lowest
    return (points - lowest) / span, float(np.prod(span / unit))


def contributing(F: Matrix, reference_point: Vector) -> Matrix:
    """Return the points that add to the hypervolume: the non-dominated ones within the reference point."""
    inside = _within(F, reference_point)
    return inside[moocore.is_nondominated(inside)] if len(inside) else inside


def _within(F: Matrix, reference_point: Vector) -> Matrix:
    return F[(reference_point > F).all(axis=1)]


def is_practical(points: int, objectives: int) -> bool:
    return objectives <= 3 or points <= _most_points(objectives)


def require_practical(points: int, objectives: int) -> None:
    if not is_practical(points, objectives):
        raise InputError(
            f"the exact hv of {counted(points, 'point')} on {objectives} objectives is not practical "
            f"(the limit is {_most_points(objectives):,}); do not ask for the exact value, and it is "
            "estimated"
        )


def _most_points(objectives: int) -> int:
    if objectives > MOST_EXACT_OBJECTIVES:
        return 0
    return PRACTICAL_POINTS.get(objectives, PRACTICAL_BEYOND)


def default_reference_point(reference: Matrix, margin: Margin) -> Vector:
    """Return a point beyond each maximum of the front by a tenth of its range, or of that maximum.

    A tenth of a maximum at or under 0 would not lead beyond it, so such an objective always takes the range.
    """
    highest = reference.max(axis=0)
    by_range = highest + 0.1 * np.ptp(reference, axis=0)
    return by_range if margin == "range" else np.where(highest > 0, 1.1 * highest, by_range)


INDICATORS = (
    Indicator(
        "hv",
        "HV",
        "hypervolume",
        hv,
        citation="zitzler1999spea",
        higher_is_better=True,
        mixes_units=False,
        of_no_points=0.0,
        options=("normalize", "reference_point", "margin", "relative", "samples", "exact", "feasible_only"),
    ),
)
