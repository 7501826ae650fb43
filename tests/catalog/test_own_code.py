from pathlib import Path

import moocore
import numpy as np
import pytest
from support import RANDOM_SEARCH, cli, run_files, write

from moebench import InputError, get_problem, minimize, run_experiment, score
from moebench.catalog import pymoo_algorithms, pymoo_building
from moebench.engine.seeding import seeded_globals

STUDY = """
runs: 2
budget: {evaluations: 100}
algorithms: [{name: "NAME", label: Mine}, {name: nsga2, population: 10}]
problems: [ZDT1]
tables: [{indicators: igd}]
"""


def test_an_edit_reruns_only_its_own_runs_and_so_does_an_edit_of_a_helper(here):
    write("lab/helper.py", "SIZE = 10\n")
    write(
        "lab/random.py",
        "import helper\n\ndef search(run):\n"
        "    while True:\n        yield run.evaluate(run.sample(helper.SIZE))\n",
    )
    config = write("lab/study.yaml", STUDY.replace("NAME", "random.py:search"))
    first = run_experiment(config, jobs=1)
    assert "0 of 4 runs to do" in cli("run", config).stderr
    write("lab/helper.py", "SIZE = 25\n")
    assert "2 of 4 runs to do" in cli("run", config, "--jobs", 1).stderr
    second = run_experiment(config, jobs=1)
    assert (first["value"] != second["value"]).tolist() == [True, True, False, False]


def test_a_local_package_with_relative_imports(here):
    write("mylab/__init__.py", "")
    write("mylab/base.py", RANDOM_SEARCH)
    write("mylab/methods.py", "from .base import search\n")
    assert (
        len(run_experiment(write("study.yaml", STUDY.replace("NAME", "mylab.methods:search")), jobs=2)) == 4
    )


def test_an_installed_module():
    assert np.array_equal(
        minimize("moebench.algorithms.dominance.nsga2:nsga2", "zdt1", generations=3).F,
        minimize("nsga2", "zdt1", generations=3).F,
    )


@pytest.mark.parametrize(
    ("source", "entry", "message"),
    [
        (RANDOM_SEARCH, '"m.py:search", populaton: 5', r"line 3 \(populaton\).*did you mean 'population'"),
        (RANDOM_SEARCH, '"m.py:search", population: many', "population must be an integer, not 'many'"),
        (RANDOM_SEARCH, '"m.py:serch"', "did you mean 'search'"),
        (RANDOM_SEARCH, '"other.py:search"', "other.py: no such file"),
        (RANDOM_SEARCH, '"no.such.module:search"', "no.such.module"),
        ("def search(run:\n", '"m.py:search"', r"m\.py, line 1: SyntaxError"),
        ("x = 1\nimport not_installed\n", '"m.py:search"', r"m\.py, line 2: ModuleNotFoundError"),
        ("def search(run, *, step):\n    yield", '"m.py:search"', "'step' has no default"),
        ("search = 5", '"m.py:search"', "generator function, not int"),
    ],
)
def test_a_mistake_is_found_before_any_run(here, source, entry, message):
    write("m.py", source)
    with pytest.raises(InputError, match=message):
        run_experiment(write("study.yaml", STUDY.replace('"NAME"', entry)))
    assert not run_files()


def test_a_problem_may_come_from_a_function_with_settings(here):
    write(
        "p.py",
        "import moebench\n\ndef cube(size: int = 2):\n"
        "    return moebench.Problem(abs, [0] * size, [1] * size, size)\n",
    )
    assert get_problem("p.py:cube", size=4).objectives == 4
    with pytest.raises(InputError, match="did you mean 'size'"):
        get_problem("p.py:cube", sizes=4)


@pytest.mark.parametrize("name", ["SMSEMOA", "RVEA", "NSGA3", "moead"])
def test_a_pymoo_optimiser_is_seeded_and_held_to_the_budget(name):
    first, again, other = (
        minimize(f"pymoo:{name}", "dtlz2", evaluations=230, seed=seed, pop_size=21) for seed in (1, 1, 2)
    )
    assert 230 - 21 < first.evaluations <= 230
    assert first.F.tobytes() == again.F.tobytes() != other.F.tobytes()
    assert minimize(f"pymoo:{name}", "dtlz2", generations=3, pop_size=21).evaluations <= 63


