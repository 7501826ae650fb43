"""The designs that the runs found, as one table for each problem."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from moebench.core.problem_arguments import usual_names
from moebench.readers.expected_columns import export_headings
from moebench.store.record import ProblemRecord
from moebench.store.runs import StoredRun


def solutions_frame(problem: ProblemRecord, found: Sequence[tuple[str, int, StoredRun]]) -> pd.DataFrame:
    """A row for each point of each run's front, in order of the objectives; in the problem's own signs.

    Each run comes with its algorithm and seed. Runs made elsewhere have no variables, so theirs are empty.
    """
    width = max((run.X.shape[1] for *_, run in found), default=0) or problem.variable_count or 0
    blocks = [np.empty((0, width + problem.objectives))]
    for *_, run in found:
        X = run.X if run.X.shape[1] else np.full((len(run.F), width), np.nan)
        blocks.append(np.hstack([X, run.F])[np.lexsort(run.F.T[::-1])])
    variables, objectives = export_headings(
        problem.variable_names or usual_names("x", width),
        problem.objective_names or usual_names("f", problem.objectives),
    )
    frame = pd.DataFrame(np.vstack(blocks), columns=[*variables, *objectives])
    integer_type = "Int64" if frame.isna().any(axis=None) else "int64"
    sizes = [len(run.F) for *_, run in found]
    labels = {
        "algorithm": np.repeat(np.array([algorithm for algorithm, *_ in found], dtype=object), sizes),
        "seed": np.repeat(np.array([seed for _, seed, _ in found], dtype=np.int64), sizes),
    }
    values = frame.astype({variables[index]: integer_type for index in problem.integers})
    return pd.concat([pd.DataFrame(labels), values], axis=1)
