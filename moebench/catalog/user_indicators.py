"""A user's own indicator: a function of a run's objectives, and of the reference front or its variables."""

import copy
import inspect
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any, NamedTuple

from moebench.arrays import Matrix
from moebench.catalog.keys.identity import Identity
from moebench.catalog.user_code.file_watch import FileUse, watching
from moebench.catalog.user_code.finding import Origin, UserCode, find_code
from moebench.catalog.user_code.loading import BUILDING_SEED, load
from moebench.catalog.user_code.tracebacks import in_one_line
from moebench.core.parameters import REQUIRED, Parameter, parameters_of, resolve
from moebench.engine.seeding import seeded_globals
from moebench.errors import InputError, RunError
from moebench.text.names import as_label, normalized_name, quoted

VARIABLES = "X"


class ScoreOrFailure(NamedTuple):
    value: float = math.nan
    failure: str = ""
    files: FileUse | None = None  # the files that were used to compute the score


@dataclass(frozen=True)
class OwnIndicator:
    code: UserCode
    identity: Identity
    given: dict[str, Any]  # its parameters
    reference: Parameter | None  # the parameter that takes the reference front
    takes_variables: bool
    summary: str  # the first line of its docstring

    @property
    def needs_reference(self) -> bool:
        return self.reference is not None and self.reference.default is REQUIRED

    def score(self, runs: Sequence[tuple[Matrix, Matrix]], reference: Matrix | None) -> list[ScoreOrFailure]:
        """Score each run from its X and F.

        The user's function gets copies of them, and the same random numbers for every run.
        """
        outcomes: list[ScoreOrFailure] = []
        earlier = FileUse()
        for X, F in runs:
            arguments = dict(self.given)
            if self.takes_variables:
                arguments[VARIABLES] = X
            if self.reference and reference is not None:
                arguments[self.reference.name] = reference
            try:
                loaded = load(self.code, afresh=not outcomes)
                loaded.rewind()
                with watching(loaded.imported_at) as use, seeded_globals(BUILDING_SEED):
                    value = loaded.named(self.code)(F.copy(), **copy.deepcopy(arguments))
                # One import serves all these runs, and may keep in memory what it read for the first.
                earlier.add(use)
                use.add(earlier)
                loaded.add_earlier_files(use, repr(self.identity.key))
                outcomes.append(ScoreOrFailure(_as_score(value), files=use))
            except (Exception, SystemExit) as error:
                outcomes.append(ScoreOrFailure(failure=in_one_line(error)))
        return outcomes


def resolve_indicator(name: str, given: Mapping[str, Any], origin: Origin) -> OwnIndicator:
    code = find_code(name, origin, is_algorithm=False)
    function = load(code).named(code)
    _require_function(function, code.attribute)
    parameters = parameters_of(function, 1)
    takes_variables = parameters.pop(VARIABLES, None) is not None
    given = origin.arguments(given, "data" in parameters)
    reference = _reference_among(parameters, given)
    if reference:
        del parameters[reference.name]
    values = resolve(parameters, given)
    given = {
        name: value for name, value in values.items() if normalized_name(name) in map(normalized_name, given)
    }
    summary = as_label((inspect.getdoc(function) or "").partition("\n")[0].rstrip(".")) or ""
    return OwnIndicator(code, code.identity(given), given, reference, takes_variables, summary)


def _require_function(function: Any, name: str) -> None:
    is_function = callable(function) and not inspect.isclass(function)
    kinds = [each.kind for each in inspect.signature(function).parameters.values()] if is_function else []
    positional = (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD)
    if not kinds or kinds[0] not in positional:
        raise InputError(
            f"an indicator is a function of a run's objectives, as in `def {name}(F, reference)`"
        )


def _reference_among(parameters: Mapping[str, Parameter], given: Mapping[str, Any]) -> Parameter | None:
    """Return the parameter that takes the reference front, if there is one.

    It is the one called `reference`; or else the first, if nothing else would give it a value.
    """
    if "reference" in parameters:
        return parameters["reference"]
    first = next(iter(parameters.values()), None)
    if first and first.default is REQUIRED and normalized_name(first.name) not in map(normalized_name, given):
        return first
    return None


def _as_score(value: Any) -> float:
    number = value.item() if getattr(value, "size", None) == 1 else value
    if not isinstance(number, Real) or math.isinf(number):
        raise RunError(f"it must return a finite number, or NaN for no score; not {quoted(value)}")
    return float(number)
