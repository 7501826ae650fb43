"""Kernels in a user's files: when they are compiled, and what their mistakes say."""

import collections
import contextlib

import numpy as np
import pytest
from llvmlite import binding as llvm
from support import cli, flat, real, write

from moebench import InputError, Population, Problem, Run, get_problem, minimize
from moebench.errors import RunError
from moebench.jit import inner, kernel, kernel_files, randint
from moebench.jit.compiler import NotCompiled, loading_only
from moebench.jit.dispatchers import Kernel
from moebench.operators import dominates, evaluate_point

HELPER = """
from moebench.jit import kernel
import numpy as np

SHIFT = np.loadtxt("shift.txt", ndmin=1)

@kernel
def step(x):
    return x / 2 + SHIFT[0]
"""
MINE = """
from typing import NamedTuple
from moebench.jit import kernel
from helper import step

CALLS = []

class Pair(NamedTuple):
    a: float
    b: float

@kernel
def combine(pair):
    return pair.a + pair.b

@kernel
def mix(pair):
    return step(combine(pair))

def search(run):
    CALLS.append(1)
    run.trace("value", mix(Pair(0.25, 0.25)))
    run.trace("calls", len(CALLS))
    yield run.evaluate(run.sample(4))
"""


@pytest.fixture
def study(here, monkeypatch):
    (here / "cache").mkdir()
    write("helper.py", HELPER), write("mine.py", MINE), write("shift.txt", "0.125")


def value(compiles):
    """Do a run, and check whether it had to compile."""
    with pytest.raises(NotCompiled) if compiles else contextlib.nullcontext(), loading_only():
        minimize("mine.py:search", "sch", generations=1)
    traces = minimize("mine.py:search", "sch", generations=1).traces
    assert traces["calls"][0, 1] == 1  # its globals are still fresh in each run
    return traces["value"][0, 1]


@pytest.mark.usefixtures("study")
def test_it_is_compiled_once_and_again_when_it_or_a_callee_or_their_data_changes(here, monkeypatch):
    minimize("nsga2", "sch", generations=1)
    monkeypatch.setattr(kernel_files, "cache_folder", lambda: here / "cache")
    assert value(compiles=True) == 0.375
    assert value(compiles=False) == 0.375
    monkeypatch.setattr(kernel_files, "_loaded", {})  # as in a new command
    assert value(compiles=False) == 0.375
    write("helper.py", HELPER.replace("x / 2", "x / 4"))
    assert value(compiles=True) == 0.25
    write("shift.txt", "0.5")
    assert value(compiles=True) == 0.625
    write("mine.py", MINE.replace("a + pair", "a - pair"))
    assert value(compiles=True) == 0.5
    write("mine.py", MINE.replace("a + pair", "a - pair") + "\n# A comment.\n")
    assert value(compiles=False) == 0.5


FACTOR = 1.0


@kernel
def scaled(x):
    return FACTOR * x


def test_a_script_that_changes_a_global_between_runs_gets_the_new_value(monkeypatch):
    def search(run):
        run.trace("value", scaled(1.0))
        yield run.evaluate(run.sample(4))

    for factor in (2.0, 3.0, 2.0):
        monkeypatch.setitem(globals(), "FACTOR", factor)
        assert minimize(search, "sch", generations=1).traces["value"][0, 1] == factor


def test_versions_of_one_kernel_that_come_from_disk_keep_their_own_code(monkeypatch):
    def times(factor):
        return kernel(lambda x: factor * x)

    for _ in range(2):
        monkeypatch.setattr(kernel_files, "_loaded", {})
        assert [times(factor)(1.0) for factor in (2.0, 3.0)] == [2.0, 3.0]


def test_a_named_tuple_with_the_name_of_another_still_takes_the_quick_way(monkeypatch):
    original, copy = (collections.namedtuple("Twin", "a b")(1.0, 2.0) for _ in range(2))
    first, second = kernel(lambda twin: twin.a), kernel(lambda twin: twin.b)
    assert (first(original), second(copy)) == (1.0, 2.0)
    monkeypatch.setattr(Kernel, "_compile_for_args", None)
    assert (first(original), second(copy), second(original)) == (1.0, 2.0, 2.0)


@kernel
def factorial(n, product=1):
    return product if n < 2 else factorial(n - 1, n * product)


def test_keywords_defaults_and_recursion_work(monkeypatch):
    assert factorial(5) == 120
    assert not factorial.digest.can_be_stored
    assert kernel(lambda stream: randint(stream, count=1))(Run(get_problem("sch")).stream) == 0


