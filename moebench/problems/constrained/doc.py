"""The DOC problems (Liu and Wang, 2019), with constraints in both the decision and the objective space.

Each takes a single-objective problem of the CEC 2006 competition, with its constraints, as its distance
function g, shifted so that its best known value is 1. That problem's variables follow the position variables,
and keep its numbers from 1 here. The constraints on the objectives come first.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import PointFunction
from moebench.core.problem import Problem
from moebench.jit.compiler import inner
from moebench.jit.vector_math import sin_pi
from moebench.problems.constrained.equality import equality
from moebench.problems.constrained.feasible_fronts import Front, even_front
from moebench.problems.dtlz import on_plane, on_sphere
from moebench.problems.fixed_size import fixed_size
from moebench.problems.shapes import ROOT_2, graph, simplex, sphere
from moebench.problems.suite import Suite

DISC_CENTERS = (1 / 8, 1 / 2, 7 / 8)  # the values of f₁ at the centres of DOC2's feasible discs
DISC_RADIUS = 0.15
BAND_CENTERS = (0.5, 0.0, -0.5)  # the values of f₂ − f₁ along the middles of DOC3's infeasible bands
BAND_REACH = 0.1

G14_C = (-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179)
G19_A = (
    (-16.0, 2.0, 0.0, 1.0, 0.0),
    (0.0, -2.0, 0.0, 0.4, 2.0),
    (-3.5, 0.0, 2.0, 0.0, 0.0),
    (0.0, -2.0, 0.0, -4.0, -1.0),
    (0.0, -9.0, -2.0, 1.0, -2.8),
    (2.0, 0.0, -4.0, 0.0, 0.0),
    (-1.0, -1.0, -1.0, -1.0, -1.0),
    (-1.0, -2.0, -3.0, -2.0, -1.0),
    (1.0, 2.0, 3.0, 4.0, 5.0),
    (1.0, 1.0, 1.0, 1.0, 1.0),
)
G19_B = (-40.0, -2.0, -0.25, -4.0, -4.0, -1.0, -40.0, -60.0, 5.0, 1.0)
G19_C = (
    (30, -20, -10, 32, -10),
    (-20, 39, -6, -31, 32),
    (-10, -6, 10, -6, -10),
    (32, -31, -6, 39, -20),
    (-10, 32, -10, -20, 30),
)
G19_D = (4, 8, 10, 6, 2)
G19_E = (-15, -27, -36, -18, -12)


def doc1(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], _g04(x, f[3:]) - math.sqrt(x[0])
    f[2] = _inside_circle(f)


def doc2(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], _g19(x, f[4:]) - x[0] ** (1 / 3)
    f[2] = 1 - math.sqrt(f[0]) - f[1]
    f[3] = np.inf
    for center in DISC_CENTERS:
        f[3] = min(f[3], (f[0] - center) ** 2 + (f[1] - 1 + math.sqrt(center)) ** 2 - DISC_RADIUS**2)


def doc3(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], _g23(x, f[6:]) - x[0]
    f[2] = _inside_circle(f)
    for band in range(3):
        f[3 + band] = _inside_band(f, BAND_CENTERS[band])


def doc4(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], _g09(x, f[4:]) - math.sqrt(x[0])
    f[2], f[3] = 1 - f[0] - f[1], _under_arches(f)


def doc5(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], _g21(x, f[5:]) - math.sqrt(x[0])
    f[2], f[3] = 1 - f[0] - f[1], _under_arches(f)
    f[4] = (f[0] - 0.8) * (f[1] - 0.6)


def doc6(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], _g07(x, f[4:]) - math.sqrt(x[0])
    f[2], f[3] = 1 - f[0] - f[1], (f[0] - 0.5) * _under_arches(f)


def doc7(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0], _g14(x, f[5:]) - math.sqrt(x[0])
    f[2], f[3] = 1 - f[0] - f[1], (f[0] - 0.5) * _under_arches(f)
    f[4] = _inside_band(f, 0.0)


def doc8(x: Vector, f: Vector, _: int) -> None:
    on_plane(x, f[:3], _g10(x[1:], f[4:]))
    f[3] = (0.4 - f[2]) * (f[2] - 0.6)


def doc9(x: Vector, f: Vector, _: int) -> None:
    on_sphere(x, f[:3], _g18(x[1:], f[4:]))
    f[3] = _inside_circle(f)


@inner
def _inside_circle(f: Vector) -> float:
    return 1 - f[0] ** 2 - f[1] ** 2


@inner
def _inside_band(f: Vector, center: float) -> float:
    """Return how deep the point lies in a diagonal band around the line f₂ − f₁ = center."""
    return (BAND_REACH - abs(f[1] - f[0] - center)) / ROOT_2


@inner
def _under_arches(f: Vector) -> float:
    """Return how far the point lies under twenty arches that stand on the line f₁ + f₂ = 1."""
    return 1 - f[0] - f[1] + abs(sin_pi(10 * (f[0] - f[1] + 1)))


# Each of the competition's problems writes its constraints into c, and returns g. It does not read x[0].


@inner
def _g04(x: Vector, c: Vector) -> float:
    u = 85.334407 + 0.0056858 * x[2] * x[5] + 0.0006262 * x[1] * x[4] - 0.0022053 * x[3] * x[5]
    v = 80.51249 + 0.0071317 * x[2] * x[5] + 0.0029955 * x[1] * x[2] + 0.0021813 * x[3] ** 2
    w = 9.300961 + 0.0047026 * x[3] * x[5] + 0.0012547 * x[1] * x[3] + 0.0019085 * x[3] * x[4]
    c[0], c[1] = u - 92, -u
    c[2], c[3] = v - 110, 90 - v
    c[4], c[5] = w - 25, 20 - w
    cost = 5.3578547 * x[3] ** 2 + 0.8356891 * x[1] * x[5] + 37.293239 * x[1] - 40792.141
    return cost + 30665.5386717834 + 1


@inner
def _g07(x: Vector, c: Vector) -> float:
    c[0] = 4 * x[1] + 5 * x[2] - 3 * x[7] + 9 * x[8] - 105
    c[1] = 10 * x[1] - 8 * x[2] - 17 * x[7] + 2 * x[8]
    c[2] = -8 * x[1] + 2 * x[2] + 5 * x[9] - 2 * x[10] - 12
    c[3] = 3 * (x[1] - 2) ** 2 + 4 * (x[2] - 3) ** 2 + 2 * x[3] ** 2 - 7 * x[4] - 120
    c[4] = 5 * x[1] ** 2 + 8 * x[2] + (x[3] - 6) ** 2 - 2 * x[4] - 40
    c[5] = x[1] ** 2 + 2 * (x[2] - 2) ** 2 - 2 * x[1] * x[2] + 14 * x[5] - 6 * x[6]
    c[6] = 0.5 * (x[1] - 8) ** 2 + 2 * (x[2] - 4) ** 2 + 3 * x[5] ** 2 - x[6] - 30
    c[7] = -3 * x[1] + 6 * x[2] + 12 * (x[9] - 8) ** 2 - 7 * x[10]
    cost = x[1] ** 2 + x[2] ** 2 + x[1] * x[2] - 14 * x[1] - 16 * x[2] + (x[3] - 10) ** 2
    cost += 4 * (x[4] - 5) ** 2 + (x[5] - 3) ** 2 + 2 * (x[6] - 1) ** 2 + 5 * x[7] ** 2
    cost += 7 * (x[8] - 11) ** 2 + 2 * (x[9] - 10) ** 2 + (x[10] - 7) ** 2 + 45
    return cost - 24.3062090681 + 1


@inner
def _g09(x: Vector, c: Vector) -> float:
    c[0] = 2 * x[1] ** 2 + 3 * x[2] ** 4 + x[3] + 4 * x[4] ** 2 + 5 * x[5] - 127
    c[1] = 7 * x[1] + 3 * x[2] + 10 * x[3] ** 2 + x[4] - x[5] - 282
    c[2] = 23 * x[1] + x[2] ** 2 + 6 * x[6] ** 2 - 8 * x[7] - 196
    c[3] = 4 * x[1] ** 2 + x[2] ** 2 - 3 * x[1] * x[2] + 2 * x[3] ** 2 + 5 * x[6] - 11 * x[7]
    cost = (x[1] - 10) ** 2 + 5 * (x[2] - 12) ** 2 + x[3] ** 4 + 3 * (x[4] - 11) ** 2 + 10 * x[5] ** 6
    cost += 7 * x[6] ** 2 + x[7] ** 4 - 4 * x[6] * x[7] - 10 * x[6] - 8 * x[7]
    return cost - 680.6300573745 + 1


@inner
def _g10(x: Vector, c: Vector) -> float:
    c[0] = 0.0025 * (x[4] + x[6]) - 1
    c[1] = 0.0025 * (x[5] + x[7] - x[4]) - 1
    c[2] = 0.01 * (x[8] - x[5]) - 1
    c[3] = -x[1] * x[6] + 833.33252 * x[4] + 100 * x[1] - 83333.333
    c[4] = -x[2] * x[7] + 1250 * x[5] + x[2] * x[4] - 1250 * x[4]
    c[5] = -x[3] * x[8] + 1250000 + x[3] * x[5] - 2500 * x[5]
    return x[1] + x[2] + x[3] - 7049.2480205286 + 1


@inner
def _g14(x: Vector, c: Vector) -> float:
    c[0] = equality(x[1] + 2 * x[2] + 2 * x[3] + x[6] + x[10] - 2)
    c[1] = equality(x[4] + 2 * x[5] + x[6] + x[7] - 1)
    c[2] = equality(x[3] + x[7] + x[8] + 2 * x[9] + x[10] - 1)
    amount, cost = 0.0, 0.0
    for i in range(1, 11):
        amount += x[i]
    for i in range(1, 11):
        if x[i] > 0:  # x log x tends to 0; and the quotient of a tiny x would underflow
            cost += x[i] * (G14_C[i - 1] + math.log(max(x[i] / amount, 1e-300)))
    return cost + 47.7648884595 + 1


@inner
def _g18(x: Vector, c: Vector) -> float:
    c[0] = x[3] ** 2 + x[4] ** 2 - 1
    c[1] = x[9] ** 2 - 1
    c[2] = x[5] ** 2 + x[6] ** 2 - 1
    c[3] = x[1] ** 2 + (x[2] - x[9]) ** 2 - 1
    c[4] = (x[1] - x[5]) ** 2 + (x[2] - x[6]) ** 2 - 1
    c[5] = (x[1] - x[7]) ** 2 + (x[2] - x[8]) ** 2 - 1
    c[6] = (x[3] - x[5]) ** 2 + (x[4] - x[6]) ** 2 - 1
    c[7] = (x[3] - x[7]) ** 2 + (x[4] - x[8]) ** 2 - 1
    c[8] = x[7] ** 2 + (x[8] - x[9]) ** 2 - 1
    c[9] = x[2] * x[3] - x[1] * x[4]
    c[10] = -x[3] * x[9]
    c[11] = x[5] * x[9]
    c[12] = x[6] * x[7] - x[5] * x[8]
    area = 0.5 * (x[1] * x[4] - x[2] * x[3] + x[3] * x[9] - x[5] * x[9] + x[5] * x[8] - x[6] * x[7])
    return 0.8660254038 - area + 1


@inner
def _g19(x: Vector, c: Vector) -> float:
    cost = 0.0
    for i in range(10):
        cost -= G19_B[i] * x[1 + i]
    for j in range(5):
        linear, coupled = 0.0, 0.0
        for i in range(10):
            linear += G19_A[i][j] * x[1 + i]
        for i in range(5):
            coupled += G19_C[i][j] * x[11 + i]
        c[j] = linear - 2 * coupled - 3 * G19_D[j] * x[11 + j] ** 2 - G19_E[j]
        cost += coupled * x[11 + j] + 2 * G19_D[j] * x[11 + j] ** 3
    return cost - 32.6555929502 + 1


@inner
def _g21(x: Vector, c: Vector) -> float:
    c[0] = 35 * x[2] ** 0.6 + 35 * x[3] ** 0.6 - x[1]
    c[1] = equality((x[4] - 300) * (x[3] - 25 * (x[5] - x[6])))
    c[2] = equality((100 - x[4]) * (x[2] + 25 * x[7] - 155.365))
    c[3] = equality(math.log(900 - x[4]) - x[5])
    c[4] = equality(math.log(x[4] + 300) - x[6])
    c[5] = equality(math.log(700 - 2 * x[4]) - x[7])
    return x[1] - 193.724510070035 + 1


@inner
def _g23(x: Vector, c: Vector) -> float:
    c[0] = x[9] * x[3] + 0.02 * x[6] - 0.025 * x[5]
    c[1] = x[9] * x[4] + 0.02 * x[7] - 0.015 * x[8]
    c[2] = equality(x[1] + x[2] - x[3] - x[4])
    c[3] = equality(0.03 * x[1] + 0.01 * x[2] - x[9] * (x[3] + x[4]))
    c[4] = equality(x[3] + x[6] - x[5])
    c[5] = equality(x[4] + x[7] - x[8])
    return 6 * x[1] + 16 * x[2] + 10 * (x[6] + x[7]) - 9 * x[5] - 15 * x[8] + 400.0551 + 1


def _doc1_front(points: int) -> Matrix:
    return sphere(points, 2)


def _doc2_front(points: int) -> Matrix:
    centers = graph(lambda f1: 1 - np.sqrt(f1), np.array(DISC_CENTERS))

    def within_discs(shares: Vector) -> Matrix:
        F = np.column_stack([shares**2, 1 - shares])
        nearest = np.linalg.norm(F[:, np.newaxis] - centers, axis=2).min(axis=1, keepdims=True)
        return np.where(nearest <= DISC_RADIUS, F, np.nan)

    return even_front(within_discs, points)


def _doc3_front(points: int) -> Matrix:
    def between_bands(shares: Vector) -> Matrix:
        F = np.sin(np.column_stack([shares, 1 - shares]) * np.pi / 2)
        nearest = np.abs(np.diff(F) - np.array(BAND_CENTERS)).min(axis=1, keepdims=True)
        return np.where(nearest >= BAND_REACH, F, np.nan)

    return even_front(between_bands, points)


def _doc4_front(_: int) -> Matrix:
    """Return the feet of the arches."""
    return graph(lambda f1: 1 - f1, np.arange(21) / 20)


def _doc5_front(points: int) -> Matrix:
    feet = _doc4_front(points)
    return feet[(feet[:, 0] <= 0.4) | (feet[:, 0] >= 0.8)]


def _segment_and_feet(end: float) -> Front:
    """Return the front that follows the line up to f₁ = `end`, and then has the last ten feet."""

    def front(points: int) -> Matrix:
        segment = graph(lambda f1: 1 - f1, np.linspace(0, end, max(points - 10, 2)))
        return np.vstack([segment, _doc4_front(points)[-10:]])

    return front


def _doc8_front(points: int) -> Matrix:
    plane = simplex(round(1.25 * points), 3)  # the gap is a fifth of the plane
    return plane[np.abs(plane[:, 2] - 0.5) >= 0.1 - 1e-12]


def _doc9_front(points: int) -> Matrix:
    circle = sphere(points, 2)
    return np.column_stack([circle, np.zeros(len(circle))])


def _maker(
    function: PointFunction, fixed: int, constraints: int, tail: Sequence[tuple[float, float]], front: Front
) -> Callable[..., Problem]:
    """`tail` has the bounds of the variables that follow the position."""
    return fixed_size(function, fixed, [*[(0.0, 1.0)] * (fixed - 1), *tail], constraints, front)


DOC3_BOUNDS = [(0, 1), (0, 300), (0, 100), (0, 200), (0, 100), (0, 1), (0, 100), (0, 200), (0.01, 0.03)]
DOC5_BOUNDS = [(0, 1000), (0, 40), (0, 40), (100, 300), (6.3, 6.7), (5.9, 6.4), (4.5, 6.25)]

PROBLEMS = {
    "doc1": _maker(doc1, 2, 7, [(78, 102), (33, 45)] + [(27, 45)] * 3, _doc1_front),
    "doc2": _maker(doc2, 2, 7, [(0, 10)] * 15, _doc2_front),
    "doc3": _maker(doc3, 2, 10, DOC3_BOUNDS, _doc3_front),
    "doc4": _maker(doc4, 2, 6, [(-10, 10)] * 7, _doc4_front),
    "doc5": _maker(doc5, 2, 9, DOC5_BOUNDS, _doc5_front),
    "doc6": _maker(doc6, 2, 10, [(-10, 10)] * 10, _segment_and_feet(0.5)),
    "doc7": _maker(doc7, 2, 6, [(0, 10)] * 10, _segment_and_feet(0.45)),
    "doc8": _maker(doc8, 3, 7, [(500, 1000), (1000, 2000), (5000, 6000)] + [(100, 500)] * 5, _doc8_front),
    "doc9": _maker(doc9, 3, 14, [(-1, 10)] * 9, _doc9_front),
}
SUITE = Suite("DOC", PROBLEMS, "liu2019top")
