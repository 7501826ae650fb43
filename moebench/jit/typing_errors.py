"""One line in place of the pages that numba prints when it cannot compile a kernel."""

import re
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numba
from numba.core.errors import NumbaError

from moebench.errors import InputError

_INSTEAD = {
    "Run": "pass `run.compiled`, or `run.lower`, `run.upper` and `run.stream`",
    "Population": "pass its `X` and `F`, or its `points`",
}
# What numba says, and the same in brief. The first that matches is used.
_REASONS = (
    (
        r"NRT|Only accept returning of array",
        "an @inner kernel cannot make or return an array; use @kernel",
    ),
    (
        r"Untyped global name '(\w+)': Cannot determine Numba type of <class 'function'>",
        r"`\1` is a Python function, and a kernel can call only kernels",
    ),
    (r"Untyped global name '(\w+)': Cannot determine .*'(.+)'", r"a kernel cannot use `\1`, which is a \2"),
    (r"assigned to variable '(\w+)' in globals", r"a kernel cannot use the list `\1`; make it an array"),
    (r"Unknown attribute '(\w+)' of type Module\(<module '([\w.]+)'", r"a kernel cannot use \2.\1"),
    (r"(?:Rejected|No implementation)[\s\S]*?>>> (.+)", r"these types do not fit: \1"),
    (r"(?m)^(?!Failed in \w+ mode|\s*$)(.+)", r"\1"),
)


class _Failures(threading.local):
    first: str = ""  # a kernel fails before those that call it, and is the one at fault


_failures = _Failures()


def noting_failure(function: Any, error: NumbaError) -> None:
    """Keep the message for a user's kernel that could not be compiled."""
    if not _failures.first:
        path = function.__code__.co_filename
        lines = re.findall(rf'File ".*{re.escape(Path(path).name)}", line (\d+)', str(error))
        line = lines[0] if lines else function.__code__.co_firstlineno
        place = f"line {line} of {Path(path).name}"
        _failures.first = f"the kernel {function.__name__} cannot be compiled, at {place}: {_reason(error)}"


@contextmanager
def explained(name: str, arguments: Sequence[Any]) -> Iterator[None]:
    """Within this context, numba's errors become an `InputError` of one line."""
    _failures.first = ""
    try:
        yield
    except NumbaError:
        kinds = [_type_of(name, argument) for argument in arguments]
        raise InputError(_failures.first or f"{name} cannot take arguments of the types {kinds}") from None


def _type_of(name: str, argument: Any) -> str:
    kind = type(argument).__name__
    try:
        return kind if kind == "OmittedArg" else str(numba.typeof(argument))
    except (ValueError, NumbaError):
        remedy = _INSTEAD.get(kind, "a kernel takes numbers, arrays and tuples of them")
        raise InputError(f"the kernel {name} cannot take a {kind}; {remedy}") from None


def _reason(error: NumbaError) -> str:
    text = re.sub(r"\x1b\[\d*m", "", str(error))  # numba's colour codes
    for pattern, brief in _REASONS:
        if found := re.search(pattern, text):
            return found.expand(brief).strip()[:200]
    return type(error).__name__
