"""The archive of the Yarpiz PESA-II and MOPSO: a grid of cells, chosen by roulette on their sizes."""

import moocore
import numpy as np

from moebench import Population, Run
from moebench.jit import kernel, roulette
from moebench.typing import Integers, Matrix, Stream


def nondominated_with_duplicates(pool: Population) -> Population:
    return pool[moocore.is_nondominated(pool.F, keep_weakly=True)]


def grid_around(F: Matrix, divisions: int, margin: float) -> Matrix:
    """The cells' edges, a row for each objective. The grid is wider than F by `margin` on each side."""
    low, high = F.min(axis=0), F.max(axis=0)
    return np.linspace(low - margin * (high - low), high + margin * (high - low), divisions + 1, axis=1)


def cells_of(F: Matrix, grid: Matrix) -> Integers:
    """Return the number of each point's cell. An unbounded cell lies beyond each end of the grid."""
    cells = np.zeros(len(F), np.int64)
    for edges, values in zip(grid, F.T, strict=True):
        places = cells * (len(edges) + 1) + np.searchsorted(edges, values, side="right")
        cells = np.searchsorted(np.sort(places), places)  # so that the numbers stay small
    return cells


def select_by_cell(cells: Integers, count: int, pressure: float, run: Run) -> Integers:
    """Draw cells with the weight 1 / size ^ pressure, and a random member of each."""
    wheel = np.cumsum(np.bincount(cells)[cells] ** (-1.0 - pressure))
    return np.searchsorted(wheel, run.rng.random(count) * wheel[-1])


@kernel
def thin_by_cell(cells: Integers, size: int, pressure: float, stream: Stream) -> Integers:
    """Return the `size` rows that stay.

    Cells are drawn with the weight (number of members) ^ pressure, and lose one member each time.
    """
    sizes = np.bincount(cells)
    is_kept = np.ones(len(cells), np.bool_)
    wheel = np.empty(len(cells))
    weights = np.arange(len(cells) + 1) ** (pressure - 1.0)  # a member's weight, by the size of its cell
    for _ in range(len(cells) - size):
        total = 0.0
        for row in range(len(cells)):
            if is_kept[row]:
                total += weights[sizes[cells[row]]]
            wheel[row] = total
        removed = roulette(stream, wheel)
        is_kept[removed] = False
        sizes[cells[removed]] -= 1
    return np.nonzero(is_kept)[0]
