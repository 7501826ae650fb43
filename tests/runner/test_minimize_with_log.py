"""`minimize` with `log`, `jobs` and a timeout."""

import importlib
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import UserDict
from pathlib import Path

import numpy as np
import psutil
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import write

from moebench import InputError, Problem, minimize
from moebench.runner.costly import point_workers
from moebench.store.evaluation_logs import logged_replies

pytestmark = pytest.mark.usefixtures("here")
RNG = np.random.default_rng(3)


class Killed(BaseException):
    pass


def own_algorithm(run, population: int = 10):
    """It draws from the global generator, as the noisy problem does."""
    best = run.evaluate(run.sample(population))
    while True:
        yield best
        child = run.evaluate(np.clip(best.X[0] + np.random.normal(size=3) / 5, 0, 1))
        best = child if child.F.sum() < best.F[0].sum() else best


def simulator(kind="plain", vectorized=False):
    state = UserDict(calls=0, kill_at=0, down_from=np.inf)  # one value to the log, which every call changes

    def simulate(x):
        state["calls"] += 1
        if state["calls"] == state["kill_at"]:
            raise Killed
        if state["calls"] > state["down_from"] or (kind == "failing" and x[2] < 1 / 3):
            raise OSError("no licence")
        noise = np.random.normal() + RNG.normal() if kind == "noisy" else 0
        return [x[0], 1 - x[0] + x[1] + noise / 10], [x[1] - 0.8]

    function = (lambda X: tuple(zip(*map(simulate, X), strict=True))) if vectorized else simulate
    options = {"vectorized": vectorized, "constraints": 1, "failures": "infeasible"}
    return Problem(function, [0] * 3, [1] * 3, 2, **options), state


def content(result):
    arrays = (result.X, result.F, *(snapshot.F for snapshot in result.snapshots))
    return [array.tobytes() for array in arrays], result.evaluations, result.failures, result.first_error


@settings(max_examples=80)
@given(
    st.sampled_from(["nsga2", "moead", "pymoo:NSGA2", own_algorithm]),
    st.sampled_from(["plain", "noisy", "failing"]),
    st.lists(st.integers(1, 40), min_size=1, max_size=3),
    st.integers(0, 100),
)
def test_a_run_that_is_killed_and_resumed_is_the_undisturbed_one(algorithm, kind, kills, torn_bytes):
    options = {"evaluations": 130, "population": 10, "seed": kills[0]}
    problem, state = simulator(kind)
    expected = minimize(algorithm, problem, **options)
    undisturbed, state["calls"] = state["calls"], 0
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "run.log")
        unsettled = 0
        for calls in kills:
            state["kill_at"] = state["calls"] + calls
            with pytest.raises(Killed):
                minimize(algorithm, problem, log=log, **options)
            if log.exists():
                os.truncate(log, log.stat().st_size - torn_bytes)
                failed = [bool(reply.errors) for reply in logged_replies(log)]
                unsettled += [*failed[::-1], False].index(False)
        assert content(minimize(algorithm, problem, log=log, **options)) == content(expected)
        # Each kill costs the point in flight, a torn one, and any failures that no success had followed.
        assert state["calls"] <= undisturbed + len(kills) * (1 + bool(torn_bytes)) + unsettled
        before = state["calls"]
        assert content(minimize(algorithm, problem, log=log, **options)) == content(expected)
        assert state["calls"] == before


@pytest.mark.parametrize("kind", ["plain", "noisy", "failing"])
@pytest.mark.parametrize("vectorized", [False, True])
def test_a_larger_budget_pays_only_for_the_new_points(kind, vectorized):
    problem, state = simulator(kind, vectorized)
    minimize("nsga2", problem, evaluations=300, population=20, log="run.log")
    before = state["calls"]
    extended = minimize("nsga2", problem, evaluations=400, population=20, log="run.log")
    paid, state["calls"] = state["calls"], 0
    assert content(extended) == content(minimize("nsga2", problem, evaluations=400, population=20))
    assert before < paid == state["calls"]


@pytest.mark.parametrize(("kind", "calls"), [("plain", 5), ("noisy", 10)])
def test_a_point_that_is_met_at_another_time_is_replayed_unless_it_is_noisy(kind, calls):
    problem, state = simulator(kind)
    X = np.linspace([0, 0, 0], [1, 0.5, 1], 10)
    minimize(lambda run: iter([run.evaluate(X[:5])]), problem, generations=1, log="run.log")
    state["calls"] = 0
    minimize(lambda run: iter([run.evaluate(X[::-1])]), problem, generations=1, log="run.log")
    assert state["calls"] == calls


@pytest.mark.parametrize("vectorized", [False, True])
def test_after_an_outage_its_points_are_tried_again(vectorized):
    problem, state = simulator(vectorized=vectorized)
    expected = minimize("nsga2", problem, evaluations=80, population=10)
    state.update(calls=0, down_from=15)
    for _ in range(2):
        with pytest.raises(ValueError, match="outage"):
            minimize("nsga2", problem, evaluations=80, population=10, log="run.log")
    state.update(calls=0, down_from=np.inf)
    assert content(minimize("nsga2", problem, evaluations=80, population=10, log="run.log")) == content(
        expected
    )
    assert state["calls"] == (70 if vectorized else 65)


