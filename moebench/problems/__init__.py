"""The test problems, by name. Each entry is a function from its settings to a `Problem`."""

from collections.abc import Callable, Mapping

from moebench.core.problem import Problem
from moebench.problems import classic, combinatorial, dtlz, dtlz_variants, maf, real_world, uf, wfg, zdt

# A config may name these as a whole.
SUITES: dict[str, Mapping[str, Callable[..., Problem]]] = {
    "ZDT": zdt.SUITE,
    "DTLZ": dtlz.SUITE,
    "UF": uf.SUITE,
    "WFG": wfg.SUITE,
    "MaF": maf.SUITE,
    "RE": real_world.SUITE,
}

PROBLEMS = {
    name: make
    for suite in (*SUITES.values(), dtlz_variants.SUITE, classic.SUITE, combinatorial.SUITE)
    for name, make in suite.items()
}

# The curves that their authors meant as the fronts, from a count of points and of objectives.
CURVES = dict.fromkeys(["dtlz5", "dtlz6", "maf6"], dtlz.curve_front) | {"wfg3": wfg.line_front}

# Part of the key of users' code that uses these problems. Raise it when any problem's function changes.
REVISION = 2

# Part of the key of a problem's runs: the REVISION at which its own function last changed, if not 1.
CHANGED_AT = dict.fromkeys(
    ["zdt4", "dtlz1", "dtlz3", "dtlz6", *uf.SUITE, "wfg1", "wfg4", "wfg7", "wfg8", "wfg9"], 2
)
