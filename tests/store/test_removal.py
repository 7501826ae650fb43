"""What `--force` and `clean` remove, and what they never do."""

import os
import re
import shutil
from pathlib import Path

import pytest
from support import SMALL, cli, flat, rows, run_files, write

from moebench import InputError, run_experiment

pytestmark = pytest.mark.usefixtures("here")

# A run's hv is (10 − shift)², and moebench cannot see the shift change. With a file called `fault` there,
# five of the eight seeds fail.
SEARCH = """
from pathlib import Path
import moebench

SHIFT = float(Path("shift").stat().st_size)
problem = moebench.Problem(lambda X: 0 * X + SHIFT, [0, 0], [1, 1], 2)

def search(run):
    if run.seed > 3 and Path("fault").exists():
        raise {"error": KeyError, "interrupt": KeyboardInterrupt}[Path("fault").read_text()]
    yield run.evaluate(run.sample(2))
"""
STUDY = """
runs: 8
budget: {generations: 1}
algorithms: ["p.py:search"]
problems: ["p.py:problem"]
tables: {indicators: {name: hv, reference_point: 10}}
"""


@pytest.fixture
def stale():
    write("p.py", SEARCH)
    write("shift", "x")
    assert run_experiment(write("s.yaml", STUDY), jobs=2)["value"].tolist() == [81] * 8
    write("shift", "xx")


def reported():
    [row] = rows(cli("report", "--format", "csv").stdout)
    return int(row["runs"]), float(row["best"] or "nan")


@pytest.mark.parametrize(("fault", "error"), [("error", ValueError), ("interrupt", KeyboardInterrupt)])
def test_no_old_run_survives_a_force_that_is_cut_short_and_a_plain_rerun_finishes_it(stale, fault, error):
    write("fault", fault)
    with pytest.raises(error):
        run_experiment("s.yaml", jobs=1, force=True)
    assert not any("81" in path.read_text() for path in Path("results/s").glob("*.csv"))
    assert reported() == (8 if fault == "error" else 3, 64)  # a run that crashed has an hv of 0
    Path("fault").unlink()
    assert "5 of 8 runs to do" in cli("run", "s.yaml", "--jobs", 1).stderr
    assert reported() == (8, 64)


def test_a_force_reaches_workers_that_an_earlier_command_used(stale):
    assert run_experiment("s.yaml", jobs=2, force=True)["value"].tolist() == [64] * 8


def test_a_forced_trial_sets_the_other_seeds_aside_until_clean(stale):
    said = cli("run", "s.yaml", "--force", "--runs", 2, "--jobs", 1).stderr
    assert "--force sets aside 2 stored runs.\nIt also sets aside 6 runs" in said
    assert run_experiment("s.yaml", jobs=1)["value"].tolist() == [64] * 8
    assert len(list(Path("results").rglob("*.npz"))) == 16
    assert "Removed 0 runs that no experiment uses and 8 runs set aside" in cli("clean").stdout
    assert len(list(Path("results").rglob("*.npz"))) == 8
    assert not Path("results/runs/set-aside").exists()


def test_forces_whose_runs_all_fail_lose_no_run_and_a_copy_brings_the_old_ones_back():
    write("p.py", SEARCH.replace("run.seed > 3", "run.seed"))
    write("s.yaml", STUDY)
    folders = []
    for shift in ("x", "xx", "xxx"):
        write("shift", shift)
        if shift == "xxx":
            write("fault", "error")
        folders += re.findall(r"kept in (\S+) until", cli("run", "s.yaml", "--force", "--jobs", 1).stderr)
    assert cli("run", "s.yaml", "--force", "--jobs", 1).exit_code == 1
    assert not run_files()
    for folder, hypervolume in zip(folders, (81, 64), strict=True):
        shutil.copytree(folder, "results", dirs_exist_ok=True)
        assert run_experiment("s.yaml", jobs=1)["value"].tolist() == [hypervolume] * 8


