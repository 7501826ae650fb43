"""Ways to make children from mates. Each is called as `variation(mates.X, run)`."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.parameters import Chance, NonNegative, ParameterError
from moebench.core.population import Population
from moebench.core.problem import Problem
from moebench.core.variables import Lattice
from moebench.engine.run import Run
from moebench.errors import InputError
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, below, other_than, uniform
from moebench.operators.array_loops import copy_into
from moebench.operators.crossover import blend, differential
from moebench.operators.discrete import cross_pair, cross_rows, mutate, mutate_each
from moebench.operators.mutation import mutate_rows, rate_or_default
from moebench.operators.sbx import Crossings, cross_pairs

BY_SBX, BY_DE, BY_BLEND = range(3)
_NO_ROWS = np.empty(0, np.int64)


class Recipe(NamedTuple):
    """A variation's settings as plain numbers, for a compiled sweep that makes one child at a time."""

    kind: int
    crossover_rate: float
    spread: float  # SBX's index, DE's scale or the blend's reach
    stops: bool  # at a bound
    mutation_rate: float
    mutation_index: float
    lattice: Lattice | None


def _require_way(at_bound: str, usual: str) -> None:
    if at_bound not in (usual, "stop"):
        raise ParameterError(f"at_bound is {usual!r} or 'stop', not {at_bound!r}", "at_bound")


@dataclass(frozen=True)
class SBX:
    """Simulated binary crossover of consecutive mates, then polynomial mutation.

    `mutation_rate` is the chance for each variable; None means 1 / variables. Binary variables get uniform
    crossover and bit flip in their place, and permutations order crossover and inversion.
    With `at_bound` "stop", as in PlatEMO, a child that would pass a bound lands on it. "narrow" is Deb's
    bounded form, whose spread narrows near a bound.
    """

    crossover_rate: Chance = 0.9
    crossover_index: NonNegative = 20.0
    mutation_rate: Chance | None = None
    mutation_index: NonNegative = 20.0
    at_bound: Literal["stop", "narrow"] = "stop"

    def __post_init__(self) -> None:
        _require_way(self.at_bound, "narrow")

    def recipe(self, run: Run) -> Recipe:
        crossover = float(self.crossover_rate), float(self.crossover_index), self.at_bound == "stop"
        return Recipe(
            BY_SBX, *crossover, *_mutation(self.mutation_rate, self.mutation_index, run), run.lattice
        )

    def __call__(self, X: ArrayLike, run: Run) -> Matrix:
        children = _copy_of(X, run)
        if run.lattice is None:
            _by_sbx(self, children, 0, children, _NO_ROWS, run)
        else:
            _by_kind(self, children, children.copy(), run.lattice, run)
        return children


@dataclass(frozen=True)
class DE:
    """Each mate moves by a scaled difference of two others (Li and Zhang, 2009); then polynomial mutation.

    `at_bound` is "redraw" to put a variable that leaves its bounds between its mate and that bound, as their
    code does. With "stop", as in jMetal and PlatEMO, it lands on the bound.
    """

    scale: NonNegative = 0.5
    crossover_rate: Chance = 1.0
    mutation_rate: Chance | None = None
    mutation_index: NonNegative = 20.0
    at_bound: Literal["redraw", "stop"] = "redraw"

    def __post_init__(self) -> None:
        _require_way(self.at_bound, "redraw")

    def recipe(self, run: Run) -> Recipe:
        require_fit(self, run.problem)
        crossover = float(self.crossover_rate), float(self.scale), self.at_bound == "stop"
        return Recipe(
            BY_DE, *crossover, *_mutation(self.mutation_rate, self.mutation_index, run), run.lattice
        )

    def __call__(self, X: ArrayLike, run: Run) -> Matrix:
        require_fit(self, run.problem)
        mates = _copy_of(X, run)
        if len(mates) == 1:
            raise InputError(
                "DE moves each row by the difference of two rows, so it needs 2 or more, but it got 1; pass "
                "all the parents in one call, or use polynomial_mutation to mutate a single row"
            )
        step = float(self.scale), float(self.crossover_rate), self.at_bound == "stop"
        children = mates.copy()
        _move_each(children, mates, *step, run.lower, run.upper, run.stream)
        _mutate(children, self.mutation_rate, self.mutation_index, run)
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
        require_fit(self, run.problem)
        return Recipe(BY_BLEND, 1.0, float(self.gamma), True, 0.0, 0.0, run.lattice)

    def __call__(self, X: ArrayLike, run: Run) -> Matrix:
        require_fit(self, run.problem)
        mates, lower, upper = _copy_of(X, run), run.lower, run.upper
        if not len(mates):
            return mates
        pairs = max(1, int(self.children * len(mates) / 2 + 0.5))
        order = np.arange(2 * pairs + int(self.mutants * len(mates) + 0.5)) % len(mates)
        offspring = mates[order]
        _blend_pairs(offspring[: 2 * pairs], float(self.gamma), lower, upper, run.stream)
        offspring[2 * pairs :] = gaussian_mutation(offspring[2 * pairs :], self.mutated, self.sigma, run)
        return offspring


Variation: TypeAlias = SBX | DE | Blend
SBX_DEFAULT = SBX()
DE_DEFAULT = DE()
SBX_ALWAYS = SBX(crossover_rate=1.0)
SBX_INDEX_30 = SBX(crossover_rate=1.0, crossover_index=30.0)


