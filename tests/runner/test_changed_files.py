"""Runs record the files that they read, and are done again when one of those changes."""

import os
import shutil
import sys
import time
from pathlib import Path

import pytest
from support import cli, flat, rows, run_files, write

from moebench import run_experiment
from moebench.config.plan.experiment import Overrides, make_plan
from moebench.runner.changed_files import warn_of_files_that_do_not_travel
from moebench.store.runs import Store, encode

pytestmark = pytest.mark.usefixtures("here")

# Every point is (shift, shift), so that hv to (10, 10) tells which shift a run saw.
PROBLEM = """
import functools, os, subprocess, sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
import numpy as np
import moebench
LOAD = Path(__file__).with_name("load.txt")
{top}

def f(X):
    {body}
    return np.full((len(X), 2), float(shift))

problem = moebench.Problem(f, [0], [1], 2)
"""
SEARCH = "def search(run):\n    while True:\n        yield run.evaluate(run.sample(2))\nother = search"
READ = "shift = LOAD.read_text()"


def study(top="", body=READ, folder=".", algorithms="m.py:search", name="s", indicator="hv"):
    write(f"{folder}/p.py", PROBLEM.format(top=top, body=body))
    write(f"{folder}/m.py", SEARCH)
    return write(
        f"{folder}/{name}.yaml",
        f"runs: 3\nbudget: {{generations: 2}}\nalgorithms: [{algorithms}]\n"
        f"problems: [{{name: 'p.py:problem', reference_point: 10}}]\ntables: {{indicators: '{indicator}'}}",
    )


def said(config="s.yaml", *options):
    return cli("run", config, "--jobs", 1, *options).stderr


def shifts(folder="results/s"):
    return [round(10 - float(row["value"]) ** 0.5) for row in rows(Path(folder, "scores.csv"))]


@pytest.mark.parametrize(
    ("top", "body"),
    [
        ("", READ),
        ("", "shift = np.loadtxt('load.txt')"),
        ("", "shift = ThreadPoolExecutor().submit(LOAD.read_text).result()"),
        (READ, ""),
        (f"import numba; {READ}", ""),
        ("import numba; once = functools.cache(LOAD.read_text)", "shift = once()"),
    ],
    ids=["in a run", "by NumPy", "in a thread", "at import", "at the only import", "in the first run only"],
)
def test_an_edit_redoes_the_runs_and_a_new_column_never_mixes_two_problems(top, body):
    write("load.txt", "1")
    said(study(top, body))
    write("load.txt", "1")
    assert "0 of 3 runs to do" in said()
    write("load.txt", "2")
    config = study(top, body, algorithms="m.py:search, m.py:other")
    reason = "3 stored runs out of date (search on problem): load.txt has changed."
    assert reason in flat(cli("run", config, "--dry-run").stdout)
    assert reason in said()
    assert shifts() == [2] * 6
    assert len(list(Path("results/runs/set-aside").rglob("*.npz"))) == 3
    write("load.txt", "3")
    assert "6 of 6 runs to do" in said()


