"""The distance of shift-based density estimation (Li, Yang and Liu, 2014)."""

import numpy as np

from moebench.jit import as_columns, kernel
from moebench.typing import Integers, Matrix


@kernel
def shifted_squares(F: Matrix, rows: Integers) -> Matrix:
    """Return the squared distances from each of the rows to all points. That to itself is infinite.

    In each objective in which the other point is the better one, it is first shifted to the row's own value.
    """
    columns = as_columns(F, np.arange(len(F)))
    squares = np.zeros((len(rows), len(F)))
    for place in range(len(rows)):
        for objective in range(len(columns)):
            own = columns[objective, rows[place]]
            for other in range(len(F)):
                squares[place, other] += np.fmax(columns[objective, other] - own, 0.0) ** 2
        squares[place, rows[place]] = np.inf
    return squares