def test_force_sets_the_scores_of_a_users_indicator_aside_too(stale):
    write("i.py", "def first(F):\n    return F[0, 0]")
    run_experiment(write("s.yaml", STUDY.replace("{name: hv, reference_point: 10}", "i.py:first")), jobs=1)
    scores = Path("results/s/own_scores.json").read_bytes()
    assert run_experiment("s.yaml", jobs=1, force=True)["value"].tolist() == [2] * 8
    assert [path.read_bytes() for path in Path("results/runs").rglob("own_scores.json")] == [scores]
    cli("clean")
    assert not Path("results/runs/set-aside").exists()


def test_the_removal_that_an_earlier_release_left_unfinished_deletes_nothing(stale):
    old = {path.read_bytes() for path in run_files()}
    keys = "\n".join(f"{path.parent.name}/{path.stem}" for path in run_files())
    write("results/runs/0123456789abcdef.discard", keys)
    mine = write("results/runs/ideas.discard", "mine")
    assert run_experiment("s.yaml", jobs=1)["value"].tolist() == [64] * 8
    assert {path.read_bytes() for path in Path("results/runs/set-aside").rglob("*.npz")} == old
    assert list(Path("results/runs").glob("*.discard")) == [mine]


def test_forcing_one_column_of_a_users_problem_says_that_the_others_stay(stale):
    write("s.yaml", STUDY.replace('["p.py:search"]', '["p.py:search", nsga2]'))
    assert "force those too" in flat(
        cli("run", "s.yaml", "--force", "--algorithm", "search", "--dry-run").stdout
    )


def test_a_forced_trial_of_built_in_runs_leaves_the_other_seeds_and_a_dry_run_leaves_all():
    run_experiment(write("s.yaml", SMALL), jobs=1)
    assert "sets aside 20 stored runs" in flat(cli("run", "s.yaml", "--force", "--dry-run").stdout)
    run_experiment("s.yaml", jobs=1, runs=1, force=True)
    assert len(run_files()) == 20


def test_a_force_that_is_stopped_while_it_sets_runs_aside_still_counts(stale, monkeypatch):
    replace = os.replace

    def until_stopped(path, target):
        if path.name == "3.npz":
            raise KeyboardInterrupt
        replace(path, target)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(os, "replace", until_stopped)
        run_experiment("s.yaml", jobs=1, force=True)
    assert (len(run_files()), reported()[0]) == (6, 0)
    assert run_experiment("s.yaml", jobs=1)["value"].tolist() == [64] * 8


def test_clean_removes_only_the_runs_that_no_experiment_uses():
    run_experiment(write("a.yaml", SMALL), jobs=1)
    run_experiment(write("b.yaml", SMALL.replace("ZDT1", "ZDT3")), jobs=1)
    mine = write(run_files()[0].with_name("notes.npz"), "mine")
    assert "Removed 0 runs" in cli("clean").stdout
    run_experiment(write("a.yaml", SMALL.replace("ZDT1, ", "")), jobs=1)
    assert "Would remove 10 runs that no experiment uses" in cli("clean", "--dry-run").stdout
    assert len(run_files()) == 31
    assert "and kept 20" in cli("clean").stdout
    assert (len(run_files()), mine.exists()) == (21, True)
    assert "Incomplete" not in cli("report", "--format", "md").stdout


def test_clean_keeps_the_full_runs_behind_a_trial():
    run_experiment(write("a.yaml", SMALL), jobs=1)
    run_experiment("a.yaml", jobs=1, runs=1, problems=["ZDT1"], algorithms=["NSGA-II"])
    cli("clean")
    assert "0 of 20 runs to do" in cli("run", "a.yaml").stderr


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"cells"', "", "damaged"),
        ('"format_version": 1', '"format_version": 99', "newer moebench"),
        (
            '"overrides": []',
            '"overrides": ["1 of 2 problems"]',
            "is a partial run, stored by an earlier release",
        ),
    ],
)
def test_clean_removes_nothing_unless_every_record_says_what_it_uses(old, new, message):
    record = (
        shutil.copytree(Path(__file__).parents[1] / "releases/format_1", Path("results"))
        / "fixture/experiment.json"
    )
    record.write_text(record.read_text().replace(old, new))
    write("results/runs/abc/1.npz", "unused")
    with pytest.raises(InputError, match=message):
        cli("clean")
    assert len(run_files()) == 12
