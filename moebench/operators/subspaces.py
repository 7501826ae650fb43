"""Some of the variables, as a space of their own for the operators that move points."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from moebench.arrays import Vector
from moebench.core.problem import Problem
from moebench.core.variables import VariableTypes
from moebench.engine.run import Run
from moebench.errors import InputError
from moebench.jit.random_numbers import Stream
from moebench.text.names import quoted


@dataclass(frozen=True, eq=False)
class Subspace:
    """What those operators read of a run."""

    lower: Vector
    upper: Vector
    variable_types: VariableTypes | None
    rng: np.random.Generator
    stream: Stream
    problem: Problem


Space: TypeAlias = Run | Subspace


def subspace(run: Run, variables: ArrayLike) -> Subspace:
    """Restrict any variation, mutation or swarm step to some of the variables.

    run: the run.
    variables: their indices from 0, or a mask.

    Returns what to pass in place of `run`, with only those columns of X. A mutation's default rate is then
    1 / their number.

    >>> X, some = run.sample(4), [0, 2]
    >>> X[:, some] = SBX()(X[:, some], subspace(run, some))
    """
    if run.problem.is_permutation:
        raise InputError(f"a permutation of {run.problem.name} cannot be varied in some variables alone")
    try:
        columns = np.arange(len(run.lower))[np.asarray(variables)]
    except IndexError:
        columns = np.empty(0, np.int64)
    if columns.ndim != 1 or not 0 < len(set(columns.tolist())) == len(columns):
        raise InputError(
            f"variables must be different indices from 0 to {len(run.lower) - 1}, or a mask that chooses "
            f"some; not {quoted(np.asarray(variables).tolist())}"
        )
    types = run.variable_types and VariableTypes(*(values[columns] for values in run.variable_types))
    return Subspace(run.lower[columns], run.upper[columns], types, run.rng, run.stream, run.problem)
