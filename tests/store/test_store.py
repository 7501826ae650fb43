import errno
import json
import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from support import RANDOM_SEARCH, SMALL, cli, rows, run_files, write

from moebench import InputError, minimize, run_experiment
from moebench.errors import WriteError
from moebench.indicators.measure import Measure
from moebench.store.runs import DamagedRunError, Store, encode

pytestmark = pytest.mark.usefixtures("here")
FORMAT_1 = Path(__file__).parents[1] / "releases" / "format_1"


def small(**options):
    return run_experiment(write("study.yaml", SMALL), **{"jobs": 1} | options)


def test_a_stored_run_is_the_run_of_minimize_whatever_the_jobs_the_filters_or_the_order():
    whole = small(results="whole", jobs=2)
    small(problems=["ZDT2"], seed=4, runs=2)
    assert small().equals(whole)
    key = json.loads(Path("results/study/experiment.json").read_text())["cells"][1]["runs"]["4"]
    with np.load(f"results/runs/{key}.npz", allow_pickle=False) as file:
        assert (
            file["F"].tobytes()
            == minimize("moead", "zdt1", evaluations=600, seed=4, population=20).F.tobytes()
        )


def test_workers_follow_a_change_of_folder(monkeypatch):
    first = small(jobs=2)
    monkeypatch.chdir(write("other/file", "").parent)
    assert small(jobs=2).equals(first)


def test_a_run_comes_back_whole_and_no_damage_goes_unseen():
    result, store = minimize("amobh", "sch", generations=3, population=4), Store(Path("results"))
    content = encode("ab/1", result, {"versions": {"numpy": "2.0"}})

    def contents(run):
        return [
            run.X.tolist(),
            run.F.tolist(),
            run.evaluations,
            run.cpu_time,
            run.wall_time,
            run.traces["entropy"].tolist(),
            len(run.snapshots),
        ]

    store.save("ab/1", content)
    assert contents(store.load("ab/1")) == contents(result)
    for place in range(0, len(content), 3):
        store.save("ab/1", content[:place] + bytes([content[place] ^ 0x10]) + content[place + 1 :])
        try:
            assert contents(store.load("ab/1")) == contents(result)  # a byte of the zip that nothing reads
        except DamagedRunError:
            continue


@pytest.mark.parametrize("damage", ["empty", "truncated", "another run", "pickle"])
def test_a_damaged_run_is_named_never_scored_and_redone(damage):
    before, (victim, other, *_) = small(), run_files()
    if damage == "pickle":
        with np.load(victim) as file:
            arrays = dict(file)
        np.savez(victim, **arrays | {"F": arrays["F"].astype(object)})
    else:
        victim.write_bytes(
            {"empty": b"", "truncated": victim.read_bytes()[:900], "another run": other.read_bytes()}[damage]
        )
    report = cli("report", "--format", "md")
    assert f"{victim} is damaged" in report.stderr
    assert "(4 of 5)" in report.stdout
    assert "[n=4]" in report.stdout
    again = cli("run", "study.yaml", "--jobs", 1).stderr
    assert f"{victim} is damaged" in again
    assert "1 of 20 runs to do" in again
    assert small().equals(before)


def test_a_full_disk_loses_nothing_and_leaves_no_part_of_a_file(monkeypatch):
    write_bytes = Path.write_bytes

    def until_full(path, content):
        if len(run_files()) >= 7:
            write_bytes(path, content[:100])
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        return write_bytes(path, content)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "write_bytes", until_full)
        with pytest.raises(WriteError, match="No space left"):
            small()
    assert [path.suffix for path in Path("results/runs").rglob("*") if path.is_file()] == [".npz"] * 7
    assert "13 of 20 runs to do" in cli("run", "study.yaml", "--jobs", 1).stderr


def test_a_folder_that_cannot_be_written_is_refused_before_any_run():
    with pytest.raises(InputError, match="cannot write to the folder"):
        small(results=write("a file", ""))


def test_force_and_dry_run():
    assert "20 of 20 runs to do" in cli("run", write("study.yaml", SMALL), "--dry-run").stdout
    assert not Path("results").exists()
    small()
    assert "20 of 20 runs to do" in cli("run", "study.yaml", "--force", "--jobs", 1).stderr


def test_moved_results_report_with_no_config_no_front_file_and_no_code():
    write("lab/m.py", RANDOM_SEARCH)
    write("lab/front.pf", "0 1\n1 0\n")
    write("lab/elsewhere/FUN0.csv", "0.5,0.5\n")
    algorithms = "['m.py:search', {label: Far, fronts: 'elsewhere/FUN{run}.csv'}]"
    problems = "[{name: zdt1, front: {file: front.pf}}]"
    config = f"runs: 2\nbudget: {{evaluations: 50}}\nalgorithms: {algorithms}\nproblems: {problems}"
    run_experiment(write("lab/study.yaml", config), "lab/results", jobs=1)
    before = Path("lab/results/study/tables.md").read_text()
    shutil.move("lab/results", "moved é")
    shutil.rmtree("lab")
    Path("moved é/study/score_cache.json").unlink()
    assert cli("report", "--results", "moved é", "--format", "md").stdout == before


def test_a_second_report_computes_no_indicator(monkeypatch):
    small()
    first = cli("report").stdout
    monkeypatch.setattr(Measure, "__call__", None)
    assert cli("report").stdout == first
    assert len(rows(cli("report", "--format", "csv").stdout)) == 8


def test_a_newer_format_is_refused_and_never_overwritten():
    small()
    victim, record = run_files()[0], Path("results/study/experiment.json")
    np.savez(victim, format_version=99)
    for command in (["report"], ["run", "study.yaml"], ["run", "study.yaml", "--force"]):
        with pytest.raises(InputError, match=r"npz is in format 99, from a newer moebench"):
            cli(*command)
    victim.unlink()
    record.write_text('{"format_version": 99}')
    for command in (["report"], ["run", "study.yaml"]):
        with pytest.raises(InputError, match=r"experiment\.json is in format 99"):
            cli(*command)


@pytest.mark.parametrize("victim", ["experiment.json", "fronts/*.npy"])
def test_a_damaged_record_or_front_is_named_and_written_again(victim):
    before = small()
    next(Path("results/study").glob(victim)).write_text("{")
    with pytest.raises(InputError, match="damaged; `moebench run` writes it again"):
        cli("report")
    assert small().equals(before)


@pytest.mark.parametrize("word", ['"generations"', '"statistic": "mean"', '"text": "50"', '"name": "igd"'])
def test_a_record_that_is_sound_json_but_makes_no_sense_is_damaged(word):
    record = shutil.copytree(FORMAT_1, Path("results")) / "fixture" / "experiment.json"
    record.write_text(record.read_text().replace(word, word[:-1] + 'x"'))
    with pytest.raises(InputError, match="damaged"):
        cli("verify")
