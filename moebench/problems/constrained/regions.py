"""Dense samples of what is feasible on two objectives, for a figure to shade."""

from collections.abc import Iterator

import numpy as np

from moebench.arrays import Mask, Matrix, Vector
from moebench.core.problem import Problem

COARSE, FINE = 300, 1200  # the number of points along a side of each of the two grids
LOTS = 24  # the fine grid is evaluated in this many batches


def feasible_samples(problem: Problem, box: Matrix) -> Iterator[Matrix]:
    """Yield batches of feasible objectives within the box. The problem has two variables, or short points.

    A coarse grid finds the points that reach the box, and a fine one covers those. The fine one is densest
    at the ends of the position, where a square root spreads the objectives out.
    """
    lower, upper = problem.lower[:2], problem.upper[:2]
    if problem.variables > 2:  # at this distance, every suite's points have left the box
        upper = np.array([upper[0], 4 * box.max()])
    X = _grid(*np.linspace(lower, upper, COARSE).T)
    F, _ = problem.function(X)
    reaching = X[_within(F, box)]
    if not len(reaching):
        return
    margin = (upper - lower) / (COARSE - 1)
    low = np.maximum(reaching.min(axis=0) - margin, lower)
    high = np.minimum(reaching.max(axis=0) + margin, upper)
    positions = np.interp(-np.cos(np.linspace(0, np.pi, FINE)), [-1, 1], [low[0], high[0]])
    for batch in np.array_split(positions, LOTS):
        F, G = problem.function(_grid(batch, np.linspace(low[1], high[1], FINE)))
        yield F[_within(F, box) & (G <= 0).all(axis=1)]


def _grid(first: Vector, second: Vector) -> Matrix:
    return np.column_stack([np.repeat(first, len(second)), np.tile(second, len(first))])


def _within(F: Matrix, box: Matrix) -> Mask:
    low, high = box
    return ((low <= F) & (high >= F)).all(axis=1)
