"""The feasible region behind a front on two objectives."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from moebench.arrays import Mask, Matrix

CELLS = 240  # the number of grid cells along each side of a panel
SHADE = "#E4E4E4"

# A sampler takes the least and the greatest objective values shown, and gives batches of feasible points.
Sampler: TypeAlias = Callable[[Matrix], Iterable[Matrix]]


class Region(NamedTuple):
    limits: Matrix
    cells: Mask  # a row for each step of the first objective


def region_within(limits: Matrix, sampler: Sampler) -> Region:
    """Return the grid over `limits`, marking the cells that hold a feasible point."""
    cells = np.zeros((CELLS, CELLS), bool)
    for F in sampler(limits):
        places = np.floor((F - limits[0]) / (limits[1] - limits[0]) * CELLS)
        is_inside = ((places >= 0) & (places < CELLS)).all(axis=1)
        rows, columns = places[is_inside].astype(int).T
        cells[rows, columns] = True
    return Region(limits, cells)


def draw_region(panel: Any, region: Region) -> None:
    """Shade the region with polygons, so that the figure stays a vector graphic."""
    x, y = np.linspace(region.limits[0], region.limits[1], 2 * CELLS + 1)[1::2].T
    panel.contourf(x, y, region.cells.T.astype(float), levels=[0.5, 1.5], colors=[SHADE], zorder=0)
