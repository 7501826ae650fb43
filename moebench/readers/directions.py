"""Whether higher or lower is better, for an indicator that a table of scores names."""

from collections.abc import Mapping

from moebench.errors import InputError
from moebench.indicators import INDICATORS, find_indicator
from moebench.text.names import normalized_name

# Our names that mean the same in other tools, or a variant with the same direction. The others do not:
# PlatEMO 2's Coverage is the share of the points found that are dominated, so lower is better; and DW and M3
# may stand for anything.
_SHARED_NAMES = (
    *("gd", "gamma", "igd", "gd_rss", "igd_rss", "gd_std", "igd_plus", "epsilon", "hv", "hypervolume"),
    *("spacing", "spacing_euclidean", "spread", "error_ratio"),
    *("cpu_time", "wall_time", "evaluations", "feasible_rate"),
)
# jMetal's names and PlatEMO's. jMetal's NHV is 1 − HV / HV(front).
_LOWER_IS_BETTER = ("nhv", "ep", "sp", "gspread", "time", "runtime", "igdp", "deltap")
_HIGHER_IS_BETTER = {
    normalized_name(name): find_indicator(name).higher_is_better for name in _SHARED_NAMES
} | dict.fromkeys(_LOWER_IS_BETTER, False)


def known_direction(indicator: str, directions: Mapping[str, bool], is_ours: bool = False) -> bool | None:
    """Return whether higher is better for the indicator, or None if that is not known.

    The user's `directions` come first, and then the known names. A name must match in full: a part of a name
    is never taken as a hint. `is_ours` says that moebench wrote the table, so that its names are those of our
    indicators.
    """
    said = {normalized_name(name): higher for name, higher in directions.items()}
    name = indicator.partition(" [")[0]
    if normalized_name(indicator) in said:
        return said[normalized_name(indicator)]
    if is_ours and name in INDICATORS:
        return INDICATORS[name].higher_is_better
    return _HIGHER_IS_BETTER.get(normalized_name(name))


def is_higher_better(indicator: str, directions: Mapping[str, bool], is_ours: bool = False) -> bool:
    higher = known_direction(indicator, directions, is_ours)
    if higher is None:
        raise InputError(
            f"is higher or lower better for {indicator!r}? Say so with --maximize, --minimize or --directions"
        )
    return higher


def names_indicator(heading: str) -> bool:
    """Whether the heading is an indicator's name, even one whose direction is not known."""
    return known_direction(heading, {}) is not None or normalized_name(heading) == "coverage"
