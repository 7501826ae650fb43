"""The values that tuning may give an algorithm's parameters."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeAlias

from moebench.algorithms.declaration import Algorithm
from moebench.core.parameters import Parameter, ParameterError, parameters_of
from moebench.errors import InputError
from moebench.text.names import find, normalized_name, quoted

DIGITS = 3  # a value is rounded before it is tried, so that the config holds the very value that won
_USUAL_IN_OPERATORS: dict[str, dict[str, tuple[float, float]]] = {
    "sbx": {"crossover_rate": (0.5, 1), "crossover_index": (2, 100), "mutation_index": (2, 100)},
    "de": {"scale": (0.1, 1), "crossover_rate": (0, 1), "mutation_index": (2, 100)},
    "blend": {"gamma": (0, 0.5), "sigma": (0.01, 0.5)},
}
_FORMS = "a range is {min: A, max: B}, with `log: true` if you wish, or a list of two or more choices"


@dataclass(frozen=True)
class Interval:
    low: float
    high: float
    is_log: bool
    is_integer: bool

    @property
    def extremes(self) -> list[Any]:
        return [self.low, self.high]

    def rounded(self, value: float) -> float:
        return round(value) if self.is_integer else min(max(self._rounded_real(value), self.low), self.high)

    def as_config(self) -> Any:
        return {"min": self.low, "max": self.high} | ({"log": True} if self.is_log else {})

    def _rounded_real(self, value: float) -> float:
        if self.is_log:
            return float(f"{value:.{DIGITS}g}")
        return round(value, DIGITS - math.ceil(math.log10(self.high - self.low)))


@dataclass(frozen=True)
class Choices:
    options: list[Any]

    @property
    def extremes(self) -> list[Any]:
        return self.options

    def as_config(self) -> Any:
        return self.options


Range: TypeAlias = Interval | Choices


def ranges_of(
    tune: Any, declared: Mapping[str, Parameter], built_in: Algorithm | None, variation: str
) -> dict[str, Range]:
    """Return the ranges of an entry's `tune`, by parameter.

    declared: the algorithm's parameters; none if they cannot be told, as for pymoo's.
    variation: the name of the operator that the entry uses, if any.
    """
    if tune is True:
        tune = _usual(built_in, variation)
    if not isinstance(tune, dict) or not tune:
        raise InputError(
            f"tune is true, or gives parameters their ranges, as in {{scale: {{min: 0, max: 1}}}}; not "
            f"{quoted(tune)}"
        )
    ranges: dict[str, Range] = {}
    for key, given in tune.items():
        try:
            name, parameter = _parameter(key, declared, variation)
            if name in ranges:
                raise InputError("it is given twice, in two spellings")
            ranges[name] = _range(given, parameter)
        except InputError as error:
            raise ParameterError(f"{key}: {error}", key) from None
    return ranges


def usual_ranges(built_in: Algorithm, variation: str) -> dict[str, tuple[float, float]]:
    in_operator = _USUAL_IN_OPERATORS.get(variation, {})
    return {**built_in.usual_ranges, **{f"variation.{key}": pair for key, pair in in_operator.items()}}


def default_variation(declared: Mapping[str, Parameter]) -> str:
    return type(declared["variation"].default).__name__.lower() if "variation" in declared else ""


def _usual(built_in: Algorithm | None, variation: str) -> dict[str, Any]:
    """Return the ranges of `tune: true`. One that spans a factor of 20 or more is logarithmic."""
    if not (built_in and (usual := usual_ranges(built_in, variation))):
        raise InputError(
            "this algorithm has no usual ranges; give them, as in tune: {step: {min: 0, max: 1}}"
        )
    return {
        name: {"min": low, "max": high, "log": 0 < 20 * low <= high} for name, (low, high) in usual.items()
    }


def _parameter(key: str, declared: Mapping[str, Parameter], variation: str) -> tuple[str, Parameter | None]:
    """Return the name as the algorithm spells it, and its declaration if there is one."""
    outer, _, inside = key.partition(".")
    if not declared:
        return key, None
    parameter = find("parameter", outer, declared)
    if not inside:
        return parameter.name, parameter
    if normalized_name(variation) not in parameter.operators:
        return f"{parameter.name}.{inside}", None
    setting = find("parameter", inside, parameters_of(parameter.operators[normalized_name(variation)]))
    return f"{parameter.name}.{setting.name}", setting


def _range(given: Any, parameter: Parameter | None) -> Range:
    if isinstance(given, list) and len(given) > 1:
        if len(set(map(repr, given))) < len(given):
            raise InputError("a choice is listed twice")
        return Choices(given)
    if not isinstance(given, dict):
        raise InputError(f"{_FORMS}; not {quoted(given)}")
    keys = {key: key for key in ("min", "max", "log", "integer")}
    settings = {find("key", key, keys): value for key, value in given.items()}
    low, high = settings.get("min"), settings.get("max")
    flags = settings.get("log", False), settings.get("integer", bool(parameter and parameter.is_integer))
    if not (_is_number(low) and _is_number(high) and all(isinstance(flag, bool) for flag in flags)):
        raise InputError(f"{_FORMS}; not {quoted(given)}")
    interval = Interval(settings["min"], settings["max"], *flags)
    if interval.low >= interval.high:
        raise InputError(f"min must be under max, and {low} is not under {high}")
    if interval.is_log and interval.low <= 0:
        raise InputError(f"a logarithmic range needs a min over 0, not {low}")
    if interval.is_integer and not all(float(each).is_integer() for each in interval.extremes):
        raise InputError(f"it is an integer, so min and max must be integers; not {low} and {high}")
    return interval


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool) and abs(float(value)) < 1e100