@inner
def element(x, index):
    first = x[0]
    return first + x[index]


@pytest.mark.parametrize("index", [3, -4])
def test_a_wrong_index_names_its_line(index):
    line = element.py_func.__code__.co_firstlineno + 3
    with pytest.raises(IndexError, match=f"out of bounds, at line {line} of test_user_kernels.py"):
        kernel(lambda x, index: element(x, index))(np.ones(3), index)


def in_python(x):
    return x


def calls_python(x):
    return in_python(x)


def compares_a_number(x):
    return dominates(x[0], x)


def indexes_by_a_float(x):
    return x[0.5]


def allocates(x):
    return np.zeros(3).sum()


@pytest.mark.parametrize(
    ("decorator", "function", "reason"),
    [
        (kernel, calls_python, "`in_python` is a Python function"),
        (kernel, compares_a_number, "these types do not fit: dominates(float64, array"),
        (kernel, indexes_by_a_float, "these types do not fit: getitem(array"),
        (inner, allocates, "cannot make or return an array; use @kernel"),
    ],
)
def test_a_typing_error_is_one_line_that_names_the_innermost_kernel(decorator, function, reason):
    callee = decorator(function)
    with pytest.raises(InputError) as raised:
        kernel(lambda x: callee(x))(np.ones(3))
    message, line = str(raised.value), function.__code__.co_firstlineno + 1
    assert f"{function.__name__} cannot be compiled, at line {line} of test_user_kernels.py: " in message
    assert reason in message
    assert len(message) < 200 and "\n" not in message


def test_a_run_or_a_population_as_an_argument_says_what_to_pass():
    for argument, remedy in (
        (Run(get_problem("sch")), "run.compiled"),
        (Population([], []), "its `X` and `F`"),
    ):
        with pytest.raises(InputError, match=remedy):
            element(argument, 0)


def steady(loop):
    def search(run):
        yield run.evaluate(run.sample(4))
        run.steady_state(loop)

    return search


@pytest.mark.parametrize("is_python", [False, True])
def test_a_steady_state_kernel_is_held_to_the_bounds_the_shapes_and_the_budget(is_python):
    zdt1 = get_problem("zdt1", variables=3)
    problem = Problem(zdt1.evaluate, zdt1.lower, zdt1.upper, 2) if is_python else zdt1
    with pytest.raises(RunError, match=r"x\[0\] = 2.0, outside the bounds"):
        minimize(
            steady(kernel(lambda run: evaluate_point(run, run.upper * 2, run.f))), problem, evaluations=9
        )
    for wrong in (
        lambda run: evaluate_point(run, np.zeros(2), run.f),
        lambda run: evaluate_point(run, np.zeros(6)[::2], run.f),
        lambda run: evaluate_point(run, np.zeros(3), np.zeros(1)),
    ):
        with pytest.raises(InputError, match="evaluate_point needs"):
            minimize(steady(kernel(wrong)), problem, evaluations=9)
    greedy = kernel(lambda run: [evaluate_point(run, np.zeros(3), run.f) for _ in range(50)])
    assert minimize(steady(greedy), problem, evaluations=7).evaluations == 7
    with pytest.raises(InputError, match=r"must be called by run\.steady_state"):
        greedy(Run(problem).compiled)


@pytest.mark.usefixtures("study")
def test_an_experiment_shows_a_kernels_fault_in_one_line_and_says_what_is_compiled():
    write("plain.py", "def search(run):\n    yield run.evaluate(run.sample(4))\n")
    algorithms = "[nsga2, {name: 'mine.py:search', label: Mine}, {name: 'plain.py:search', label: Plain}]"
    tables = "[{indicators: cpu_time}]"
    write(
        "study.yaml",
        f"{{runs: 2, budget: {{generations: 1}}, problems: sch, algorithms: {algorithms}, tables: {tables}}}",
    )
    shown = flat(cli("run", "study.yaml", "--jobs", 1).stdout)
    assert "Compiled: NSGA-II. Own code with compiled kernels: Mine. Own code in Python: Plain." in shown
    assert f"({llvm.get_host_cpu_name()})." in shown.partition("Timed on ")[2]
    write("helper.py", HELPER.replace("SHIFT[0]", "SHIFT[0.5]"))
    done = real("run", "study.yaml", "--jobs", 1)
    assert "the kernel step cannot be compiled, at line 8 of helper.py" in flat(done.stderr)
    assert done.returncode == 1 and len(done.stderr) < 900
