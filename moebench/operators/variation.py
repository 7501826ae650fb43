"""Ways to make children from parents. Each is called as `variation(parents.X, run)`."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.parameters import NonNegative, ParameterError, Probability
from moebench.core.population import Population
from moebench.core.problem import Problem
from moebench.core.variables import VariableTypes
from moebench.engine.run import Run
from moebench.errors import InputError
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, other_than, randint, uniform
from moebench.operators.array_loops import copy_into
from moebench.operators.crossover import blend, differential
from moebench.operators.discrete import cross_pair, cross_rows, mutate, mutate_each
from moebench.operators.mutation import mutate_rows, rate_or_default
from moebench.operators.sbx import Crossings, cross_pairs

BY_SBX, BY_DE, BY_BLEND = range(3)


class VariationSettings(NamedTuple):
    """A variation's settings as numbers, for a compiled loop that makes one child at a time."""

    kind: int
    crossover_rate: float
    spread: float  # SBX's index, DE's scale or the blend's reach
    stops: bool  # whether a child that would pass a bound stops on it
    mutation_rate: float
    mutation_index: float
    variable_types: VariableTypes | None


def _require_at_bound(at_bound: str, usual: str) -> None:
    if at_bound not in (usual, "stop"):
        raise ParameterError(f"at_bound is {usual!r} or 'stop', not {at_bound!r}", "at_bound")


@dataclass(frozen=True)
class SBX:
    """Simulated binary crossover of consecutive parents, then polynomial mutation.

    `mutation_rate` is the probability for each variable; None means 1 / variables. Binary variables get
    uniform crossover and bit flip instead, and permutations get order crossover and inversion.
    With `at_bound` "stop", as in PlatEMO, a child that would pass a bound lands on it. "narrow" is Deb's
    bounded form, whose spread narrows near a bound.
    """

    crossover_rate: Probability = 0.9
    crossover_index: NonNegative = 20.0
    mutation_rate: Probability | None = None
    mutation_index: NonNegative = 20.0
    at_bound: Literal["stop", "narrow"] = "stop"

    def __post_init__(self) -> None:
        _require_at_bound(self.at_bound, "narrow")

    def settings(self, run: Run) -> VariationSettings:
        mutation_rate, mutation_index = _mutation_settings(self.mutation_rate, self.mutation_index, run)
        return VariationSettings(
            kind=BY_SBX,
            crossover_rate=float(self.crossover_rate),
            spread=float(self.crossover_index),
            stops=self.at_bound == "stop",
            mutation_rate=mutation_rate,
            mutation_index=mutation_index,
            variable_types=run.variable_types,
        )

    def __call__(self, X: ArrayLike, run: Run) -> Matrix:
        children = _copy_of(X, run)
        known = children.copy() if run.variable_types else children
        self.vary_in_place(children, known, run)
        return children

    def vary_in_place(self, X: Matrix, known: Matrix, run: Run) -> None:
        """Turn the rows of X into children. A discrete child that repeats a `known` row is mutated again."""
        rate, index = float(self.crossover_rate), float(self.crossover_index)
        stops = self.at_bound == "stop"
        mutation_rate = rate_or_default(self.mutation_rate, X.shape[1])
        mutation_index = float(self.mutation_index)
        lower, upper, stream = run.lower, run.upper, run.stream
        if run.variable_types is None:
            _cross_and_mutate(X, rate, index, stops, mutation_rate, mutation_index, lower, upper, stream)
        else:
            cross_rows(X, rate, index, stops, lower, upper, run.variable_types, stream)
            mutate_each(X, known, mutation_rate, mutation_index, lower, upper, run.variable_types, stream)


@dataclass(frozen=True)
class DE:
    """Differential evolution (Li and Zhang, 2009), and then polynomial mutation.

    Each parent moves by a scaled difference of two others. With `at_bound` "redraw", as in the authors'
    code, a variable that leaves its bounds is put between its parent and that bound. With "stop", as in
    jMetal and PlatEMO, it lands on the bound.
    """

    scale: NonNegative = 0.5
    crossover_rate: Probability = 1.0
    mutation_rate: Probability | None = None
    mutation_index: NonNegative = 20.0
    at_bound: Literal["redraw", "stop"] = "redraw"

    def __post_init__(self) -> None:
        _require_at_bound(self.at_bound, "redraw")

    def settings(self, run: Run) -> VariationSettings:
        require_fit(self, run.problem)
        mutation_rate, mutation_index = _mutation_settings(self.mutation_rate, self.mutation_index, run)
        return VariationSettings(
            kind=BY_DE,
            crossover_rate=float(self.crossover_rate),
            spread=float(self.scale),
            stops=self.at_bound == "stop",
            mutation_rate=mutation_rate,
            mutation_index=mutation_index,
            variable_types=run.variable_types,
        )

    def __call__(self, X: ArrayLike, run: Run) -> Matrix:
        require_fit(self, run.problem)
        mating_pool = _copy_of(X, run)
        if len(mating_pool) == 1:
            raise InputError(
                "DE moves each row by the difference of two rows, so it needs 2 or more, but it got 1; pass "
                "all the parents in one call, or use polynomial_mutation to mutate a single row"
            )
        scale, rate = float(self.scale), float(self.crossover_rate)
        stops = self.at_bound == "stop"
        children = mating_pool.copy()
        _move_each(children, mating_pool, scale, rate, stops, run.lower, run.upper, run.stream)
        _mutate(children, self.mutation_rate, self.mutation_index, run)
        return children


