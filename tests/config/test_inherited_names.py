"""An inherited key that names something which the inheriting config leaves out."""

import pytest
from support import write

from moebench import InputError
from moebench.config.plan.experiment import Overrides, make_plan

BASE = """
    algorithms: [NSGA-II, SPEA2, MOEA/D, IBEA]
    problems: [ZDT1, {name: ZDT2, algorithms: {IBEA: {population: 8}}}]
    tables: [{indicators: [igd, gd], versus: MOEA/D}]
    figures:
      - {kind: front, problems: ZDT2, algorithms: SPEA2, indicator: gd}
    """


def message_for(config, here):
    write("base.yaml", BASE)
    with pytest.raises(InputError) as caught:
        make_plan(write("mine.yaml", config), here, Overrides())
    return str(caught.value)


@pytest.mark.parametrize(
    ("own", "line", "inherited", "name"),
    [
        ("problems: ZDT1", 5, "figures", "ZDT2"),
        ("algorithms: [MOEA/D, IBEA]", 5, "figures", "SPEA2"),
        ("tables: {indicators: igd}", 5, "figures", "gd"),
        ("algorithms: [SPEA2, IBEA]", 3, "tables", "MOEA/D"),
        ("algorithms: [SPEA2, MOEA/D]", 2, "problems", "IBEA"),
    ],
)
def test_the_message_names_both_files_and_what_was_left_out(here, own, line, inherited, name):
    message = message_for(f"extends: base.yaml\n{own}", here)
    assert message.startswith(f"base.yaml, line {line} ")
    assert (
        f"mine.yaml inherits these `{inherited}` by `extends`, but its own `{own.partition(':')[0]}` "
        f"leave out '{name}'"
    ) in message
    assert message.endswith(f"or give mine.yaml its own `{inherited}`")


def test_it_names_the_config_that_left_the_problem_out(here):
    write("middle.yaml", "extends: base.yaml\nproblems: ZDT1")
    assert "middle.yaml inherits these `figures`" in message_for("extends: middle.yaml", here)


def test_a_figure_of_its_own_is_not_called_inherited(here):
    message = message_for("extends: base.yaml\nfigures: {kind: front, problems: UF1}", here)
    assert message.startswith("mine.yaml, line 2 (problems): unknown problem 'UF1'; choose from")