@pytest.mark.parametrize("module", ["far_model.py", "far_model/__init__.py"])
def test_a_module_that_is_imported_through_sys_path_counts(module, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    study("sys.path.append(os.path.abspath('lib')); from far_model import shift", "")
    try:
        for text, shift in (("shift = 1", 1), ("shift = 2.0", 2)):
            write(f"lib/{module}", text)
            message = said()
            assert shifts() == [shift] * 3
        assert f"3 stored runs out of date (search on problem): lib/{module} has changed." in message
        assert "0 of 3 runs to do" in said()
    finally:
        sys.modules.pop("far_model", None)


@pytest.mark.parametrize(
    ("top", "body"),
    [
        ("", "Path('out').write_text(os.urandom(4).hex()); Path('out').read_text()"),
        ("", "os.system('date +%N > out'); Path('out').read_text()"),
        ("", "Path('out').read_text(); os.system('echo more >> out')"),
        ("", "text = Path('out').read_text(); Path('new').write_text(text + 'x'); os.replace('new', 'out')"),
        ("Path('out').read_text()", "os.system('echo more >> out')"),
        ("os.system('echo more >> out')", "Path('out').read_text()"),
    ],
    ids=["scratch", "a simulator's output", "its log", "a cache", "a model that it saves", "made at import"],
)
def test_a_file_that_the_run_itself_changes_never_makes_it_out_of_date(top, body):
    write("out", "from an earlier day")
    write("load.txt", "1")
    assert cli("run", study(top, f"{body}; {READ}"), "--jobs", 1).exit_code == 0
    assert "0 of 3 runs to do" in said()
    write("load.txt", "2")
    assert "3 stored runs out of date (search on problem): load.txt has changed." in said()


def test_an_edit_while_the_experiment_runs_is_noticed():
    write("load.txt", "1")
    with open("load.txt", "r+b", buffering=0) as editor:  # open already, so that the run does not see it
        edit = f"shift == '1' and (time.sleep(0.02), os.pwrite({editor.fileno()}, b'2', 0))"
        done = cli("run", study("import time", f"{READ}; {edit}"), "--jobs", 1, "--runs", 1)
    assert done.exit_code == 1
    assert "load.txt has changed. The tables still include them, so run the experiment again." in done.stderr


def test_a_moved_project_keeps_its_runs_and_a_copy_follows_its_own_file(here):
    write("lab/load.txt", "1")
    outside = write("archive/constants.txt", "0").resolve()
    said(study(f"open({str(outside)!r}).close()", folder="lab"), "--results", "lab/results")
    shutil.move("lab", "far/paper")
    shutil.copytree("far/paper", "copy")
    write("copy/load.txt", "2")
    assert "copy/load.txt has changed" in said("copy/s.yaml", "--results", "copy/results")
    assert "0 of 3 runs to do" in said("far/paper/s.yaml", "--results", "far/paper/results")
    outside.unlink()
    write("archive/constants.txt", "5")
    assert "constants.txt has changed" in said("far/paper/s.yaml", "--results", "far/paper/results")


def test_report_needs_none_of_the_files_and_run_names_one_that_is_gone():
    write("load.txt", "1")
    said(study())
    Path("load.txt").unlink()
    assert rows(cli("report", "--format", "csv").stdout)[0]["runs"] == "3"
    assert "load.txt is gone" in flat(cli("run", "s.yaml", "--dry-run").stdout)


def test_an_experiment_that_shares_the_runs_never_mixes_old_and_new():
    write("load.txt", "1")
    said(study(algorithms="m.py:search, m.py:other", name="both"))
    write("load.txt", "2")
    said(study(), "--runs", 2)
    cli("report", "both", "--format", "csv")
    assert shifts("results/both") == [2, 2]


def test_runs_from_before_files_were_recorded_are_kept_unless_a_file_is_newer():
    write("load.txt", "1")
    said(study(READ, ""))
    store = Store(Path("results"))
    keys = store.keys()
    for key in keys:
        store.save(key, encode(key, store.load(key), provenance={}))
    assert "0 of 3 runs to do" in said()
    for path in run_files():
        os.utime(path, (time.time() - 60,) * 2)
    write("load.txt", "2")
    assert "3 stored runs out of date (search on problem): load.txt has changed." in said()
    assert shifts() == [2] * 3


@pytest.mark.parametrize(("top", "value"), [("", "{}"), ("value = {}", "value")])
def test_a_users_indicator_is_scored_again_when_its_file_changes(top, value):
    code = f"from pathlib import Path\n{top}\ndef weight(F):\n    return {value}"
    write("i.py", code.format("float(Path('weight.txt').read_text())"))
    study(body="shift = 1", indicator="i.py:weight")
    for weight in (1, 2):
        write("weight.txt", str(weight))
        assert run_experiment("s.yaml", jobs=1)["value"].tolist() == [weight] * 3
    assert "scored again" not in said()


def test_a_cluster_still_needs_the_file_to_be_listed():
    write("load.txt", "1")
    config = study(READ, "")
    plan = make_plan(config, Path("results"), Overrides())
    with pytest.warns(UserWarning, match="your code reads load.txt; list it under `data:`"):
        warn_of_files_that_do_not_travel([plan.cells[0].setup], plan.results)
