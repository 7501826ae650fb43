"""What a kernel is to Python: an object that finds, loads or compiles the code for its arguments' types."""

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
from moebench.jit.code_digest import CodeDigest
from moebench.jit.index_errors import naming_lines
from moebench.jit.kernel_files import KernelFiles
from moebench.jit.typing_errors import explained, noting_failure, require_no_arrays_returned

# By numba's fingerprint of a tuple, the type that it found for the first tuple with that fingerprint.
_first_types: dict[bytes, Any] = {}
_user_kernels: "weakref.WeakSet[UserKernel]" = weakref.WeakSet()


def copy_of(function: Any) -> Any:
    """Return a copy of a function, which `KernelFiles` may rename.

    numba ignores the defaults of keyword-only parameters, so in the copy those are ordinary ones.
    """
    code, defaults = function.__code__, function.__defaults__
    if function.__kwdefaults__ and len(function.__kwdefaults__) == code.co_kwonlyargcount:
        code = code.replace(co_argcount=code.co_argcount + code.co_kwonlyargcount, co_kwonlyargcount=0)
        defaults = (*(defaults or ()), *function.__kwdefaults__.values())
    copy = FunctionType(code, function.__globals__, None, defaults, function.__closure__)
    return update_wrapper(copy, function)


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

    @property
    def digest(self) -> CodeDigest:
        _user_kernels.add(self)
        return self._cache.digest

    def compile(self, signature: Any) -> Any:
        try:
            with naming_lines():
                self._forget_outdated_code()
                return super().compile(signature)
        except NumbaError as error:
            noting_failure(self.py_func, error)
            raise

    def add_overload(self, compiled: Any) -> None:
        if not self.targetoptions["_nrt"]:
            require_no_arrays_returned(compiled)
        super().add_overload(compiled)

    def forget(self) -> None:
        """Make the next call take the digest again, and then find or compile the code for that digest."""
        self._reset_overloads()
        self._served.clear()
        self._cache.flush()
        self.as_problem.clear()

    def _forget_outdated_code(self) -> None:
        """Make sure that new code, and the code that it links in, is what its digest describes."""
        if self._cache.is_out_of_date:
            self.forget()
        for callee in self.digest.callees:
            if isinstance(callee, UserKernel) and callee._cache.is_out_of_date:
                callee.forget()


def refresh_user_kernels() -> None:
    """Make each user's kernel read its global values again at its next call, since a run may set them."""
    if _user_kernels:
        with global_compiler_lock:
            while _user_kernels:
                _user_kernels.pop().forget()


def _first_type(value: Any, kind: Any) -> Any:
    if isinstance(value, tuple):
        with suppress(NotImplementedError, ValueError):  # it has no fingerprint
            return _first_types.setdefault(compute_fingerprint(value), kind)
    return kind
