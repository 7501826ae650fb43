"""Between an algorithm, which minimises over a box, and a problem that asks for more than that."""

from typing import TypeAlias

import numpy as np

from moebench.arrays import Integers, Mask, Matrix, Vector
from moebench.core.bridge import Conversion, evaluate_converted, violation_at, violation_of
from moebench.core.population import Points, Population
from moebench.core.problem import Problem
from moebench.core.python_function import failed_rows
from moebench.core.variables import fingerprint, first_out_of_bounds, round_rows
from moebench.errors import RunError
from moebench.jit.compiler import inner

# With `cache`, so many known designs in a row end a run, since nothing else would spend its budget.
MOST_REPEATS = 10_000
# The objectives of a failed point, until one that did not fail gives a scale.
FAR = 1e30

Found: TypeAlias = tuple[Matrix, Matrix, Vector]  # X, F and the violation


def is_plain(problem: Problem) -> bool:
    return not (problem.is_constrained or problem.maximize or problem.integers or problem.cache)


class Converter:
    """One run's evaluations: it rounds integers, turns signs, stands in for failures, recalls designs."""

    def __init__(self, problem: Problem, seed: int, is_direct: bool) -> None:
        """is_direct: compiled code calls the problem itself. Calls through Python come back minimised."""
        self.failures, self.first_error = 0, ""
        self._problem, self._signs, self._salt = problem, problem.signs, seed % 2**62
        self._is_constrained = problem.is_constrained
        values = np.empty(problem.objectives + (problem.constraints if is_direct else 1))
        signs = self._signs if is_direct else np.ones(problem.objectives)
        self.conversion: Conversion = values, signs, problem.variable_types, self._salt
        self._worst: Vector | None = None
        self._repeats = 0
        self._known: dict[bytes, Vector] = {}
        # The fingerprints of the feasible points, of a problem that may be too costly to ask again.
        is_in_doubt = problem.is_constrained or problem.integers
        self._feasible = bytearray() if is_in_doubt and not problem.is_compiled else None

    @property
    def is_exhausted(self) -> bool:
        return self._repeats >= MOST_REPEATS

    def make_designs(self, X: Matrix) -> None:
        """Round the integers, in place."""
        if variable_types := self._problem.variable_types:
            round_rows(X, variable_types, self._salt)

    def cost_of(self, designs: Matrix) -> int:
        """The evaluations that they will take. It is asked once, before each `evaluate`."""
        if not self._problem.cache:
            return len(designs)
        count = len(self._new_among(designs))
        self._repeats = 0 if count else self._repeats + len(designs)
        return count

    def evaluate(self, X: Matrix, known: Population) -> Population:
        """The first rows of X are those of `known`, and the others are designs."""
        kept, found = len(known.F), self._room(X)
        designs, marks = X[kept:], np.empty(len(X) - kept, np.int64)
        F, G = self._recalled(designs) if self._problem.cache else self._values(designs)
        feasible, failures = _join(known.points, F, G, self._signs, found, marks)
        if self._feasible is not None:
            self._feasible += marks[:feasible].tobytes()
        if self._problem.failures != "stop":
            self._stand_in_for_failed(found[1][kept:], G, found[2][kept:] == np.inf)
        elif failures:
            row = found[2][kept:].argmax()
            raise self._problem.not_finite(designs[row], F[row], G[row])
        return self._population(found, None if kept else G)

    def evaluate_compiled(
        self, pointer: tuple[int, int], X: Matrix, known: Population, box: tuple[Vector, Vector]
    ) -> Population | None:
        """All of that, with the check of the bounds and the rounding, in one call. None if a step fails."""
        kept, found = len(known.F), self._room(X)
        G = None if kept else np.empty((len(X), self._problem.constraints))
        is_sound = _convert_rows(*pointer, self.conversion, known.points, found, G, *box)
        return self._population(found, G) if is_sound else None

    def is_known_feasible(self, yielded: Population) -> Mask:
        """Which are feasible designs with those very objectives, whatever their violation says.

        Their integers are rounded in place first, as they were when they were evaluated.
        """
        self.make_designs(yielded.X)
        if self._feasible is None:
            return self._problem.violation(yielded.X) <= 0
        known, own = np.sort(np.frombuffer(self._feasible, np.int64)), np.empty(len(yielded), np.int64)
        _mark_each(own, yielded.X, yielded.F)
        return known.searchsorted(own, "right") > known.searchsorted(own)

    def _new_among(self, designs: Matrix) -> dict[bytes, int]:
        """A row for each design that is not known."""
        keys = ((x + 0.0).tobytes() for x in designs)  # adding makes −0 and 0 one design
        return {key: row for row, key in enumerate(keys) if key not in self._known}

    def _room(self, X: Matrix) -> Found:
        return X, np.empty((len(X), self._problem.objectives)), np.empty(len(X))

    def _population(self, found: Found, G: Matrix | None) -> Population:
        """Joined to known points it has no G, which few algorithms read, and is slow to carry."""
        return Population(*found, G) if self._is_constrained else Population(*found[:2])

    def _values(self, designs: Matrix) -> tuple[Matrix, Matrix]:
        problem = self._problem
        if not self._is_constrained:  # by `evaluate`, which a subclass may have its own of
            F = np.ascontiguousarray(problem.evaluate(designs), float)
            if F.shape != (due := (len(designs), problem.objectives)):
                raise RunError(f"problem {problem.name} returned shape {F.shape} where {due} is expected")
            return F, np.empty((len(designs), 0))
        F, G = problem.objectives_and_constraints(designs, None if problem.failures == "stop" else self._note)
        G = np.empty((len(F), 0)) if G is None else G
        if problem.failures != "stop":
            self.failures += int(failed_rows(F, G).sum())
        return F, G

    def _recalled(self, designs: Matrix) -> tuple[Matrix, Matrix]:
        new, objectives = self._new_among(designs), self._problem.objectives
        self._known |= zip(new, np.hstack(self._values(designs[list(new.values())])), strict=True)
        rows = np.array([self._known[(x + 0.0).tobytes()] for x in designs])
        rows = rows.reshape(len(designs), objectives + self._problem.constraints)
        return rows[:, :objectives].copy(), rows[:, objectives:].copy()

    def _stand_in_for_failed(self, F: Matrix, G: Matrix, failed: Mask) -> None:
        """They take the worst objectives so far, so that no operator meets a NaN or loses its scale."""
        if not failed.all():
            worst = F[~failed].max(axis=0)
            self._worst = worst if self._worst is None else np.maximum(self._worst, worst)
        F[failed], G[failed] = FAR if self._worst is None else self._worst, np.inf

    def _note(self, error: Exception) -> None:
        self.first_error = self.first_error or " ".join(f"{type(error).__name__}: {error}".split())[:200]


