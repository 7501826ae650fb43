"""Faults, on the real command."""

import os
import signal
from pathlib import Path

import psutil
import pytest
from support import (
    COMMAND,
    RANDOM_SEARCH,
    cli,
    cluster,
    flat,
    free_port,
    real,
    run_files,
    started,
    wait_until,
    write,
)

from moebench import InputError, run_experiment

STUDY = """
runs: 10
budget: {evaluations: 200}
algorithms: [{name: "m.py:search", label: Mine, pause: PAUSE}, {name: nsga2, population: 20}]
problems: [ZDT1]
tables: [{indicators: igd}]
"""


@pytest.fixture
def expected(here):
    """The scores of an undisturbed run. The study then gains a pause, which leaves time to disturb it."""
    write("m.py", RANDOM_SEARCH)
    run_experiment(write("study.yaml", STUDY.replace("PAUSE", "0")), "calm", jobs=1)
    write("study.yaml", STUDY.replace("PAUSE", "0.15"))
    return Path("calm/study/scores.csv").read_text()


def scores():
    return Path("results/study/scores.csv").read_text()


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize(
    ("number", "to_group", "status", "stored"),
    [
        (signal.SIGINT, True, 130, 0),
        (signal.SIGINT, True, 130, 5),
        (signal.SIGTERM, False, 143, 3),
        (signal.SIGKILL, False, -9, 9),
    ],
)
def test_a_signal_loses_nothing_and_leaves_no_worker(expected, number, to_group, status, stored):
    with started(*COMMAND, "run", "study.yaml", "--jobs", "2") as process:
        wait_until(lambda: len(run_files()) >= stored and len(psutil.Process(process.pid).children()) >= 3)
        family = psutil.Process(process.pid).children(recursive=True)
        (os.killpg if to_group else os.kill)(process.pid, number)
        assert process.wait(30) == status
        wait_until(lambda: all(map(is_gone, family)), 30)
        assert "Traceback" not in process.stderr.read()
    missing = 20 - len(run_files())
    assert 0 < missing <= 20 - stored
    assert f"{missing} of 20 runs to do" in cli("run", "study.yaml", "--jobs", 1).stderr
    assert scores() == expected


@pytest.mark.parametrize(
    ("fault", "message"), [("raise", "m.py, line 10: KeyError: 'on purpose'"), ("kill", "its worker died")]
)
def test_one_failed_run_is_named_and_the_others_are_kept(expected, fault, message):
    write("study.yaml", STUDY.replace("PAUSE", "0"))
    Path("fault").write_text(fault)
    done = real("run", "study.yaml", "--jobs", 2)
    assert done.returncode == 1
    assert "Mine on ZDT1 failed at seed 3: " in done.stderr
    assert message in done.stderr
    assert "Traceback" not in done.stderr
    assert "count as having found no point: Mine on ZDT1 (1)" in flat(done.stdout)
    Path("fault").unlink()
    assert "1 of 20 runs to do" in cli("run", "study.yaml", "--jobs", 1).stderr
    assert scores() == expected
    assert not Path("results/study/failures.log").exists()


def test_a_failure_is_raised_by_the_python_interface_once_the_rest_is_stored(expected):
    Path("fault").write_text("raise")
    with pytest.raises(ValueError, match="failed at seed 3"):
        run_experiment("study.yaml", jobs=1)
    assert len(run_files()) == 19


def test_two_commands_share_one_store(expected):
    with (
        started(*COMMAND, "run", "study.yaml", "--jobs", "1") as first,
        started(*COMMAND, "run", "study.yaml", "--jobs", "1") as second,
    ):
        assert (first.wait(200), second.wait(200)) == (0, 0)
    assert scores() == expected
    assert len(run_files()) == 20


def test_a_dask_cluster_that_loses_a_worker_gives_the_same_scores(expected, tmp_path_factory):
    elsewhere = tmp_path_factory.mktemp("worker")
    with (
        cluster(elsewhere, 2, 1) as (address, workers),
        started(*COMMAND, "run", "study.yaml", "--dask", address) as run,
    ):
        wait_until(Path("results/study/experiment.json").exists)
        Path("m.py").unlink()  # so the workers can only have it from the task
        wait_until(lambda: len(run_files()) >= 3)
        workers[0].kill()
        assert len(run_files()) < 20
        assert run.wait(200) == 0, run.stderr.read()
    assert scores() == expected
    assert not run_files(elsewhere / "results")


GLOBAL_NUMBERS = """
import time
from pathlib import Path
import numpy as np
import moebench

def search(run):
    while True:
        time.sleep(0.01)  # lets the other thread in
        yield run.evaluate(np.random.rand(5, 2))

def f(X):
    return X * float(Path(__file__).with_name("beside.txt").read_text()) + float(open("here.txt").read())

problem = moebench.Problem(f, [0, 0], [1, 1], 2)
"""


def test_a_worker_with_two_threads_and_no_data_of_its_own_gives_the_local_scores(here, tmp_path_factory):
    write("lab/m.py", GLOBAL_NUMBERS)
    data = write("lab/beside.txt", "2"), write("here.txt", "1")
    problems = "[{name: 'm.py:problem', data: [beside.txt, ../here.txt], front: pooled}]"
    write(
        "lab/study.yaml",
        f"runs: 8\nbudget: {{generations: 10}}\nalgorithms: m.py:search\nproblems: {problems}",
    )
    run_experiment("lab/study.yaml", "calm", jobs=1)
    with (
        cluster(tmp_path_factory.mktemp("worker"), 1, 2) as (address, _),
        started(*COMMAND, "run", "lab/study.yaml", "--dask", address) as run,
    ):
        wait_until(lambda: run_files() or run.poll() is not None)
        for path in data:
            path.unlink()  # so the worker can only have them from the task
        assert run.wait(200) == 0, run.stderr.read()
    assert scores() == Path("calm/study/scores.csv").read_text()


def test_an_address_where_nothing_listens(expected):
    with pytest.raises(InputError, match=r"no Dask scheduler answers at 127\.0\.0\.1"):
        run_experiment("study.yaml", dask=f"127.0.0.1:{free_port()}")
