"""The space under a reference point, cut into pieces, with a bit mask of the points that dominate each.

The pieces are the grid cells between the points or, where those would be too many, random samples.
"""

from typing import TypeAlias

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numpy.typing import NDArray

from moebench.core.arrays import ALL, ONE, Bits, Integers, Matrix, Vector
from moebench.core.compiler import inner, kernel
from moebench.core.stream import Stream, uniform
from moebench.operators.ordering import order_by_column

BUCKETS = 4096

Counts: TypeAlias = NDArray[np.int16]


def dominated_pieces(F: Matrix, samples: int, margin: float, stream: Stream) -> tuple[Bits, Vector]:
    """The mask of dominators (a column of words) and the volume of each piece, in a box of volume 1."""
    edges, prefixes = _sorted_axes(F, margin)
    if len(F) ** F.shape[1] <= 5 * samples:
        places, volumes = _grid_cells(edges)
    else:
        places, volumes = _random_places(edges, samples, stream), np.full(samples, 1 / samples)
    return _intersect(prefixes, places), volumes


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
def _sorted_axes(F: Matrix, margin: float) -> tuple[Matrix, Bits]:
    """For each objective: its values sorted, scaled and followed by 1; and the masks of their prefixes."""
    count, objectives = F.shape
    edges = np.ones((objectives, count + 1))
    prefixes = np.zeros(((count + 63) // 64, objectives, count), np.uint64)
    for objective in range(objectives):
        order = order_by_column(F, objective, np.arange(count))
        low, span = F[order[0], objective], (F[order[-1], objective] - F[order[0], objective]) * (1 + margin)
        for place, point in enumerate(order):
            edges[objective, place] = (F[point, objective] - low) / span if span > 0 else 0.0
            for word in range(len(prefixes) if place else 0):
                prefixes[word, objective, place] = prefixes[word, objective, place - 1]
            prefixes[point // 64, objective, place] |= ONE << np.uint64(point % 64)
    return edges, prefixes


def _grid_cells(edges: Matrix) -> tuple[Integers, Vector]:
    widths = np.diff(edges)
    volumes = widths[0]
    for row in widths[1:]:
        volumes = np.outer(volumes, row).ravel()
    return np.indices([widths.shape[1]] * len(widths)).reshape(len(widths), -1), volumes


@kernel
def _random_places(edges: Matrix, samples: int, stream: Stream) -> Integers:
    """For each objective and sample, the last edge at or under a uniform number, found by a guide table."""
    places, guide = np.empty((len(edges), samples), np.int64), np.empty(BUCKETS, np.int64)
    for objective in range(len(edges)):
        row, place = edges[objective], 0
        for bucket in range(BUCKETS):
            while row[place + 1] <= bucket / BUCKETS:
                place += 1
            guide[bucket] = place
        for sample in range(samples):
            value = uniform(stream)
            place = guide[int(value * BUCKETS)]
            place += row[place + 1] <= value
            while row[place + 1] <= value:
                place += 1
            places[objective, sample] = place
    return places


@kernel
def _intersect(prefixes: Bits, places: Integers) -> Bits:
    masks = np.empty((len(prefixes), places.shape[1]), np.uint64)
    for word in range(len(prefixes)):
        words = masks[word]
        words.fill(ALL)
        for objective in range(len(places)):
            table, at = prefixes[word, objective], places[objective]
            for piece in range(len(words)):
                words[piece] &= table[np.uint64(at[piece])]
    return masks
