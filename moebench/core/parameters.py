"""Parameters are stated once, in a function's signature. Checking, listing and hashing read them there."""

import dataclasses
import inspect
import json
import types
import typing
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, TypeAlias

import numpy as np
from annotated_types import Ge, Gt, Le

from moebench.errors import InputError
from moebench.text.names import find, quoted

LARGEST_POPULATION = 100_000

Size: TypeAlias = Annotated[int, Ge(4), Le(LARGEST_POPULATION)]
Count: TypeAlias = Annotated[int, Ge(1), Le(LARGEST_POPULATION)]
Probability: TypeAlias = Annotated[float, Ge(0), Le(1)]
Positive: TypeAlias = Annotated[float, Gt(0), Le(1_000_000)]
NonNegative: TypeAlias = Annotated[float, Ge(0), Le(1_000_000)]

REQUIRED = inspect.Parameter.empty


class ParameterError(InputError):
    """An error that names the wrong parameter, so that a config can point to its line."""

    def __init__(self, message: str, *path: str) -> None:
        super().__init__(message)
        self.path = path


@contextmanager
def at_key(key: str) -> Iterator[None]:
    """Within this context, report any `InputError` as an error in the parameter `key`."""
    try:
        yield
    except InputError as error:
        raise ParameterError(str(error), key) from None


@dataclass(frozen=True)
class Parameter:
    name: str
    hint: Any
    default: Any

    @property
    def operators(self) -> dict[str, Any]:
        """The choices by name, if the parameter is one of several dataclasses, as `variation` is."""
        members = typing.get_args(self.hint) or (self.hint,)
        if all(dataclasses.is_dataclass(member) for member in members):
            return {member.__name__.lower(): member for member in members}
        return {}

    @property
    def is_integer(self) -> bool:
        """Whether its values are integers, or else None."""
        is_union = typing.get_origin(self.hint) in (typing.Union, types.UnionType)
        members = set(typing.get_args(self.hint) if is_union else [self.hint]) - {type(None)}
        return {
            typing.get_args(each)[0] if typing.get_origin(each) is Annotated else each for each in members
        } == {int}

    @property
    def allowed(self) -> str:
        """The valid values, in words."""
        return " | ".join(self.operators) or _describe(self.hint)


def parameters_of(function: Callable[..., Any], skip: int = 0) -> dict[str, Parameter]:
    """Return the named parameters after the first `skip`. One with no annotation takes its default's type."""
    # A user's function is a new one in every run, and caching it would keep all its file's data alive.
    is_built_in = str(getattr(function, "__module__", "")).startswith("moebench.")
    return _read_parameters(function, skip) if is_built_in else _read_parameters.__wrapped__(function, skip)


@cache
def _read_parameters(function: Callable[..., Any], skip: int) -> dict[str, Parameter]:
    try:
        hints = typing.get_type_hints(function, include_extras=True)
    except (NameError, TypeError):
        hints = {}
    found = {}
    for name, entry in list(inspect.signature(function).parameters.items())[skip:]:
        if entry.kind not in (entry.VAR_KEYWORD, entry.VAR_POSITIONAL):
            found[name] = Parameter(name, hints.get(name, _hint_from(entry.default)), entry.default)
    return found


def defaults_of(function: Callable[..., Any], skip: int = 0) -> dict[str, Any]:
    return {name: parameter.default for name, parameter in parameters_of(function, skip).items()}


def resolve(parameters: Mapping[str, Parameter], given: Mapping[str, Any]) -> dict[str, Any]:
    """Return every parameter's value: the given one, checked, or else its default."""
    given = respelled(parameters, given)
    for name in given:
        _choose("parameter", name, parameters, at=name)
    values = {}
    for name, parameter in parameters.items():
        if name in given:
            values[name] = _check(parameter, given[name])
        elif parameter.default is REQUIRED:
            raise ParameterError(f"the parameter {name!r} has no default, so it must be given")
        else:
            values[name] = parameter.default
    return values


def respelled(parameters: Mapping[str, Parameter], given: Mapping[str, Any]) -> dict[str, Any]:
    """Return `given` with each name spelled as in the signature. An unknown name stays as it is."""
    names = {name: name for name in parameters}
    values = {}
    for spelling, value in given.items():
        name = spelling
        with suppress(InputError):
            name = find("parameter", spelling, names)
        if name in values:
            raise ParameterError(f"{name} is given twice, in two spellings", spelling)
        values[name] = value
    return values


