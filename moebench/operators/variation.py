"""Ways to make children from parents. Each is called as `variation(parents.X, run)`."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, cast

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Integers, Matrix, Vector
from moebench.core.parameters import NonNegative, ParameterError, Probability
from moebench.core.population import Population
from moebench.core.problem import Problem
from moebench.core.variables import first_out_of_bounds
from moebench.engine.run import Run
from moebench.errors import InputError, RunError
from moebench.jit.compiler import inner, kernel
from moebench.jit.dispatchers import Kernel
from moebench.jit.random_numbers import Stream, randint, randint_except
from moebench.operators.arguments import as_indices, as_variables, require_choice, require_within
from moebench.operators.crossover import cross_by_blend, cross_by_de
from moebench.operators.differential import differential_evolution
from moebench.operators.discrete import cross_rows, mutate_each
from moebench.operators.mutation import (
    gaussian_mutation,
    mutate_in_place,
    polynomial_mutation,
    require_mutation,
)
from moebench.operators.polynomial import mutate_rows, rate_or_default
from moebench.operators.sbx import cross_pairs
from moebench.operators.subspaces import Space
from moebench.text.names import quoted


@dataclass(frozen=True)
class SBX:
    """Simulated binary crossover of consecutive parents, and then polynomial mutation.

    Binary variables get uniform crossover and bit flip instead, choices uniform crossover and random reset,
    and permutations order crossover and inversion.

    crossover_rate: the probability that a pair is crossed.
    crossover_index, mutation_index: the distribution indices. A larger one gives smaller steps.
    mutation_rate: the probability for each variable; None means 1 / variables.
    at_bound: with "stop", as in PlatEMO, a child that would pass a bound lands on it. "narrow" is Deb's
        bounded form, whose spread narrows near a bound.

    Called as `variation(X, run)`, it returns a child for each row of X.

    >>> SBX(crossover_index=30)(run.sample(4), run).shape
    (4, 3)
    """

    crossover_rate: Probability = 0.9
    crossover_index: NonNegative = 20.0
    mutation_rate: Probability | None = None
    mutation_index: NonNegative = 20.0
    at_bound: Literal["stop", "narrow"] = "stop"

    def __post_init__(self) -> None:
        require_within("crossover_rate", self.crossover_rate, 0, 1)
        require_within("crossover_index", self.crossover_index, 0, math.inf)
        require_mutation(self.mutation_rate, self.mutation_index)
        require_choice("at_bound", self.at_bound, "narrow", "stop")

    def __call__(self, X: ArrayLike, run: Space) -> Matrix:
        children = as_variables(X, run)
        _vary_by_sbx(self, children, children.copy() if run.variable_types else children, run)
        return children


@dataclass(frozen=True)
class DE:
    """Differential evolution (Li and Zhang, 2009), and then polynomial mutation.

    Each parent moves by a scaled difference of two random rows. To choose them, use `with_differences`.

    scale, crossover_rate: F and CR.
    mutation_rate, mutation_index: as for `SBX`.
    at_bound: with "redraw", as in the authors' code, a variable that leaves its bounds is put between its
        parent and that bound. With "stop", as in jMetal and PlatEMO, it lands on the bound.

    Called as `variation(X, run)`, it returns a child for each row of X, of which it needs two or more.

    >>> DE(scale=0.7)(run.sample(4), run).shape
    (4, 3)
    """

    scale: NonNegative = 0.5
    crossover_rate: Probability = 1.0
    mutation_rate: Probability | None = None
    mutation_index: NonNegative = 20.0
    at_bound: Literal["redraw", "stop"] = "redraw"

    def __post_init__(self) -> None:
        require_within("scale", self.scale, 0, math.inf)
        require_within("crossover_rate", self.crossover_rate, 0, 1)
        require_mutation(self.mutation_rate, self.mutation_index)
        require_choice("at_bound", self.at_bound, "redraw", "stop")

    def __call__(self, X: ArrayLike, run: Space) -> Matrix:
        require_suitable(self, run.problem)
        mating_pool = as_variables(X, run)
        if len(mating_pool) == 1:
            raise InputError(
                "DE moves each row by the difference of two rows, so it needs 2 or more, but it got 1; pass "
                "all the parents in one call, or use differential_evolution to choose them"
            )
        scale, rate = float(self.scale), float(self.crossover_rate)
        stops = self.at_bound == "stop"
        children = mating_pool.copy()
        _move_each(children, mating_pool, scale, rate, stops, run.lower, run.upper, run.stream)
        mutate_in_place(children, self.mutation_rate, self.mutation_index, run)
        return children

    def with_differences(self, X: ArrayLike, plus: ArrayLike, minus: ArrayLike, run: Space) -> Matrix:
        """Return a child for each row of X, which moves by the scaled difference of `plus` and `minus`."""
        trials = differential_evolution(
            X, plus, minus, run, scale=self.scale, crossover_rate=self.crossover_rate, at_bound=self.at_bound
        )
        return polynomial_mutation(trials, run, self.mutation_rate, self.mutation_index)


@dataclass(frozen=True)
class Blend:
    """The operators of the Yarpiz MATLAB codes: blended children, and Gaussian mutants beside them.

    gamma: how far a child may lie beyond its parents, as a share of their distance.
    children, mutants: their numbers, as shares of the number of parents. A steady-state algorithm makes
        blended children only.
    mutated, sigma: the `share` and the `sigma` of `gaussian_mutation`.

    Called as `variation(X, run)`, it returns the children and then the mutants.

    >>> Blend(children=1.0, mutants=0.5)(run.sample(4), run).shape
    (6, 3)
    """

    gamma: NonNegative = 0.1
    children: Probability = 0.7
    mutants: Probability = 0.3
    mutated: Probability = 1.0
    sigma: NonNegative = 0.2

    def __call__(self, X: ArrayLike, run: Space) -> Matrix:
        require_suitable(self, run.problem)
        mating_pool = as_variables(X, run)
        if not len(mating_pool):
            return mating_pool
        pairs = max(1, int(self.children * len(mating_pool) / 2 + 0.5))
        mutants = int(self.mutants * len(mating_pool) + 0.5)
        order = np.arange(2 * pairs + mutants) % len(mating_pool)
        offspring = mating_pool[order]
        _blend_pairs(offspring[: 2 * pairs], float(self.gamma), run.lower, run.upper, run.stream)
        offspring[2 * pairs :] = gaussian_mutation(offspring[2 * pairs :], run, self.mutated, self.sigma)
        return offspring


# A parameter with this annotation also takes any function of (X, run), from Python or from a config.
Variation: TypeAlias = SBX | DE | Blend
SBX_DEFAULT = SBX()


class OwnVariation:
    """A user's function of (X, run), with a check of what it returns."""

    def __init__(self, function: Callable[..., Any], settings: dict[str, Any] | None = None) -> None:
        self._function = function
        self._settings = settings or {}
        self._name = getattr(function, "__name__", type(function).__name__)

    def __call__(self, X: ArrayLike, run: Space) -> Matrix:
        own_run = run.compiled if isinstance(self._function, Kernel) and isinstance(run, Run) else run
        returned = self._function(as_variables(X, run), own_run, **self._settings)
        if returned is None or isinstance(returned, Population):
            raise RunError(f"the variation {self._name} must return the children's variables, as an array")
        children = as_variables(returned, run, f"what the variation {self._name} returns")
        if not len(children):
            raise RunError(f"the variation {self._name} returned no child")
        row, variable = first_out_of_bounds(children, run.lower, run.upper)
        if row >= 0:
            raise RunError(
                f"the variation {self._name} returned x[{variable}] = {children[row, variable]}, which is "
                "outside the bounds; np.clip(children, run.lower, run.upper) keeps a child within them"
            )
        return children


