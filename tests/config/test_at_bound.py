"""The top-level `at_bound` serves every variation that states none."""

import pytest
from support import write

from moebench import InputError
from moebench.config.plan.experiment import Overrides, make_plan

OWN = """
from moebench.operators import SBX, Variation

def search(run, *, variation: Variation = SBX(crossover_index=7)):
    yield run.evaluate(run.sample(4))
"""
ALGORITHMS = """
problems: ZDT1
algorithms:
  - NSGA-II
  - PPS
  - MOEA/D-DRA
  - m.py:search
  - {name: spea2, variation: {at_bound: stop}}
  - {name: ibea, variation: de}
  - {name: grea, variation: blend}
  - MOPSO
"""


def ways(here, line):
    write("m.py", OWN)
    cells = make_plan(write("s.yaml", line + ALGORITHMS), here, Overrides()).record.cells
    assert cells[-1].parameters["at_bound"] == "reverse"
    return [cell.parameters.get("variation", {}).get("at_bound") for cell in cells[:-1]]


def test_each_way(here):
    assert ways(here, "") == ["stop", "stop", "redraw", None, "stop", "redraw", None]
    assert ways(here, "at_bound: stop") == ["stop"] * 6 + [None]
    assert ways(here, "at_bound: narrow") == ["narrow", "redraw", "redraw", "narrow", "stop", "redraw", None]


def test_an_unknown_way_is_refused(here):
    with pytest.raises(InputError, match=r"line 1.*unknown at_bound 'clip'"):
        ways(here, "at_bound: clip")
