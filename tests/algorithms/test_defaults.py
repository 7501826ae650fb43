"""No standard algorithm is needlessly weak at its defaults. `make defaults` is the full check."""

import re
from pathlib import Path

import numpy as np
import pytest
from support import rows

from moebench import get_problem, minimize, score

DOCS = Path(__file__).parents[2] / "docs"
FIRST_MOEAD = {"tchebycheff": "multiply", "normalize": False, "neighbor_chance": 1, "replacements": None}


def median_igd_plus(name, problem, seeds=5, **settings):
    fronts = (minimize(name, problem, evaluations=25_000, seed=seed, **settings).F for seed in range(seeds))
    reference = problem.front(500)
    scores = [score("igd_plus", F, reference, normalize=True) for F in fronts]
    return np.median(np.nan_to_num(scores, nan=np.inf))


@pytest.mark.parametrize(
    ("name", "problem", "weak", "factor"),
    [
        ("ccmo", get_problem("dtlz6"), {"variation": {"at_bound": "narrow"}}, 50),
        ("nsga2", get_problem("dtlz1", objectives=5), {"variation": {"at_bound": "narrow"}}, 5),
        ("gde3", get_problem("zdt4"), {"crossover_rate": 0.5}, 50),
        ("moead", get_problem("sdtlz2"), FIRST_MOEAD, 2),
        ("ctaea", get_problem("c3dtlz4"), {"mating": "paper"}, 1.25),
        ("pps", get_problem("dascmop5"), {"variation": {"at_bound": "redraw"}}, 2),
        ("nsga3", get_problem("wfg3"), {"intercepts": "capped"}, 1.1),
    ],
)
def test_the_default_is_better_than_the_weak_setting(name, problem, weak, factor):
    assert factor * median_igd_plus(name, problem) < median_igd_plus(name, problem, **weak)


@pytest.mark.parametrize("problem", ["mw3", "osy", "sdtlz2"])
def test_moead_beats_random_search_under_constraints_and_on_unlike_ranges(problem):
    problem = get_problem(problem)
    assert median_igd_plus("moead", problem) < median_igd_plus("random", problem)


def test_the_page_names_every_case_that_is_worse_than_random_search():
    page = (DOCS / "checks.md").read_text(encoding="utf-8")
    section = " ".join(page[page.index("## Worse than random search") :].split())
    named = {
        (algorithm, problem)
        for cases in re.findall(r"Cases: (.+?)\.", section)
        for algorithms, problems in (case.split(" on ") for case in cases.split("; "))
        for algorithm in re.split(", | and ", algorithms)
        for problem in re.split(", | and ", problems)
    }
    measured = rows(DOCS / "measured" / "worse_than_random.csv")
    assert named == {(row["algorithm"], row["problem"]) for row in measured}
