"""Kernels that make one child, or one pair, from their parents."""

from moebench.arrays import Vector
from moebench.jit.compiler import inner
from moebench.jit.random_numbers import Stream, between, randint, uniform


@inner
def differential(
    x: Vector,
    plus: Vector,
    minus: Vector,
    scale: float,
    rate: float,
    stops: bool,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """Replace x by x + scale · (plus − minus), in each variable with probability `rate` and in at least one.

    If `stops`, a variable that leaves its bounds is put on the bound. Otherwise it is redrawn between its old
    value and that bound.
    """
    certain = randint(stream, len(x))
    for variable in range(len(x)):
        if rate >= 1.0 or variable == certain or uniform(stream) < rate:
            moved = x[variable] + scale * (plus[variable] - minus[variable])
            low, high = lower[variable], upper[variable]
            if moved < low or moved > high:
                bound = low if moved < low else high
                moved = bound if stops else bounce_back(moved, x[variable], low, high, stream)
            x[variable] = moved


@inner
def blend(a: Vector, b: Vector, reach: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Replace a by w·a + (1 − w)·b, and b by (1 − w)·a + w·b, within the bounds.

    For each variable, w is drawn from [−reach, 1 + reach].
    """
    for variable in range(len(a)):
        shift = between(stream, -reach, 1.0 + reach) * (a[variable] - b[variable])
        first, second = b[variable] + shift, a[variable] - shift
        a[variable] = min(max(first, lower[variable]), upper[variable])
        b[variable] = min(max(second, lower[variable]), upper[variable])


@inner
def bounce_back(value: float, origin: float, low: float, high: float, stream: Stream) -> float:
    """The value if it is within the bounds; otherwise a random point between the bound and `origin`."""
    if value < low:
        return min(between(stream, low, origin), high)
    if value > high:
        return max(between(stream, high, origin), low)
    return value
