"""Scores, curves and figures on the pool: the same anywhere, kept, and carried on."""

import json
import os
import signal
from functools import partial
from pathlib import Path

import pytest
from support import cli, cluster, real, write

from moebench import InputError, run_experiment
from moebench.indicators.measure import Measure
from moebench.parallel import pool, progress
from moebench.parallel.pool import Pool
from moebench.parallel.tasks import Task, do_all, in_batches
from moebench.report.figures import canvas
from moebench.runner import precompile
from moebench.store import caches

pytestmark = pytest.mark.usefixtures("here")
STUDY = """
runs: 3
budget: {generations: 5}
algorithms: [{name: nsga2, population: 12}, {name: amobh, population: 12}]
problems: [{name: dtlz2, objectives: [2, 6]}]
tables: [{indicators: [{name: hv, reference_point: 3, samples: 2000}, igd]}]
figures: [boxes, convergence, {kind: trace, name: entropy}, front]
"""
FOLDER = Path("results/study")


@pytest.fixture
def stored():
    run_experiment(write("study.yaml", STUDY), jobs=1)


def reported(*options):
    """All that a report from the bare runs writes."""
    for path in [*FOLDER.glob("*_cache.json"), *FOLDER.glob("figures/*"), *FOLDER.glob("*.csv")]:
        path.unlink()
    cli("report", *options)
    paths = [*FOLDER.glob("*.csv"), *FOLDER.glob("figures/*"), FOLDER / "report.html"]
    return {path.name: path.read_bytes() for path in paths}


def refuse(*_):
    raise AssertionError("this was to be done elsewhere, or not at all")


def only_elsewhere(monkeypatch):
    """Workers import their own copies, which still work."""
    monkeypatch.setattr(Measure, "_scaled", refuse)
    monkeypatch.setattr(Measure, "rough_scorer", refuse)
    monkeypatch.setattr(canvas, "_styled", refuse)


def test_workers_and_a_cluster_write_the_bytes_of_one_job(stored, monkeypatch, tmp_path_factory):
    alone = reported("--jobs", 1)
    assert {"scores.csv", "convergence_hv.pdf", "front_DTLZ2-M6.png"} <= set(alone)
    only_elsewhere(monkeypatch)
    monkeypatch.setattr(pool, "WORTH_STARTING", 0)
    assert reported("--jobs", 3) == alone
    elsewhere = tmp_path_factory.mktemp("worker")
    with cluster(elsewhere, 1, 2) as (address, _):
        assert reported("--dask", address) == alone
    assert not (elsewhere / "results").exists()


def test_a_little_work_starts_no_worker():
    done = []
    do_all([Task(os.getpid, done.append, 0.1)] * 3, Pool(2))
    assert done == [os.getpid()] * 3


def die_unless_in(process):
    if os.getpid() != process:
        os.kill(os.getpid(), signal.SIGKILL)
    return "done"


def test_the_tasks_of_a_worker_that_dies_are_done_here(capsys):
    done = []
    do_all([Task(partial(die_unless_in, os.getpid()), done.append, 9)] * 3, Pool(2))
    assert done == ["done"] * 3
    assert "A worker died" in capsys.readouterr().err


def test_batches_are_just_large_enough():
    assert list(in_batches([3, 1, 1, 9, 2], int, 4)) == [[3, 1], [1, 9], [2]]


def stop_after(calls, owner, name, monkeypatch):
    """Returns the list of calls that were let through."""
    function, made = getattr(owner, name), []

    def counted(*arguments):
        if len(made) == calls:
            raise KeyboardInterrupt
        made.append(arguments)
        return function(*arguments)

    monkeypatch.setattr(owner, name, counted)
    return made


@pytest.mark.parametrize(
    ("owner", "name", "total"),
    [(Measure, "estimate_until_refused", 4), (Measure, "rough_scorer", 4), (canvas, "draw", 6)],
    ids=["scores", "curves", "figures"],
)
def test_a_report_that_is_stopped_carries_on(stored, monkeypatch, owner, name, total):
    whole = reported("--jobs", 1)
    with monkeypatch.context() as patch:
        patch.setattr(caches, "SECONDS_BETWEEN_SAVES", 0)
        patch.setattr(caches, "SHARE_OF_SAVING", 1e9)
        patch.setattr(caches.Cache, "__exit__", lambda *_: None)  # as at a signal, which tidies nothing up
        stop_after(3, owner, name, patch)
        reported("--jobs", 1)
    rest = stop_after(99, owner, name, monkeypatch)
    cli("report", "--jobs", 1)
    assert len(rest) == total - 3
    assert (FOLDER / "report.html").read_bytes() == whole["report.html"]


