"""The indicators, by name. The field gives one name to several formulas; here each formula has its own."""

from moebench.indicators import distance, diversity, hypervolume, recorded
from moebench.indicators.declaration import Indicator
from moebench.text.names import find_built_in

# Part of the key of every cached score. Raise it when a formula changes.
REVISION = 3

_MODULES = (distance, hypervolume, diversity, recorded)
INDICATORS: dict[str, Indicator] = {each.name: each for module in _MODULES for each in module.INDICATORS}

TIMES = ("cpu_time", "wall_time")  # they differ from one machine, and one rerun, to the next
ALIASES = {"gamma": "gd", "hypervolume": "hv"}


def find_indicator(name: str) -> Indicator:
    aliases = {alias: INDICATORS[own] for alias, own in ALIASES.items()}
    return find_built_in("indicator", name, INDICATORS | aliases)
