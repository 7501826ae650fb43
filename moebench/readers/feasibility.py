"""The columns and arrays of another tool's file that say which of its points are feasible."""

import math
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from moebench.errors import InputError
from moebench.readers.numbers import is_missing, looks_numeric
from moebench.text.names import normalized_name, quoted

EQUALITY_TOLERANCE = 1e-4  # pymoo's default
CONSTRAINT_ARRAYS = ("feasible", "CV", "G", "H", "PopCon")  # pymoo's names, and PlatEMO's
ASSUMED_FEASIBLE = "Points that were read with no constraint values are taken as feasible"

_VIOLATION = re.compile(r"cv|(overall|total)?(constr(aints?)?)?violations?")
_OF_UNKNOWN_SIGN = re.compile(r"(g|con|cons|constr)\d+|con|(userattrs)?constraints?\d*")
_OPTUNA = "system_attrs_constraints"
_TRUTH_VALUES = {"true": True, "yes": True, "false": False, "no": False}


class ConstraintColumn(NamedTuple):
    place: int  # the 0-based index of the column
    is_satisfied: Callable[[str], bool]  # takes the text of a cell


class PointArray(NamedTuple):
    """The points of a NumPy or MATLAB file."""

    values: NDArray[Any]
    constraints: Mapping[str, NDArray[Any]]  # by their names in CONSTRAINT_ARRAYS

    @classmethod
    def among(cls, arrays: Mapping[str, Any], name: str) -> "PointArray":
        """Take the array of this name from a file's arrays, with the constraint values beside it."""
        others = [other for other in CONSTRAINT_ARRAYS if other in arrays and other != name]
        return cls(arrays[name], {other: np.asarray(arrays[other]) for other in others})


def constraint_value(cell: str) -> float:
    """Return a cell's value, or NaN if it is empty. Unlike an objective, a constraint may be infinite."""
    if is_missing(cell):
        return math.nan
    if not looks_numeric(cell):
        raise InputError(f"{quoted(cell)} is not a constraint value")
    return float(cell.lower().replace("−", "-").replace(",", ".").replace("d", "e"))


def is_at_most_zero(cell: str) -> bool:
    """Whether every value in the cell is at most 0. An empty cell does not count as feasible."""
    return all(value <= 0 for value in _constraint_values(cell))


def is_zero(cell: str) -> bool:
    """Whether a total violation is 0.

    A violation is positive in pymoo, and negative in jMetal and in Deb's code.
    """
    return constraint_value(cell) == 0


def constraint_columns(names: Sequence[str], others: Collection[int]) -> list[ConstraintColumn]:
    """Return the columns whose headings say how they decide feasibility.

    The columns in `others` are known to be something else, and are skipped.
    """
    rules = {place: _rule_for(name) for place, name in enumerate(names) if place not in others}
    return [ConstraintColumn(place, rule) for place, rule in rules.items() if rule]


def may_be_constraint(heading: str) -> bool:
    """Whether the heading is one such as `g1`, which does not say which sign satisfies the constraint."""
    return bool(_OF_UNKNOWN_SIGN.fullmatch(normalized_name(heading)))


def require_no_positive_value(heading: str, cell: str) -> None:
    """Refuse a positive value in a column that may be a constraint.

    Such a value is violated in pymoo and PlatEMO, but satisfied in jMetal.
    """
    try:
        values = _constraint_values(cell)
    except InputError:  # text, so the column is no constraint
        return
    if any(value > 0 for value in values):
        raise InputError(
            f"the column {quoted(heading)} seems to be a constraint, and tools differ in whether "
            f"{quoted(cell)} satisfies it"
        )


def feasible_rows(array: PointArray) -> NDArray[np.bool_] | None:
    """Whether each point is feasible. None if no array of constraints has a row for each point."""
    shape = array.values.shape[:-1]
    count = math.prod(shape)
    given = {
        name: values.reshape(count, -1)
        for name, values in array.constraints.items()
        if values.dtype.kind in "biuf"
        and values.size
        and (values.shape[: len(shape)] == shape or values.shape == (1, count))  # MATLAB's row vector
    }
    if not given:
        return None
    # The tool's own verdict comes first, since it includes the tolerances that the run had.
    if "feasible" in given:
        return np.all(given["feasible"] == 1, axis=1)
    if "CV" in given:
        return np.all(given["CV"] == 0, axis=1)
    satisfied = [
        np.abs(values) <= EQUALITY_TOLERANCE if name == "H" else values <= 0 for name, values in given.items()
    ]
    return np.all(np.hstack(satisfied), axis=1)


def _rule_for(heading: str) -> Callable[[str], bool] | None:
    if heading == _OPTUNA:
        return is_at_most_zero
    if heading.startswith(f"{_OPTUNA}:"):  # from Optuna 5, where a trial need not set every constraint
        return lambda cell: is_missing(cell) or is_at_most_zero(cell)
    if _VIOLATION.fullmatch(normalized_name(heading)):
        return is_zero
    if normalized_name(heading) in ("feasible", "isfeasible"):
        return _is_true
    return None


def _is_true(cell: str) -> bool:
    if cell.lower() in _TRUTH_VALUES:
        return _TRUTH_VALUES[cell.lower()]
    if is_missing(cell) or (looks_numeric(cell) and constraint_value(cell) in (0, 1)):
        return constraint_value(cell) == 1
    raise InputError(f"{quoted(cell)} is neither true nor false")


def _constraint_values(cell: str) -> list[float]:
    """Parse one number, or a list as Python prints it: `[0.5, -1.0]` or `(np.float64(0.5),)`."""
    if not cell.startswith(("(", "[")):
        return [constraint_value(cell)]
    items = re.sub(r"np\.\w+\(|[][(),]", " ", cell).split()
    return [constraint_value(item) for item in items]
