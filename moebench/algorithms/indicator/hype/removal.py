"""Updating the pieces while points are removed, so that they need not be sampled again."""

from typing import NamedTuple

import numpy as np

from moebench.algorithms.indicator.hype.masks import ALL, ONE, Counts
from moebench.algorithms.indicator.hype.pieces import count_bits
from moebench.jit import inner, kernel, padded_length, trailing_zeros
from moebench.typing import Bits, Matrix, Vector

ROWS = 16  # the pieces are laid out in this many rows, so that a column's flags are one 16-bit number


class SharedVolumes(NamedTuple):
    masks: Bits
    volumes: Vector
    by_dominators: Matrix  # [i, p]: the volume of point p's pieces that have exactly i dominators
    living: Bits  # the mask of the points that have not been removed
    # Each removal goes over every piece in these three, so they are narrow: a vector holds 32 of each.
    quarters: Counts  # the masks, cut into words of 16 bits
    dominators: Counts
    flags: Counts


@kernel
def share_volumes(masks: Bits, volumes: Vector, count: int, depth: int) -> SharedVolumes:
    """Sum each of `count` points' pieces, by their number of dominators.

    A piece is counted in `by_dominators` only once it has at most `depth` dominators.
    """
    columns = (len(volumes) + 32 * ROWS - 1) // (32 * ROWS) * 32
    counts = count_bits(masks)
    quarters = np.zeros(((count + 15) // 16, ROWS * columns), np.uint16)
    dominators = np.zeros(ROWS * columns, np.uint16)
    for quarter in range(len(quarters)):
        words = masks[quarter // 4]
        narrow = quarters[quarter]
        shift = np.uint64(quarter % 4 * 16)
        for piece in range(len(volumes)):
            narrow[piece] = words[piece] >> shift
    by_dominators = np.zeros((depth + 2, padded_length(count)))
    living = np.full(len(masks), ALL)
    shallow = np.empty(len(volumes) + 1, np.uint32)
    found = 0
    for piece in range(len(volumes)):
        dominators[piece] = counts[piece]
        shallow[found] = piece
        found += (counts[piece] > 0) & (counts[piece] <= depth)
    for piece in shallow[:found]:
        _move(masks, piece, living, volumes[piece], by_dominators[depth + 1], by_dominators[counts[piece]])
    return SharedVolumes(
        masks, volumes, by_dominators, living, quarters, dominators, np.empty(columns, np.uint16)
    )


@inner
def remove_point(shared: SharedVolumes, point: int, depth: int) -> None:
    """Move the pieces that the point dominated to the row for one dominator fewer. `depth` never rises."""
    masks, volumes, by_dominators, living, quarters, dominators, flags = shared
    living[point // 64] ^= ONE << np.uint64(point % 64)
    _release(quarters[point // 16], np.uint16(point % 16), dominators, np.uint16(depth), flags)
    groups = flags.view(np.uint64)
    for group in range(len(groups)):
        flagged = groups[group]
        while flagged:
            column, row = divmod(int(np.int64(trailing_zeros(flagged))), ROWS)
            piece = row * len(flags) + 4 * group + column
            flagged &= flagged - ONE
            _move(
                masks,
                piece,
                living,
                volumes[piece],
                by_dominators[dominators[piece] + 1],
                by_dominators[dominators[piece]],
            )


@inner
def _release(words: Counts, shift: np.uint16, dominators: Counts, depth: np.uint16, flags: Counts) -> None:
    """Remove a point from the dominators of its pieces, and flag the pieces whose weight now matters."""
    flags.fill(0)
    bit = np.uint16(1 << shift)
    for row in range(ROWS):
        own = words[row * len(flags) :]
        counts = dominators[row * len(flags) :]
        flag = np.uint16(1 << row)
        for column in range(len(flags)):
            was_dominated = np.uint16(own[column] & bit) != 0
            left = np.uint16(counts[column] - was_dominated)
            counts[column] = left
            flags[column] |= flag if was_dominated & (left <= depth) else np.uint16(0)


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
