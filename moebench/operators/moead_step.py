"""A generation of MOEA/D (Li and Zhang, 2009): each subproblem in turn makes a child with its neighbours."""

import numpy as np

from moebench.arrays import Integers, Vector
from moebench.engine.compiled_evaluation import PointEvaluator, evaluate_point, last_violation
from moebench.jit.compiler import kernel
from moebench.jit.random_numbers import Stream, draw_next, other_than, randint, uniform
from moebench.operators.decomposition import Subproblems, replace_worse, update_ideal
from moebench.operators.discrete import PAIR_ROWS
from moebench.operators.sbx import allocate_crossings
from moebench.operators.variation import VariationSettings, make_child


@kernel
def moead_generation(
    evaluator: PointEvaluator,
    subproblems: Subproblems,
    served: Integers | None,
    neighborhoods: Integers,
    neighbor_chance: float,
    limit: int,
    ideal_from_all: bool,
    variation_settings: VariationSettings,
    lower: Vector,
    upper: Vector,
    stream: Stream,
) -> None:
    """Make a child for each subproblem, or for each one in `served`, in random order.

    Each child updates the ideal point and replaces up to `limit` members before the next one is made. With
    `ideal_from_all`, an infeasible child updates the ideal point too.
    """
    X = subproblems.X
    everyone = np.arange(len(X))
    turns = np.arange(len(X)) if served is None else served
    pair = np.empty((PAIR_ROWS, X.shape[1]))
    crossings = allocate_crossings(X.shape[1], variation_settings.stops)
    child = pair[0]
    f = np.empty(subproblems.F.shape[1])
    for turn in range(len(turns)):
        own = draw_next(stream, turns, turn)
        pool = neighborhoods[own] if uniform(stream) < neighbor_chance else everyone
        a = randint(stream, len(pool))
        b = other_than(stream, len(pool), a)
        make_child(variation_settings, X[own], X[pool[a]], X[pool[b]], pair, crossings, lower, upper, stream)
        if not evaluate_point(evaluator, child, f):
            return
        violation = last_violation(evaluator)
        update_ideal(subproblems, f, 0.0 if ideal_from_all else violation)
        replace_worse(subproblems, pool, child, f, violation, limit, stream)
