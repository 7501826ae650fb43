"""Calls from one kernel to another, at about half the compiler's usual cost.

Left alone, numba finishes every function by itself: it wraps it for Python, optimises it and makes its
machine code. Then it does the last two again in each caller. Here a callee stops at LLVM's intermediate code,
and only the kernel that Python calls is finished.
"""

import inspect
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import numba
from numba.core import codegen, compiler
from numba.core.errors import TypingError
from numba.core.registry import cpu_target
from numba.extending import intrinsic

# This file relies on numba's internals. A release that it was not tested with compiles in the usual way.
IS_TRIED = numba.version_info.short <= (0, 68)


def as_unfinished(function: Callable[..., Any], options: Mapping[str, Any]) -> Any:
    """Return the type by which a kernel calls this function's intermediate code."""
    call = _call_of(function, options)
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

    signature = inspect.signature(function)
    usage = f"{function.__name__}({', '.join(signature.parameters)})"

    def call(_typing_context: Any, *positional: Any, **named: Any) -> Any:
        try:
            # With literal types, the callee would be translated once for each constant.
            types = tuple(map(numba.types.unliteral, signature.bind(*positional, **named).args))
        except TypeError as error:
            raise TypingError(f"{usage} is called wrongly: {error}") from None
        callee = translated(types)

        def emit(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
            context.add_linking_libs([callee.library])
            return context.call_internal(builder, callee.fndesc, callee.signature, values)

        return callee.signature.return_type(*callee.signature.args), emit

    first = inspect.Parameter("_typing_context", inspect.Parameter.POSITIONAL_OR_KEYWORD)
    call.__name__ = function.__name__
    vars(call)["__signature__"] = signature.replace(parameters=[first, *signature.parameters.values()])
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
