"""Bounds checks whose message names the line. numba's own says only that an index is out of bounds."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from numba.core import cgutils, errors
from numba.core.compiler_lock import global_compiler_lock

from moebench.jit import linking


@contextmanager
def naming_lines() -> Iterator[None]:
    """Within this context, the bounds checks that numba compiles are those below."""
    with global_compiler_lock:
        usual = cgutils.do_boundscheck
        if linking.IS_TRIED:
            cgutils.do_boundscheck = _emit_check
        try:
            yield
        finally:
            cgutils.do_boundscheck = usual


def _emit_check(context: Any, builder: Any, index: Any, length: Any, axis: Any = None) -> None:
    place = vars(errors)["loc_info"]["loc"]  # the line that is being compiled
    message = f"an index is out of bounds, at line {place.line} of {Path(place.filename).name}"
    # Without its sign, a negative index is very large, so one comparison tests both ends.
    with cgutils.if_unlikely(builder, builder.icmp_unsigned(">=", index, length)):
        context.call_conv.return_user_exc(builder, IndexError, (message,))
