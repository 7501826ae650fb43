"""Calls from one kernel to another, at about half the compiler's usual cost.

Left alone, numba finishes every function by itself: it wraps it for Python, optimises it and makes its
machine code. Then it does the last two again in each caller. Here a callee stops at LLVM's intermediate code,
and only the kernel that Python calls is finished.
"""

from collections.abc import Callable, Mapping
from functools import cache, cached_property
from typing import Any

import numba
from numba.core import cgutils, codegen, compiler
from numba.core.registry import CPUDispatcher, cpu_target
from numba.extending import intrinsic

# This file relies on numba's internals. A release that it was not tested with compiles in the usual way.
IS_TRIED = numba.version_info.short <= (0, 68)


def link_unfinished(dispatcher: Any) -> None:
    """From now on, kernels that call this one take its intermediate code."""
    if IS_TRIED:
        dispatcher.__class__ = _Dispatcher


class _Dispatcher(CPUDispatcher):  # type: ignore[misc]
    @cached_property
    def _numba_type_(self) -> Any:
        """The type that numba gives this kernel's name inside another kernel."""
        call = _call_of(self.py_func, self.targetoptions)
        cpu_target.typing_context.refresh()
        return cpu_target.typing_context.resolve_value_type(call)


class _Unfinished(codegen.JITCodeLibrary):  # type: ignore[misc]
    """A library of intermediate code, for which numba skips optimising and making machine code."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


def _call_of(function: Callable[..., Any], options: Mapping[str, Any]) -> Any:
    """Return an intrinsic that calls the function's intermediate code, and links it into the caller."""
    translated = cache(lambda types: _translate(function, types, options))

    def call(_typing_context: Any, *types: Any) -> Any:
        # With literal types, the callee would be translated once for each constant.
        callee = translated(tuple(map(numba.types.unliteral, types)))

        def emit(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
            context.add_linking_libs([callee.library])
            arguments = cgutils.unpack_tuple(builder, values[0])
            return context.call_internal(builder, callee.fndesc, callee.signature, arguments)

        return callee.signature.return_type(numba.types.StarArgTuple(callee.signature.args)), emit

    call.__name__ = function.__name__
    return intrinsic(call)


def _translate(function: Callable[..., Any], types: tuple[Any, ...], options: Mapping[str, Any]) -> Any:
    context = cpu_target.target_context
    flags = compiler.Flags()
    cpu_target.options.parse_as_flags(flags, options)
    flags.no_compile = True
    flags.no_cpython_wrapper = True
    library = _Unfinished(context.codegen(), function.__qualname__)
    typing_context = cpu_target.typing_context
    translated = compiler.compile_extra(typing_context, context, function, types, None, flags, {}, library)
    return translated._replace(type_annotation=None, metadata=None, call_helper=None)  # these are large
