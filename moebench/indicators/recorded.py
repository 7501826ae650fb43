"""The indicators that a run records, and that are not computed from its front."""

from functools import partial

from moebench.indicators.declaration import Indicator

_recorded = partial(Indicator, function=None, needs_reference=False, options=(), mixes_units=False)

INDICATORS = (
    _recorded("cpu_time", "CPU time (s)", "CPU seconds of a run, compilation left out"),
    _recorded("wall_time", "Wall time (s)", "elapsed seconds of a run, compilation left out"),
    _recorded("evaluations", "Evaluations", "evaluations spent"),
    _recorded(
        "feasible_rate",
        "Feasible rate",
        "feasible share of a run's last population, or of its archive if it returns one",
        higher_is_better=True,
    ),
)
