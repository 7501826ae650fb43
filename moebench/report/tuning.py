"""What `moebench tune` prints."""

from collections.abc import Mapping

from moebench.analysis.statistics import LEVEL
from moebench.report.tables.grid import Grid, simple_grid
from moebench.text.swept_values import spelled
from moebench.tuning.plan import TuningPlan
from moebench.tuning.proposals import values_at
from moebench.tuning.race import RaceOutcome


def tuning_grid(plan: TuningPlan, outcomes: Mapping[str, RaceOutcome]) -> Grid:
    rows, notes = [], []
    for contestant in plan.contestants:
        outcome = outcomes[contestant.label]
        counts = [contestant.label, f"{outcome.candidates:,}", f"{outcome.runs:,}"]
        if outcome.best is None:
            rows.append([*counts, "", "", "untuned values"])
            notes.append(f"{contestant.label} refused every candidate.")
            continue
        rows.append(
            [
                *counts,
                f"{outcome.a12:.2f}",
                f"{outcome.p_value:.2g}",
                "best candidate" if outcome.improved else "untuned values",
            ]
        )
        values = ", ".join(
            f"{name} = {spelled(each)}" for name, each in values_at(outcome.best, contestant.ranges).items()
        )
        notes.append(f"The best candidate of {contestant.label}: {values}.")
    notes.append(
        "A12 is the probability that a run of the best candidate beats an untuned one, on fresh seeds of "
        f"the training problems. The candidate is chosen if p < {LEVEL} (van Elteren's one-sided rank-sum "
        "test)."
    )
    title = f"Tuning by {plan.measure.indicator.heading}"
    return simple_grid(title, ["Algorithm", "Candidates", "Runs", "A12", "p", "Chosen"], rows, notes)
