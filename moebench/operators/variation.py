"""Ways to make children from mates. Each is called as `variation(mates.X, run)`."""

import math
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from moebench.core.arrays import Integers, Matrix, Vector
from moebench.core.compiler import inner, kernel
from moebench.core.errors import InputError
from moebench.core.parameters import Chance, NonNegative
from moebench.core.population import Population
from moebench.core.run import Run
from moebench.core.stream import Stream, below, other_than, uniform
from moebench.operators.crossover import blend, differential
from moebench.operators.loops import copy_into
from moebench.operators.mutation import mutate_point, mutate_rows, rate_or_default
from moebench.operators.sbx import Crossings, cross_pairs, simulated_binary

BY_SBX, BY_DE, BY_BLEND = range(3)
_NO_ROWS = np.empty(0, np.int64)


class Recipe(NamedTuple):
    """A variation's settings as plain numbers, for a compiled sweep that makes one child at a time."""

    kind: int
    crossover_rate: float
    spread: float  # SBX's index, DE's scale or the blend's reach
    mutation_rate: float
    mutation_index: float


@dataclass(frozen=True)
class SBX:
    """Simulated binary crossover of consecutive mates, then polynomial mutation.

    `mutation_rate` is the chance for each variable; None means 1 / variables.
    """

    crossover_rate: Chance = 0.9
    crossover_index: NonNegative = 20.0
    mutation_rate: Chance | None = None
    mutation_index: NonNegative = 20.0

    def recipe(self, run: Run) -> Recipe:
        mutation = _mutation(self.mutation_rate, self.mutation_index, run)
        return Recipe(BY_SBX, float(self.crossover_rate), float(self.crossover_index), *mutation)

    def __call__(self, X: ArrayLike, run: Run) -> Matrix:
        children = _copy_of(X, run)
        _by_sbx(self, children, 0, children, _NO_ROWS, run)
        return children


@dataclass(frozen=True)
class DE:
    """Each mate moves by a scaled difference of two others (Li and Zhang, 2009); then polynomial mutation."""

    scale: NonNegative = 0.5
    crossover_rate: Chance = 1.0
    mutation_rate: Chance | None = None
    mutation_index: NonNegative = 20.0

    def recipe(self, run: Run) -> Recipe:
        mutation = _mutation(self.mutation_rate, self.mutation_index, run)
        return Recipe(BY_DE, float(self.crossover_rate), float(self.scale), *mutation)

    def __call__(self, X: ArrayLike, run: Run) -> Matrix:
        mates, lower, upper = _copy_of(X, run), run.problem.lower, run.problem.upper
        children = mates.copy()
        _move_each(children, mates, float(self.scale), float(self.crossover_rate), lower, upper, run.stream)
        mutate_rows(
            children, *_mutation(self.mutation_rate, self.mutation_index, run), lower, upper, run.stream
        )
        return children


@dataclass(frozen=True)
class Blend:
    """The operators of the Yarpiz MATLAB codes: blended children, and Gaussian mutants beside them.

    `children` and `mutants` are shares of the count of mates. A mutant has the share `mutated` of its
    variables (at least one) moved, with a deviation of `sigma` times their range. A steady-state
    algorithm makes blended children only.
    """

    gamma: NonNegative = 0.1
    children: Chance = 0.7
    mutants: Chance = 0.3
    mutated: Chance = 1.0
    sigma: NonNegative = 0.2

    def recipe(self, run: Run) -> Recipe:
        return Recipe(BY_BLEND, 1.0, float(self.gamma), 0.0, 0.0)

    def __call__(self, X: ArrayLike, run: Run) -> Matrix:
        mates, lower, upper = _copy_of(X, run), run.problem.lower, run.problem.upper
        pairs = max(1, int(self.children * len(mates) / 2 + 0.5))
        order = np.arange(2 * pairs + int(self.mutants * len(mates) + 0.5)) % len(mates)
        offspring = mates[order]
        _blend_pairs(offspring[: 2 * pairs], float(self.gamma), lower, upper, run.stream)
        mutants = offspring[2 * pairs :]
        moved = run.rng.random(mutants.shape).argsort() < max(1, math.ceil(self.mutated * len(lower)))
        mutants += moved * run.rng.normal(size=mutants.shape) * self.sigma * (upper - lower)
        return np.clip(offspring, lower, upper)


