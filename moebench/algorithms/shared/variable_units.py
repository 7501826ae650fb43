"""Units in which all variables have the same range, for algorithms that measure distances across them."""

import numpy as np

from moebench import Problem
from moebench.typing import Vector


def variable_units(problem: Problem, normalize: bool = True) -> Vector:
    """Return what each variable is divided by: its range, as a share of the widest range.

    It is exactly 1 where the ranges are equal, for a fixed variable, and without `normalize`.
    """
    ranges = problem.upper - problem.lower
    return np.divide(ranges, ranges.max(), out=np.ones(len(ranges)), where=(ranges > 0) & normalize)
