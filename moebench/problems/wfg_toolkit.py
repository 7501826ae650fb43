"""The transformations and shapes of the WFG toolkit (Huband, Hingston, Barone and While, 2006)."""

import math

import numpy as np

from moebench.arrays import Vector
from moebench.jit.array_loops import LANES
from moebench.jit.compiler import inner, kernel
from moebench.jit.stack_vectors import Buffer, stack_buffer, vector_in
from moebench.jit.vector_math import cos_pi, power

CONCAVE, MIXED, DISCONNECTED, LINEAR = range(4)


@kernel
def normalized(z: Vector, buffer: Buffer) -> Vector:
    y = vector_in(buffer, len(z))
    for i in range(len(z)):
        y[i] = z[i] / (2 * (i + 1))
    return y


@inner
def unit(value: float) -> float:
    """Undo the rounding that takes a value just outside [0, 1]."""
    return min(max(value, 0.0), 1.0)


@inner
def shift_linear(y: float) -> float:
    return (0.35 - y) / 0.35 if y <= 0.35 else unit((y - 0.35) / 0.65)


@inner
def shift_deceptive(y: float) -> float:
    a, b, c = 0.35, 0.001, 0.05
    left = np.floor(y - a + b) * (1 - c + (a - b) / b) / (a - b)
    right = np.floor(a + b - y) * (1 - c + (1 - a - b) / b) / (1 - a - b)
    return unit(1 + (abs(y - a) - b) * (left + right + 1 / b))


@inner
def shift_multimodal(y: float, hills: float) -> float:
    offset = abs(y - 0.35) / (0.7 if y <= 0.35 else -1.3)
    return unit((1 + cos_pi(122 * (0.5 - offset)) + 4 * hills * offset**2) / (hills + 2))


@inner
def bias_flat(y: float) -> float:
    a, b, c = 0.8, 0.75, 0.85
    # Multiplying by the conditions avoids a branch.
    return unit(a - (y < b) * a * (b - y) / b + (y > c) * (1 - a) * (y - c) / (1 - c))


@inner
def bias_by_mean(y: float, mean: float) -> float:
    a = 0.98 / 49.98
    return unit(power(y, 0.02 + 49.98 * (a - (1 - 2 * mean) * abs(np.floor(0.5 - mean) + a))))


@kernel
def bias_by_those_after(y: Vector, count: int) -> None:
    """Bias each of the first `count` values by the mean of the unbiased values after it."""
    totals = vector_in(stack_buffer(), len(y))
    total = 0.0
    for i in range(len(y) - 1, -1, -1):
        totals[i] = total
        total += y[i]
    end = len(y) if count > LANES else count
    for i in range(end):
        biased = bias_by_mean(y[i], totals[i] / max(len(y) - 1 - i, 1))
        y[i] = biased if i < count else y[i]


@kernel
def bias_by_those_before(y: Vector, start: int) -> None:
    """Bias each value from `start` on by the mean of the unbiased values before it."""
    totals = vector_in(stack_buffer(), len(y))
    total = 0.0
    for i in range(len(y)):
        totals[i] = total
        total += y[i]
    for i in range(len(y)):
        biased = bias_by_mean(y[i], totals[i] / max(i, 1))
        y[i] = biased if i >= start else y[i]


@inner
def reduce_by_sum(y: Vector, t: Vector, position: int, weighted: bool) -> None:
    """Average each group of position values, and the distance values, into t."""
    for group in range(len(t)):
        start, end = _group(group, len(t), position, len(y))
        total, weights = 0.0, 0.0
        for i in range(start, end):
            weight = 2.0 * (i + 1) if weighted else 1.0
            total += weight * y[i]
            weights += weight
        t[group] = unit(total / weights)


@inner
def reduce_nonseparably(y: Vector, t: Vector, position: int) -> None:
    for group in range(len(t)):
        start, end = _group(group, len(t), position, len(y))
        t[group] = nonseparable(y[start:end])


@inner
def nonseparable(y: Vector) -> float:
    """The toolkit's r_nonsep, with a degree equal to the number of values."""
    total = 0.0
    for i in range(len(y)):
        gaps = 0.0
        for other in range(i):
            gaps += abs(y[i] - y[other])
        total += y[i] + 2 * gaps
    half = (len(y) + 1) // 2
    return unit(total / (half * (1 + 2 * len(y) - 2 * half)))


@inner
def apply_shape(t: Vector, shape: int) -> None:
    """Turn M − 1 positions and a distance into the objectives, in place."""
    distance, first, objectives = t[-1], t[0], len(t)
    for i in range((objectives + 1) // 2):  # objective m uses position M − m: reverse, to work in place
        t[i], t[-1 - i] = t[-1 - i], t[i]
    product = 1.0
    for m in range(objectives - 1, 0, -1):
        x = distance * (t[m] - 0.5) + 0.5 if shape == LINEAR and m < objectives - 1 else t[m]
        if shape == LINEAR:
            onward, here = x, 1 - x
        elif shape == CONCAVE:
            onward, here = math.sin(x * math.pi / 2), math.cos(x * math.pi / 2)
        else:
            onward, here = 1 - math.cos(x * math.pi / 2), 1 - math.sin(x * math.pi / 2)
        t[m] = product * here
        product *= onward
    t[0] = product
    if shape == MIXED:
        t[-1] = 1 - first + math.sin(10 * math.pi * first) / (10 * math.pi)
    elif shape == DISCONNECTED:
        t[-1] = 1 - first * math.cos(5 * math.pi * first) ** 2
    for m in range(objectives):
        t[m] = distance + 2 * (m + 1) * unit(t[m])


@inner
def _group(group: int, objectives: int, position: int, count: int) -> tuple[int, int]:
    width = position // (objectives - 1)
    return (group * width, (group + 1) * width) if group < objectives - 1 else (position, count)