Variation: TypeAlias = SBX | DE | Blend
SBX_DEFAULT = SBX()
SBX_ALWAYS = SBX(crossover_rate=1.0)


def with_children(parents: Population, mates: Integers, variation: Variation, run: Run) -> Population:
    """The parents, followed by the evaluated children of their rows `mates`."""
    if type(variation) is not SBX:
        return parents + run.evaluate(variation(parents.X.take(mates, 0), run))
    # The same, with the children made where they stay. Copies would take a fifth of a quick run.
    count, variables = parents.X.shape
    X = np.empty((count + len(mates), variables))
    _by_sbx(variation, X, count, parents.X, mates, run)
    return run.evaluate_rest(X, parents.F)


def polynomial_mutation(X: ArrayLike, run: Run, rate: float | None = None, index: float = 20.0) -> Matrix:
    """A copy of X with each variable mutated with chance `rate`; None means 1 / variables."""
    mutants = _copy_of(X, run)
    mutate_rows(mutants, *_mutation(rate, index, run), run.problem.lower, run.problem.upper, run.stream)
    return mutants


@inner
def breed(
    recipe: Recipe,
    own: Vector,
    a: Vector,
    b: Vector,
    pair: Matrix,
    crossings: Crossings,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """Leave one child in `pair[0]`: of the mates a and b, or for DE of `own` and their difference."""
    child, twin = pair[0], pair[1]
    if recipe.kind == BY_DE:
        copy_into(child, own)
        differential(child, a, b, recipe.spread, recipe.crossover_rate, lower, upper, stream)
    else:
        copy_into(child, a)
        copy_into(twin, b)
        if recipe.kind == BY_BLEND:
            blend(child, twin, recipe.spread, lower, upper, stream)
        elif uniform(stream) < recipe.crossover_rate:
            simulated_binary(pair, recipe.spread, lower, upper, crossings, stream)
    mutate_point(child, recipe.mutation_rate, recipe.mutation_index, lower, upper, stream)


def _by_sbx(sbx: SBX, X: Matrix, kept: int, parents: Matrix, mates: Integers, run: Run) -> None:
    problem = run.problem
    _cross_and_mutate(
        X,
        kept,
        parents,
        mates,
        float(sbx.crossover_rate),
        float(sbx.crossover_index),
        rate_or_default(sbx.mutation_rate, problem.variables),
        float(sbx.mutation_index),
        problem.lower,
        problem.upper,
        run.stream,
    )


def _mutation(rate: float | None, index: float, run: Run) -> tuple[float, float]:
    return rate_or_default(rate, run.problem.variables), float(index)


def _copy_of(X: ArrayLike, run: Run) -> Matrix:
    points = np.array(X, dtype=float, order="C")
    if points.ndim != 2 or points.shape[1] != run.problem.variables:
        raise InputError(f"mates must be in shape (n, {run.problem.variables}), not {points.shape}")
    return points


@kernel
def _cross_and_mutate(
    X: Matrix,
    kept: int,
    parents: Matrix,
    mates: Integers,
    rate: float,
    index: float,
    mutation_rate: float,
    mutation_index: float,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """X takes `kept` parents and then the mates. All its rows after those parents become children."""
    children = X[kept:]
    for place in range(kept * X.shape[1]):
        X.flat[place] = parents.flat[place]
    for row in range(len(mates)):
        copy_into(children[row], parents[np.uint64(mates[row])])
    cross_pairs(children, rate, index, lower, upper, stream)
    mutate_rows(children, mutation_rate, mutation_index, lower, upper, stream)


@inner
def _move_each(
    X: Matrix, mates: Matrix, scale: float, rate: float, lower: Vector, upper: Vector, stream: Stream
) -> None:
    for row in range(len(X)):
        plus = below(stream, len(mates))
        minus = other_than(stream, len(mates), plus)
        differential(X[row], mates[plus], mates[minus], scale, rate, lower, upper, stream)


@inner
def _blend_pairs(X: Matrix, reach: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    for first in range(0, len(X), 2):
        blend(X[first], X[first + 1], reach, lower, upper, stream)
