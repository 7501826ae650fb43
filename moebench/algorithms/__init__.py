"""The built-in algorithms, by name. Each is the function of that name in the module of that name."""

from collections.abc import Iterator, Mapping
from importlib import import_module

from moebench.algorithms.declaration import Algorithm

# Users' keys list the revisions in this order, so add to the end of a group.
_COMPARED = (
    "swarm.amobh",
    "decomposition.mbsod",
    "reconstructions.hmpbbo",
    "reconstructions.mabbo",
    "swarm.moipso",
    "dominance.nsga2",
    "decomposition.nsga3",
    "dominance.spea2",
    "dominance.pesa2",
    "decomposition.moead",
    "swarm.mopso",
    "dominance.grea",
    "indicator.hype",
    "sampling.rmmeda",
    "decomposition.rvea",
    "indicator.smsemoa",
    "indicator.ibea",
    "dominance.agemoea2",
    "swarm.smpso",
    "dominance.gde3",
    "decomposition.moeadd",
    "dominance.knea",
    "decomposition.moead_dra",
    "indicator.armoea",
    "constrained.ccmo",
    "constrained.ctaea",
    "constrained.pps",
    "sampling.random",
    "reconstructions.bbo_complex",
    "reconstructions.bbmo",
    "reconstructions.motlbo",
    "reconstructions.hmoea",
    "reconstructions.mbso_c",
    "reconstructions.mbso_de",
    "reconstructions.mohsd",
    "constrained.top",
    "constrained.cmoeams",
    "constrained.bico",
    "constrained.emcmo",
    "constrained.mtcmo",
    "constrained.cmoes",
    "dominance.spea2sde",
    "decomposition.theta_dea",
    "indicator.two_arch2",
    "dominance.vaea",
    "decomposition.moead_awa",
    "swarm.cmopso",
    "large_scale.lmocso",
    "large_scale.lsmof",
)
# Published forms of MOEA/D that have names of their own. Each states every setting, so that it does not move
# with MOEA/D's defaults. They run MOEA/D's code, so raise their revisions when that changes results.
_VARIANTS = (
    "decomposition.moead_de",
    "decomposition.moead_pbi",
    "decomposition.cmoead",
)
# These are for a few hundred evaluations, and refuse the budgets at which the others are compared.
_SURROGATES = (
    "surrogate.parego",
    "surrogate.krvea",
    "surrogate.moead_ego",
    "surrogate.kta2",
)
# Public codes that papers run as baselines. They are weak, and are in no ranking of ours.
_YARPIZ = (
    "yarpiz.yarpiz_nsga2",
    "yarpiz.yarpiz_spea2",
    "yarpiz.yarpiz_pesa2",
    "yarpiz.yarpiz_moead",
    "yarpiz.yarpiz_nsga2_2010",
    "yarpiz.yarpiz_mopso_2011",
)


class _Registry(Mapping[str, Algorithm]):
    """Imports an algorithm's module only when it is asked for, so that a command starts quickly."""

    def __init__(self, *modules: str) -> None:
        self._modules = {module.partition(".")[2]: f"{__name__}.{module}" for module in modules}

    def __getitem__(self, name: str) -> Algorithm:
        return getattr(import_module(self._modules[name]), name).algorithm

    def __iter__(self) -> Iterator[str]:
        return iter(self._modules)

    def __len__(self) -> int:
        return len(self._modules)


ALGORITHMS, VARIANTS, YARPIZ = _Registry(*_COMPARED), _Registry(*_VARIANTS), _Registry(*_YARPIZ)
SURROGATES = _Registry(*_SURROGATES)
BUILT_IN = _Registry(*_COMPARED, *_SURROGATES, *_VARIANTS, *_YARPIZ)
