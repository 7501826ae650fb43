"""An algorithm returns as many points as its population at most, so that a table compares like with like."""

import numpy as np
import pytest
from support import write

from moebench import Problem, minimize
from moebench.algorithms import ALGORITHMS
from moebench.catalog.algorithms import resolve_algorithm
from moebench.catalog.user_code.finding import Origin
from moebench.config.plan.experiment import Overrides, make_plan
from moebench.core.parameters import parameters_of

# No point dominates another, so an archive fills up at once.
LINE = Problem(lambda X: np.column_stack([X.mean(axis=1), 1 - X.mean(axis=1)]), [0, 0], [1, 1], 2)
WITH_ARCHIVE = [name for name, entry in ALGORITHMS.items() if "archive" in parameters_of(entry.search, 1)]


def size_of_result(name, **parameters):
    return len(minimize(name, LINE, generations=6, **parameters).F)


@pytest.mark.parametrize("name", [*ALGORITHMS, "pymoo:MOPSO_CD"])
def test_it_returns_up_to_100_points_by_default_and_otherwise_up_to_its_population(name):
    assert 50 < size_of_result(name) <= 100
    assert size_of_result(name, population=12) <= 12


@pytest.mark.parametrize("name", WITH_ARCHIVE)
def test_an_archive_grows_with_the_population_unless_it_is_set(name):
    assert size_of_result(name, population=130) == 130
    assert size_of_result(name, population=130, archive=20) == 20


def test_the_population_of_a_config_sets_the_archives_and_an_equal_archive_gives_the_same_runs(here):
    config = """
        population: 300
        budget: {generations: 2}
        algorithms:
          - smpso
          - {name: smpso, label: Stated, archive: 300}
          - pymoo:MOPSO_CD
          - {name: "pymoo:MOPSO_CD", label: Small, archive_size: 40}
        problems: ZDT1
        """
    unset, stated, pymoos, small = make_plan(write("s.yaml", config), here, Overrides()).record.cells
    assert unset.parameters["archive"] == pymoos.parameters["archive_size"] == 300
    assert unset.runs == stated.runs
    assert small.parameters["archive_size"] == 40


@pytest.mark.parametrize(
    ("name", "given", "keyed"),
    [
        ("smpso", {}, {}),
        ("smpso", {"population": 300, "archive": 100}, {"population": 300}),
        ("smpso", {"population": 300}, {"population": 300, "archive": 300}),
        ("motlbo", {}, {"population": 100, "archive": 100}),
        ("spea2", {"population": 300}, {"population": 300, "archive": None}),
    ],
)
def test_a_key_spells_the_archive_as_the_keys_of_stored_runs_do(name, given, keyed):
    parameters = resolve_algorithm(name, given, LINE, Origin()).identity.keyed
    assert {key: value for key, value in parameters.items() if key != "variation"} == keyed
