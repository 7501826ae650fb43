"""A user's file runs under `moebench run` as it would as a script: with pools, streams and packages."""

import subprocess
import sys
from pathlib import Path

import pytest
from support import cli, real, rows, write

from moebench import InputError, get_problem, run_experiment

pytestmark = pytest.mark.usefixtures("here")

# Every point of this problem is (shift, shift), so that hv to (10, 10) tells which shift a run saw.
PROBLEM = """
import multiprocessing, joblib, moebench
{top}

def one(x):
    {one}
    return [shift, shift]

def f(X):
    {many}

problem = moebench.Problem(f, [0], [1], 2)
"""
POOLS = {
    "joblib": "return joblib.Parallel(2, backend='loky')(map(joblib.delayed(one), X))",
    "spawn": "with multiprocessing.get_context('spawn').Pool(1) as pool: return pool.map(one, X)",
    "fork": "with multiprocessing.get_context('fork').Pool(3) as pool: return pool.map(one, X)",
}


def problem(path, top="", one="shift = 3", many="return list(map(one, X))"):
    return write(path, PROBLEM.format(top=top, one=one, many=many))


def study(*files, runs=1):
    problems = ", ".join(f"{{name: '{file}:problem', label: P{at}}}" for at, file in enumerate(files))
    text = f"runs: {runs}\nbudget: {{generations: 1}}\nalgorithms: [{{name: nsga2, population: 4}}]\n"
    return write(
        "s.yaml", f"{text}problems: [{problems}]\ntables: {{indicators: {{name: hv, reference_point: 10}}}}"
    )


def shifts():
    return [round(10 - float(row["value"]) ** 0.5) for row in rows(Path("results/s/scores.csv"))]


@pytest.mark.parametrize(("pool", "jobs"), [("joblib", 1), ("spawn", 2)])
def test_a_pool_of_new_processes_gets_each_files_own_helper(pool, jobs):
    for shift in (1, 2):
        problem(f"v{shift}/p.py", "from lab.inner import work", many=POOLS[pool].replace("one", "work"))
        write(f"v{shift}/lab/inner.py", f"def work(x):\n    return [{shift}, {shift}]")
    done = real("run", study("v1/p.py", "v2/p.py"), "--jobs", jobs)
    assert done.returncode == 0, done.stderr
    assert shifts() == [1, 2]


def test_a_new_process_runs_the_text_in_the_key_though_the_file_has_changed():
    edit = "open(__file__, 'w').write('shift = 9')\n    "
    run_experiment(study(problem("my problem.py", many=edit + POOLS["spawn"])), jobs=1)
    assert shifts() == [3]


def test_an_algorithms_pool_gets_its_own_helper_and_not_the_problems():
    problem("v1/p.py", "import helper", "shift = x[0]")
    for shift in (1, 2):
        write(f"v{shift}/helper.py", f"def share(_):\n    return {shift} / 2")
    search = """
    import multiprocessing

    def search(run):
        import helper
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            yield run.evaluate([pool.map(helper.share, [0])])
    """
    write("v2/a.py", search)
    config = study("v1/p.py")
    config.write_text(config.read_text().replace("{name: nsga2, population: 4}", "'v2/a.py:search'"))
    assert run_experiment(config, jobs=1)["value"].tolist() == [81]


def test_a_file_may_use_a_pool_as_it_is_imported():
    write("helper.py", "def double(x):\n    return 2 * x")
    top = "import helper\nwith multiprocessing.get_context('spawn').Pool(1) as pool:\n"
    problem("p.py", top + "    [shift] = pool.map_async(helper.double, [2]).get(60)", "pass")
    assert get_problem("p.py:problem").evaluate([[0]]).tolist() == [[4, 4]]


def test_a_forked_pool_ends_in_silence():
    done = real("run", study(problem("p.py", many=POOLS["fork"])), "--jobs", 1)
    assert (done.returncode, "Stopped" in done.stderr) == (0, False)
    assert shifts() == [3]


@pytest.mark.parametrize(
    "stderr", ["io.TextIOWrapper(sys.stderr.detach())", "open(sys.stderr.fileno(), 'w', encoding='utf-8')"]
)
def test_a_file_may_wrap_the_standard_streams(stderr):
    top = "import io, sys\nsys.stdout = io.TextIOWrapper(sys.stdout.buffer, encoding='utf-8')\n"
    top += f"sys.stderr = {stderr}\nprint('imported')"
    done = real("run", study(problem("p.py", top, "shift = 3; print('evaluated')"), runs=2), "--jobs", 1)
    assert done.returncode == 0, done.stderr
    assert (done.stderr.count("imported"), done.stderr.count("evaluated")) == (3, 8)
    assert "imported" not in done.stdout


def test_a_file_in_a_folder_imports_a_package_beside_the_config_which_joins_its_key():
    config = study(problem("problem/p.py", "from utils.constants import shift", "pass"))
    write("utils/__init__.py", "")
    for shift in (1, 2):
        write("utils/constants.py", f"shift = {shift}")
        said = cli("run", config, "--jobs", 1).stderr
        assert shifts() == [shift]
    assert "utils/constants.py has changed" in said


def test_a_file_beside_the_config_does_not_hide_an_installed_package_from_a_file_in_a_folder():
    write("joblib.py", "raise ValueError")
    run_experiment(study(problem("problem/p.py")), jobs=1)
    assert shifts() == [3]


@pytest.mark.parametrize(
    "add",
    [
        "import sys; sys.path.append",
        "import sys as system; system.path.append",
        "from sys import path; path.append",
        "import site; site.addsitedir",
    ],
)
def test_a_folder_that_a_file_adds_to_the_path_comes_before_the_configs(add, here, monkeypatch):
    monkeypatch.setattr(sys, "path", [path for path in sys.path if path])
    write("constants.py", "shift = 1")
    write("lib/constants.py", "shift = 2")
    problem("problem/p.py", f"{add}({str(here / 'lib')!r})\nfrom constants import shift", "pass")
    assert get_problem("problem/p.py:problem").evaluate([[0]]).tolist() == [[2, 2]]


def test_a_module_beside_the_config_never_gets_the_helper_of_a_file_in_a_folder():
    problem("problem/p.py", "from common import shift", "pass")
    write("common.py", "from helper import shift")
    write("helper.py", "shift = 1")
    assert get_problem("problem/p.py:problem").evaluate([[0]]).tolist() == [[1, 1]]
    write("problem/helper.py", "shift = 2")
    with pytest.raises(InputError, match="would both be imported as helper"):
        get_problem("problem/p.py:problem")


def test_importing_and_running_leave_numpy_and_the_import_system_as_they_were():
    code = """
import sys, numpy as np, numba, scipy.linalg
def state(): return vars(np.random.bit_generator)["randbits"], list(sys.meta_path), list(sys.path)
before = state()
import moebench
moebench.minimize("nsga2", "zdt1", generations=2)
sys.exit(state() != before)
"""
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
