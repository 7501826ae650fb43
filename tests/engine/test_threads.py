"""A long sum has the same last digits, however many threads the process has."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import threadpoolctl
from long_sums import LONG_SUMS, LONG_SUMS_STUDY
from support import rows, run_files, write

from moebench import Problem, minimize, run_experiment
from moebench.parallel import pool

WEIGHTS = np.random.default_rng(1).normal(size=200_000)


def long_sum(X):
    return np.array([[np.dot(WEIGHTS * x, WEIGHTS), -np.dot(WEIGHTS * x, WEIGHTS)] for x in X[:, 0]])


def sampling(run):
    while True:
        yield run.evaluate(run.sample(8))


def minimized(function=long_sum):
    return minimize(sampling, Problem(function, [0], [1], 2), generations=1)


def thread_counts():
    return {each["num_threads"] for each in threadpoolctl.threadpool_info()}


@pytest.fixture
def two_threads():
    """As in a program on a machine with two cores."""
    X = np.linspace(0.1, 0.9, 8)[:, None]
    with threadpoolctl.threadpool_limits(1):
        alone = long_sum(X)
    with threadpoolctl.threadpool_limits(2):
        if (long_sum(X) == alone).all():
            pytest.skip("this BLAS does not share a sum among threads")
        yield


def test_minimize_gives_the_sums_of_one_thread_and_restores_the_setting(two_threads):
    result = minimized()
    assert thread_counts() == {2}
    with threadpoolctl.threadpool_limits(1):
        assert result.F.tobytes() == long_sum(result.X).tobytes()


def test_the_setting_is_restored_after_an_error(two_threads):
    def fail(X):
        raise KeyError(thread_counts())

    with pytest.raises(Exception, match=r"\{1\}"):
        minimized(fail)
    assert thread_counts() == {2}


def test_threads_that_take_turns_each_get_the_limit():
    """As on a Dask worker. threadpoolctl lets only one thread at a time change the setting."""
    seen = []

    def watch(X):
        seen.append(thread_counts())
        return long_sum(X)

    with ThreadPoolExecutor(1) as first, ThreadPoolExecutor(1) as second:
        for thread in (first, second, first):
            thread.submit(minimized, watch).result()
    assert seen == [{1}] * 3


def test_libraries_are_searched_for_again_only_after_an_import(monkeypatch):
    minimized(), minimized()  # the first may import something
    searches, search = [], threadpoolctl.ThreadpoolController.__init__
    monkeypatch.setattr(
        threadpoolctl.ThreadpoolController, "__init__", lambda self: searches.append(search(self))
    )
    minimized()
    assert not searches
    monkeypatch.setitem(sys.modules, "a_new_library", type(sys)("a_new_library"))
    minimized(), minimized()
    assert len(searches) == 1


def test_scipys_blas_is_limited_when_the_problem_imports_it_in_the_middle_of_a_run():
    code = """
import moebench, threadpoolctl
def f(X):
    import scipy.linalg
    print(*{each["num_threads"] for each in threadpoolctl.threadpool_info()})
    return X
def once(run):
    yield run.evaluate(run.sample(2))
moebench.minimize(once, moebench.Problem(f, [0, 0], [1, 1], 2), generations=1)
"""
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "2"}
    assert subprocess.check_output([sys.executable, "-c", code], env=environment, text=True).split() == ["1"]


@pytest.mark.parametrize(("jobs", "setting"), [(2, ""), (1, "time_limit: 100")], ids=["two jobs", "timed"])
def test_runs_and_own_scores_equal_those_of_one_job(here, monkeypatch, two_threads, jobs, setting):
    def outcome(results):
        points = [np.load(path)["F"].tobytes() for path in run_files(results)]
        return points, rows(Path(results, "study/scores.csv"))

    monkeypatch.setattr(pool, "WORTH_STARTING", -1)
    write("sums.py", LONG_SUMS)
    run_experiment(write("study.yaml", LONG_SUMS_STUDY), "one", jobs=1)
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    run_experiment(write("study.yaml", LONG_SUMS_STUDY + setting), "other", jobs=jobs)
    assert len(run_files("one")) == 2
    assert outcome("other") == outcome("one")