def as_variation(variation: Callable[..., Any]) -> Variation | OwnVariation:
    if isinstance(variation, OwnVariation) or type(variation) in (SBX, DE, Blend):
        return cast(Variation, variation)
    if not callable(variation) or isinstance(variation, type):
        raise InputError(
            f"a variation is SBX(...), DE(...) or a function of (X, run), not {quoted(variation)}"
        )
    return OwnVariation(variation)


def require_suitable(variation: object, problem: Problem) -> None:
    if problem.is_permutation and isinstance(variation, DE | Blend):
        raise ParameterError(
            f"the variation {type(variation).__name__.lower()} takes real-valued steps, which would break "
            f"the permutations of {problem.name}; `variation: sbx` gives order crossover and inversion",
            "variation",
        )


def make_offspring(parents: Population, mating_pool: Integers, variation: Variation, run: Run) -> Matrix:
    """Apply a variation to some members. With discrete variables, SBX also avoids repeating any member.

    parents: a population.
    mating_pool: the rows to vary, as a tournament returns them.
    variation: `SBX(...)`, `DE(...)`, `Blend(...)` or any function of (X, run).
    run: the run.

    Returns the children's variables, for `run.evaluate`.

    >>> make_offspring(run.evaluate(run.sample(4)), np.array([0, 2]), SBX(), run).shape
    (2, 3)
    """
    if type(mating_pool) is not np.ndarray or mating_pool.dtype.kind != "i":
        mating_pool = as_indices("mating_pool", mating_pool, len(parents))
    X = parents.X.take(mating_pool, 0)
    if type(variation) is not SBX:
        return as_variation(variation)(X, run)
    known = parents.X
    if run.variable_types or X.dtype.char != "d" or X.shape[1:] != run.lower.shape:
        X, known = as_variables(X, run), as_variables(known, run)
    _vary_by_sbx(variation, X, known, run)
    return X


def _vary_by_sbx(sbx: SBX, X: Matrix, known: Matrix, run: Space) -> None:
    """Turn the rows of X into children. A discrete child that repeats a `known` row is mutated again."""
    rate, index = float(sbx.crossover_rate), float(sbx.crossover_index)
    stops = sbx.at_bound == "stop"
    lower, upper, stream = run.lower, run.upper, run.stream
    mutation_rate = rate_or_default(sbx.mutation_rate, len(lower))
    mutation_index = float(sbx.mutation_index)
    if run.variable_types is None:
        _cross_and_mutate(X, rate, index, stops, mutation_rate, mutation_index, lower, upper, stream)
    else:
        cross_rows(X, rate, index, stops, lower, upper, run.variable_types, stream)
        mutate_each(X, known, mutation_rate, mutation_index, lower, upper, run.variable_types, stream)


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
        first = randint(stream, len(mating_pool))
        plus, minus = mating_pool[first], mating_pool[randint_except(stream, len(mating_pool), first)]
        cross_by_de(X[row], X[row], plus, minus, scale, rate, stops, lower, upper, stream)


@inner
def _blend_pairs(X: Matrix, gamma: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    for first in range(0, len(X), 2):
        cross_by_blend(X[first], X[first + 1], gamma, lower, upper, stream)