@dataclass(frozen=True)
class Blend:
    """The operators of the Yarpiz MATLAB codes: blended children, and Gaussian mutants beside them.

    `children` and `mutants` are shares of the number of parents. A mutant has the share `mutated` of its
    variables (at least one) moved, with a standard deviation of `sigma` times their range. A steady-state
    algorithm makes blended children only.
    """

    gamma: NonNegative = 0.1
    children: Probability = 0.7
    mutants: Probability = 0.3
    mutated: Probability = 1.0
    sigma: NonNegative = 0.2

    def settings(self, run: Run) -> VariationSettings:
        require_fit(self, run.problem)
        return VariationSettings(
            kind=BY_BLEND,
            crossover_rate=1.0,
            spread=float(self.gamma),
            stops=True,
            mutation_rate=0.0,
            mutation_index=0.0,
            variable_types=run.variable_types,
        )

    def __call__(self, X: ArrayLike, run: Run) -> Matrix:
        require_fit(self, run.problem)
        mating_pool = _copy_of(X, run)
        if not len(mating_pool):
            return mating_pool
        pairs = max(1, int(self.children * len(mating_pool) / 2 + 0.5))
        mutants = int(self.mutants * len(mating_pool) + 0.5)
        order = np.arange(2 * pairs + mutants) % len(mating_pool)
        offspring = mating_pool[order]
        _blend_pairs(offspring[: 2 * pairs], float(self.gamma), run.lower, run.upper, run.stream)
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


def make_offspring(parents: Population, mating_pool: Integers, variation: Variation, run: Run) -> Matrix:
    """Return the children of the rows `mating_pool` of `parents`. They are not evaluated.

    With discrete variables, SBX mutates a child again if it repeats any of `parents`.
    """
    X = parents.X.take(mating_pool, 0)
    if type(variation) is not SBX:
        return variation(X, run)
    variation.vary_in_place(X, parents.X, run)
    return X


def gaussian_mutation(X: Matrix, share: float, sigma: float, run: Run) -> Matrix:
    """Return a copy of X in which this share of each row's variables (at least one) takes a normal step.

    The step's standard deviation is `sigma` times the variable's range, and it stops at a bound.
    """
    lower, upper = run.lower, run.upper
    is_moved = run.rng.random(X.shape).argsort() < max(1, math.ceil(share * len(lower)))
    return np.clip(X + is_moved * run.rng.normal(size=X.shape) * sigma * (upper - lower), lower, upper)


def polynomial_mutation(X: ArrayLike, run: Run, rate: float | None = None, index: float = 20.0) -> Matrix:
    """Return a copy of X after polynomial mutation, within the bounds of `run`.

    X: the variables, with a row for each point.
    rate: the probability that a variable is mutated; None means 1 / variables.
    index: the distribution index. A larger one gives smaller steps.
    """
    mutants = _copy_of(X, run)
    _mutate(mutants, rate, index, run)
    return mutants


@inner
def make_child(
    settings: VariationSettings,
    own: Vector,
    a: Vector,
    b: Vector,
    pair: Matrix,
    crossings: Crossings,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """Leave one child in `pair[0]`: of the parents a and b, or for DE of `own` and their difference."""
    child, twin = pair[0], pair[1]
    if settings.kind == BY_DE:
        copy_into(child, own)
        differential(
            child, a, b, settings.spread, settings.crossover_rate, settings.stops, lower, upper, stream
        )
    else:
        copy_into(child, a)
        copy_into(twin, b)
        if settings.kind == BY_BLEND:
            blend(child, twin, settings.spread, lower, upper, stream)
        elif uniform(stream) < settings.crossover_rate:
            cross_pair(pair, settings.spread, lower, upper, settings.variable_types, crossings, stream)
    mutate(
        child, settings.mutation_rate, settings.mutation_index, lower, upper, settings.variable_types, stream
    )


def _mutate(X: Matrix, rate: float | None, index: float, run: Run) -> None:
    rate, index = _mutation_settings(rate, index, run)
    if run.variable_types is None:
        mutate_rows(X, rate, index, run.lower, run.upper, run.stream)
    else:
        mutate_each(X, X[:0], rate, index, run.lower, run.upper, run.variable_types, run.stream)


def _mutation_settings(rate: float | None, index: float, run: Run) -> tuple[float, float]:
    return rate_or_default(rate, run.problem.variables), float(index)


def _copy_of(X: ArrayLike, run: Run) -> Matrix:
    points = np.array(X, dtype=float, order="C")
    if points.ndim != 2 or points.shape[1] != run.problem.variables:
        raise InputError(f"parents must be in shape (n, {run.problem.variables}), not {points.shape}")
    run.problem.require_permutations(points)
    return points


@kernel
def _cross_and_mutate(
    X: Matrix,
    rate: float,
    index: float,
    stops: bool,
    mutation_rate: float,
    mutation_index: float,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    cross_pairs(X, rate, index, stops, lower, upper, stream)
    mutate_rows(X, mutation_rate, mutation_index, lower, upper, stream)


@inner
def _move_each(
    X: Matrix,
    mating_pool: Matrix,
    scale: float,
    rate: float,
    stops: bool,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    for row in range(len(X)):
        plus = randint(stream, len(mating_pool))
        minus = other_than(stream, len(mating_pool), plus)
        differential(X[row], mating_pool[plus], mating_pool[minus], scale, rate, stops, lower, upper, stream)


@inner
def _blend_pairs(X: Matrix, reach: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    for first in range(0, len(X), 2):
        blend(X[first], X[first + 1], reach, lower, upper, stream)
