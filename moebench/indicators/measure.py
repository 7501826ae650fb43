"""An indicator with its options: everything that decides a score but the points themselves."""

import contextlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any, TypeAlias

import numpy as np
from annotated_types import Ge, Le

from moebench.arrays import Matrix, Vector
from moebench.core.parameters import NonNegative, Parameter, parameters_of, resolve
from moebench.core.problem_arguments import signs_of
from moebench.errors import InputError
from moebench.indicators import INDICATORS, find_indicator
from moebench.indicators.declaration import Estimate, Indicator
from moebench.indicators.hypervolume import (
    MOST_OBJECTIVES,
    Margin,
    contributing,
    default_reference_point,
    is_practical,
    require_practical,
    rough_hv,
)
from moebench.text.formulas import joined
from moebench.text.wording import counted

Coordinate: TypeAlias = Annotated[float, Ge(-1e300), Le(1e300)]
Scale: TypeAlias = tuple[tuple[float, ...], tuple[float, ...]]  # the ideal and the nadir point

USUAL_SCALE = "the reference front's range"


@dataclass(frozen=True)
class Space:
    """What a problem says of its objectives, in its own signs. Scores are those of the minimised ones."""

    reference_point: tuple[float, ...] | None = None
    maximize: tuple[int, ...] = ()
    scale: Scale | None = None


