"""BNH (Binh and Korn, 1997), SRN (Srinivas and Deb, 1994), TNK (Tanaka and others, 1995) and OSY (1995).

OSY is Osyczka and Kundu's. The constraints are unscaled. Each front is the non-dominated part of the image of
a path that holds the Pareto set.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction, PointFunction
from moebench.core.problem import Problem
from moebench.problems.constrained.feasible_fronts import even_front
from moebench.problems.fixed_size import fixed_size
from moebench.problems.suite import Suite


def bnh(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = 4 * x[0] ** 2 + 4 * x[1] ** 2, (x[0] - 5) ** 2 + (x[1] - 5) ** 2
    f[2] = (x[0] - 5) ** 2 + x[1] ** 2 - 25
    f[3] = 7.7 - (x[0] - 8) ** 2 - (x[1] + 3) ** 2


def srn(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = 2 + (x[0] - 2) ** 2 + (x[1] - 1) ** 2, 9 * x[0] - (x[1] - 1) ** 2
    f[2], f[3] = x[0] ** 2 + x[1] ** 2 - 225, x[0] - 3 * x[1] + 10


def tnk(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], x[1]
    f[2] = 1 + 0.1 * math.cos(16 * math.atan2(x[0], x[1])) - x[0] ** 2 - x[1] ** 2
    f[3] = (x[0] - 0.5) ** 2 + (x[1] - 0.5) ** 2 - 0.5


def osy(x: Vector, f: Vector, _: int) -> None:
    f[0] = -(25 * (x[0] - 2) ** 2 + (x[1] - 2) ** 2 + (x[2] - 1) ** 2 + (x[3] - 4) ** 2 + (x[4] - 1) ** 2)
    f[1] = x[0] ** 2 + x[1] ** 2 + x[2] ** 2 + x[3] ** 2 + x[4] ** 2 + x[5] ** 2
    f[2], f[3] = 2 - x[0] - x[1], x[0] + x[1] - 6
    f[4], f[5] = x[1] - x[0] - 2, x[0] - 3 * x[1] - 2
    f[6], f[7] = (x[2] - 3) ** 2 + x[3] - 4, 4 - (x[4] - 3) ** 2 - x[5]


def bnh_path(shares: Vector) -> Matrix:
    return _through([(0, 0), (5, 5)], shares)


def srn_path(shares: Vector) -> Matrix:
    """The path follows the second constraint, the line x₁ = −2.5 upwards, and the first one's circle."""
    top = math.sqrt(225 - 2.5**2)
    X = _through([(1.1, 3.7), (-2.5, 2.5), (-2.5, top), (-6, top)], shares)
    return np.column_stack([X[:, 0], np.minimum(X[:, 1], np.sqrt(225 - X[:, 0] ** 2))])


def tnk_path(shares: Vector) -> Matrix:
    """The path is the first constraint's boundary."""
    angle = shares * np.pi / 2
    radius = np.sqrt(1 + 0.1 * np.cos(16 * angle))
    return radius[:, np.newaxis] * np.column_stack([np.sin(angle), np.cos(angle)])


def osy_path(shares: Vector) -> Matrix:
    """The path follows the five pieces that Deb, Pratap and Meyarivan (2001) give in x₁, x₂, x₃ and x₅."""
    corners = [(5, 1, 5, 5), (5, 1, 1, 5), (5, 1, 5, 1), (5, 1, 1, 1), (3.5, 0.5, 1, 1)]
    corners += [(0, 2, 5, 1), (0, 2, 1, 1), (1, 1, 1, 1)]
    return _through([(a, b, c, 0, d, 0) for a, b, c, d in corners], shares)


def _through(corners: Sequence[Sequence[float]], shares: Vector) -> Matrix:
    """Return points on the straight lines from each corner to the next, at these shares of the way."""
    stops = np.linspace(0, 1, len(corners))
    return np.column_stack([np.interp(shares, stops, values) for values in zip(*corners, strict=True)])


def _feasible_along(function: CompiledFunction, path: Callable[[Vector], Matrix], shares: Vector) -> Matrix:
    """Return the objectives along a path, with NaN where it is infeasible.

    A path runs along constraints, so a violation as small as a rounding error is allowed.
    """
    F, G = function(path(shares))
    return np.where(G.max(axis=1, keepdims=True) <= 1e-12, F, np.nan)


def _maker(
    function: PointFunction,
    constraints: int,
    lower: Sequence[float],
    upper: Sequence[float],
    path: Callable[[Vector], Matrix],
) -> Callable[..., Problem]:
    front = partial(
        even_front, partial(_feasible_along, CompiledFunction(function, 2, constraints=constraints), path)
    )
    return fixed_size(function, 2, list(zip(lower, upper, strict=True)), constraints, front)


PROBLEMS = {
    "bnh": _maker(bnh, 2, [-15, -15], [30, 30], bnh_path),
    "srn": _maker(srn, 2, [-20, -20], [20, 20], srn_path),
    "tnk": _maker(tnk, 2, [0, 0], [math.pi, math.pi], tnk_path),
    "osy": _maker(osy, 6, [0, 0, 1, 0, 1, 0], [10, 10, 5, 6, 5, 10], osy_path),
}
SUITE = Suite(
    None,
    PROBLEMS,
    {"bnh": "binh1997mobes", "srn": "srinivas1994nsga", "tnk": "tanaka1995ga", "osy": "osyczka1995osy"},
    with_regions={"bnh", "srn", "tnk"},
)
