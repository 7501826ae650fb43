"""Sending a problem to another process as it is now, and not as its modules make it on import."""

import contextlib
import importlib
import pickle
import sys
from collections.abc import Iterator
from enum import EnumType
from types import FunctionType, ModuleType
from typing import Any

import joblib

from moebench.core.problem import Problem
from moebench.core.user_functions import is_users
from moebench.errors import InputError
from moebench.runner.costly.function_digests import parts_of


def pickled(problem: Problem) -> bytes:
    """Pickle the problem together with the values that it reads from modules and classes.

    Pickle itself keeps only the name of an importable function or class. A value that cannot be pickled, such
    as a connection, stays as the other process's import makes it.
    """
    values = [each for each in _values_in_modules_and_classes(problem) if _can_be_pickled(each)]
    try:
        return _dumps((problem, values))
    except Exception as error:
        raise InputError(
            f"`jobs` and `timeout` send problem {problem.name} to other processes, but it cannot be pickled: "
            f"{error}"
        ) from None


def unpickled(content: bytes) -> Problem:
    problem, values = pickle.loads(content)
    for owner, name, value in values:
        with contextlib.suppress(ImportError):  # its functions were then pickled whole, with their values
            setattr(importlib.import_module(owner) if isinstance(owner, str) else owner, name, value)
    return problem


def _values_in_modules_and_classes(problem: Problem) -> Iterator[tuple[str | type, str, Any]]:
    """Yield the owner, name and value of what the problem reads there. A module is given by its name."""
    parts = parts_of(problem)
    read = set(map(id, parts))
    owners: list[Any] = [
        sys.modules.get(each.__module__) if isinstance(each, FunctionType) else each for each in parts
    ]
    for owner in {id(each): each for each in owners}.values():
        is_module = isinstance(owner, ModuleType) and owner.__name__ != "__main__"
        is_class = isinstance(owner, type) and not isinstance(owner, EnumType)
        if (is_module or is_class) and is_users(owner):
            for name, value in vars(owner).items():
                if id(value) in read and not (name.startswith("__") or hasattr(value, "__set__")):
                    yield (owner.__name__ if is_module else owner), name, value


def _dumps(value: object) -> bytes:
    return pickle.dumps(joblib.wrap_non_picklable_objects(value, keep_wrapper=False))


def _can_be_pickled(value: object) -> bool:
    try:
        _dumps(value)
    except Exception:
        return False
    return True
