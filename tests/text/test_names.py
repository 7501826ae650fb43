"""A typing error gets a suggestion. Another real name gets none."""

import re

import pytest
from support import write

from moebench import InputError, get_problem, minimize, score
from moebench.config.plan.experiment import Overrides, make_plan
from moebench.report.listing import listing

LOOK_UP = {
    "algorithm": lambda name: minimize(name, "zdt1", generations=1),
    "problem": get_problem,
    "indicator": lambda name: score(name, [[0, 1]]),
}
# Names from the literature, most of them one letter or one digit away from a name that is built in.
NOT_BUILT_IN = {
    "algorithm": "OMOPSO dMOPSO MMOPSO MOCSO SPEA SPEA/R PESA NSGA GDE I-DBEA RVEAa PREA MCCMO "
    "CMME C-MOEA/DD MOEA/D-DU MOEA/D-DAE MOEA/D-GRA MOEA/D-IPBI A-NSGA-III MOEA MODE",
    "problem": "SMOP1 IMOP1 MaOP1 MMF1 BT1 UF11 DTLZ8 CRE21 RE12 FCP1",
    "indicator": "IGDX GD+ R2 HVR NHV PD DeltaP",
}


def message_for(kind, name):
    with pytest.raises(InputError) as caught:
        LOOK_UP[kind](name)
    return str(caught.value)


@pytest.mark.parametrize("kind", NOT_BUILT_IN)
def test_another_real_name_is_not_built_in_and_gets_no_guess(kind):
    for name in NOT_BUILT_IN[kind].split():
        assert message_for(kind, name) == (
            f"the {kind} {name!r} is not built in; `moebench list {kind}s` shows those that are"
        )
        with pytest.raises(InputError, match=f"^'{re.escape(name)}' is not built in"):
            listing(name, None, None)


@pytest.mark.parametrize(
    ("kind", "typed", "meant"),
    [
        ("algorithm", "NSAG-II", "nsga2"),
        ("algorithm", "nsg2", "nsga2"),
        ("algorithm", "nsha3", "nsga3"),
        ("algorithm", "SMS-EMO", "smsemoa"),
        ("algorithm", "M0EA/D", "moead"),
        ("algorithm", "speea2", "spea2"),
        ("problem", "DTZL2", "dtlz2"),
        ("problem", "ZDTl", "zdt1"),
        ("problem", "knapsak", "knapsack"),
        ("indicator", "idg", "igd"),
        ("indicator", "epsylon", "epsilon"),
        ("indicator", "hypervolme", "hypervolume"),
    ],
)
def test_a_typing_error_gets_its_suggestion(kind, typed, meant):
    assert message_for(kind, typed) == f"unknown {kind} {typed!r}; did you mean {meant!r}?"


def test_a_problem_that_the_config_lacks_is_not_taken_for_one_that_it_has(here):
    config = write("s.yaml", "{algorithms: nsga2, problems: [ZDT1], figures: {kind: front, problems: ZDT2}}")
    with pytest.raises(InputError, match="unknown problem 'ZDT2'; choose from: ZDT1"):
        make_plan(config, here, Overrides())