def test_a_damaged_line_is_evaluated_again():
    problem, state = simulator()
    expected = minimize("nsga2", problem, evaluations=40, population=10, log="run.log")
    Path("run.log").write_text(Path("run.log").read_text().replace('"F":[[0.', '"F":[[9.', 1))
    assert content(minimize("nsga2", problem, evaluations=40, population=10, log="run.log")) == content(
        expected
    )
    assert state["calls"] == 41


SCRIPT = """
import numpy as np
import moebench

LOAD = 1.0
calls = []

class Material:
    density = 2.0

def helper(x):
    return x * LOAD * Material().density

def simulate(x):
    calls.append(x)
    return helper(x) + float(open("data.txt").read())

problem = moebench.Problem(simulate, [0, 0], [1, 1], 2, vectorized=False)
moebench.minimize("nsga2", problem, evaluations=20, population=10, log="run.log")
"""


def calls_of(script):
    names = {"__name__": "script"}
    exec(script, names)
    return len(names["calls"])


@pytest.mark.parametrize(
    ("old", "new", "name"),
    [
        ("1.0", "1.5", "LOAD"),
        ("2.0", "3.0", "density"),
        ("x * LOAD", "x / LOAD", "helper"),
        ("", "", "data.txt"),
    ],
)
def test_a_log_is_replayed_only_for_the_problem_that_made_it(old, new, name):
    write("data.txt", "1")
    time.sleep(0.02)  # or the file could be taken for the run's own output
    assert calls_of(SCRIPT) == 20
    assert (
        calls_of(
            SCRIPT.replace("    calls.append", '    """A docstring."""\n\n    # A comment.\n    calls.append')
        )
        == 0
    )
    write("data.txt", "1" if old else "2")
    time.sleep(0.02)
    with pytest.warns(UserWarning, match=f"run.log is not replayed, since this has changed: .*{name}"):
        assert calls_of(SCRIPT.replace(old, new)) == 20
    write("data.txt", "1")
    with pytest.warns(UserWarning, match="not replayed"):
        assert calls_of(SCRIPT) == 0


@pytest.fixture
def own_modules(monkeypatch):
    monkeypatch.syspath_prepend(Path.cwd())
    write("parts/__init__.py", "")
    write("parts/solver.py", "LOAD = 1.0\ndef solve(x):\n    return x * LOAD\n")
    importlib.invalidate_caches()
    yield
    for name in ("parts", "parts.solver", "model"):
        sys.modules.pop(name, None)


HIDDEN_LOADS = {
    "a module of a package": "import parts.solver\nparts.solver.LOAD = 1.0\n"
    "def helper(x):\n    return parts.solver.solve(x)",
    "an import in a function": "import parts.solver as module\nmodule.LOAD = 1.0\n"
    "def helper(x):\n    from parts.solver import solve\n    return solve(x)",
    "a module that a function imports": "import parts.solver as module\nmodule.LOAD = 1.0\n"
    "def helper(x):\n    import parts.solver as own\n    return x * own.LOAD",
    "beside a counter": "state = {'load': 1.0}\n"
    "def helper(x):\n    state['calls'] = len(calls)\n    return x * state['load']",
    "a cached property": "import functools\n"
    "class Beam:\n    @functools.cached_property\n    def load(self):\n        return 1.0\n"
    "def helper(x):\n    return x * Beam().load",
    "a file behind a warm cache": "import functools, pathlib, time\n"
    "pathlib.Path('load.txt').write_text('1.0')\ntime.sleep(0.02)\n"
    "@functools.cache\ndef load():\n    return float(open('load.txt').read())\nload()\n"
    "def helper(x):\n    return x * load()",
}


@pytest.mark.parametrize("kind", HIDDEN_LOADS)
def test_a_change_is_seen_wherever_the_problem_reads_the_value(own_modules, kind):
    write("data.txt", "1")
    time.sleep(0.02)
    script = SCRIPT.replace("LOAD = 1.0", "").replace("def simulate", f"{HIDDEN_LOADS[kind]}\ndef simulate")
    assert (calls_of(script), calls_of(script)) == (20, 0)
    with pytest.warns(UserWarning, match="not replayed"):
        assert calls_of(script.replace("1.0", "1.5")) == 20


def test_a_file_is_watched_though_a_copy_of_that_name_is_removed_with_its_folder():
    copying = "import shutil, tempfile\n    with tempfile.TemporaryDirectory() as folder:\n"
    script = SCRIPT.replace(
        "calls.append(x)", f"{copying}        calls.append(shutil.copy('data.txt', folder))"
    )
    write("data.txt", "1")
    time.sleep(0.02)
    assert (calls_of(script), calls_of(script)) == (20, 0)
    write("data.txt", "2")
    time.sleep(0.02)
    with pytest.warns(UserWarning, match="data.txt"):
        assert calls_of(script) == 20


