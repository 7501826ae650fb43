"""SCH (Schaffer, 1985), FON (Fonseca and Fleming, 1998) and KUR (Kursawe, 1991)."""

import math
from itertools import product

import moocore
import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.core.compiled_function import CompiledFunction
from moebench.core.problem import Problem
from moebench.problems.settings import (
    Objectives,
    Variables,
    require_objectives,
    require_variables,
    require_variables_exactly,
)
from moebench.problems.shapes import spread_subset
from moebench.problems.suite import Suite


def sch(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = x[0] ** 2, (x[0] - 2) ** 2


def fon(x: Vector, f: Vector, _: int) -> None:
    center = 1 / math.sqrt(len(x))
    minus, plus = 0.0, 0.0
    for j in range(len(x)):
        minus += (x[j] - center) ** 2
        plus += (x[j] + center) ** 2
    f[0], f[1] = 1 - math.exp(-minus), 1 - math.exp(-plus)


def kur(x: Vector, f: Vector, _: int) -> None:
    f[0], f[1] = 0.0, 0.0
    for j in range(len(x) - 1):
        f[0] -= 10 * math.exp(-0.2 * math.sqrt(x[j] ** 2 + x[j + 1] ** 2))
    for j in range(len(x)):
        f[1] += abs(x[j]) ** 0.8 + 5 * math.sin(x[j] ** 3)


def _make_sch(*, variables: Variables = 1, objectives: Objectives = 2) -> Problem:
    require_objectives("SCH", objectives, 2)
    require_variables_exactly("SCH", variables, 1)
    function = CompiledFunction(sch, 2)
    return Problem(
        function, [-1000], [1000], 2, name="SCH", front=lambda n: function(np.linspace([0], [2], n))
    )


def _make_fon(*, variables: Variables = 3, objectives: Objectives = 2) -> Problem:
    require_objectives("FON", objectives, 2)
    function = CompiledFunction(fon, 2)
    end = np.full(variables, 4.0)

    def front(points: int) -> Matrix:
        return function(np.linspace([1], [-1], points))  # the same for any number of variables

    return Problem(function, -end, end, 2, name="FON", front=front)


def _make_kur(*, variables: Variables = 3, objectives: Objectives = 2) -> Problem:
    require_objectives("KUR", objectives, 2)
    require_variables("KUR", variables, 2)
    end = np.full(variables, 5.0)
    front = _kur_front if variables == 3 else None
    return Problem(CompiledFunction(kur, 2), -end, end, 2, name="KUR", front=front)


def _kur_front(points: int) -> Matrix:
    """Return KUR's front, which has no closed form.

    It searches a grid on [−1.25, 0]³, and keeps halving the grid's step around the best points.
    """
    function = CompiledFunction(kur, 2)
    X = np.array(list(product(range(0, -41, -1), repeat=3))) / 32
    stencil = np.array(list(product((-1, 0, 1), repeat=3)))
    for step in np.repeat(0.5 ** np.arange(6, 20), 2):
        F = function(X)
        best = moocore.is_nondominated(F).nonzero()[0]
        best = best[F[best, 0].argsort()]
        # Keep a few for each point asked for, evenly along the front, and both ends of every stretch.
        cell = ((F[best, 0] - F[best, 1]) * min(max(points, 1000), 10_000) / 4).astype(int)
        changes = np.diff(cell, prepend=-(10**9)) != 0
        before_gap = np.diff(cell, append=10**9) > 20
        X = (X[best[changes | before_gap], np.newaxis] + step * stencil).reshape(-1, 3)
    return spread_subset(function(X), points)


PROBLEMS = {"sch": _make_sch, "fon": _make_fon, "kur": _make_kur}
SUITE = Suite(None, PROBLEMS, {"sch": "schaffer1985vega", "fon": "fonseca1998fon", "kur": "kursawe1991kur"})
