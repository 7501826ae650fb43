"""An indicator's value during the runs. Workers import this module, so it imports little."""

from collections.abc import Sequence

import moocore
import numpy as np

from moebench.analysis.curve_bands import Band, score_band
from moebench.arrays import Matrix
from moebench.core.problem_arguments import signs_of
from moebench.core.result import Result, Snapshot
from moebench.indicators.measure import Measure

STEPS = 20


def convergence(
    runs: Sequence[Sequence[Snapshot]],
    ends: Sequence[tuple[int, float]],
    measure: Measure,
    reference: Matrix | None,
) -> Band | None:
    """The indicator of each snapshot's non-dominated points, against evaluations.

    Each run's curve ends at its evaluations in all, and at its score in the table. A failed run has no
    snapshots, and that score throughout.
    """
    score = measure.rough_scorer(reference)
    curves = []
    failed = []
    for snapshots, end in zip(runs, ends, strict=True):
        if snapshots:
            points = [(spent, score(_front(F, measure))) for spent, F in snapshots if np.isfinite(F).all()]
            curves.append(np.array([*points, end]))
        else:
            _, final_score = end
            failed.append(final_score)
    return score_band(curves, failed, STEPS + 1, measure.indicator.higher_is_better)


def feasibility(results: Sequence[Result], failed: int) -> Band | None:
    """The feasible share of the population against evaluations. That of a failed run is 0 throughout."""
    curves = []
    for result in results:
        if not result.feasible_rates:
            continue
        evaluations = [*(spent for spent, _ in result.snapshots), result.evaluations]
        curves.append(np.column_stack([evaluations, [*result.feasible_rates, result.feasible_rate]]))
    return score_band(curves, [0.0] * failed, STEPS + 1, higher_is_better=True)


def _front(F: Matrix, measure: Measure) -> Matrix:
    return F[moocore.is_nondominated(F * signs_of(measure.maximize, F.shape[1]))] if len(F) else F
