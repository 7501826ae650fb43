"""The space under a reference point, cut into pieces, with a bit mask of the points that dominate each.

The pieces are the grid cells between the points or, where those would be too many, random samples.
"""

import math

import numpy as np

from moebench.algorithms.indicator.hype.masks import Counts, dominators_of, prefix_masks
from moebench.jit import argsort, as_columns, count_ones, kernel, random_bits, uniform
from moebench.typing import Bits, Integers, Matrix, Stream, Vector


def dominated_pieces(F: Matrix, samples: int, margin: float, stream: Stream) -> tuple[Bits, Vector]:
    """Return each piece's mask of dominators (a column of words) and its volume, in a box of volume 1."""
    edges, orders = _sorted_axes(F, margin)
    if len(F) ** F.shape[1] <= 5 * samples:
        lengths, volumes = _grid_cells(edges)
    else:
        lengths = _random_places(edges, samples, stream)
        volumes = np.full(samples, 1 / samples)
    return dominators_of(prefix_masks(orders), lengths), volumes


@kernel
def count_bits(masks: Bits) -> Counts:
    counts = np.zeros(masks.shape[1], np.uint16)
    for word in range(len(masks)):
        words = masks[word]
        for piece in range(len(words)):
            counts[piece] += count_ones(words[piece])
    return counts


@kernel
def _sorted_axes(F: Matrix, margin: float) -> tuple[Matrix, Integers]:
    """Return for each objective its sorted and scaled values followed by 1, and the points in that order."""
    count, objectives = F.shape
    columns = as_columns(F, np.arange(len(F)))
    edges = np.ones((objectives, count + 1))
    orders = np.empty((objectives, count), np.int64)
    for objective in range(objectives):
        order = argsort(columns[objective])
        low = F[order[0], objective]
        span = (F[order[-1], objective] - low) * (1 + margin)
        for place, point in enumerate(order):
            edges[objective, place] = (F[point, objective] - low) / span if span > 0 else 0.0
            orders[objective, place] = point
    return edges, orders


def _grid_cells(edges: Matrix) -> tuple[Counts, Vector]:
    widths = np.diff(edges)
    volumes = widths[0]
    for row in widths[1:]:
        volumes = np.outer(volumes, row).ravel()
    objectives, count = widths.shape
    lengths = np.indices([count] * objectives, np.uint16).reshape(objectives, -1) + 1
    return lengths, volumes


@kernel
def _random_places(edges: Matrix, samples: int, stream: Stream) -> Counts:
    """Return for each objective and sample the number of edges at or below a uniform random value.

    A value is one of 2^14 or 2^16 evenly spaced levels, which a table turns into that number. The levels are
    shifted at random, so each value is still uniform.
    """
    steps = 2**14 if samples <= 2**14 else 2**16
    lengths = np.empty((len(edges), samples), np.uint16)
    by_level = np.empty(steps, np.uint16)
    bits = np.empty((samples + 3) // 4, np.uint64)
    levels = bits.view(np.uint16)
    for objective in range(len(edges)):
        row = lengths[objective]
        shift, start = uniform(stream), 0
        for count in range(edges.shape[1]):
            end = math.ceil(edges[objective, count] * steps - shift)
            by_level[start:end].fill(count)
            start = end
        for word in range(len(bits)):
            bits[word] = random_bits(stream)
        for sample in range(samples):
            row[sample] = by_level[levels[sample] & np.uint16(steps - 1)]
    return lengths
