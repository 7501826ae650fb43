"""The built-in algorithms, by name. Each is the function of that name in its family's module of that name."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from importlib import import_module
from typing import Literal, TypeAlias

from moebench.core.parameters import parameters_of
from moebench.core.population import Population

Search: TypeAlias = Callable[..., Iterator[Population]]
Family: TypeAlias = Literal[
    "dominance", "decomposition", "indicator", "swarm", "constrained", "sampling", "reconstructions", "yarpiz"
]
Handling: TypeAlias = Literal[
    "rule",  # the feasibility rule is its established constrained form
    "jain_and_deb",  # so it is, in their form of 2014
    "authors",  # so it is, in its authors' own form
    "not_in_paper",  # we added the rule to a paper that has no constraints
    "added",  # we added the rule, without regard to its authors' way
    "own_method",  # it was made for constraints, and goes beyond the rule
    "none",  # it is refused on a constrained problem
]


@dataclass(frozen=True)
class Algorithm:
    name: str
    label: str
    family: Family  # its folder
    # Part of every run's key. Raise it when a change, here or in an operator, alters the results.
    revision: int = 1
    # The parameters and numbers whose product is the cost of the first generation.
    first_generation: tuple[str | int, ...] = ("population",)
    # All its points come from `run.sample`, whatever the kind of variable.
    only_samples: bool = False
    constraints: Handling = "added"

    @property
    def reconstruction(self) -> bool:
        """Built from an outline or a damaged text, and not from its authors' full definition."""
        return self.family == "reconstructions"

    @property
    def takes_permutations(self) -> bool:
        """Any other moves or mixes single variables."""
        return self.only_samples or "variation" in parameters_of(self.search, 1)

    @property
    def search(self) -> Search:
        return getattr(import_module(f"{__name__}.{self.family}.{self.name}"), self.name)


ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm("amobh", "AMOBH", "swarm", constraints="not_in_paper"),
        Algorithm(
            "mbsod",
            "MBSO/D",
            "decomposition",
            revision=2,
            first_generation=("population", "cluster_size"),
            constraints="not_in_paper",
        ),
        Algorithm("hmpbbo", "Hmp/BBO", "reconstructions", revision=3, constraints="not_in_paper"),
        Algorithm("mabbo", "MABBO", "reconstructions", revision=2, constraints="not_in_paper"),
        Algorithm("moipso", "MOIPSO", "swarm", constraints="not_in_paper"),
        Algorithm("nsga2", "NSGA-II", "dominance", revision=2, constraints="rule"),
        Algorithm("nsga3", "NSGA-III", "decomposition", revision=2, constraints="jain_and_deb"),
        Algorithm("spea2", "SPEA2", "dominance", revision=2, constraints="rule"),
        Algorithm("pesa2", "PESA-II", "dominance", revision=2),
        Algorithm("moead", "MOEA/D", "decomposition", revision=2, constraints="jain_and_deb"),
        Algorithm("mopso", "MOPSO", "swarm"),
        Algorithm("grea", "GrEA", "dominance", revision=2),
        Algorithm("hype", "HypE", "indicator", revision=2),
        Algorithm("rmmeda", "RM-MEDA", "sampling"),
        Algorithm("rvea", "RVEA", "decomposition", constraints="authors"),
        Algorithm("smsemoa", "SMS-EMOA", "indicator"),
        Algorithm("ibea", "IBEA", "indicator"),
        Algorithm("agemoea2", "AGE-MOEA-II", "dominance"),
        Algorithm("smpso", "SMPSO", "swarm"),
        Algorithm("gde3", "GDE3", "dominance", constraints="authors"),
        Algorithm("moeadd", "MOEA/DD", "decomposition", revision=2, constraints="authors"),
        Algorithm("knea", "KnEA", "dominance", constraints="not_in_paper"),
        Algorithm("moead_dra", "MOEA/D-DRA", "decomposition"),
        Algorithm("armoea", "AR-MOEA", "indicator", constraints="authors"),
        Algorithm(
            "ccmo", "CCMO", "constrained", first_generation=(2, "population"), constraints="own_method"
        ),
        Algorithm("ctaea", "C-TAEA", "constrained", constraints="own_method"),
        Algorithm("pps", "PPS", "constrained", constraints="own_method"),
        Algorithm("random", "Random", "sampling", only_samples=True, constraints="rule"),
        Algorithm("bbo_complex", "BBO/Complex", "reconstructions"),
        Algorithm("bbmo", "BBMO", "reconstructions"),
        Algorithm("motlbo", "MOTLBO", "reconstructions", revision=2),
        Algorithm("hmoea", "HMOEA", "reconstructions", revision=2),
        Algorithm("mbso_c", "MBSO-C", "reconstructions", revision=2),
        Algorithm("mbso_de", "MBSO-DE", "reconstructions"),
        Algorithm("mohsd", "MOHS/D", "reconstructions"),
    )
}

# Published forms of MOEA/D that have names of their own. Each states every setting, so that it does not move
# with MOEA/D's defaults. They run MOEA/D's code, so raise their revisions when that changes results.
VARIANTS = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm("moead_de", "MOEA/D-DE", "decomposition", constraints="jain_and_deb"),
        Algorithm("moead_pbi", "MOEA/D-PBI", "decomposition", constraints="jain_and_deb"),
        Algorithm("cmoead", "C-MOEA/D", "decomposition", constraints="jain_and_deb"),
    )
}

# Public codes that papers run as baselines. They are weak, and are in no ranking of ours.
YARPIZ = {
    algorithm.name: algorithm
    for algorithm in (
        Algorithm("yarpiz_nsga2", "Yarpiz NSGA-II", "yarpiz", constraints="none"),
        Algorithm("yarpiz_spea2", "Yarpiz SPEA2", "yarpiz", constraints="none"),
        Algorithm("yarpiz_pesa2", "Yarpiz PESA-II", "yarpiz", constraints="none"),
        Algorithm("yarpiz_moead", "Yarpiz MOEA/D", "yarpiz", constraints="none"),
        Algorithm("yarpiz_nsga2_2010", "Yarpiz NSGA2 2010", "yarpiz", constraints="none"),
        Algorithm("yarpiz_mopso_2011", "Yarpiz MOPSO 2011", "yarpiz", constraints="none"),
    )
}
BUILT_IN = ALGORITHMS | VARIANTS | YARPIZ