def test_a_wrong_repair_loses_no_logged_point():
    problem, state = simulator()
    problem.repair_function = lambda X: X + 9 * (state["calls"] >= 20)
    with pytest.raises(ValueError, match="not within its bounds"):
        minimize("nsga2", problem, evaluations=40, population=10, log="run.log")
    problem.repair_function = lambda X: X
    minimize("nsga2", problem, evaluations=40, population=10, log="run.log")
    assert state["calls"] == 40


def test_another_file_is_not_taken_for_a_log():
    write("notes.txt", "my notes")
    with pytest.raises(InputError, match="is not an evaluation log"):
        minimize("nsga2", simulator()[0], generations=1, log="notes.txt")
    assert Path("notes.txt").read_text() == "my notes"


def slow(before=lambda x: None, **options):
    rng = np.random.default_rng(5)

    def simulate(x):
        with open("processes.txt", "a") as file:
            print(os.getpid(), file=file)
        time.sleep(0.01)
        before(x)
        return x[0], 1 - x[0] + x[1] + rng.normal() / 10 + np.random.normal() / 10

    return Problem(simulate, [0, 0], [1, 1], 2, vectorized=False, **options)


def processes():
    return set(Path("processes.txt").read_text().split())


@pytest.fixture
def eager(monkeypatch):
    monkeypatch.setattr(point_workers, "WORTH_STARTING", 0)


def test_jobs_share_the_points_and_change_no_result(eager):
    before = set(psutil.Process().children())
    shared = minimize("nsga2", slow(), evaluations=40, population=20, jobs=2, log="run.log")
    assert len(processes()) == 3
    assert set(psutil.Process().children()) <= before
    assert content(shared) == content(minimize("nsga2", slow(), evaluations=40, population=20))
    replayed = minimize("nsga2", slow(), evaluations=40, population=20, log="run.log")
    # The points' own time counts, wherever it was spent.
    assert min(shared.wall_time, replayed.wall_time) >= 0.4


def by_a_program(tidy):
    def call(_):
        subprocess.run([sys.executable, "-Sc", "open('input.txt', 'w')"], check=True)
        Path("input.txt").read_text()
        tidy("input.txt")

    return call


def in_one_folder(_):
    os.mkdir("input.txt")
    shutil.rmtree("input.txt")


@pytest.mark.parametrize(
    "use_file",
    [
        lambda x: Path("input.txt").write_text(str(x)),
        lambda x: (
            os.close(tempfile.mkstemp(dir=".", prefix="z")[0]) or next(Path().glob("z*")).replace("input.txt")
        ),
        by_a_program(tidy=len),
        by_a_program(tidy=os.remove),
        in_one_folder,
    ],
)
def test_calls_that_share_a_file_are_not_made_at_once(eager, use_file):
    with pytest.warns(UserWarning, match=r"writes input\.txt for every point"):
        minimize("nsga2", slow(use_file), generations=1, population=10, jobs=2)
    assert processes() == {str(os.getpid())}


MODEL = """
import threading

LOCK = threading.Lock()
OFFSET = 0

class Steel:
    density = 1

def simulate(x):
    from parts.solver import solve
    with LOCK:
        return solve(x) * Steel.density + OFFSET
"""


def test_helpers_see_the_values_that_the_program_has_set_in_its_modules(own_modules):
    write("model.py", MODEL)
    model = importlib.import_module("model")
    model.OFFSET, model.Steel.density, importlib.import_module("parts.solver").LOAD = 100, 2, 3
    problem = Problem(model.simulate, [0, 0], [1, 1], 2, vectorized=False, timeout=60)
    result = minimize("random", problem, generations=1, population=4)
    assert result.F.tolist() == (result.X * 3 * 2 + 100).tolist()


def test_ctrl_c_ends_the_programs_that_the_problem_started():
    programs = []

    def interrupted(_):
        programs.append(subprocess.Popen([sys.executable, "-Sc", "import time; time.sleep(100)"]))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        minimize("random", slow(interrupted), generations=1, log="run.log")
    assert programs[0].wait(timeout=20) != 0


def test_an_error_in_a_helper_is_named_and_the_points_in_flight_are_logged(eager):
    problem = slow(lambda x: x[0] < 0.1 and {}["mesh"])
    with pytest.raises(ValueError, match=r"KeyError: 'mesh'; in problem simulate, at x = \[0.0"):
        minimize("nsga2", problem, generations=1, population=40, jobs=2, log="run.log")
    begun = len(Path("processes.txt").read_text().split())
    assert begun - 2 <= len(logged_replies(Path("run.log"))) < begun < 40


def test_a_point_that_hangs_or_crashes_fails_alone():
    def fault(x):
        if x[0] == 0:
            time.sleep(1000)
        if x[0] == 1:
            os._exit(3)

    options = {"generations": 2, "population": 6, "initial": [[0, 0], [1, 1]]}
    result = minimize("random", slow(fault, timeout=1, failures="infeasible"), **options)
    assert (result.failures, result.evaluations) == (2, 12)
    assert result.first_error == "it passed the timeout of 1 s"
    with pytest.raises(ValueError, match=r"failed at x = \[0.0, 0.0\]: it passed the timeout of 0.1 s"):
        minimize("random", slow(fault, timeout=0.1), **options)
