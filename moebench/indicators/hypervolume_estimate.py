"""Hypervolume by randomised quasi-Monte Carlo, with its standard error.

The points are scaled into the unit box, so units play no part. Sobol samples cover all objectives but the
last, which is integrated exactly: over a sample, the volume is as tall as its tallest dominator's box.
Where the points dominate little of the unit box, the samples are drawn from their own boxes instead (Karp
and Luby's estimate of a union). The same samples are taken under several random shifts, and the error comes
from how far those disagree.
"""

import math
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from moebench.arrays import ONE, Bits, Integers, Matrix, Vector
from moebench.indicators.covering import axes_of, count_ones, covered_samples
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import first_over

SHIFTS = 16
BATCH = 4096  # samples under each shift, at a time
# With no count of samples given: the standard error to reach, as a share of the value, and the most to take.
WANTED_ERROR, MOST_SAMPLES = 2e-4, 2**21
SMALL_SHARE = 0.1  # of the unit box; under it, sampling the points' own boxes is the more precise
BLOCK = 1024  # points whose masks are held at once
UNDER_ONE = math.nextafter(1, 0)
_BITS = 30


def dominated_share(points: Matrix, samples: int | None) -> tuple[float, float]:
    """The share of the unit box that is dominated by points within it, and its standard error."""
    boxes, objectives = _Boxes(np.minimum(points, UNDER_ONE)), points.shape[1]
    *shifts, pilot_shift = _shifts(objectives)
    from_boxes = boxes.volume(_first_batch(objectives), pilot_shift, False) < SMALL_SHARE
    per_shift = -(-(samples or MOST_SAMPLES) // SHIFTS)
    totals, taken = np.zeros(SHIFTS), 0
    for batch in _sobol_batches(objectives, per_shift):
        totals += [boxes.volume(batch, shift, from_boxes) * batch.shape[1] for shift in shifts]
        taken += batch.shape[1]
        means = totals / taken
        # Even where all the shifts agree, a piece smaller than one sample's share may have been missed.
        error = max(means.std(ddof=1) / math.sqrt(SHIFTS), means.mean() / (taken * SHIFTS))
        is_balanced = taken & (taken - 1) == 0  # as Sobol's samples are at each power of two
        if not samples and is_balanced and error <= WANTED_ERROR * means.mean():
            break
    return float(means.mean()), float(error)


def rough_share(points: Matrix) -> float:
    """The same from one batch of samples: good to about 1%, and with no error of its own."""
    boxes, bits = _Boxes(np.minimum(points, UNDER_ONE)), _rough_batch(points.shape[1])
    unshifted = np.zeros(len(bits), np.int64)
    share = boxes.volume(bits, unshifted, False)
    return share if share >= SMALL_SHARE else boxes.volume(bits, unshifted, True)


class _Boxes:
    """The boxes that reach from each point to the corner (1, ..., 1)."""

    def __init__(self, points: Matrix) -> None:
        points = points[np.lexsort(points.T)]  # by the last objective first, so the tallest box comes first
        self._corners = np.ascontiguousarray(points[:, :-1].T)
        self._cumulative = np.prod(1 - points, axis=1).cumsum()
        self._blocks = [
            (axes_of(block[:, :-1].T), 1 - block[:, -1])
            for block in (points[start : start + BLOCK] for start in range(0, len(points), BLOCK))
        ]

    def volume(self, bits: Integers, shift: Integers, from_boxes: bool) -> float:
        """An unbiased estimate of their union's volume. `bits` has a column for each sample."""
        samples, count = _shifted(bits, shift), bits.shape[1]
        if from_boxes:
            _move_into_boxes(samples, self._corners, self._cumulative)
        blocks = ((covered_samples(samples[1:], *axes), heights) for axes, heights in self._blocks)
        if not from_boxes:
            seen = np.zeros((count + 63) // 64, np.uint64)
            return sum(_sum_of_tallest(*block, seen) for block in blocks) / count
        tallest, stacked = np.zeros(count), np.zeros(count)
        for block in blocks:
            _stack(*block, tallest, stacked)
        # A sample is drawn as often as its dominators' heights add up to.
        return float(self._cumulative[-1] * (tallest / stacked).mean())


def _sobol_batches(objectives: int, count: int) -> Iterator[Integers]:
    yield _first_batch(objectives)[:, :count].copy()
    if count > BATCH:
        engine = _sobol(objectives).fast_forward(BATCH)
        for start in range(BATCH, count, BATCH):
            yield _as_bits(engine.random(min(BATCH, count - start)))


@cache
def _first_batch(objectives: int) -> Integers:
    return _as_bits(_sobol(objectives).random(BATCH))


def _sobol(objectives: int) -> Any:
    from scipy.stats import qmc  # slow to import

    return qmc.Sobol(objectives, scramble=False, bits=_BITS)


@cache
def _rough_batch(objectives: int) -> Integers:
    """The fractions of multiples of the primes' roots: nearly as even as Sobol's, and with no import."""
    primes = [
        n for n in range(2, 8 * objectives) if all(n % factor for factor in range(2, math.isqrt(n) + 1))
    ]
    return _as_bits(np.outer(np.arange(float(BATCH)), np.sqrt(primes[:objectives])) % 1)


def _as_bits(samples: Matrix) -> Integers:
    return np.ascontiguousarray(samples.T * 2**_BITS, dtype=np.int64)


@cache
def _shifts(objectives: int) -> Integers:
    """Fixed, so that a score repeats. The last is the pilot's."""
    bits = np.random.SFC64(1).random_raw((SHIFTS + 1, objectives))
    return (bits >> np.uint64(64 - _BITS)).astype(np.int64)


@kernel
def _shifted(bits: Integers, shift: Integers) -> Matrix:
    """A digital shift. Row 0 chooses a box, where that is needed, and each other row is an objective."""
    samples = np.empty(bits.shape)
    for row in range(len(bits)):
        source, target = bits[row], samples[row]
        for sample in range(len(source)):
            target[sample] = ((source[sample] ^ shift[row]) + 0.5) / 2**_BITS
    return samples


@inner
def _move_into_boxes(samples: Matrix, corners: Matrix, cumulative: Vector) -> None:
    """Each sample goes into the base of a box that is chosen by its volume."""
    for sample in range(samples.shape[1]):
        box = first_over(cumulative, samples[0, sample] * cumulative[-1])
        for objective in range(len(corners)):
            low = corners[objective, box]
            samples[objective + 1, sample] = min(low + samples[objective + 1, sample] * (1 - low), UNDER_ONE)


@inner
def _sum_of_tallest(covered: Bits, heights: Vector, seen: Bits) -> float:
    """Over the samples not yet `seen`, the height of the first box that each lies in."""
    total = 0.0
    for point in range(len(covered)):
        words, count = covered[point], 0
        for word in range(len(seen)):
            count += count_ones(words[word] & ~seen[word])
            seen[word] |= words[word]
        total += count * heights[point]
    return total


@inner
def _stack(covered: Bits, heights: Vector, tallest: Vector, stacked: Vector) -> None:
    """Take each box's height into the largest, and into the sum, of the samples that lie in it."""
    for point in range(len(covered)):
        for word in range(covered.shape[1]):
            bits = covered[point, word]
            while bits:
                sample, bits = np.uint64(64 * word) + trailing_zeros(bits), bits & (bits - ONE)
                tallest[sample] = max(tallest[sample], heights[point])
                stacked[sample] += heights[point]
