"""One line in place of the pages that numba prints when it cannot compile a kernel."""

import re
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numba
from numba.core.errors import NumbaError, TypingError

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
    (r"(\w+\([\w, ]*\) is called wrongly: .+)", r"\1"),
    (r">>> (?:static_)?[gs]etitem\(array\([^)]*\), (?:UniTuple\()?float", "an index must be an integer"),
    (r"(?:Rejected|No implementation)[\s\S]*?>>> (.+)", r"these types do not fit: \1"),
    (r"(?m)^(?!Failed in \w+ mode|\s*$)(.+)", r"\1"),
)
# A named tuple's type, which numba follows with the types of all its fields.
_NAMED_TUPLE = re.compile(r"\b(?!Tuple|UniTuple|Literal)([A-Z][a-z]\w*)\((?:[^()<]|\([^()]*\))*\)(?=[,)])")


class _Failures(threading.local):
    first: str = ""  # a kernel fails before those that call it, and is the cause


_failures = _Failures()


def noting_failure(function: Any, error: NumbaError) -> None:
    """Keep the message for a user's kernel that could not be compiled."""
    if not _failures.first:
        path = function.__code__.co_filename
        lines = re.findall(rf'File ".*{re.escape(Path(path).name)}", line (\d+)', str(error))
        line = lines[0] if lines else function.__code__.co_firstlineno
        place = f"line {line} of {Path(path).name}"
        _failures.first = f"the kernel {function.__name__} cannot be compiled, at {place}: {_reason(error)}"


def require_no_arrays_returned(compiled: Any) -> None:
    """Refuse an `inner` kernel that returns an array, or gets one from a kernel.

    numba allows both. But such a kernel counts no references, so the array would be freed twice, or never.
    """
    inferred = compiled.type_annotation
    returned = [(compiled.signature.return_type, None)]
    for step, signature in getattr(inferred, "calltypes", {}).items():  # code from disk has none
        if getattr(step, "op", None) == "call" and _is_kernel(inferred.typemap[step.func.name]):
            returned.append((signature.return_type, step.loc))
    for kind, place in returned:
        if compiled.target_context.data_model_manager[kind].contains_nrt_meminfo():
            raise TypingError("NRT is required", loc=place)


def _is_kernel(kind: Any) -> bool:
    """Whether a type is that of a user's kernel, or of a built-in one, which is called as an intrinsic."""
    templates = getattr(kind, "templates", ())
    return hasattr(kind, "dispatcher") or any(hasattr(each, "_definition_func") for each in templates)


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
    while (brief := _NAMED_TUPLE.sub(r"\1", text)) != text:
        text = brief
    for pattern, brief in _REASONS:
        if found := re.search(pattern, text):
            return found.expand(brief).strip()[:200]
    return type(error).__name__
