"""A user's own variation, which a config names as `file.py:function`, with any settings beside it."""

import copy
import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from moebench.catalog.user_code.finding import Origin, UserCode, find_code, is_code
from moebench.catalog.user_code.loading import load
from moebench.core.parameters import Parameter, ParameterError, as_json, at_key, parameters_of, resolve
from moebench.core.population import Population
from moebench.core.user_generators import reseed
from moebench.engine.run import Run
from moebench.errors import InputError
from moebench.operators.variation import OwnVariation, Variation


@dataclass(frozen=True)
class NamedVariation:
    code: UserCode
    settings: dict[str, Any]  # those that were given, and the defaults that are plain values

    @property
    def as_parameter(self) -> dict[str, Any]:
        """The variation as a record states it."""
        name = {"name": f"{Path(self.code.path).name}:{self.code.attribute}"}
        return name | as_json(self.settings) | name  # the function may have a parameter `name` too

    def inputs(self, parameter: str) -> dict[str, str]:
        """Return what the variation adds to a run's key. Its files may be named like the algorithm's."""
        inputs = self.code.identity({}).inputs
        return {
            name if name.startswith("revision:") else f"{name} (the {parameter})": value
            for name, value in inputs.items()
        }


def named_variations(
    parameters: Mapping[str, Parameter], given: Mapping[str, Any], origin: Origin
) -> dict[str, NamedVariation]:
    """Return the variations among the given parameters that name a user's code."""
    found = {}
    for key, value in given.items():
        settings = dict(value) if isinstance(value, Mapping) else {"name": value}
        name = settings.pop("name", None)
        if (
            key in parameters
            and parameters[key].hint == Variation
            and isinstance(name, str)
            and is_code(name)
        ):
            with at_key(key):
                code = find_code(name, origin, is_algorithm=False)
                function = load(code, afresh=not origin.in_config).named(code)
                _require_variation(function, code.attribute)
            found[key] = NamedVariation(code, _settled(function, settings, key))
    return found


def search_with(
    search: Callable[..., Iterator[Population]], variations: Mapping[str, NamedVariation], run: Run
) -> Iterator[Population]:
    """Begin a search, with its variations taken from this run's import of their files."""
    functions = {}
    for number, (key, variation) in enumerate(variations.items()):
        loaded = load(variation.code)
        reseed(loaded.generators, run.seed, owner=2 + number)
        functions[key] = OwnVariation(loaded.named(variation.code), copy.deepcopy(variation.settings))
    return search(run, **functions)


def _require_variation(function: Any, name: str) -> None:
    try:
        if inspect.isclass(function):
            raise TypeError
        inspect.signature(function).bind_partial("X", "run")
    except TypeError:
        raise InputError(
            f"a variation is a function of the parents and the run, as in `def {name}(X, run)`"
        ) from None


def _settled(function: Any, given: dict[str, Any], key: str) -> dict[str, Any]:
    parameters = parameters_of(function, 2)
    try:
        values = resolve(parameters, given)
    except ParameterError as error:
        raise ParameterError(f"{key}: {error}", key, *error.path) from None
    return {
        name: value
        for name, value in values.items()
        if value is not parameters[name].default or isinstance(value, bool | int | float | str)
    }
