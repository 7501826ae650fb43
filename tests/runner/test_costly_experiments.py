"""Experiments on a costly problem: stopped, resumed, extended and spread over workers."""

import os
import signal
import tempfile
import time
from pathlib import Path

import psutil
import pytest
from support import COMMAND, cli, cluster, flat, rows, run_files, started, wait_until, write

from moebench import load, run_experiment
from moebench.parallel import progress
from moebench.store.evaluation_logs import logged_replies, logs_in
from moebench.store.runs import Store

pytestmark = pytest.mark.usefixtures("here")

SIMULATOR = """
import os, subprocess, time
from pathlib import Path
import numpy as np
import moebench

HERE = Path(__file__).parent
rng = np.random.default_rng(1)

def simulate(x):
    with open(HERE / "calls.txt", "a") as file:
        print(os.getpid(), file=file)
    time.sleep(PAUSE)
    size = (HERE / "calls.txt").stat().st_size
    if any(size > int(flag.suffix[1:]) for flag in HERE.glob("down.*")):
        raise OSError("no licence")
    if any(size > int(flag.suffix[1:]) for flag in HERE.glob("hang.*")):
        subprocess.run(f"setsid sleep 1000 & echo $! >> {HERE}/programs.txt; sleep 1000", shell=True)
    noise = rng.normal() + np.random.normal()
    return (x[0], float((HERE / "load.txt").read_text()) - x[0] + x[1] + noise / 100), [x[1] - 0.9]

pump = moebench.Problem(simulate, [0, 0], [1, 1], 2, constraints=1, vectorized=False, failures="infeasible")
"""


def study(evaluations=40, pause=0.01, more=""):
    write("load.txt", "1")
    write("sim.py", SIMULATOR.replace("PAUSE", str(pause)))
    time.sleep(0.02)  # or a file could be taken for the run's own output
    return config(evaluations, more)


def config(evaluations, more=""):
    return write(
        "s.yaml",
        f"runs: 1\nbudget: {{evaluations: {evaluations}}}\npopulation: 20\nalgorithms: nsga2\n{more}\n"
        "problems: 'sim.py:pump'\ntables: {indicators: {name: hv, reference_point: 5}}",
    )


def after_calls(flag, count):
    return write(f"{flag}.{count * (len(str(os.getpid())) + 1)}", "")


def take_calls():
    path = Path("calls.txt")
    calls = path.read_text().split() if path.exists() else []
    path.unlink(missing_ok=True)
    return calls


def front(results="results"):
    store = Store(Path(results))
    [key] = store.keys()
    return store.load(key).F.tobytes()


def undisturbed():
    run_experiment("s.yaml", "undisturbed", jobs=1)
    take_calls()
    return front("undisturbed")


def logged():
    return sum(len(logged_replies(path)) for path in logs_in(Path("results")).values())


def has_ended(pid):
    try:
        return psutil.Process(int(pid)).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def programs():
    return Path("programs.txt").read_text().split() if Path("programs.txt").exists() else []


@pytest.mark.parametrize(("jobs", "number"), [(1, signal.SIGKILL), (2, signal.SIGKILL), (2, signal.SIGINT)])
def test_a_stop_costs_the_points_in_flight_and_leaves_no_simulator(jobs, number):
    study(pause=0.06)
    flag = after_calls("hang", 24)
    with started(*COMMAND, "run", "s.yaml", "--jobs", str(jobs)) as command:
        wait_until(lambda: len(programs()) == jobs)
        os.killpg(command.pid, number) if number == signal.SIGINT else command.kill()
        wait_until(lambda: all(map(has_ended, programs())), seconds=20)
    flag.unlink()
    begun = len(take_calls())
    said = cli("run", "s.yaml", "--jobs", 1).stderr
    assert begun + len(take_calls()) == 40 + jobs
    assert f"Took {begun - jobs} evaluations from the logs" in said
    assert front() == undisturbed()


def test_a_larger_budget_and_a_comment_repeat_nothing_and_other_edits_everything():
    run_experiment(study(), jobs=1)
    assert len(take_calls()) == 40
    code = Path("sim.py").read_text()
    write("sim.py", code.replace("def simulate(x):\n", 'def simulate( x ):  # slow\n    """A pump."""\n\n'))
    assert "0 of 1 run to do" in cli("run", "s.yaml", "--jobs", 1).stderr
    said = cli("run", config(60), "--jobs", 1).stderr
    assert "(NSGA-II on pump): the budget was 40 evaluations.\n" in said
    assert len(take_calls()) == 20
    for path, edited in (("sim.py", code.replace("0.9", "0.8")), ("load.txt", "2")):
        write(path, edited)
        time.sleep(0.02)
        run_experiment("s.yaml", jobs=1)
        assert len(take_calls()) == len(load("s").evaluations("pump")) == 60


def test_a_resumed_run_knows_the_files_that_its_replayed_points_read():
    run_experiment(study(), jobs=1)
    run_experiment(config(20), jobs=1)
    write("load.txt", "2")
    assert "load.txt has changed" in flat(cli("run", "s.yaml", "--dry-run").output)


