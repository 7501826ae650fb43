"""Whether a user's Python function has compiled steps of its own, which a table of times must say."""

from collections.abc import Container, Iterator
from contextlib import suppress
from functools import partial
from types import FunctionType, ModuleType
from typing import Any

import numba
from numba.core.dispatcher import Dispatcher

from moebench.jit.code_digest import is_built_in, read_code
from moebench.jit.compiler import inner, kernel

_DECORATORS = (kernel, inner, numba.jit, numba.njit)


def uses_own_kernels(function: Any, modules: Container[str]) -> bool:
    """Whether it is a kernel or makes one, or names one through functions and classes of these modules."""
    waiting, seen = [function], {}
    while waiting:
        value = waiting.pop()
        if any(value is decorator for decorator in _DECORATORS):
            return True
        if isinstance(value, Dispatcher) and not is_built_in(value):
            return True
        if id(value) not in seen:
            seen[id(value)] = value
            waiting += _named_by(value, modules)
    return False


def _named_by(value: Any, modules: Container[str]) -> Iterator[Any]:
    if isinstance(value, dict | list | tuple):
        yield from filter(callable, value.values() if isinstance(value, dict) else value)
    elif isinstance(value, partial):
        yield value.func
    elif isinstance(value, staticmethod | classmethod):
        yield value.__func__
    elif isinstance(value, FunctionType) and value.__module__ in modules:
        _, global_names, attributes = read_code(value.__code__)
        for each in map(value.__globals__.get, global_names):
            yield from map(vars(each).get, attributes) if isinstance(each, ModuleType) else [each]
        yield from (value.__defaults__, value.__kwdefaults__)
        for cell in value.__closure__ or ():
            with suppress(ValueError):  # its variable has no value yet
                yield cell.cell_contents
    elif isinstance(value, type) and value.__module__ in modules:
        yield from (*vars(value).values(), *value.__bases__)
    else:
        yield type(value)