@dataclass(frozen=True)
class Measure:
    name: str
    normalize: bool = False
    # One number stands for every objective. With `normalize`, it is in the scaled space.
    reference_point: Coordinate | tuple[Coordinate, ...] | None = None
    relative: bool = False
    samples: Annotated[int, Ge(100), Le(100_000_000)] | None = None
    tolerance: NonNegative = 0.01
    exact: bool | None = None  # None leaves it to the size of the fronts
    margin: Margin = "range"  # the default reference point is a tenth of this beyond the front
    feasible_only: bool = False  # an empty front has no score, in place of 0
    # These are not options: `at` takes them from a problem.
    maximize: tuple[int, ...] = ()
    scale: Scale | None = None

    @classmethod
    def of(cls, name: str, options: Mapping[str, Any]) -> "Measure":
        """Return the measure that a user's name and options describe, checked."""
        indicator = find_indicator(name)
        measure = cls(indicator.name, **resolve(options_of(indicator), options))
        if measure.exact and measure.samples:
            raise InputError("hv is either exact, or estimated from samples; ask for one")
        if measure.margin != "range" and (measure.normalize or measure.reference_point is not None):
            raise InputError(
                "`margin` places the default reference point of hv in the problem's own units, so it does "
                "not go with `normalize` or `reference_point`"
            )
        return measure

    @property
    def indicator(self) -> Indicator:
        return INDICATORS[self.name]

    @property
    def options(self) -> dict[str, Any]:
        """The options that differ from their defaults."""
        usual = vars(Measure(self.name))
        return {
            key: value
            for key, value in vars(self).items()
            if value != usual[key] and key in self.indicator.options
        }

    @property
    def needs_reference(self) -> bool:
        if self.name == "hv" and (self.normalize or self.reference_point is not None):
            return self.normalize and self.scale is None
        return self.indicator.needs_reference or (self.normalize and self.scale is None)

    def at(self, space: Space) -> "Measure":
        """Return this measure for a problem with this space.

        It takes the problem's reference point, unless it has its own or is in the scaled space.
        """
        unset = self.name == "hv" and self.reference_point is None and not self.normalize
        point = space.reference_point if unset else self.reference_point
        scale = space.scale if self.normalize else None
        return replace(self, reference_point=point, maximize=space.maximize, scale=scale)

    def settled(self, fronts: Iterable[Matrix], reference: Matrix | None) -> "Measure":
        """Return the measure by which to compare these fronts.

        If one front is too large for the exact `hv`, all are estimated.
        """
        if self.name != "hv" or self.samples or self.exact is not None:
            return self
        for F in fronts:
            if not len(F) or is_practical(*F.shape):
                continue
            points, scaled = self._scaled(F, reference)
            corner = self._corner(F.shape[1], scaled)
            if not is_practical(*contributing(points, corner).shape):
                return replace(self, exact=False)
        return self

    @property
    def is_estimated(self) -> bool:
        """Whether the score is certain to be an estimate. For a `settled` measure, False means exact."""
        return bool(self.samples) or self.exact is False

    def describe(self, method: str = "", scaled_by: str = USUAL_SCALE) -> str:
        """Describe the measure in words. `method` replaces the formula, where more is known of the scores."""
        parts = [method or self.indicator.formula]
        if self.name == "error_ratio":
            parts.append(f"the tolerance is {self.tolerance:g}")
        if self.relative:
            parts.append("divided by the product of the reference point")
        if self.feasible_only:
            parts.append("of the runs that found a feasible point")
        if self.normalize:
            parts.append(f"objectives scaled by {scaled_by}")
        return joined("; ", parts)

    def check(self, objectives: int, reference: Matrix | None, points: int = 0) -> None:
        """Refuse what cannot be scored on this many objectives, against this reference if it is given."""
        if self.name == "spread" and objectives != 2:
            raise InputError(f"spread is defined on 2 objectives, not {objectives}")
        if isinstance(self.reference_point, tuple) and len(self.reference_point) != objectives:
            count = len(self.reference_point)
            raise InputError(
                f"the reference point has {counted(count, 'value')}, but there are {objectives} objectives"
            )
        if self.name == "hv" and objectives > MOST_OBJECTIVES:
            raise InputError(
                f"hv takes at most {MOST_OBJECTIVES} objectives, not {objectives}; is a point a column?"
            )
        if self.exact:
            require_practical(points, objectives)
        if reference is not None:
            self._check_reference(objectives, reference)
        known = reference is not None or self.reference_point is not None
        if self.relative and known and (self._flip_signs(self.corner(objectives, reference)) <= 0).any():
            remedy = ""
            if self.maximize and not self.normalize:
                remedy = "; with a maximised one, add `normalize`"
            raise InputError(
                f"a relative hv needs a reference point that is positive in every objective{remedy}"
            )

    def corner(self, objectives: int, reference: Matrix | None) -> Vector:
        """Return the reference point of `hv`, in the problem's own signs unless it is in the scaled space."""
        minimized = None if reference is None else self._flip_signs(reference)
        return self._flip_signs(self._corner(objectives, minimized))

    def __call__(self, F: Matrix, reference: Matrix | None) -> float:
        return self.estimate(F, reference).value

    def estimate(self, F: Matrix, reference: Matrix | None) -> Estimate:
        """Return the score of points that have passed `check`, and its error; NaN if they are too few."""
        indicator = self.indicator
        if indicator.function is None:
            raise InputError(f"{self.name} is recorded by a run; it cannot be computed from points")
        if len(F) == 0 and not self.feasible_only:
            return Estimate(indicator.of_no_points, 0.0)
        if len(F) < indicator.min_points:
            return Estimate(np.nan, 0.0)
        F, reference = self._scaled(F, reference)
        if self.name == "hv":
            found = indicator.function(
                F, self._corner(F.shape[1], reference), self.relative, self.samples, self.exact
            )
        elif self.name == "error_ratio":
            found = indicator.function(F, reference, self.tolerance)
        elif indicator.needs_reference:
            found = indicator.function(F, reference)
        else:
            found = indicator.function(F)
        return found if isinstance(found, Estimate) else Estimate(found, 0.0)

    def estimate_until_refused(self, fronts: Iterable[Matrix], reference: Matrix | None) -> list[Estimate]:
        """Score the fronts in order, and stop at the first that cannot be scored.

        A worker calls this. It leaves that front to the caller, which can say whose front it is.
        """
        estimates = []
        with contextlib.suppress(InputError):
            for F in fronts:
                estimates.append(self.estimate(F, reference))
        return estimates

    def rough_scorer(self, reference: Matrix | None) -> Callable[[Matrix], float]:
        """Return a function that scores points to within about 1%, which is as much as a curve can show."""
        low, span = self._frame(reference)
        scaled = None if reference is None else self._flip_signs((reference - low) / span)
        unscaled = replace(self, normalize=False, maximize=())

        def score(F: Matrix) -> float:
            if len(F) == 0:
                return self(F, reference)
            points = self._flip_signs((F - low) / span)
            if self.name == "hv":
                return rough_hv(points, self._corner(F.shape[1], scaled), self.relative)
            return unscaled(points, scaled)

        return score

    def rough_seconds(self, objectives: int) -> float:
        """Return the seconds that it takes to score about a hundred points, to an order of magnitude."""
        return 0.01 if self.name == "hv" and (self.is_estimated or objectives > 4) else 0.0005

    def _scaled(self, F: Matrix, reference: Matrix | None) -> tuple[Matrix, Matrix | None]:
        """Return F and the reference, minimised. With `normalize`, they run from 0 at best to 1 at worst."""
        if self.needs_reference and reference is None:
            alternative = " or a reference point" if self.name == "hv" and not self.normalize else ""
            raise InputError(f"{self.name} needs a reference front{alternative}")
        if not self.normalize:
            return self._flip_signs(F), None if reference is None else self._flip_signs(reference)
        low, span = self._frame(reference)
        return (F - low) / span, None if reference is None else (reference - low) / span

    def _frame(self, reference: Matrix | None) -> tuple[Vector, Vector]:
        """Return the values that scale to 0, and the signed distance to those that scale to 1."""
        if self.normalize and self.scale:
            ideal, nadir = np.array(self.scale)
        elif self.normalize and reference is not None:
            ideal, nadir = reference.min(axis=0), reference.max(axis=0)
            maximized = list(self.maximize)
            ideal[maximized], nadir[maximized] = nadir[maximized], ideal[maximized]
        else:
            ideal, nadir = np.zeros(1), np.ones(1)
        return ideal, nadir - ideal

    def _flip_signs(self, values: Matrix) -> Matrix:
        """Convert from the problem's signs to minimised ones, or back. Scaled values need no conversion."""
        if self.normalize or not self.maximize:
            return values
        return values * signs_of(self.maximize, values.shape[-1]) + 0.0

    def _corner(self, objectives: int, scaled_reference: Matrix | None) -> Vector:
        """Return the reference point of `hv`, in the space in which `_scaled` puts the points."""
        if self.reference_point is not None:
            point = np.array(self.reference_point, dtype=float)
            return self._flip_signs(np.broadcast_to(point, objectives).copy())
        if self.normalize or scaled_reference is None:
            return np.full(objectives, 1.1)
        return default_reference_point(scaled_reference, self.margin)

    def _check_reference(self, objectives: int, reference: Matrix) -> None:
        if reference.shape[1] != objectives:
            raise InputError(
                f"the reference front has {counted(reference.shape[1], 'column')}, but there are "
                f"{objectives} objectives"
            )
        # A range at the level of rounding errors is no range.
        flat = np.ptp(reference, axis=0) <= 1e-14 * np.abs(reference).max(axis=0)
        if self.name == "dw":
            need = "dw needs its range; choose another indicator"
        elif self.normalize and not self.scale:
            need = "normalising needs its range; give the problem a `scale`, or name an indicator without "
            need += "`normalize`"
        elif self.name == "hv" and not self.normalize and self.reference_point is None:
            need = "hv needs its range; give a `reference_point`"
            if self.margin == "maximum":
                flat &= self._flip_signs(reference[0]) <= 0
        else:
            return
        if flat.any():
            raise InputError(f"the reference front is flat in objective {flat.argmax() + 1}, and {need}")


def options_of(indicator: Indicator) -> dict[str, Parameter]:
    parameters = parameters_of(Measure.__init__, 1)
    return {name: parameters[name] for name in indicator.options}