def test_a_pymoo_optimiser_keeps_nothing_from_an_earlier_run():
    first, _, again = (
        minimize("pymoo:SPEA2", name, generations=4, pop_size=12).F for name in ("zdt1", "kur", "zdt1")
    )
    assert np.array_equal(first, again)


def test_pymoos_problems_and_their_limits():
    theirs, ours = get_problem("pymoo:dtlz2", variables=12, objectives=3), get_problem("dtlz2")
    assert np.allclose(theirs.evaluate(np.full((1, 12), 0.3)), ours.evaluate(np.full((1, 12), 0.3)))
    with pytest.raises(InputError, match="cannot build"):
        get_problem("pymoo:nothing")
    with pytest.raises(InputError, match="did you mean 'pop_size'"):
        minimize("pymoo:NSGA2", ours, evaluations=100, pop_sise=10)
    with pytest.raises(InputError, match="did you mean 'SMSEMOA'"):
        minimize("pymoo:SMSEMO", ours, evaluations=100)


@pytest.mark.parametrize(("encoding", "word"), [("cp1252", "coût"), ("gbk", "目标"), ("cp1251", "цель")])
def test_a_file_is_read_in_the_encoding_that_it_declares(here, encoding, word):
    text = (
        f"# coding: {encoding}\nimport moebench\nproblem = moebench.Problem(abs, [0, 0], [1, 1], 2, "
        f"name='{word}')\n"
    )
    Path("p.py").write_bytes(text.encode(encoding))
    assert get_problem("p.py:problem").name == word


def test_utf8_bytes_under_a_declaration_of_cp1252_are_read_as_python_reads_them(here):
    Path("p.py").write_bytes(
        "# coding: cp1252\nimport moebench\np = moebench.Problem(abs, [0, 0], [1, 1], 2, name='é')\n".encode()
    )
    assert get_problem("p.py:p").name == "Ã©"


@pytest.mark.parametrize(
    ("algorithm", "problem", "hint"),
    [
        ("my.py", "zdt1", r"as in my\.py:search"),
        ("nsga2", "my.py", r"as in my\.py:make"),
        ("U-NSGA-III", "zdt1", "name it pymoo:UNSGA3"),
        ("nsga2", "Kursawe", "name it pymoo:kursawe"),
    ],
)
def test_a_name_that_is_nearly_right_gets_the_right_one(here, algorithm, problem, hint):
    write("my.py", "def helper(x):\n    return x\n\ndef make():\n    return Problem()\n" + RANDOM_SEARCH)
    with pytest.raises(InputError, match=hint):
        run_experiment(write("s.yaml", f"{{algorithms: {algorithm}, problems: {problem}}}"))


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("CMOPSO", {}),
        ("NSGA2", {}),
        ("SMSEMOA", {}),
        ("NSGA3", {"pop_size": 20}),
    ],
)
def test_a_pymoo_optimiser_returns_what_pymoos_own_minimize_does(name, parameters):
    from pymoo.optimize import minimize as their_minimize
    from pymoo.problems import get_problem as their_problem

    optimizer = pymoo_building.build_optimizer(
        pymoo_algorithms.find_optimizer(name), parameters, get_problem("zdt1")
    )
    theirs = their_minimize(their_problem("zdt1"), optimizer, ("n_gen", 10), seed=1).F
    ours = minimize(f"pymoo:{name}", "pymoo:zdt1", generations=10, seed=1, **parameters).F
    assert np.array_equal(np.unique(ours, axis=0), np.unique(moocore.filter_dominated(theirs), axis=0))


def test_mopso_cds_archive_is_its_result_and_repeats():
    """pymoo thins that archive with an unseeded generator, so its own IGD varies by a tenth at one seed."""
    from pymoo.algorithms.moo.mopso_cd import MOPSO_CD
    from pymoo.optimize import minimize as their_minimize
    from pymoo.problems import get_problem as their_problem

    ours = minimize("pymoo:MOPSO_CD", "pymoo:zdt1", generations=40, seed=1, archive_size=100).F
    assert score("igd", ours, get_problem("zdt1").front(1000)) == pytest.approx(0.01, rel=0.2)
    with seeded_globals(1):
        theirs = their_minimize(their_problem("zdt1"), MOPSO_CD(archive_size=100), ("n_gen", 40), seed=1).F
    assert np.array_equal(np.unique(ours, axis=0), np.unique(theirs, axis=0))
