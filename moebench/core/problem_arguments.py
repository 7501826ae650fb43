"""Checks of what a user declares of a problem: its bounds, its names, and choices among those."""

from collections.abc import Iterable, Mapping, Sequence
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Vector
from moebench.errors import InputError
from moebench.text.names import as_label, find, quoted
from moebench.text.printable import printable
from moebench.text.wording import counted

LARGEST_INTEGER = 2**51  # beyond it, a float cannot hold an integer plus a half

# Some objectives or variables: by name, by index from 0 or by a mask; or True for all.
Choice: TypeAlias = bool | int | str | Iterable[int | str]
Option: TypeAlias = str | int | float  # one of the values of a variable in `choices`


def usual_names(letter: str, count: int) -> tuple[str, ...]:
    return tuple(f"{letter}{number}" for number in range(1, count + 1))


def shown_variable(variable: int, names: Sequence[str]) -> str:
    """Return a variable as a message shows it: by its name, or as `x[2]` if `names` is empty."""
    return quoted(names[variable]) if names else f"x[{variable}]"


def given_names(kind: str, value: Any) -> tuple[str, ...]:
    """Return the names in `value`, checked. If it is a number or None, return an empty tuple."""
    if value is None or isinstance(value, Integral):
        return ()
    items = list(value) if isinstance(value, Iterable) and not isinstance(value, str | set) else []
    names = [as_label(item) if isinstance(item, str) else None for item in items]
    if not names or None in names:
        raise InputError(f"{kind} must be a number, or a list of names on one line each; not {quoted(value)}")
    seen = set()
    for name in map(str, names):
        if name in seen:
            raise InputError(f"two {kind} are named {quoted(name)}")
        seen.add(name)
    return tuple(map(str, names))


def chosen(key: str, choice: Choice | None, kind: str, names: Sequence[str]) -> tuple[int, ...]:
    """Return the sorted indices of the objectives or variables (the `kind`) that argument `key` chooses."""
    if choice is None or isinstance(choice, bool | np.bool_):
        return tuple(range(len(names))) if choice else ()
    items = list(choice) if isinstance(choice, Iterable) and not isinstance(choice, str) else [choice]
    if len(items) == len(names) and all(isinstance(item, bool | np.bool_) for item in items):
        return tuple(index for index, item in enumerate(items) if item)
    numbers = [item for item in items if isinstance(item, Integral) and not isinstance(item, bool)]
    is_mask = len(numbers) == len(names) and set(numbers) <= {0, 1} and numbers != [0, 1][: len(names)]
    if is_mask or isinstance(choice, Mapping):
        raise InputError(
            f"{key} lists names, or indices from 0, or is a mask of True and False; not {quoted(choice)}"
        )
    indices = {name: index for index, name in enumerate(names)} if items else {}
    try:
        return tuple(sorted({_index_of(item, kind, indices) for item in items}))
    except InputError as error:
        raise InputError(f"{key}: {error}") from None


def _index_of(item: object, kind: str, places: dict[str, int]) -> int:
    if isinstance(item, str):
        return find(kind, item, places)
    if isinstance(item, bool) or not isinstance(item, Integral) or not 0 <= int(item) < len(places):
        raise InputError(
            f"{quoted(item)} is not one of the {counted(len(places), kind)}; give a name, or an index from "
            f"0 to {len(places) - 1}"
        )
    return int(item)


def signs_of(maximize: Sequence[int], objectives: int) -> Vector:
    """Return −1 for each maximised objective and 1 for the others: factors to minimised ones, and back."""
    signs = np.ones(objectives)
    signs[list(maximize)] = -1
    return signs


def checked_bounds(lower: ArrayLike, upper: ArrayLike) -> tuple[Vector, Vector]:
    try:
        low = np.array(lower, dtype=float, ndmin=1)
        high = np.array(upper, dtype=float, ndmin=1)
    except (TypeError, ValueError):
        raise InputError("lower and upper must be lists of numbers") from None
    if low.ndim != 1 or low.shape != high.shape or len(low) == 0:
        raise InputError(f"lower has shape {low.shape}, but upper has {high.shape}")
    for variable, (start, end) in enumerate(zip(low.tolist(), high.tolist(), strict=True)):
        if not 0 <= end - start < np.inf:
            raise InputError(f"x[{variable}] needs finite lower <= upper, not {start} and {end}")
    return low, high


def narrow_to_integers(lower: Vector, upper: Vector, integers: Sequence[int], names: Sequence[str]) -> None:
    """Move the bounds of integer variables inwards, to integers. `names` may be empty."""
    for variable in integers:
        low, high = lower[variable], upper[variable]
        lower[variable] = np.ceil(low) + 0.0  # adding 0 turns −0 into 0
        upper[variable] = np.floor(high) + 0.0
        name = shown_variable(variable, names)
        if lower[variable] > upper[variable]:
            raise InputError(f"{name} is an integer, but its bounds {low:g} and {high:g} hold no integer")
        if max(-low, high) > LARGEST_INTEGER:
            raise InputError(f"{name} is an integer, so its bounds must be within 2^51 of zero")


def checked_choices(
    choices: Any, names: Sequence[str], lower: Vector, upper: Vector
) -> dict[int, tuple[Option, ...]]:
    """Return the options of each variable that is an unordered choice, by the variable's index."""
    if not isinstance(choices, Mapping):
        raise InputError(
            f'choices gives each variable its options, as in {{"material": ["steel", "brass"]}}; not '
            f"{quoted(choices)}"
        )
    places = {name: index for index, name in enumerate(names)}
    found: dict[int, tuple[Option, ...]] = {}
    for key, given in choices.items():
        try:
            variable = _index_of(key, "variable", places)
            if variable in found:
                raise InputError(f"{quoted(names[variable])} is given twice")
            found[variable] = _options_of(names[variable], given, lower[variable], upper[variable])
        except InputError as error:
            raise InputError(f"choices: {error}") from None
    return dict(sorted(found.items()))


def _options_of(name: str, given: Any, low: float, high: float) -> tuple[Option, ...]:
    is_ordered = isinstance(given, Iterable) and not isinstance(given, str | set | frozenset)
    options = tuple(map(as_option, given)) if is_ordered else ()
    if len(options) < 2:
        raise InputError(f"{quoted(name)} needs a list of 2 or more options, not {quoted(given)}")
    if len(set(options)) < len(options) or len(set(map(str, options))) < len(options):
        raise InputError(f"{quoted(name)} has the same option twice in {quoted(list(options))}")
    if (low, high) != (0, len(options) - 1):
        raise InputError(
            f"{quoted(name)} has {len(options)} options, and the function gets the index of one, so its "
            f"bounds must be 0 and {len(options) - 1}; not {low:g} and {high:g}"
        )
    return options


def as_option(value: object) -> Option:
    """Return an option as a table shows it: as a number, or else as text on one line."""
    if isinstance(value, Real) and not isinstance(value, bool) and np.isfinite(float(value)):
        return int(value) if isinstance(value, Integral) else float(value)
    return printable(" ".join(str(value).split())) or repr(value)


def checked_count(key: str, value: Any) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 0:
        raise InputError(f"{key} must be the number of {key}, 0 or more; not {quoted(value)}")
    return int(value)


def checked_positive(key: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 < float(value) < np.inf:
        raise InputError(f"{key} must be a number over 0, not {quoted(value)}")
    return float(value)