def test_only_a_new_cell_gets_new_curves_and_a_lost_figure_is_drawn_alone(stored, monkeypatch):
    cli("report", "--jobs", 1)
    run_experiment(write("study.yaml", STUDY.replace("[2, 6]", "[2, 6, 4]")), jobs=1)
    curves, figures = (
        stop_after(99, Measure, "rough_scorer", monkeypatch),
        stop_after(99, canvas, "draw", monkeypatch),
    )
    cli("report", "--jobs", 1)
    assert (len(curves), len(figures)) == (2, 7)
    (FOLDER / "figures/boxes_igd.pdf").unlink()
    cli("report", "--jobs", 1)
    assert (len(curves), len(figures)) == (2, 8)


def test_no_figures_draws_none_and_keeps_those_that_are_there(stored):
    assert "DTLZ2" in cli("report", "--no-figures").stdout
    assert not (FOLDER / "figures").exists()
    assert "<table" in (page := (FOLDER / "report.html").read_text(encoding="utf-8"))
    assert "<img" not in page
    whole = reported("--jobs", 1)["report.html"]
    cli("report", "--no-figures")
    assert (FOLDER / "report.html").read_bytes() == whole


def test_the_figures_of_an_earlier_release_are_drawn_again(stored):
    whole, index = reported("--jobs", 1), FOLDER / "figures/index.json"
    index.write_text(
        json.dumps({key: json.loads(index.read_text())[key] for key in ("fingerprint", "pictures")})
    )
    assert "Drawing" in cli("report", "--jobs", 1).stderr
    assert index.read_bytes() == whole["index.json"]


def test_each_stage_shows_its_progress(stored, monkeypatch):
    monkeypatch.setattr(progress, "SECONDS_BETWEEN_LINES", 0)
    (FOLDER / "score_cache.json").unlink()
    said = cli("report", "--jobs", 1).stderr
    for line in ("24/24 scores, 0:00:00 left", "4/4 curves, 0:00:00 left", "6/6 figures, 0:00:00 left"):
        assert line in said


@pytest.mark.parametrize("command", ["report", "verify"])
def test_a_count_of_jobs_is_checked(stored, command):
    with pytest.raises(InputError, match="jobs must be from 1"):
        cli(command, "--jobs", 0)


def test_workers_compile_what_is_used_once_and_the_indicators_before_the_runs(here):
    write(
        "study.yaml",
        "{runs: 2, budget: {generations: 2}, algorithms: mohsd, problems: [sch, zdt2],"
        " tables: {indicators: igd}}",
    )
    cold = os.environ | {"NUMBA_CACHE_DIR": str(here / "cache")}
    assert real("run", "study.yaml", "--jobs", 2, env=cold).stderr.count("Compiling") == 1
    compiled = {path.name.split("-")[0] for path in Path("cache").rglob("*.nbc")}
    assert {"classic.sch", "zdt.zdt2"} <= compiled
    assert not {name for name in compiled if name.startswith(("nsga", "nondominated_sorting", "zdt.zdt1"))}
    [distances] = Path("cache").rglob("distance.*.nbc")
    assert distances.stat().st_mtime < min(run.stat().st_mtime for run in Path("results").rglob("*.npz"))
    assert "Compiling" not in real("run", "study.yaml", "--jobs", 2, "--force", env=cold).stderr


def test_full_workers_are_replaced_and_every_warm_up_is_still_made(here, monkeypatch):
    def workers():
        return {process for _, process in pool.map([os.getpid] * 4)}

    pool = Pool(2)
    first, marks = workers(), [here / name for name in "abc"]
    pool.reserve_memory(-1e12)
    assert len(first | workers()) <= 2
    monkeypatch.setattr(precompile, "MOST_MEMORY", 1)
    precompile._compile_all([partial(mark.touch) for mark in marks], pool)
    assert all(mark.exists() for mark in marks)
    assert not first & workers()
