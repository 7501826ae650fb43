"""exp, log and similar functions for kernels. They have no branch, so that loops over them vectorise.

A call to the system's maths library costs several times as much as a lane of such a loop. These are Taylor
series on a reduced range, good to a few units in the last place. They take finite arguments.
"""

import math

import numpy as np

from moebench.jit.compiler import inner

# ln 2 in two parts, of which the first is short enough for its multiples to be exact.
_LN2_HEAD, _LN2_TAIL = 0.693145751953125, 1.4286068203094172e-06
_ROOT_HALF_BITS = int(np.float64(math.sqrt(0.5)).view(np.int64))
_SMALLEST_NORMAL = 2.0**-1022
_LOWEST_EXPONENT, _HIGHEST_EXPONENT = -708.0, 709.0

# The coefficients of the series. Each has an even number of terms, as `_series` needs.
_EXP = tuple(1 / math.factorial(n) for n in range(13, -1, -1))
_ATANH = tuple(2 / n for n in range(19, 0, -2))
_SINE = tuple((-1) ** (n // 2) / math.factorial(n) for n in range(23, 0, -2))


@inner
def exp(x: float) -> float:
    """Compute an exponential in a way that a loop can vectorise.

    x: a finite number.

    Returns e^x. That is 0 where it would be under e^−708, and it is at most e^709.

    >>> round(exp(1.0), 6)
    2.718282
    """
    clamped = min(max(x, _LOWEST_EXPONENT), _HIGHEST_EXPONENT)
    doublings = np.rint(clamped * (1 / math.log(2)))
    rest = clamped - doublings * _LN2_HEAD - doublings * _LN2_TAIL
    scale = np.int64((np.int64(np.int32(doublings)) + 1023) << 52).view(np.float64)
    return _series(rest, _EXP) * (float(scale) if x >= _LOWEST_EXPONENT else 0.0)


@inner
def log(x: float) -> float:
    """Compute a logarithm in a way that a loop can vectorise.

    With x = 2^k · m and m near 1, it is k · ln 2 + 2 atanh((m − 1) / (m + 1)).

    x: a finite number, 0 or more.

    Returns ln x.

    >>> round(log(2.0), 6)
    0.693147
    """
    is_tiny = x < _SMALLEST_NORMAL
    bits = np.float64(x * (2.0**54 if is_tiny else 1.0)).view(np.int64)
    doublings = (bits - _ROOT_HALF_BITS) >> 52
    m = float(np.int64(bits - (doublings << 52)).view(np.float64))
    k = float(np.int32(doublings)) - (54.0 if is_tiny else 0.0)
    ratio = (m - 1) / (m + 1)
    logarithm = k * _LN2_HEAD + (k * _LN2_TAIL + ratio * _series(ratio * ratio, _ATANH))
    return logarithm - (0.0 if x > 0 else np.inf)


@inner
def power(base: float, exponent: float) -> float:
    """Compute a power in a way that a loop can vectorise.

    base: a finite number, 0 or more.
    exponent: a number over 0.

    Returns base ^ exponent.

    >>> round(power(9.0, 0.5), 6)
    3.0
    """
    return exp(exponent * log(base))


@inner
def sin_pi(x: float) -> float:
    """Return sin(π x)."""
    nearest = np.rint(x)
    angle = math.pi * (x - nearest) * (1.0 if nearest == 2 * np.rint(nearest / 2) else -1.0)
    return angle * _series(angle * angle, _SINE)


@inner
def cos_pi(x: float) -> float:
    """Return cos(π x), as 1 − 2 sin²(π x / 2).

    That form is exact at the peaks, where the test problems have their optima.
    """
    angle = math.pi * (x / 2 - np.rint(x / 2))
    return 1 - 2 * (angle * _series(angle * angle, _SINE)) ** 2


@inner
def _series(x: float, coefficients: tuple[float, ...]) -> float:
    """Evaluate a polynomial at x. The coefficient of the highest power comes first.

    The odd and the even terms are summed separately, so that the processor can work on both at once.
    """
    square = x * x
    odd, even = coefficients[0], coefficients[1]
    for index in range(2, len(coefficients), 2):
        odd = odd * square + coefficients[index]
        even = even * square + coefficients[index + 1]
    return odd * x + even
