"""Telling a user's functions from a library's, and finding the values that they read."""

import contextlib
import dis
import sys
from collections.abc import Mapping
from types import CodeType, FunctionType, ModuleType
from typing import Any

from moebench.jit.code_digest import read_code


def is_users(value: Any) -> bool:
    """Return whether a function, a class or a module is the user's own, and not of Python or a library."""
    name = value.__name__ if isinstance(value, ModuleType) else str(value.__module__)
    package = name.partition(".")[0]
    if package in sys.stdlib_module_names or package == "moebench":
        return False
    path = str(getattr(sys.modules.get(name), "__file__", ""))
    return "site-packages" not in path and "dist-packages" not in path


def values_read_by(function: FunctionType, imported: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """Return a function's default arguments, and the enclosed and global values that it names.

    With a user's module come those of its attributes that the function names.

    imported: what the function imports itself.
    """
    code = function.__code__
    _, global_names, attributes = read_code(code)
    values = {name: function.__globals__[name] for name in global_names if name in function.__globals__}
    for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
        with contextlib.suppress(ValueError):  # it has no value yet
            values[name] = cell.cell_contents
    positional = reversed(code.co_varnames[: code.co_argcount])
    values |= dict(zip(positional, reversed(function.__defaults__ or ()), strict=False))
    values |= {**(function.__kwdefaults__ or {}), **(imported or {})}
    waiting = list(values.items())
    opened = set()
    for name, module in waiting:
        if type(module) is ModuleType and is_users(module) and module not in opened:
            opened.add(module)
            waiting += [(f"{name}.{each}", vars(module)[each]) for each in attributes if each in vars(module)]
    return dict(waiting)


def imported_by(function: FunctionType) -> dict[str, Any]:
    """Do the imports in a function's body, and return what they give, by name."""
    imported: dict[str, Any] = {}
    codes = [function.__code__]
    for code in codes:
        codes += [each for each in code.co_consts if isinstance(each, CodeType)]
        steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
        for level, members, step in zip(steps, steps[1:], steps[2:], strict=False):
            if step.opname == "IMPORT_NAME":
                # The function will meet the same error, if it gets that far.
                with contextlib.suppress(Exception):
                    name = step.argval
                    module = __import__(name, function.__globals__, None, members.argval, level.argval)
                    imported[module.__name__] = module
                    imported[name] = sys.modules.get(name, module)
                    imported |= {f"{name}.{each}": getattr(module, each) for each in members.argval or ()}
    return imported
