"""Any variation, for a compiled loop that makes one child at a time."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.engine.compiled_evaluation import CompiledRun, call_back
from moebench.engine.run import Run
from moebench.errors import InputError
from moebench.jit.array_loops import copy_into, holds_floats
from moebench.jit.compiler import inner
from moebench.jit.random_numbers import uniform
from moebench.operators.crossover import cross_by_blend, cross_by_de
from moebench.operators.discrete import PAIR_ROWS, cross_pair, mutate
from moebench.operators.polynomial import rate_or_default
from moebench.operators.sbx import Crossings, allocate_crossings
from moebench.operators.variation import DE, SBX, Blend, Variation, as_variation, require_suitable

BY_SBX, BY_DE, BY_BLEND, BY_PYTHON = range(4)


class CompiledVariation(NamedTuple):
    """A variation as `make_child` takes it. `compile_variation` makes one.

    moves_own: whether the child starts from the point `own`, as in DE.

    >>> compile_variation(DE(), run).moves_own
    True
    """

    kind: int
    moves_own: bool
    crossover_rate: float
    spread: float  # SBX's index, DE's scale or the blend's gamma
    mutation_rate: float
    mutation_index: float
    callback: int  # the address of a user's function
    pair: Matrix  # working space
    crossings: Crossings  # working space, which also says whether a child stops at a bound


def compile_variation(variation: Variation, run: Run) -> CompiledVariation:
    """Prepare a variation for a steady-state kernel. Call it once, before the loop.

    variation: `SBX(...)`, `DE(...)`, `Blend(...)` or any function of (X, run). Such a function is called for
        each child with the two parents, and its first child is taken.
    run: the run.

    Returns what `make_child` takes.

    >>> compile_variation(SBX(), run).moves_own
    False
    """
    operator = as_variation(variation)
    require_suitable(operator, run.problem)
    variables = len(run.lower)
    kind, rate, spread, callback = BY_BLEND, 1.0, 0.0, 0
    mutation_rate, mutation_index, stops = 0.0, 0.0, True
    if isinstance(operator, SBX | DE):
        kind = BY_SBX if isinstance(operator, SBX) else BY_DE
        rate = operator.crossover_rate
        spread = operator.crossover_index if isinstance(operator, SBX) else operator.scale
        mutation_rate = rate_or_default(operator.mutation_rate, variables)
        mutation_index = operator.mutation_index
        stops = operator.at_bound == "stop"
    elif isinstance(operator, Blend):
        spread = operator.gamma
    else:
        kind = BY_PYTHON
        callback = run.evaluator.offer_to_kernels(lambda parents: operator(parents, run)[0], rows=2)
    return CompiledVariation(
        kind=kind,
        moves_own=kind == BY_DE,
        crossover_rate=float(rate),
        spread=float(spread),
        mutation_rate=mutation_rate,
        mutation_index=float(mutation_index),
        callback=callback,
        pair=np.empty((PAIR_ROWS, variables)),
        crossings=allocate_crossings(variables, stops),
    )


@inner
def make_child(
    child: Vector, variation: CompiledVariation, own: Vector, a: Vector, b: Vector, run: CompiledRun
) -> None:
    """Make one child in a kernel, by crossover and mutation.

    child: a vector that gets the child.
    variation: what `compile_variation` returned.
    own: the point that DE moves. Other variations ignore it.
    a, b: the parents. DE takes their difference.
    run: the first argument of the kernel that `run.steady_state` calls.

    Returns nothing.

    >>> child, variation = np.empty(3), compile_variation(DE(mutation_rate=0), run)
    >>> make_child(child, variation, np.zeros(3), np.ones(3), np.zeros(3), run.compiled)
    >>> child
    array([0.5, 0.5, 0.5])
    """
    pair, crossings, spread = variation.pair, variation.crossings, variation.spread
    lower, upper, stream = run.lower, run.upper, run.stream
    if not (len(child) == len(own) == len(lower) == pair.shape[1] and holds_floats(child)):
        raise InputError("make_child needs a float for each variable, in the child and in each parent")
    x = pair[0]
    if variation.kind == BY_DE:
        copy_into(x, own)
        cross_by_de(x, x, a, b, spread, variation.crossover_rate, crossings.stops, lower, upper, stream)
    else:
        copy_into(x, a)
        copy_into(pair[1], b)
        if variation.kind == BY_PYTHON:
            call_back(run, variation.callback, pair, pair[2])
            copy_into(child, pair[2])
            return
        if variation.kind == BY_BLEND:
            cross_by_blend(x, pair[1], spread, lower, upper, stream)
        elif uniform(stream) < variation.crossover_rate:
            cross_pair(pair, spread, lower, upper, run.variable_types, crossings, stream)
    mutate(x, variation.mutation_rate, variation.mutation_index, lower, upper, run.variable_types, stream)
    copy_into(child, x)
