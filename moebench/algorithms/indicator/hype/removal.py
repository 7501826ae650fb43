"""Keeping account of the pieces while points are removed, so that none is sampled afresh."""

from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from moebench.algorithms.indicator.hype.masks import Counts
from moebench.algorithms.indicator.hype.pieces import count_bits
from moebench.arrays import ALL, ONE, Bits, Matrix, Vector
from moebench.jit.compiler import inner, kernel
from moebench.operators.array_loops import padded_length

ROWS = 16  # the pieces are laid out in so many rows, so that a column's flags are one 16-bit number


class Ledger(NamedTuple):
    masks: Bits
    volumes: Vector
    held: Matrix  # [i, p]: the volume that point p holds among i dominators in all
    living: Bits
    # Each removal goes over every piece in these three, so they are narrow: a vector holds 32 of each.
    quarters: Counts  # the masks, cut into words of 16 bits
    dominators: Counts
    flags: Counts


@kernel
def open_ledger(masks: Bits, volumes: Vector, count: int, depth: int) -> Ledger:
    """Pieces with more than `depth` dominators are not in `held`, until they have no more than that."""
    columns, counts = (len(volumes) + 32 * ROWS - 1) // (32 * ROWS) * 32, count_bits(masks)
    quarters = np.zeros(((count + 15) // 16, ROWS * columns), np.uint16)
    dominators = np.zeros(ROWS * columns, np.uint16)
    for quarter in range(len(quarters)):
        words, narrow, shift = masks[quarter // 4], quarters[quarter], np.uint64(quarter % 4 * 16)
        for piece in range(len(volumes)):
            narrow[piece] = words[piece] >> shift
    held, living = np.zeros((depth + 2, padded_length(count))), np.full(len(masks), ALL)
    shallow, found = np.empty(len(volumes) + 1, np.uint32), 0
    for piece in range(len(volumes)):
        dominators[piece], shallow[found] = counts[piece], piece
        found += (counts[piece] > 0) & (counts[piece] <= depth)
    for piece in shallow[:found]:
        _move(masks, piece, living, volumes[piece], held[depth + 1], held[counts[piece]])
    return Ledger(masks, volumes, held, living, quarters, dominators, np.empty(columns, np.uint16))


@inner
def strike_out(ledger: Ledger, point: int, depth: int) -> None:
    """Move the pieces that the point dominated to the row for one dominator fewer. `depth` never rises."""
    masks, volumes, held, living, quarters, dominators, flags = ledger
    living[point // 64] ^= ONE << np.uint64(point % 64)
    _release(quarters[point // 16], np.uint16(point % 16), dominators, np.uint16(depth), flags)
    groups = flags.view(np.uint64)
    for group in range(len(groups)):
        flagged = groups[group]
        while flagged:
            column, row = divmod(int(np.int64(trailing_zeros(flagged))), ROWS)
            piece, flagged = row * len(flags) + 4 * group + column, flagged & (flagged - ONE)
            _move(masks, piece, living, volumes[piece], held[dominators[piece] + 1], held[dominators[piece]])


@inner
def _release(words: Counts, shift: np.uint16, dominators: Counts, depth: np.uint16, flags: Counts) -> None:
    """Count a point out of the pieces that it dominated, and flag those whose weight now matters."""
    flags.fill(0)
    bit = np.uint16(1 << shift)
    for row in range(ROWS):
        own, counts, flag = words[row * len(flags) :], dominators[row * len(flags) :], np.uint16(1 << row)
        for column in range(len(flags)):
            was_locked = np.uint16(own[column] & bit) != 0
            counts[column] = left = np.uint16(counts[column] - was_locked)
            flags[column] |= flag if was_locked & (left <= depth) else np.uint16(0)


@inner
def _move(masks: Bits, piece: int, living: Bits, volume: float, source: Vector, target: Vector) -> None:
    """Move a piece's volume for each living dominator. Rows past the depth are written, but never read."""
    for word in range(len(masks)):
        bits = masks[word, piece] & living[word]
        while bits:
            point = np.uint64(64 * word) + trailing_zeros(bits)
            source[point] -= volume
            target[point] += volume
            bits &= bits - ONE
