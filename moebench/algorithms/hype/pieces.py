"""The space under a reference point, cut into pieces, with a bit mask of the points that dominate each.

The pieces are the grid cells between the points or, where those would be too many, random samples.
"""

from typing import TypeAlias

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from moebench.core.arrays import ONE, Bits, Integers, Matrix, Vector
from moebench.core.compiler import inner, kernel
from moebench.core.stream import Stream, uniform
from moebench.indicators.masks import BUCKETS, dominators_of, fill_guide, prefix_length, prefix_masks
from moebench.operators.ordering import order_by_column

Counts: TypeAlias = NDArray[np.int16]


def dominated_pieces(F: Matrix, samples: int, margin: float, stream: Stream) -> tuple[Bits, Vector]:
    """The mask of dominators (a column of words) and the volume of each piece, in a box of volume 1."""
    edges, orders = _sorted_axes(F, margin)
    if len(F) ** F.shape[1] <= 5 * samples:
        lengths, volumes = _grid_cells(edges)
    else:
        lengths, volumes = _random_places(edges, samples, stream), np.full(samples, 1 / samples)
    return dominators_of(prefix_masks(orders), lengths), volumes


@inner
def credit(masks: Bits, piece: int, among: Bits, totals: Vector, amount: float) -> None:
    """Add the amount to the total of each of the piece's dominators that is in the mask `among`."""
    for word in range(len(masks)):
        bits = masks[word, piece] & among[word]
        while bits:
            totals[np.uint64(64 * word) + trailing_zeros(bits)] += amount
            bits &= bits - ONE


@kernel
def count_bits(masks: Bits) -> Counts:
    counts = np.zeros(masks.shape[1], np.int16)
    for word in range(len(masks)):
        words = masks[word]
        for piece in range(len(words)):  # the compiler turns this into its population count instruction
            bits = words[piece] - ((words[piece] >> ONE) & np.uint64(0x5555555555555555))
            bits = (bits & np.uint64(0x3333333333333333)) + (
                (bits >> np.uint64(2)) & np.uint64(0x3333333333333333)
            )
            bits = (bits + (bits >> np.uint64(4))) & np.uint64(0x0F0F0F0F0F0F0F0F)
            counts[piece] += np.int64((bits * np.uint64(0x0101010101010101)) >> np.uint64(56))
    return counts


@kernel
def _sorted_axes(F: Matrix, margin: float) -> tuple[Matrix, Integers]:
    """For each objective: its values sorted, scaled and followed by 1; and the points in that order."""
    count, objectives = F.shape
    edges, orders = np.ones((objectives, count + 1)), np.empty((objectives, count), np.int64)
    for objective in range(objectives):
        order = order_by_column(F, objective, np.arange(count))
        low, span = F[order[0], objective], (F[order[-1], objective] - F[order[0], objective]) * (1 + margin)
        for place, point in enumerate(order):
            edges[objective, place] = (F[point, objective] - low) / span if span > 0 else 0.0
            orders[objective, place] = point
    return edges, orders


def _grid_cells(edges: Matrix) -> tuple[Integers, Vector]:
    widths = np.diff(edges)
    volumes = widths[0]
    for row in widths[1:]:
        volumes = np.outer(volumes, row).ravel()
    return np.indices([widths.shape[1]] * len(widths)).reshape(len(widths), -1) + 1, volumes


@kernel
def _random_places(edges: Matrix, samples: int, stream: Stream) -> Integers:
    """For each objective and sample, the count of edges at or under a uniform number."""
    lengths, guide = np.empty((len(edges), samples), np.int64), np.empty(BUCKETS, np.int64)
    for objective in range(len(edges)):
        row = edges[objective]
        fill_guide(row, guide)
        for sample in range(samples):
            lengths[objective, sample] = prefix_length(row, guide, uniform(stream))
    return lengths


@inner
def release(words: Bits, shift: np.uint64, dominators: Counts, depth: int, flags: NDArray[np.uint8]) -> None:
    """Count a point out of the pieces that it dominated, and flag those whose weight now matters."""
    for piece in range(len(words)):
        bit = np.int16((words[piece] >> shift) & ONE)
        dominators[piece] -= bit
        flags[piece] = bit & (dominators[piece] <= depth)


@inner
def move_down(
    flags: Bits, masks: Bits, living: Bits, volumes: Vector, dominators: Counts, held: Matrix
) -> None:
    """Move each flagged piece to the row for one dominator fewer. Flags are bytes, read eight at a time."""
    for group in range(len(flags)):
        flagged = flags[group]
        while flagged:
            piece = 8 * group + int(np.int64(trailing_zeros(flagged))) // 8
            flagged &= flagged - ONE
            credit(masks, piece, living, held[dominators[piece]], volumes[piece])
            if dominators[piece] + 1 < len(held):
                credit(masks, piece, living, held[dominators[piece] + 1], -volumes[piece])
