"""The decorators that compile a function, and the events of the compiler."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import numba
from numba.core import event
from numba.core.ccallback import CFunc

from moebench.errors import InputError
from moebench.jit.code_digest import is_built_in
from moebench.jit.dispatchers import BuiltInKernel, UserKernel, copy_of
from moebench.jit.kernel_files import KernelFiles

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile a function with numba on its first call, and keep the machine code on disk.

    It is compiled again when it changes, or a kernel that it calls, or a global value that it reads. In your
    own files, an index that is out of bounds is an error. A division by zero gives infinity or NaN.

    function: takes numbers, arrays and tuples of them, and calls other kernels, `math` and much of NumPy.

    Returns the compiled function, which Python and other kernels can call.

    >>> @kernel
    ... def sum_of_squares(x):
    ...     return (x * x).sum()
    >>> sum_of_squares(np.array([3.0, 4.0]))
    25.0
    """
    return _compile(function, _nrt=True)


def inner(function: Function) -> Function:
    """Compile a kernel that neither makes nor returns an array.

    It is inlined into the kernels that call it, and counts no references, so it suits a small, frequent step.

    function: as for `kernel`.

    Returns the compiled function.

    >>> @inner
    ... def midpoint(low, high):
    ...     return (low + high) / 2
    >>> midpoint(1.0, 2.0)
    1.5
    """
    return _compile(function, _nrt=False, forceinline=True)


def address_of(function: Callable[..., None], signature: Any) -> int:
    """Compile a function so that C could call it, and return its address."""
    if "address" not in vars(function):
        _require_compiler()
        own = copy_of(function)
        options = {"error_model": "numpy", "nopython": True}
        compiled: Any = CFunc(own, (signature.args, signature.return_type), {}, options)
        compiled._cache = KernelFiles(own, options="C")
        compiled.compile()
        vars(function)["address"] = compiled.address
    return vars(function)["address"]


def _compile(function: Any, **options: bool) -> Any:
    _require_compiler()
    common = {"nopython": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    if is_built_in(function):
        return BuiltInKernel(function, {}, common | options)
    return UserKernel(function, {}, common | options | {"boundscheck": True})


def _require_compiler() -> None:
    """Refuse to run with numba disabled. Kernels call problems by C function pointers, which need it."""
    if numba.config.DISABLE_JIT:
        raise InputError(
            "NUMBA_DISABLE_JIT is set, but moebench cannot work without numba's compiler. "
            "Unset that variable, or set it to 0."
        )


class _Listener(event.Listener):  # type: ignore[misc]
    def __init__(self, start: Callable[[], None], end: Callable[[], None] = lambda: None) -> None:
        self.start, self.end = start, end

    def on_start(self, _: object) -> None:
        self.start()

    def on_end(self, _: object) -> None:
        self.end()


def around_compiling(start: Callable[[], None], end: Callable[[], None]) -> None:
    """From now on, call these as a thread begins and ends compiling a kernel, or loading one from disk."""
    event.register("numba:compiler_lock", _Listener(start, end))


class NotCompiled(BaseException):
    """A kernel is not on disk. This is not an Exception, so that no handler treats it as a fault."""


@contextmanager
def loading_only() -> Iterator[None]:
    """Within this context, a kernel that would have to be compiled raises NotCompiled."""

    def refuse() -> None:
        raise NotCompiled

    with event.install_listener("numba:run_pass", _Listener(refuse)):
        yield
