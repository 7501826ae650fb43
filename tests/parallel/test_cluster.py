"""A Dask cluster that starts with one thread, gains workers, and at last loses its scheduler."""

import contextlib
import os
import signal
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pytest
from long_sums import LONG_SUMS, LONG_SUMS_STUDY
from support import COMMAND, free_port, run_files, started, wait_until, write
from threadpoolctl import threadpool_limits

import moebench
from moebench import InputError, run_experiment
from moebench.parallel import cluster as cluster_module
from moebench.parallel.pool import Pool

DASK = [sys.executable, "-m", "dask"]
LOOPBACK = ["--no-dashboard", "--dashboard-address", "127.0.0.1:0", "--host", "127.0.0.1"]

# Each run says which process does it. The third run that a process begins waits until it is let go.
SEARCH = """
import os, time
from pathlib import Path

def search(run, *, folder: str):
    Path(folder, f"{os.getpid()}.{run.seed}.began").touch()
    while len(list(Path(folder).glob(f"{os.getpid()}.*"))) > 2 and not Path(folder, "go").exists():
        time.sleep(0.02)
    while True:
        yield run.evaluate(run.sample(4))
"""


class Cluster(NamedTuple):
    address: str
    scheduler: int
    worker: int


@contextlib.contextmanager
def worker(address, folder, **environment):
    variables = [f"{name}={value}" for name, value in environment.items()]
    with contextlib.ExitStack() as stack:
        with contextlib.chdir(folder):
            command = ["env", *variables, *DASK, "worker", address, "--nthreads", "1", "--no-nanny"]
            process = stack.enter_context(started(*command, *LOOPBACK))
        assert any("Registered to" in line for line in process.stderr)
        yield process.pid


@contextlib.contextmanager
def new_cluster(folder):
    port = free_port()
    address = f"tcp://127.0.0.1:{port}"
    with (
        started(*DASK, "scheduler", "--port", str(port), *LOOPBACK) as scheduler,
        worker(address, folder, OPENBLAS_NUM_THREADS=2) as first,
    ):
        yield Cluster(address, scheduler.pid, first)


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with new_cluster(tmp_path_factory.mktemp("worker")) as running:
        yield running


@pytest.fixture
def study(here):
    write("m.py", SEARCH)
    algorithms = f"[{{name: 'm.py:search', folder: '{here}'}}]"
    tables = "[{indicators: {name: hv, reference_point: 11}}]"
    text = f"runs: 12\nbudget: {{generations: 1}}\nalgorithms: {algorithms}\nproblems: ZDT1\ntables: {tables}"
    yield write("study.yaml", text)
    (here / "go").touch()  # so that the shared worker is free again


def processes_that_ran():
    return {int(path.name.split(".")[0]) for path in Path().glob("*.began")}


def test_the_runs_go_to_a_cluster_of_one_thread_and_to_a_worker_that_joins_later(
    cluster, study, tmp_path_factory
):
    with started(*COMMAND, "run", study, "--dask", cluster.address) as run:
        wait_until(lambda: len(run_files()) == 2)
        assert processes_that_ran() == {cluster.worker}
        with worker(cluster.address, tmp_path_factory.mktemp("late")) as late:
            wait_until(lambda: len(run_files()) == 4)
            Path("go").touch()
            assert run.wait(200) == 0, run.stderr.read()
    assert processes_that_ran() == {cluster.worker, late}
    assert len(run_files()) == 12


def test_a_worker_with_another_version_is_refused_whenever_it_joins(cluster, here):
    write("other/moebench/__init__.py", "__version__ = '0.0.1'")
    message = rf"the worker tcp://127\.0\.0\.1:\d+ needs moebench {moebench.__version__}, but has 0\.0\.1$"
    with Pool(dask=cluster.address) as pool:
        pool.connect()
        with worker(cluster.address, here / "other"):
            with pytest.raises(InputError, match=message):
                list(pool.map([os.getpid] * 20))
            with Pool(dask=cluster.address) as later, pytest.raises(InputError, match=message):
                later.connect()
        wait_until(lambda: pool.workers == 1)


def test_more_tasks_than_the_queue_holds_are_all_done(cluster, monkeypatch):
    monkeypatch.setattr(cluster_module, "LEAST_QUEUE_LENGTH", 1)
    with Pool(dask=cluster.address) as pool:
        assert sorted(pool.map([os.getpid] * 11)) == [(number, cluster.worker) for number in range(11)]


def test_a_tasks_own_error_is_not_taken_for_a_lost_scheduler(cluster):
    with Pool(dask=cluster.address) as pool, pytest.raises(FileNotFoundError):
        list(pool.map([Path("no such file").read_text]))


def test_long_sums_on_a_cluster_equal_those_of_one_thread(cluster, here):
    write("sums.py", LONG_SUMS)
    with threadpool_limits(1):
        run_experiment(write("study.yaml", LONG_SUMS_STUDY), "local", jobs=1)
    run_experiment("study.yaml", dask=cluster.address)
    local, remote = (
        [np.load(path)["F"].tobytes() for path in run_files(each)] for each in ("local", "results")
    )
    assert len(local) == 2
    assert remote == local


def test_a_lost_scheduler_gets_one_message_and_the_finished_runs_are_kept(study, tmp_path_factory):
    with (
        new_cluster(tmp_path_factory.mktemp("worker")) as doomed,
        started(*COMMAND, "run", study, "--dask", doomed.address) as run,
    ):
        wait_until(lambda: len(run_files()) == 2)
        os.kill(doomed.scheduler, signal.SIGKILL)
        assert run.wait(60) == 1
        headline, message = run.stderr.read().splitlines()
    assert "12 of 12 runs to do" in headline
    assert message.startswith(f"Error: the connection to the Dask scheduler at {doomed.address} was lost.")
    assert message.endswith("Finished runs are kept.")
    kept = {path: path.read_bytes() for path in run_files()}
    Path("go").touch()
    assert len(run_experiment(study, jobs=1)) == 12
    assert len(kept) == 2
    assert all(path.read_bytes() == content for path, content in kept.items())
