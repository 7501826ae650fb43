"""Whether a user's Python function has compiled steps of its own, which a table of times must say."""

import inspect
from collections.abc import Iterator
from functools import partial
from types import FunctionType, ModuleType
from typing import Any

import numba
from numba.core.dispatcher import Dispatcher

from moebench.jit.code_digest import LIBRARIES, read_code
from moebench.jit.compiler import inner, kernel

_DECORATORS = (kernel, inner, numba.jit, numba.njit)


def uses_own_kernels(function: Any) -> bool:
    """Whether it is a kernel or makes one, or names one through the functions and classes that it names."""
    waiting, seen = [function], {}
    while waiting:
        value = waiting.pop()
        if any(value is decorator for decorator in _DECORATORS):
            return True
        if id(value) not in seen and _is_own(value):
            if isinstance(value, Dispatcher):
                return True
            seen[id(value)] = value
            waiting += _named_by(value)
    return False


def _is_own(value: Any) -> bool:
    if isinstance(value, dict | list | tuple | partial | staticmethod | classmethod):
        return True
    package = str(getattr(value, "__module__", "")).partition(".")[0] if callable(value) else "moebench"
    return package != "moebench" and package not in LIBRARIES


def _named_by(value: Any) -> Iterator[Any]:
    if isinstance(value, FunctionType):
        _, global_names, attributes = read_code(value.__code__)
        values = [value.__globals__.get(name) for name in global_names]
        values += [value.__defaults__, value.__kwdefaults__, inspect.getclosurevars(value).nonlocals]
        for each in values:
            yield from map(vars(each).get, attributes) if isinstance(each, ModuleType) else [each]
    elif isinstance(value, dict | list | tuple):
        yield from filter(callable, value.values() if isinstance(value, dict) else value)
    elif isinstance(value, type):
        yield from (*vars(value).values(), *value.__bases__)
    else:
        yield from (getattr(value, "func", None), getattr(value, "__func__", None), type(value))