@inner
def _join(
    known: Points, F: Matrix, G: Matrix, signs: Vector, found: Found, marks: Integers
) -> tuple[int, int]:
    """Fill in `found`, and the feasible points' fingerprints. Counts those, and the failures."""
    (X, all_F, CV), kept, feasible, failures = found, _start_with(known, found), 0, 0
    for row in range(len(F)):
        CV[kept + row] = violation = violation_of(F[row], G[row])
        for objective in range(F.shape[1]):
            all_F[kept + row, objective] = signs[objective] * F[row, objective]
        marks[feasible] = _mark(X[kept + row], all_F[kept + row])
        feasible, failures = feasible + (violation == 0), failures + (violation == np.inf)
    return feasible, failures


@inner
def _mark(x: Vector, f: Vector) -> int:
    return fingerprint(x) ^ (fingerprint(f) >> 1)


@inner
def _mark_each(marks: Integers, X: Matrix, F: Matrix) -> None:
    for row in range(len(X)):
        marks[row] = _mark(X[row], F[row])


@inner
def _convert_rows(
    address: int,
    setting: int,
    conversion: Conversion,
    known: Points,
    found: Found,
    G: Matrix | None,
    lower: Vector,
    upper: Vector,
) -> bool:
    (X, F, CV), kept, values = found, _start_with(known, found), conversion[0]
    if first_out_of_bounds(X[kept:], lower, upper)[0] >= 0:
        return False
    for row in range(kept, len(X)):
        CV[row] = evaluate_converted(address, setting, conversion, X[row], F[row])
        if CV[row] == np.inf:
            return False
        if G is not None:
            for constraint in range(G.shape[1]):
                G[row, constraint] = values[F.shape[1] + constraint]
    return True


@inner
def _start_with(known: Points, found: Found) -> int:
    """Returns the count of the known points."""
    for index in range(known[1].size):
        found[1].flat[index] = known[1].flat[index]
    for row in range(len(known[1])):
        found[2][row] = violation_at(known[2], row)
    return len(known[1])
