"""How a surrogate-assisted algorithm spends its budget: exactly, and on no design twice."""

import numpy as np
from scipy.spatial.distance import cdist

from moebench import InputError, Population, Problem, Run
from moebench.operators import latin_hypercube
from moebench.typing import Integers, Matrix

MOST_EVALUATIONS = 2000
MOST_VARIABLES = 200
SAME = 1e-5  # designs within this distance are one design
RANDOM_TRIES = 2000


def sample_size(samples: int | None, problem: Problem) -> int:
    """Return the size of the first sample. The usual one is that of Jones, Schonlau and Welch (1998)."""
    return samples or 11 * problem.variables - 1


def require_suitable(
    problem: Problem, evaluations: int | None, generations: int | None, samples: int, batch: int
) -> None:
    """Refuse a problem or a budget that Kriging cannot serve."""
    if problem.is_permutation:
        raise InputError(f"a Kriging model cannot describe the permutations of {problem.name}")
    if problem.variables > MOST_VARIABLES:
        raise InputError(
            f"a Kriging model takes at most {MOST_VARIABLES} variables, and {problem.name} has "
            f"{problem.variables:,}"
        )
    total = evaluations or samples + ((generations or 1) - 1) * batch
    if total > MOST_EVALUATIONS:
        raise InputError(
            f"a budget of {total:,} evaluations is too large for a surrogate-assisted algorithm, which fits "
            f"its Kriging models again after every few points; the limit is {MOST_EVALUATIONS:,}, and papers "
            "use about 300"
        )
    if total < samples:
        raise InputError(
            f"a budget of {total:,} evaluations is under the {samples:,} points of the first sample; raise "
            "the budget, or set `samples` lower"
        )


def first_sample(run: Run, samples: int | None, batch: int) -> Population:
    """Evaluate a Latin hypercube. Discrete or repaired designs that repeat in it are left out."""
    count = sample_size(samples, run.problem)
    require_suitable(run.problem, run.budget.evaluations, run.budget.generations, count, batch)
    X = run.as_designs(latin_hypercube(count, run))
    return run.evaluate(X[new_rows(X, X[:0], run)])


def distances(X: Matrix, others: Matrix, run: Run) -> Matrix:
    """Return the distance of each row of X from each of the others, within the unit cube."""
    return cdist(in_unit_cube(X, run), in_unit_cube(others, run))


def in_unit_cube(X: Matrix, run: Run) -> Matrix:
    return (X - run.lower) / np.where(run.upper > run.lower, run.upper - run.lower, 1.0)


def new_rows(X: Matrix, known: Matrix, run: Run) -> Integers:
    """Return the rows of X that differ from all the known designs, and from all the earlier rows."""
    is_same = distances(X, np.vstack([X, known]), run) <= SAME
    is_same[:, : len(X)] &= np.tri(len(X), k=-1, dtype=bool)
    return np.flatnonzero(~is_same.any(axis=1))


def evaluate_new(X: Matrix, evaluated: Population, batch: int, run: Run) -> Population:
    """Evaluate the new designs among the rows of X, as far as the budget reaches.

    Random designs take their place if none is new. They also do while all points have failed or have one and
    the same violation, since no model can then tell where to go. The result is empty only if no new design
    can be found, as when a discrete problem has few.
    """
    least, greatest = evaluated.violation.min(), evaluated.violation.max()
    are_equally_infeasible = 0 < least == greatest
    X = X[new_rows(X, evaluated.X, run)]
    if are_equally_infeasible or not len(X):
        X = new_random_designs(evaluated.X, batch, run)
    if run.budget.evaluations:
        X = X[: run.budget.evaluations - run.evaluations]
    return run.evaluate(X) if len(X) else evaluated[:0]


def new_random_designs(known: Matrix, count: int, run: Run) -> Matrix:
    """Return up to `count` random designs that are not known. If the first draw has none, draw many more."""
    for tries in (count, RANDOM_TRIES):
        X = run.as_designs(run.sample(tries))
        rows = new_rows(X, known, run)
        if len(rows):
            break
    return X[rows[:count]]
