"""What Windows does differently, simulated."""

import errno
import math
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest
import rich.console
from support import SMALL, cli, rows, run_files, write

import moebench
from moebench import run_experiment
from moebench.cli.terminal import has_color
from moebench.jit import compiler, kernel_files
from moebench.text.paths import command_line

pytestmark = pytest.mark.usefixtures("here")
PACKAGE = Path(moebench.__file__).parent


@pytest.fixture
def hold(monkeypatch):
    """Holds a file as Excel or a virus scanner does: so many tries to replace or remove it fail."""
    refusals = {}

    def guarded(function):
        def call(*paths, **options):
            name = Path(paths[-1]).name
            if refusals.get(name, 0) > 0:
                refusals[name] -= 1
                raise PermissionError(errno.EACCES, "Access is denied")
            return function(*paths, **options)

        return call

    monkeypatch.setattr(os, "replace", guarded(os.replace))
    monkeypatch.setattr(os, "unlink", guarded(os.unlink))
    monkeypatch.setattr(time, "sleep", lambda _: None)
    return lambda name, times=math.inf: refusals.update({name: times})


def test_a_file_that_is_held_for_a_moment_is_tried_again(hold):
    hold("3.npz", 3)
    hold("scores.csv", 3)
    assert (
        len(run_experiment(write("study.yaml", SMALL), jobs=1))
        == len(rows(Path("results/study/scores.csv")))
        == 40
    )


def test_a_run_that_cannot_be_read_for_a_moment_is_tried_again(monkeypatch):
    run_experiment(write("study.yaml", SMALL), jobs=1)
    read, refusals = Path.read_bytes, [PermissionError(errno.EACCES, "Access is denied")] * 2

    def scanned(path):
        if path.suffix == ".npz" and refusals:
            raise refusals.pop()
        return read(path)

    monkeypatch.setattr(Path, "read_bytes", scanned)
    assert "0 of 20" in cli("run", "study.yaml").stderr


def test_a_run_whose_file_stays_held_is_named_and_the_others_are_stored(hold):
    hold("3.npz")
    with pytest.raises(ValueError, match=r"failed at seed 3: cannot write .*3\.npz: open in another program"):
        run_experiment(write("study.yaml", SMALL), jobs=1)
    assert len(run_files()) == 16


def test_files_that_stay_open_are_named_once_all_else_is_written(hold):
    folder = Path("results/study")
    hold("scores.csv")
    with pytest.raises(OSError, match=r"cannot write results/study/scores\.csv: open in another program"):
        cli("run", write("study.yaml", SMALL), "--jobs", 1)
    assert {"summary.csv", "tables.md", "tables.tex"} <= {path.name for path in folder.iterdir()}
    hold("boxes_igd.pdf")
    with pytest.raises(OSError, match=r"scores\.csv, .*boxes_igd\.pdf: open in"):
        cli("report")
    assert (folder / "report.html").read_text().count("<img") == 5
    hold("scores.csv", 0)
    hold("boxes_igd.pdf", 0)
    cli("report")
    assert (folder / "figures/boxes_igd.pdf").exists()
    assert not list(folder.rglob("*.partial"))


def test_no_path_is_over_259_characters_with_the_package_under_a_prefix_of_140(here):
    prefix = here / ("p" * (139 - len(str(here))))
    shutil.copytree(PACKAGE, prefix / "moebench", ignore=shutil.ignore_patterns("__pycache__"))
    code = """
import sys
longest = [0]
sys.addaudithook(lambda event, values: event == "open" and longest.append(len(str(values[0]))))
import numpy as np
from moebench.algorithms.reconstructions.hmoea import parent_centric_crossover
parent_centric_crossover(*np.eye(4), np.ones(4, np.uint64))
print(sys.modules["moebench"].__file__, max(longest))
"""
    environment = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    environment |= {"PYTHONPATH": str(prefix), "XDG_CACHE_HOME": str(here)}
    where, longest = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True).split()
    assert where.startswith(str(prefix))
    assert 140 < int(longest) <= 259


def test_a_kernel_with_a_long_name_has_a_short_file(here, monkeypatch):
    def long_name():
        return 1

    monkeypatch.setattr(kernel_files, "cache_folder", lambda: here)
    long_name.__name__ = "<a:b>" * 60
    assert compiler.kernel(long_name)() == 1
    [file] = here.iterdir()
    assert re.fullmatch(r"[\w.-]+", file.name)
    assert len(file.name) < kernel_files.LONGEST_WITHIN_CACHE


def test_a_hint_is_quoted_for_cmd(monkeypatch):
    assert "moebench run 'my study/study.yaml'" in cli("init", "my study").stdout
    monkeypatch.setattr(sys, "platform", "win32")
    assert 'moebench run "R&D study/study.yaml"' in cli("init", "R&D study").stdout
    assert command_line("run", r"lab\study.yaml") == r"moebench run lab\study.yaml"


@pytest.mark.parametrize("reads_escapes", [True, False])
def test_colour_only_on_a_console_that_reads_its_codes(monkeypatch, reads_escapes):
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setattr(
        rich.console, "get_windows_console_features", lambda: SimpleNamespace(vt=reads_escapes)
    )
    monkeypatch.setenv("TERM", "")
    monkeypatch.setenv("NO_COLOR", "")
    assert has_color() == reads_escapes


def test_a_worker_ends_with_a_parent_that_getppid_still_names():
    parent = subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE)
    code = f"""
import os, time
from moebench.parallel.worker_process import start_worker
os.getppid = lambda: {parent.pid}
start_worker({parent.pid}, ".")
print("started", flush=True)
time.sleep(100)
"""
    with parent, subprocess.Popen([sys.executable, "-c", code], stderr=subprocess.PIPE, text=True) as worker:
        assert (worker.stderr.readline(), worker.poll()) == ("started\n", None)
        parent.send_signal(signal.SIGKILL)
        assert worker.wait(30) == 1
