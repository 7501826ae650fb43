"""The indicators, by name. The field gives one name to several formulas; here each formula has its own."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from moebench.indicators import distance, diversity, hypervolume
from moebench.text.names import find_built_in


@dataclass(frozen=True)
class Indicator:
    name: str
    heading: str  # in tables and figures
    formula: str
    # None for a fact of the run, which is recorded and not computed from a front.
    function: Callable[..., float | hypervolume.Estimate] | None
    needs_reference: bool = True
    higher_is_better: bool = False
    least_points: int = 1
    of_no_points: float = math.nan  # its value on an empty front, if it has one
    # What papers call it, where they use that word for other formulas too.
    family: str = ""
    options: tuple[str, ...] = ("normalize",)
    # It adds up, or compares, lengths in different objectives, so the one with the widest range weighs most.
    mixes_units: bool = True


# Part of the key of every remembered score. Raise it when a formula changes.
REVISION = 3

_FROM_FOUND = "d from each point found to the nearest reference point"
_FROM_REFERENCE = "d from each reference point to the nearest point found"

INDICATORS = {
    indicator.name: indicator
    for indicator in (
        Indicator("gd", "GD", f"mean of d, with {_FROM_FOUND}", distance.gd, family="gd"),
        Indicator("igd", "IGD", f"mean of d, with {_FROM_REFERENCE}", distance.igd, family="igd"),
        Indicator(
            "gd_rss", "GD (RSS)", f"sqrt(sum of d^2) / n, with {_FROM_FOUND}", distance.gd_rss, family="gd"
        ),
        Indicator(
            "igd_rss",
            "IGD (RSS)",
            f"sqrt(sum of d^2) / n, with {_FROM_REFERENCE}",
            distance.igd_rss,
            family="igd",
        ),
        Indicator("gd_std", "GD deviation", f"deviation (n) of d, with {_FROM_FOUND}", distance.gd_std),
        Indicator(
            "igd_plus",
            "IGD+",
            "IGD in which only the shortfall in each objective counts",
            distance.igd_plus,
        ),
        Indicator(
            "epsilon",
            "Epsilon",
            "the least shift that lets the points found cover the reference",
            distance.epsilon,
        ),
        Indicator(
            "hv",
            "HV",
            "hypervolume",
            hypervolume.hv,
            higher_is_better=True,
            mixes_units=False,
            of_no_points=0.0,
            options=(
                *("normalize", "reference_point", "margin", "relative"),
                *("samples", "exact", "feasible_only"),
            ),
        ),
        Indicator(
            "spacing",
            "Spacing",
            "deviation (n - 1) of the Manhattan distances between nearest neighbours",
            diversity.spacing,
            needs_reference=False,
            least_points=2,
            family="spacing",
        ),
        Indicator(
            "spacing_euclidean",
            "Spacing (Euclidean)",
            "deviation (n - 1) of the Euclidean distances between nearest neighbours",
            diversity.spacing_euclidean,
            needs_reference=False,
            least_points=2,
            family="spacing",
        ),
        Indicator("spread", "Spread", "Deb's Delta, on two objectives", diversity.spread, least_points=2),
        Indicator(
            "dw",
            "DW",
            "|product of the ranges found / product of the reference's ranges - 1|",
            diversity.dw,
            mixes_units=False,
        ),
        Indicator(
            "m3",
            "M3*",
            "root of the summed ranges",
            diversity.m3,
            needs_reference=False,
            higher_is_better=True,
        ),
        Indicator(
            "error_ratio",
            "Error ratio",
            "share of the points found that are further than a tolerance from the reference",
            distance.error_ratio,
            options=("normalize", "tolerance"),
        ),
        Indicator(
            "coverage",
            "Coverage",
            "share of the reference points that a point found dominates or equals",
            distance.coverage,
            of_no_points=0.0,
            mixes_units=False,
            higher_is_better=True,
        ),
        Indicator(
            "cpu_time",
            "CPU time (s)",
            "CPU seconds of a run, compilation left out",
            None,
            False,
            options=(),
            mixes_units=False,
        ),
        Indicator(
            "wall_time",
            "Wall time (s)",
            "elapsed seconds of a run, compilation left out",
            None,
            False,
            options=(),
            mixes_units=False,
        ),
        Indicator(
            "evaluations", "Evaluations", "evaluations spent", None, False, options=(), mixes_units=False
        ),
        Indicator(
            "feasible_rate",
            "Feasible rate",
            "feasible share of a run's last population, or of its archive if it returns one",
            None,
            False,
            higher_is_better=True,
            options=(),
            mixes_units=False,
        ),
    )
}

TIMES = ("cpu_time", "wall_time")  # they differ from one machine, and one rerun, to the next
ALIASES = {"gamma": "gd", "hypervolume": "hv"}


def find_indicator(name: str) -> Indicator:
    aliases = {alias: INDICATORS[own] for alias, own in ALIASES.items()}
    return find_built_in("indicator", name, INDICATORS | aliases)
