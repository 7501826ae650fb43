"""What a kernel is to Python: an object that finds, loads or compiles the code for its arguments' types."""

import sys
import weakref
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, update_wrapper
from types import FunctionType
from typing import Any

from numba._dispatcher import compute_fingerprint
from numba.core.compiler_lock import global_compiler_lock
from numba.core.errors import NumbaError
from numba.core.registry import CPUDispatcher

from moebench.jit import linking
from moebench.jit.code_digest import CodeDigest, code_digest
from moebench.jit.index_errors import naming_lines
from moebench.jit.kernel_files import KernelFiles
from moebench.jit.typing_errors import explained, noting_failure

# By numba's fingerprint of a tuple, the type that it found for the first tuple with that fingerprint.
_first_types: dict[bytes, Any] = {}
_user_kernels: "weakref.WeakSet[UserKernel]" = weakref.WeakSet()


def copy_of(function: Any) -> Any:
    """Return a copy of a function, which `KernelFiles` may rename."""
    parts = function.__code__, function.__globals__, None, function.__defaults__, function.__closure__
    return update_wrapper(FunctionType(*parts), function)


class Kernel(CPUDispatcher):  # type: ignore[misc]
    """numba's dispatcher, with our cache and with short messages."""

    def __init__(self, function: Any, local_types: Any, options: dict[str, Any]) -> None:
        super().__init__(copy_of(function), local_types, options)
        self._cache = KernelFiles(self.py_func, sorted(options.items()))
        self._served: set[tuple[int, ...]] = set()  # the type codes of the calls that have machine code

    @property
    def digest(self) -> CodeDigest:
        return self._cache.digest

    def typeof_pyval(self, value: Any) -> Any:
        kind = super().typeof_pyval(value)
        _first_type(value, kind)
        return kind

    def add_overload(self, compiled: Any) -> None:
        codes = tuple(kind._code for kind in compiled.signature.args)
        self.overloads[tuple(compiled.signature.args)] = compiled
        self._serve(codes, compiled.entry_point)

    def _compile_for_args(self, *arguments: Any) -> Any:
        """Compile for these arguments, and make sure that the next such call finds the code at once.

        numba's quick look-up takes a named tuple for the first one that it met with the same name and fields.
        A copy of an algorithm has such tuples, and each of its calls would otherwise come here again.
        """
        # A run's clock stands still under the lock, and so also while numba first loads its extensions.
        with global_compiler_lock, explained(self.__name__, arguments):
            entry_point = super()._compile_for_args(*arguments)
        if not any(type(argument).__name__ == "OmittedArg" for argument in arguments):
            kinds = [_first_type(argument, self.typeof_pyval(argument)) for argument in arguments]
            self._serve(tuple(kind._code for kind in kinds), entry_point)
        return entry_point

    def _serve(self, codes: tuple[int, ...], entry_point: Any) -> None:
        if codes not in self._served:
            self._served.add(codes)
            self._insert(list(codes), entry_point, False)

    def _make_finalizer(self) -> Callable[[], None]:
        """Leave the machine code registered, since the next import of the same file uses it too."""
        return lambda: None


class BuiltInKernel(Kernel):
    @cached_property
    def _numba_type_(self) -> Any:
        """The type that numba gives this kernel's name inside another kernel."""
        if not linking.IS_TRIED:
            return self._type
        return linking.as_unfinished(self.py_func, self.targetoptions)


class UserKernel(Kernel):
    """A kernel in a user's file. It checks its indices, and its errors name the user's line."""

    def __init__(self, function: Any, local_types: Any, options: dict[str, Any]) -> None:
        super().__init__(function, local_types, options)
        self.as_problem: dict[object, Any] = {}  # the point functions that call it, by the problem's sizes

    def compile(self, signature: Any) -> Any:
        _user_kernels.add(self)
        try:
            with naming_lines():
                return super().compile(signature)
        except NumbaError as error:
            noting_failure(self.py_func, error)
            raise

    def forget_if_changed(self) -> None:
        if self.digest.can_be_stored and code_digest(self.py_func) != self.digest:
            self._reset_overloads()
            self._served.clear()
            self._cache.flush()
            self.as_problem.clear()


def forget_changed_kernels() -> None:
    """Make each user's kernel compile again if a kernel or a global value that it reads has been replaced.

    That happens in a script or a notebook. An experiment imports its files afresh, and so has new kernels.
    """
    for kernel in list(_user_kernels):
        module = sys.modules.get(kernel.__module__)
        if getattr(module, "__dict__", None) is kernel.py_func.__globals__:
            kernel.forget_if_changed()


def _first_type(value: Any, kind: Any) -> Any:
    if isinstance(value, tuple):
        with suppress(NotImplementedError, ValueError):  # it has no fingerprint
            return _first_types.setdefault(compute_fingerprint(value), kind)
    return kind