def as_json(value: Any) -> Any:
    """Return a resolved value as JSON data, for a run's key and an experiment's record."""
    if value is None or type(value) in (bool, int, float, str):
        return _integral_floats(value)

    def simplify(item: Any) -> Any:
        if dataclasses.is_dataclass(item) and not isinstance(item, type):
            return {"name": type(item).__name__.lower(), **vars(item)}
        if isinstance(item, np.ndarray | np.generic):
            return item.tolist()
        return str(getattr(item, "__qualname__", type(item).__qualname__))

    text = json.dumps(_integral_floats(value), default=lambda item: _integral_floats(simplify(item)))
    return json.loads(text)


def _integral_floats(value: Any) -> Any:
    """Turn floats such as 20.0 into integers, so that two spellings of one number give one key."""
    if isinstance(value, Mapping):
        return {str(key): _integral_floats(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_integral_floats(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 2**53 else value


def _check(parameter: Parameter, value: Any) -> Any:
    import pydantic  # slow to import, and never needed by a worker

    if parameter.operators:
        return _check_operator(parameter, value)
    if isinstance(value, np.generic):
        value = value.item()
    choices = typing.get_args(parameter.hint) if typing.get_origin(parameter.hint) is typing.Literal else ()
    if isinstance(value, str) and choices and all(isinstance(choice, str) for choice in choices):
        return _choose(parameter.name, value, {choice: choice for choice in choices})
    adapter = _adapter(parameter.hint)
    # Strict, so that `true` and "5" are not numbers; but 1e5 is an integer, and a list is a tuple.
    lax = isinstance(value, list | dict)
    for spelling in (value, _integral_floats(value)):
        try:
            return adapter.validate_python(spelling, strict=not lax)
        except pydantic.ValidationError:
            continue
    message = f"{parameter.name} must be {parameter.allowed}, not {quoted(value)}"
    if isinstance(value, list) and "list" not in parameter.allowed:
        message += "; to try several values of an algorithm's parameter, list them under `sweep`"
    raise ParameterError(message, parameter.name)


def _check_operator(parameter: Parameter, value: Any) -> Any:
    """Make an operator from its name, its settings or both. Other settings keep the parameter's defaults."""
    if type(value) in parameter.operators.values():
        value = as_json(value)
    elif callable(value) and not isinstance(value, type):  # a user's own operator
        return value
    settings = dict(value) if isinstance(value, Mapping) else {"name": value}
    name = settings.pop("name", type(parameter.default).__name__)
    operator = _choose(parameter.name, str(name), parameter.operators)
    inherited = vars(parameter.default) if isinstance(parameter.default, operator) else {}
    try:
        declared = parameters_of(operator)
        return operator(**resolve(declared, inherited | respelled(declared, settings)))
    except ParameterError as error:
        raise ParameterError(f"{parameter.name}: {error}", parameter.name, *error.path) from None


def _choose(kind: str, word: str, choices: Mapping[str, Any], at: str | None = None) -> Any:
    with at_key(at or kind):
        return find(kind, word, choices)


@cache
def _adapter(hint: Any) -> Any:
    import pydantic

    try:
        return pydantic.TypeAdapter(hint)
    except pydantic.PydanticUserError:  # a user's own class, which a config cannot hold anyway
        return pydantic.TypeAdapter(Any)


def _hint_from(default: Any) -> Any:
    return type(default) if type(default) in (bool, int, float, str) else Any


def _describe(hint: Any) -> str:
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin is typing.Literal:
        return " | ".join(map(str, arguments))
    if origin in (typing.Union, types.UnionType):
        return " or ".join(map(_describe, arguments))
    if origin is tuple and ... in arguments:
        return f"a list, each {_describe(arguments[0])}"
    if origin is tuple and arguments:
        return f"a list of {len(arguments)} ({'; '.join(map(_describe, arguments))})"
    if origin is Annotated:
        words = {"ge": "from", "gt": "over", "le": "to", "lt": "under"}
        limits = {  # of two limits on one side, the later one counts
            word: f"{word} {getattr(limit, bound):,}"
            for limit in arguments[1:]
            for bound, word in words.items()
            if getattr(limit, bound, None) is not None
        }
        return " ".join([_describe(arguments[0]), *limits.values()])
    names = {int: "an integer", float: "a number", bool: "true or false", str: "text", Any: "anything"}
    return "null" if hint is type(None) else names.get(hint, str(hint))
