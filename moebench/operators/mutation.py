"""Mutations. Each returns a changed copy of many points, or changes one point in a kernel."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix, Vector
from moebench.engine.compiled_evaluation import CompiledRun
from moebench.errors import InputError
from moebench.jit.array_loops import holds_floats
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import Stream, geometric, randint, uniform_between
from moebench.operators.arguments import as_variables, require_within
from moebench.operators.discrete import mutate, mutate_each
from moebench.operators.duplicates import is_repeat, table_of
from moebench.operators.polynomial import mutate_rows, rate_or_default
from moebench.operators.subspaces import Space


def polynomial_mutation(X: ArrayLike, run: Space, rate: float | None = None, index: float = 20.0) -> Matrix:
    """Mutate by Deb and Goyal's (1996) bounded step. A bit is flipped, and a permutation inverted.

    X: the variables, with a row for each point.
    run: the run, or a `subspace` of it.
    rate: the probability that a variable is mutated; None means 1 / variables.
    index: the distribution index. A larger one gives smaller steps.

    Returns the mutants, within the bounds.

    >>> polynomial_mutation(run.sample(4), run).shape
    (4, 3)
    """
    mutants = as_variables(X, run)
    require_mutation(rate, index)
    mutate_in_place(mutants, rate, index, run)
    return mutants


def gaussian_mutation(X: ArrayLike, run: Space, share: float = 1.0, sigma: float = 0.1) -> Matrix:
    """Move some variables of each point by a normal step, which stops at a bound.

    X: the variables, with a row for each point.
    run: the run, or a `subspace` of it.
    share: the share of a point's variables that move, rounded up, and at least one.
    sigma: the step's standard deviation, as a share of the variable's range.

    Returns the mutants.

    >>> gaussian_mutation(run.sample(4), run, sigma=0.05).shape
    (4, 3)
    """
    points = as_variables(X, run)
    require_within("share", share, 0, 1)
    require_within("sigma", sigma, 0, math.inf)
    lower, upper = run.lower, run.upper
    is_moved = run.rng.random(points.shape).argsort() < max(1, math.ceil(share * len(lower)))
    return np.clip(
        points + is_moved * run.rng.normal(size=points.shape) * sigma * (upper - lower), lower, upper
    )


def uniform_mutation(X: ArrayLike, run: Space, rate: float | None = None) -> Matrix:
    """Give some variables a new value, drawn uniformly within their bounds.

    X: the variables, with a row for each point.
    run: the run, or a `subspace` of it.
    rate: the probability that a variable is redrawn; None means 1 / variables.

    Returns the mutants.

    >>> uniform_mutation(run.sample(4), run, 0.01).shape
    (4, 3)
    """
    mutants = as_variables(X, run)
    require_mutation(rate, 0.0)
    _redraw_some(mutants, rate_or_default(rate, len(run.lower)), run.lower, run.upper, run.stream)
    return mutants


def redraw_duplicates(X: ArrayLike, run: Space, known: ArrayLike | None = None) -> Matrix:
    """Redraw one variable of each point that repeats an earlier row, or a known point.

    X: the variables, with a row for each point.
    run: the run, or a `subspace` of it.
    known: the variables of other points, such as the parents.

    Returns the points after that change.

    >>> len(np.unique(redraw_duplicates(np.zeros((4, 3)), run), axis=0))
    4
    """
    points = as_variables(X, run)
    others = points[:0] if known is None else as_variables(known, run, "known")
    _redraw_repeats(points, others, run.lower, run.upper, run.stream)
    return points


@inner
def mutate_point(x: Vector, rate: float, index: float, run: CompiledRun) -> None:
    """Do `polynomial_mutation` on one point in a kernel, in place.

    x: the point.
    rate: the probability that a variable is mutated.
    index: the distribution index.
    run: `run.compiled`.

    Returns nothing.

    >>> x = np.full(3, 0.5)
    >>> mutate_point(x, 1.0, 20.0, run.compiled)
    >>> x == 0.5
    array([False, False, False])
    """
    if len(x) != len(run.lower) or not holds_floats(x) or not 0 <= rate <= 1:
        raise InputError("mutate_point needs a float for each variable, and a rate from 0 to 1")
    mutate(x, rate, index, run.lower, run.upper, run.variable_types, run.stream)


@inner
def redraw_variable(x: Vector, variable: int, lower: Vector, upper: Vector, stream: Stream) -> None:
    """Give one variable of a point a uniformly random value, in place.

    x: the point.
    variable: the index of the variable.
    lower, upper, stream: those of the run.

    Returns nothing.

    >>> x = np.zeros(3)
    >>> redraw_variable(x, 1, run.lower, run.upper, run.stream)
    >>> x > 0
    array([False,  True, False])
    """
    if not (0 <= variable < len(x) == len(lower) == len(upper) and holds_floats(x)):
        raise InputError("redraw_variable needs floats, bounds of their length, and the index of one")
    x[variable] = min(uniform_between(stream, lower[variable], upper[variable]), upper[variable])


def require_mutation(rate: float | None, index: float) -> None:
    if rate is not None:
        require_within("the mutation rate", rate, 0, 1)
    require_within("the mutation index", index, 0, math.inf)


def mutate_in_place(X: Matrix, rate: float | None, index: float, run: Space) -> None:
    rate = rate_or_default(rate, len(run.lower))
    if run.variable_types is None:
        mutate_rows(X, rate, float(index), run.lower, run.upper, run.stream)
    else:
        mutate_each(X, X[:0], rate, float(index), run.lower, run.upper, run.variable_types, run.stream)


@inner
def _redraw_some(X: Matrix, rate: float, lower: Vector, upper: Vector, stream: Stream) -> None:
    place = geometric(stream, rate)
    while place < X.size:
        row, variable = divmod(place, X.shape[1])
        redraw_variable(X[row], variable, lower, upper, stream)
        place += 1 + geometric(stream, rate)


@kernel
def _redraw_repeats(children: Matrix, parents: Matrix, lower: Vector, upper: Vector, stream: Stream) -> None:
    seen = table_of(parents, len(children))
    for row in range(len(children)):
        if is_repeat(children[row], seen):
            redraw_variable(children[row], randint(stream, children.shape[1]), lower, upper, stream)