def test_an_outage_leaves_the_run_unfinished_and_a_rerun_mends_it():
    study(80)
    flag = after_calls("down", 15)
    done = cli("run", "s.yaml", "--jobs", 1)
    assert done.exit_code == 1
    assert "That is an outage" in done.stderr and "OSError: no licence" in done.stderr
    assert not run_files()
    cli("export", "--all")
    points = rows(Path("results/s/solutions/pump_evaluations.csv"))
    assert list(points[0]) == [
        "algorithm",
        "seed",
        "x1",
        "x2",
        "f1",
        "f2",
        "g1",
        "feasible",
        "evaluation",
        "seconds",
        "error",
    ]
    assert [point["error"] for point in points] == [""] * 15 + ["OSError: no licence"] * 5
    assert all(float(point["g1"]) == float(point["x2"]) - 0.9 for point in points[:15])
    assert min(float(point["seconds"]) for point in points) >= 0.01
    flag.unlink()
    take_calls()
    assert cli("run", "s.yaml", "--jobs", 1).exit_code == 0
    assert len(take_calls()) == 65
    assert set(load("s").evaluations("pump")["error"]) == {""}
    assert front() == undisturbed()


REFUSING = """
refusals = []

def simulate(x):
    if len(refusals) < 12 and os.path.exists("down"):
        refusals.append(x)
        raise OSError("no licence")
"""


def test_quick_failures_before_the_first_costly_point_are_not_kept_after_an_outage():
    study(40, pause="0.2 if refusals else 0.01")
    write("sim.py", Path("sim.py").read_text().replace("def simulate(x):", REFUSING))
    write("down", "")
    assert "That is an outage" in cli("run", "s.yaml", "--jobs", 1).stderr
    os.remove("down")
    assert cli("run", "s.yaml", "--jobs", 1).exit_code == 0
    assert set(load("s").evaluations("pump")["error"]) == {""}


def test_a_cheap_problem_has_no_log_even_if_its_first_call_is_slow():
    study(2000, pause="0.05 * (not (HERE / 'warm').exists() and not (HERE / 'warm').touch())")
    run_experiment("s.yaml", jobs=1)
    assert not logs_in(Path("results"))
    assert "pump has no logged evaluations" in cli("export", "--all").stderr


def test_force_and_clean_treat_a_log_as_they_treat_a_run():
    run_experiment(study(20), jobs=1)
    assert "Removed 0 runs that no experiment uses (" in cli("clean").stdout
    assert "--force sets aside 1 evaluation log" in cli("run", "s.yaml", "--force", "--jobs", 1).stderr
    assert len(take_calls()) == 40
    assert "1 run set aside, with 1 evaluation log" in cli("clean").stdout
    run_experiment(config(40), jobs=1)
    assert "Removed 1 run that no experiment uses (" in cli("clean").stdout
    [log] = logs_in(Path("results")).values()
    foreign = write(log.with_name("7.log"), "my notes")
    run_experiment(study(20, pause=0.011), jobs=1)
    assert "with 1 evaluation log" in cli("clean", "--dry-run").stdout and log.exists()
    assert "7.log" in cli("clean").stdout
    assert foreign.exists() and not log.exists()


def test_progress_shows_the_evaluations_and_the_time_left(monkeypatch):
    monkeypatch.setattr(progress, "SECONDS_BETWEEN_LINES", 0)
    lines = cli("run", study(pause=0.04), "--jobs", 1).stderr.splitlines()
    within = [line for line in lines if "/40 evaluations" in line]
    assert within and all(line.startswith("0/1 run, ") and ", 0 failed, 0:0" in line for line in within)


def test_idle_workers_take_points_under_a_time_limit_too():
    run_experiment(study(pause=0.06, more="time_limit: 100"), jobs=2)
    assert len(set(take_calls())) == 3  # the run's own process makes the first call
    assert front() == undisturbed()


def test_a_cluster_shares_the_points_logs_them_here_and_ends_its_simulators(tmp_path_factory):
    study(80, pause=0.06)
    expected = undisturbed()
    with cluster(tmp_path_factory.mktemp("elsewhere"), workers=2, threads=1) as (address, workers):
        flag = after_calls("hang", 24)
        with started(*COMMAND, "run", "s.yaml", "--dask", address) as command:
            wait_until(lambda: len(programs()) == 2)
            begun = len(Path("calls.txt").read_text().split())
            wait_until(lambda: logged() == begun - 2)
            command.kill()
            wait_until(lambda: all(map(has_ended, programs())), seconds=20)
        flag.unlink()
        assert len(set(take_calls())) == 3
        with started(*COMMAND, "run", "s.yaml", "--dask", address) as command:
            wait_until(lambda: logged() > 45)
            workers[0].kill()
            assert command.wait(120) == 0
    assert 80 <= begun - 2 + len(take_calls()) <= 84
    assert front() == expected


def test_a_late_report_of_progress_leaves_no_temporary_folder(monkeypatch):
    temporary = Path("temporary").absolute()
    temporary.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(temporary))
    run_experiment(study(), jobs=1)
    time.sleep(0.5)  # the last report is sent up to a quarter of a second after the run
    assert not list(temporary.glob("*/*.progress"))
