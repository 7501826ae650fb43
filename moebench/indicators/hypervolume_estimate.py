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
from moebench.indicators.covering import axes_of, covered_samples
from moebench.jit.bits import count_ones
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import first_over

SHIFTS = 16
BATCH = 4096  # samples under each shift, at a time
# These two apply when no number of samples is given.
WANTED_ERROR = 2e-4  # the standard error to reach, as a share of the value
MOST_SAMPLES = 2**21
SMALL_SHARE = 0.1  # of the unit box; under it, sampling the points' own boxes is the more precise
BLOCK = 1024  # points whose masks are held at once
UNDER_ONE = math.nextafter(1, 0)
_BITS = 30


def dominated_share(points: Matrix, samples: int | None) -> tuple[float, float]:
    """Return the share of the unit box that is dominated by points within it, and its standard error."""
    boxes = _Boxes(np.minimum(points, UNDER_ONE))
    objectives = points.shape[1]
    *shifts, pilot_shift = _shifts(objectives)
    from_boxes = boxes.volume(_first_batch(objectives), pilot_shift, False) < SMALL_SHARE
    per_shift = -(-(samples or MOST_SAMPLES) // SHIFTS)  # the quotient, rounded up
    totals = np.zeros(SHIFTS)
    taken = 0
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
    """Estimate the dominated share to about 1% from one batch of samples, with no standard error."""
    boxes = _Boxes(np.minimum(points, UNDER_ONE))
    bits = _rough_batch(points.shape[1])
    unshifted = np.zeros(len(bits), np.int64)
    share = boxes.volume(bits, unshifted, False)
    return share if share >= SMALL_SHARE else boxes.volume(bits, unshifted, True)


class _Boxes:
    """The boxes that reach from each point to the corner (1, ..., 1)."""

    def __init__(self, points: Matrix) -> None:
        points = points[np.lexsort(points.T)]  # by the last objective first, so the tallest box comes first
        self._corners = np.ascontiguousarray(points[:, :-1].T)
        self._cumulative = np.prod(1 - points, axis=1).cumsum()
        blocks = [points[start : start + BLOCK] for start in range(0, len(points), BLOCK)]
        self._blocks = [(axes_of(block[:, :-1].T), 1 - block[:, -1]) for block in blocks]

    def volume(self, bits: Integers, shift: Integers, from_boxes: bool) -> float:
        """Return an unbiased estimate of the union's volume. `bits` has a column for each sample."""
        samples = _shifted(bits, shift)
        count = bits.shape[1]
        if from_boxes:
            _move_into_boxes(samples, self._corners, self._cumulative)
        blocks = ((covered_samples(samples[1:], *axes), heights) for axes, heights in self._blocks)
        if not from_boxes:
            seen = np.zeros((count + 63) // 64, np.uint64)
            return sum(_sum_of_tallest(covered, heights, seen) for covered, heights in blocks) / count
        tallest, stacked = np.zeros(count), np.zeros(count)
        for covered, heights in blocks:
            _stack(covered, heights, tallest, stacked)
        # The probability of drawing a sample is proportional to the sum of its dominators' heights.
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
    """Return samples made of the fractional parts of multiples of the primes' square roots.

    They are nearly as even as Sobol's, and need no import of SciPy.
    """
    primes = [
        n for n in range(2, 8 * objectives) if all(n % factor for factor in range(2, math.isqrt(n) + 1))
    ]
    return _as_bits(np.outer(np.arange(float(BATCH)), np.sqrt(primes[:objectives])) % 1)


def _as_bits(samples: Matrix) -> Integers:
    return np.ascontiguousarray(samples.T * 2**_BITS, dtype=np.int64)


@cache
def _shifts(objectives: int) -> Integers:
    """Return the random shifts, fixed so that a score repeats. The last is for the pilot estimate."""
    bits = np.random.SFC64(1).random_raw((SHIFTS + 1, objectives))
    return (bits >> np.uint64(64 - _BITS)).astype(np.int64)


@kernel
def _shifted(bits: Integers, shift: Integers) -> Matrix:
    """Apply a digital shift. Row 0 chooses a box, where that is needed; the others are objectives."""
    samples = np.empty(bits.shape)
    for row in range(len(bits)):
        source, target = bits[row], samples[row]
        for sample in range(len(source)):
            target[sample] = ((source[sample] ^ shift[row]) + 0.5) / 2**_BITS
    return samples


@inner
def _move_into_boxes(samples: Matrix, corners: Matrix, cumulative: Vector) -> None:
    """Move each sample into the base of a box. The box is chosen in proportion to its volume."""
    for sample in range(samples.shape[1]):
        box = first_over(cumulative, samples[0, sample] * cumulative[-1])
        for objective in range(len(corners)):
            low = corners[objective, box]
            samples[objective + 1, sample] = min(low + samples[objective + 1, sample] * (1 - low), UNDER_ONE)


@inner
def _sum_of_tallest(covered: Bits, heights: Vector, seen: Bits) -> float:
    """Return the sum, over the samples not yet `seen`, of the height of the first box that each lies in."""
    total = 0.0
    for point in range(len(covered)):
        words = covered[point]
        count = 0
        for word in range(len(seen)):
            count += count_ones(words[word] & ~seen[word])
            seen[word] |= words[word]
        total += count * heights[point]
    return total


@inner
def _stack(covered: Bits, heights: Vector, tallest: Vector, stacked: Vector) -> None:
    """For each sample, update the largest height and the sum of the heights of the boxes that it lies in."""
    for point in range(len(covered)):
        for word in range(covered.shape[1]):
            bits = covered[point, word]
            while bits:
                sample = np.uint64(64 * word) + trailing_zeros(bits)
                bits = bits & (bits - ONE)  # clear the lowest set bit
                tallest[sample] = max(tallest[sample], heights[point])
                stacked[sample] += heights[point]
