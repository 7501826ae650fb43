"""An indicator with its options: everything that decides a score but the points themselves."""

import contextlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any, TypeAlias

import numpy as np
from annotated_types import Ge, Le

from moebench.core.arrays import Matrix, Vector
from moebench.core.errors import InputError
from moebench.core.names import counted
from moebench.core.parameters import NonNegative, Parameter, parameters_of, resolve
from moebench.indicators import INDICATORS, Indicator, find_indicator
from moebench.indicators.hypervolume import (
    MOST_OBJECTIVES,
    Estimate,
    contributing,
    default_reference_point,
    is_practical,
    require_practical,
    rough_hv,
)

Coordinate: TypeAlias = Annotated[float, Ge(-1e300), Le(1e300)]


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

    @classmethod
    def of(cls, name: str, options: Mapping[str, Any]) -> "Measure":
        """The measure that a user's name and options describe, checked."""
        indicator = find_indicator(name)
        measure = cls(indicator.name, **resolve(options_of(indicator), options))
        if measure.exact and measure.samples:
            raise InputError("hv is either exact, or estimated from samples; ask for one")
        return measure

    @property
    def indicator(self) -> Indicator:
        return INDICATORS[self.name]

    @property
    def options(self) -> dict[str, Any]:
        """The options that differ from their defaults."""
        usual = vars(Measure(self.name))
        return {key: value for key, value in vars(self).items() if value != usual[key]}

    @property
    def needs_reference(self) -> bool:
        return self.normalize or (self.indicator.needs_reference and self.reference_point is None)

    def at(self, reference_point: tuple[float, ...] | None) -> "Measure":
        """With a problem's own reference point, unless the measure has one or is in another space."""
        unset = self.name == "hv" and self.reference_point is None and not self.normalize
        return replace(self, reference_point=reference_point) if unset else self

    def settled(self, fronts: Iterable[Matrix], reference: Matrix | None) -> "Measure":
        """For fronts that are to be compared: if one is too large for the exact `hv`, all are estimated."""
        if self.name != "hv" or self.samples or self.exact is not None:
            return self
        for F in (F for F in fronts if len(F) and not is_practical(*F.shape)):
            points, scaled = self._scaled(F, reference)
            if not is_practical(*contributing(points, self.corner(F.shape[1], scaled)).shape):
                return replace(self, exact=False)
        return self

    @property
    def is_estimated(self) -> bool:
        """Whether it is bound to be. Once it is `settled`, it is exact otherwise."""
        return bool(self.samples) or self.exact is False

    def describe(self, method: str = "") -> str:
        """`method` stands for the formula, where more is known of how the scores were found."""
        parts = [method or self.indicator.formula]
        if self.name == "error_ratio":
            parts.append(f"the tolerance is {self.tolerance:g}")
        if self.relative:
            parts.append("divided by the product of the reference point")
        if self.normalize:
            parts.append("objectives scaled by the reference front's range")
        return "; ".join(parts)

    def check(self, objectives: int, reference: Matrix | None, points: int = 0) -> None:
        """Refuse what cannot be scored on so many objectives, against this reference if it is given."""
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
        if self.relative and known and (self.corner(objectives, reference) <= 0).any():
            raise InputError("a relative hv needs a reference point that is positive in every objective")

    def corner(self, objectives: int, reference: Matrix | None) -> Vector:
        """The reference point of `hv`."""
        if self.reference_point is not None:
            return np.broadcast_to(np.array(self.reference_point, dtype=float), objectives).copy()
        if self.normalize or reference is None:
            return np.full(objectives, 1.1)
        return default_reference_point(reference)

    def __call__(self, F: Matrix, reference: Matrix | None) -> float:
        return self.estimate(F, reference).value

    def estimate(self, F: Matrix, reference: Matrix | None) -> Estimate:
        """The score of points that have passed `check`, with its error; NaN where there are too few."""
        indicator = self.indicator
        if indicator.function is None:
            raise InputError(f"{self.name} is recorded by a run; it cannot be computed from points")
        if len(F) < indicator.least_points:
            return Estimate(np.nan, 0.0)
        F, reference = self._scaled(F, reference)
        if self.name == "hv":
            found = indicator.function(
                F, self.corner(F.shape[1], reference), self.relative, self.samples, self.exact
            )
        elif self.name == "error_ratio":
            found = indicator.function(F, reference, self.tolerance)
        else:
            found = indicator.function(F, reference) if indicator.needs_reference else indicator.function(F)
        return found if isinstance(found, Estimate) else Estimate(found, 0.0)

    def estimate_until_refused(self, fronts: Iterable[Matrix], reference: Matrix | None) -> list[Estimate]:
        """For a worker. It leaves a front that cannot be scored to the caller, who can say whose it is."""
        estimates = []
        with contextlib.suppress(InputError):
            for F in fronts:
                estimates.append(self.estimate(F, reference))
        return estimates

    def glancing(self, reference: Matrix | None) -> Callable[[Matrix], float]:
        """A function from points to their score within about 1%, which is as much as a curve can show."""
        low, span = np.zeros(1), np.ones(1)
        if self.normalize and reference is not None:
            low, span = reference.min(axis=0), np.ptp(reference, axis=0)
        if self.name == "hv":
            return lambda F: rough_hv((F - low) / span, self.corner(F.shape[1], reference), self.relative)
        plain = replace(self, normalize=False)
        scaled = None if reference is None else (reference - low) / span
        return lambda F: plain((F - low) / span, scaled)

    def rough_seconds(self, objectives: int) -> float:
        """What a score of a hundred points or so takes, to a power of ten."""
        return 0.01 if self.name == "hv" and (self.is_estimated or objectives > 4) else 0.0005

    def _scaled(self, F: Matrix, reference: Matrix | None) -> tuple[Matrix, Matrix | None]:
        if self.needs_reference and reference is None:
            alternative = " or a reference point" if self.name == "hv" and not self.normalize else ""
            raise InputError(f"{self.name} needs a reference front{alternative}")
        if not self.normalize or reference is None:
            return F, reference
        low, span = reference.min(axis=0), np.ptp(reference, axis=0)
        return (F - low) / span, (reference - low) / span

    def _check_reference(self, objectives: int, reference: Matrix) -> None:
        if reference.shape[1] != objectives:
            raise InputError(
                f"the reference front has {counted(reference.shape[1], 'column')}, but there are "
                f"{objectives} objectives"
            )
        flat = np.ptp(reference, axis=0) == 0
        if self.name == "hv" and not self.normalize:
            flat &= (reference[0] <= 0) & (self.reference_point is None)
        if flat.any() and (self.normalize or self.name in ("dw", "hv")):
            raise InputError(
                f"the reference front is flat in objective {flat.argmax() + 1}, and "
                f"{'normalising' if self.normalize else self.name} needs its range"
            )


def options_of(indicator: Indicator) -> dict[str, Parameter]:
    parameters = parameters_of(Measure.__init__, 1)
    return {name: parameters[name] for name in indicator.options}
