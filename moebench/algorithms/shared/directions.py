"""The directions of objective vectors, for the algorithms that compare the angles between members."""

import numpy as np

from moebench.typing import Matrix


def directions_of(points: Matrix) -> Matrix:
    """Scale each point to a length of 1.

    `unit_vectors` refuses a point at the origin. This leaves it there, at a right angle to all others.
    """
    lengths = np.hypot.reduce(points, axis=1, keepdims=True)
    scaled: Matrix = points / np.where(lengths > 0, lengths, 1)
    return scaled
