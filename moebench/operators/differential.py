"""Differential evolution (Storn and Price, 1997), with parents that the caller chooses."""

from __future__ import annotations

from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Matrix, Vector
from moebench.errors import InputError
from moebench.jit.compiler import inner
from moebench.jit.random_numbers import Stream
from moebench.operators.arguments import as_rows_like, as_variables, require_choice
from moebench.operators.crossover import cross_by_de
from moebench.operators.subspaces import Space


def differential_evolution(
    X: ArrayLike,
    plus: ArrayLike,
    minus: ArrayLike,
    run: Space,
    *,
    base: ArrayLike | None = None,
    scale: ArrayLike = 0.5,
    crossover_rate: ArrayLike = 1.0,
    at_bound: Literal["redraw", "stop"] = "redraw",
) -> Matrix:
    """Cross each row of X with its mutant, base + scale · (plus − minus). There is no further mutation.

    X: the variables, with a row for each point.
    plus, minus: a row for each row of X, or one for all.
    run: the run, or a `subspace` of it.
    base: rows as for `plus`; None means X. Random rows give DE/rand/1, and the best point DE/best/1.
        `X + scale[:, None] * (X[pbest] - X)` gives DE/current-to-pbest/1, as in JADE and SHADE.
    scale: F, as one number or one for each row.
    crossover_rate: CR, as one number or one for each row. It is the probability that a variable comes from
        the mutant, and at least one always does.
    at_bound: whether a variable that leaves its bounds is put between X and that bound, or on the bound.

    Returns a trial point for each row of X.

    >>> X = run.sample(6)
    >>> r1, r2, r3 = random_others(6, run.rng, 3)
    >>> differential_evolution(X, X[r2], X[r3], run, base=X[r1], scale=run.rng.random(6)).shape
    (6, 3)
    """
    trials = as_variables(X, run, "X")
    require_choice("at_bound", at_bound, "redraw", "stop")
    base = trials if base is None else as_rows_like(trials, base, "base")
    plus, minus = as_rows_like(trials, plus, "plus"), as_rows_like(trials, minus, "minus")
    scales = _for_rows("scale", scale, len(trials))
    rates = _for_rows("crossover_rate", crossover_rate, len(trials))
    _cross_rows(
        trials, base, plus, minus, scales, rates, at_bound == "stop", run.lower, run.upper, run.stream
    )
    return trials


def _for_rows(name: str, values: ArrayLike, rows: int) -> Vector:
    """Return one value, or one for each row."""
    if type(values) is float:
        return _as_vector(values)
    numbers = np.array(values, float, ndmin=1)
    if numbers.shape not in ((1,), (rows,), (rows, 1)):
        raise InputError(
            f"{name} must be one number, or one for each of {rows} rows; not in shape {numbers.shape}"
        )
    return numbers.ravel()


@lru_cache(maxsize=16)  # a steady-state algorithm passes the same number for each child
def _as_vector(value: float) -> Vector:
    return np.array([value])


@inner
def _cross_rows(
    X: Matrix,
    bases: Matrix,
    plus: Matrix,
    minus: Matrix,
    scales: Vector,
    rates: Vector,
    stops: bool,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    for row in range(len(X)):
        scale, rate = scales[min(row, len(scales) - 1)], rates[min(row, len(rates) - 1)]
        if not (abs(scale) < np.inf and 0 <= rate <= 1):
            raise InputError("each scale must be finite, and each crossover_rate from 0 to 1")
        cross_by_de(X[row], bases[row], plus[row], minus[row], scale, rate, stops, lower, upper, stream)
