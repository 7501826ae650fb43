"""The stated reference set of the degenerate problems."""

from pathlib import Path

import numpy as np
import pytest
from support import cli, flat, write

from moebench import InputError, get_problem
from moebench.config.plan.experiment import Overrides, make_plan
from moebench.problems import CURVES

pytestmark = pytest.mark.usefixtures("here")


def study(problems):
    return write(
        "s.yaml", f"{{runs: 1, budget: {{generations: 1}}, algorithms: nsga2, problems: {problems}}}"
    )


@pytest.mark.parametrize("objectives", [2, 3, 4, 9])
@pytest.mark.parametrize("name", CURVES)
def test_a_curve_is_the_image_of_the_first_position_at_the_best_distance(name, objectives):
    problem = get_problem(name, objectives=objectives)
    X = np.full((7, problem.variables), {"dtlz6": 0.0, "wfg3": 0.35}.get(name, 0.5))
    X[:, : 2 if name == "wfg3" else 1] = np.linspace(0, 1, 7)[:, np.newaxis]
    assert CURVES[name](7, objectives) == pytest.approx(problem.evaluate(X * problem.upper), abs=1e-9)


def test_it_is_given_on_request_and_the_table_says_so():
    with pytest.raises(InputError, match="or `front: curve` for the part that papers use"):
        make_plan(study("{name: WFG3, objectives: 4}"), Path("results"), Overrides())
    said = flat(
        cli("run", study("{name: [DTLZ2, WFG3], objectives: 4, front: {curve: 50}}"), "--jobs", 1).stdout
    )
    assert "of the true front (DTLZ2); 50 points of the curve that the problem's authors meant" in said


def test_maf6_has_it_by_its_definition():
    record = make_plan(study("{name: MaF6, objectives: [3, 10]}"), Path("results"), Overrides()).record
    assert [problem.front for problem in record.problems] == ["true", "curve"]


def test_a_problem_with_none_is_refused():
    with pytest.raises(InputError, match=r"line 1.*DTLZ2 has no curve"):
        make_plan(study("{name: DTLZ2, front: curve}"), Path("results"), Overrides())


def test_it_asks_no_front_of_the_others_in_a_list():
    config = study("{name: [DTLZ5, RE21], front: curve}, tables: {indicators: spacing}")
    record = make_plan(config, Path("results"), Overrides()).record
    assert [problem.front for problem in record.problems] == ["curve", "none"]
