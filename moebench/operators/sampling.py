"""Latin hypercube sampling (McKay, Beckman and Conover, 1979)."""

import numpy as np

from moebench.arrays import Matrix
from moebench.engine.run import Run
from moebench.operators.arguments import as_count


def latin_hypercube(count: int, run: Run) -> Matrix:
    """Draw designs that cover each variable's range evenly: one in each of `count` equal intervals.

    count: the number of designs.
    run: the run. As with `run.sample`, its unused initial points come first.

    Returns a row for each design. The values of an integer occur about equally often.

    >>> np.sort(np.floor(4 * latin_hypercube(4, run)[:, 0]))
    array([0., 1., 2., 3.])
    """
    given = run.sample(min(as_count("count", count), len(run.unused_initial)))
    shape = count - len(given), len(run.lower)
    intervals = run.rng.random(shape).argsort(axis=0)
    return np.vstack([given, run.from_unit_cube((intervals + run.rng.random(shape)) / max(shape[0], 1))])