def require_fit(variation: Variation, problem: Problem) -> None:
    if problem.is_permutation and not isinstance(variation, SBX):
        raise ParameterError(
            f"the variation {type(variation).__name__.lower()} takes real-valued steps, which would break "
            f"the permutations of {problem.name}; `variation: sbx` gives order crossover and inversion",
            "variation",
        )


def with_children(parents: Population, mates: Integers, variation: Variation, run: Run) -> Population:
    """The parents, followed by the evaluated children of their rows `mates`."""
    if type(variation) is not SBX:
        return parents + run.evaluate(variation(parents.X.take(mates, 0), run))
    if run.lattice is not None:
        children = parents.X.take(mates, 0)
        _by_kind(variation, children, parents.X, run.lattice, run)
        return run.evaluate_rest(np.concatenate((parents.X, children)), parents)
    # The same, with the children made where they stay. Copies would take a fifth of a quick run.
    count, variables = parents.X.shape
    X = np.empty((count + len(mates), variables))
    _by_sbx(variation, X, count, parents.X, mates, run)
    return run.evaluate_rest(X, parents)


def gaussian_mutation(X: Matrix, share: float, sigma: float, run: Run) -> Matrix:
    """A copy in which this share of each row's variables (at least one) takes a normal step.

    The step's standard deviation is `sigma` times the variable's range, and it stops at a bound.
    """
    lower, upper = run.lower, run.upper
    is_moved = run.rng.random(X.shape).argsort() < max(1, math.ceil(share * len(lower)))
    return np.clip(X + is_moved * run.rng.normal(size=X.shape) * sigma * (upper - lower), lower, upper)


def polynomial_mutation(X: ArrayLike, run: Run, rate: float | None = None, index: float = 20.0) -> Matrix:
    """A copy of X with each variable mutated with chance `rate`, as its kind is; None means 1 / variables."""
    mutants = _copy_of(X, run)
    _mutate(mutants, rate, index, run)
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
        differential(child, a, b, recipe.spread, recipe.crossover_rate, recipe.stops, lower, upper, stream)
    else:
        copy_into(child, a)
        copy_into(twin, b)
        if recipe.kind == BY_BLEND:
            blend(child, twin, recipe.spread, lower, upper, stream)
        elif uniform(stream) < recipe.crossover_rate:
            cross_pair(pair, recipe.spread, lower, upper, recipe.lattice, crossings, stream)
    mutate(child, recipe.mutation_rate, recipe.mutation_index, lower, upper, recipe.lattice, stream)


def _by_sbx(sbx: SBX, X: Matrix, kept: int, parents: Matrix, mates: Integers, run: Run) -> None:
    _cross_and_mutate(
        X,
        kept,
        parents,
        mates,
        float(sbx.crossover_rate),
        float(sbx.crossover_index),
        sbx.at_bound == "stop",
        rate_or_default(sbx.mutation_rate, X.shape[1]),
        float(sbx.mutation_index),
        run.lower,
        run.upper,
        run.stream,
    )


def _by_kind(sbx: SBX, mates: Matrix, known: Matrix, lattice: Lattice, run: Run) -> None:
    space = run.lower, run.upper, lattice, run.stream
    cross_rows(mates, float(sbx.crossover_rate), float(sbx.crossover_index), sbx.at_bound == "stop", *space)
    rate, index = _mutation(sbx.mutation_rate, sbx.mutation_index, run)
    mutate_each(mates, known, rate, index, *space)


def _mutate(X: Matrix, rate: float | None, index: float, run: Run) -> None:
    if run.lattice is None:
        mutate_rows(X, *_mutation(rate, index, run), run.lower, run.upper, run.stream)
    else:
        mutate_each(X, X[:0], *_mutation(rate, index, run), run.lower, run.upper, run.lattice, run.stream)


def _mutation(rate: float | None, index: float, run: Run) -> tuple[float, float]:
    return rate_or_default(rate, run.problem.variables), float(index)


def _copy_of(X: ArrayLike, run: Run) -> Matrix:
    points = np.array(X, dtype=float, order="C")
    if points.ndim != 2 or points.shape[1] != run.problem.variables:
        raise InputError(f"mates must be in shape (n, {run.problem.variables}), not {points.shape}")
    run.problem.require_permutations(points)
    return points


@kernel
def _cross_and_mutate(
    X: Matrix,
    kept: int,
    parents: Matrix,
    mates: Integers,
    rate: float,
    index: float,
    stops: bool,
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
    cross_pairs(children, rate, index, stops, lower, upper, stream)
    mutate_rows(children, mutation_rate, mutation_index, lower, upper, stream)


@inner
def _move_each(
    X: Matrix,
    mates: Matrix,
    scale: float,
    rate: float,
    stops: bool,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    for row in range(len(X)):
        plus = below(stream, len(mates))
        minus = other_than(stream, len(mates), plus)
        differential(X[row], mates[plus], mates[minus], scale, rate, stops, lower, upper, stream)


@inner
def _blend_pairs(X: Matrix, reach: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    for first in range(0, len(X), 2):
        blend(X[first], X[first + 1], reach, lower, upper, stream)
