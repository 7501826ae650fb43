"""The steps that the RWMOP problems share."""

import math

from moebench.jit.compiler import inner


@inner
def rounded(value: float) -> float:
    """Return the nearest integer. A half is rounded up, as the authors' code does within the bounds."""
    return float(math.floor(value + 0.5))


@inner
def nonzero(divisor: float) -> float:
    """Return the divisor, or a tiny one in place of 0, where the authors' code gives infinity or NaN."""
    return divisor if divisor != 0 else 1e-20
