"""`moebench tune`, from a config to the tuned one."""

import shutil
import sys
from pathlib import Path

import pytest
import yaml
from support import cli, cluster, flat, run_files, write

from moebench import InputError, load
from moebench.algorithms import BUILT_IN
from moebench.core.parameters import parameters_of
from moebench.tuning.plan import plan_tuning
from moebench.tuning.ranges import default_variation, usual_ranges

pytestmark = pytest.mark.usefixtures("here")
METHOD = """
def search(run, *, shrink: float = 1.0, colour: str = "red"):
    assert shrink > -1, "too small"
    while True:
        X = run.sample(10)
        X[:, 1:] *= shrink
        yield run.evaluate(X)
"""
MINE = "{name: 'm.py:search', label: Mine, tune: {shrink: {min: 0, max: 1}}}"
GDE3 = "{name: gde3, population: 10, tune: true}"


def study(algorithms=GDE3, tuning="{problems: [ZDT2, ZDT3], runs: 80}", name="study.yaml"):
    write(Path(name).with_name("m.py"), METHOD)
    config = "runs: 2\nbudget: {evaluations: 50}\nproblems: ZDT1\ntables: {indicators: igd}\n"
    return write(name, f"{config}algorithms: [{algorithms}]\ntuning: {tuning}")


def tuned(*options):
    done = cli("tune", "study.yaml", *(options or ("--jobs", 1)))
    assert done.exit_code == 0, done.stderr
    return Path("study.tuned.yaml").read_text(encoding="utf-8"), flat(done.stderr)


def test_each_algorithm_gets_the_same_runs_and_only_a_real_gain_is_taken():
    idle = "{name: 'm.py:search', label: Idle, shrink: 0.5, tune: {colour: [green, '1e5']}}"
    study(f"{MINE}, {idle}, {{name: nsga2, population: 10}}")
    text, said = tuned()
    mine, idle, other = yaml.safe_load(text)["algorithms"]
    assert mine["shrink"] < 0.2 and mine["tuned"]["improved"]
    assert "colour" not in idle and not idle["tuned"]["improved"] and idle["shrink"] == 0.5
    assert other == {"name": "nsga2", "population": 10}
    assert len(run_files()) == 2 * 80 and min(int(path.stem) for path in run_files()) > 2
    assert "keep their parameters: NSGA-II" in said and "also tests on" not in said

    assert "are not tuned" in cli("run", "study.yaml", "--jobs", 1).stderr
    assert "2 of 6 runs to do" in cli("run", "study.tuned.yaml", "--jobs", 1).stderr
    before, after = (load(name).summary.set_index("algorithm")["mean"] for name in ("study", "study.tuned"))
    assert after["Mine"] < before["Mine"]
    setup = flat(Path("results/study.tuned/tex/setup.tex").read_text(encoding="utf-8"))
    assert "We tuned Mine and Idle, each with 80 runs of 50 evaluations on ZDT2 and ZDT3" in setup
    assert f"the shrink from 0 to 1; it chose {mine['shrink']}." in setup
    assert "its untuned values were kept. We did not tune NSGA-II." in setup
    assert r"\label{tab:study.tuned-problems}" in setup


def test_the_answer_is_the_same_when_resumed_on_two_jobs_and_on_a_cluster(tmp_path_factory):
    study(f"{MINE}, {GDE3}")
    expected, _ = tuned()
    for path in run_files()[::4]:
        path.unlink()
    damaged = bytearray(run_files()[0].read_bytes())
    damaged[damaged.index(b"snapshot_F") + 200] ^= 1
    run_files()[0].write_bytes(damaged)
    text, said = tuned("--jobs", 2)
    assert text == expected and "Did 41 runs" in said and "is damaged" in said
    shutil.rmtree("results")
    with cluster(tmp_path_factory.mktemp("elsewhere"), workers=1, threads=1) as (address, _):
        assert tuned("--dask", address)[0] == expected
    assert len(run_files()) == 160 and not list(Path().glob("*.kept"))


def test_an_edited_result_is_kept_and_a_shared_problem_is_named():
    study(tuning="{problems: [ZDT1, ZDT3], runs: 80}")
    write("study.tuned.yaml", "my edits")
    assert "The study also tests on ZDT1" in tuned()[1]
    assert Path("study.tuned.yaml.kept").read_text() == "my edits"


def test_inherited_files_and_lists_of_names_reach_the_tuned_config():
    study(f"{MINE}, {{name: [nsga2, spea2], population: 10, tune: true}}", name="base/study.yaml")
    write("study.yaml", "extends: base/study.yaml")
    names = [each["name"] for each in yaml.safe_load(tuned()[0])["algorithms"]]
    assert names == ["base/m.py:search", "nsga2", "spea2"]
    assert cli("run", "study.tuned.yaml", "--jobs", 1).exit_code == 0


def test_inherited_data_that_depends_on_the_objectives_is_still_found():
    rival = "{name: 'm.py:search', label: Rival, data: {by_objectives: {2: table.txt}}}"
    study(f"{MINE}, {rival}", name="base/study.yaml")
    write("base/table.txt", "1")
    write("study.yaml", "extends: base/study.yaml")
    _, entry = yaml.safe_load(tuned()[0])["algorithms"]
    assert entry["data"] == {"by_objectives": {"2": "base/table.txt"}}
    assert cli("run", "study.tuned.yaml", "--dry-run").exit_code == 0


def test_it_fails_if_every_run_does():
    study(MINE.replace("min: 0, max: 1", "min: -9, max: -2"))
    done = cli("tune", "study.yaml", "--jobs", 1)
    assert done.exit_code == 1 and "every run of Mine failed" in done.stderr and "too small" in done.stderr
    assert not Path("study.tuned.yaml").exists()


@pytest.mark.parametrize(
    ("tune", "message"),
    [
        ("{scael: [0.1, 0.5]}", "did you mean 'scale'"),
        ("{scale: {min: 1, max: 0.5}}", "min must be under max"),
        ("{scale: {min: 0, max: 1, log: true}}", "needs a min over 0"),
        ("{scale: {min: 0.1}}", "a range is"),
        ("{scale: [0.5]}", "a range is"),
        ("{crossover_rate: {min: 0, max: 2}}", "GDE3 refuses crossover_rate = 2"),
        ("{population: {min: 10.5, max: 20}}", "must be integers"),
        ("sure", "tune is true, or gives"),
        ("true, sweep: {scale: [1]}", "goes with neither"),
        ("false", "needs `tune` on an algorithm"),
    ],
)
def test_a_bad_range_is_refused_before_any_run(tune, message):
    study(f"{{name: gde3, population: 10, tune: {tune}}}")
    with pytest.raises(InputError, match=message):
        tuned()
    assert not Path("results").exists()


@pytest.mark.parametrize(
    ("tuning", "message"),
    [
        ("{problems: ZDT2, runs: 10}", "needs 60 runs or more"),
        ("{problems: ZDT2, indicator: cpu_time}", "indicator of fronts"),
        ("{problems: {name: ZDT2, front: pooled}}", "pooled front would change"),
    ],
)
def test_bad_training_settings_are_refused(tuning, message):
    study(tuning=tuning)
    with pytest.raises(InputError, match=message):
        tuned()


def test_the_missing_extra_is_named(monkeypatch):
    study()
    monkeypatch.setitem(sys.modules, "optuna", None)
    with pytest.raises(InputError, match="install moebench's `tune` extra"):
        tuned()


def test_every_usual_range_is_one_that_its_algorithm_takes_and_is_listed():
    with_ranges = [
        name
        for name, each in BUILT_IN.items()
        if usual_ranges(each, default_variation(parameters_of(each.search, 1)))
    ]
    config = "budget: {evaluations: 1000}\nproblems: ZDT1\ntuning: {problems: ZDT2}\n"
    path = write("study.yaml", f"{config}algorithms: {{name: {with_ranges}, tune: true}}")
    assert len(plan_tuning(path, Path("results")).contestants) == len(with_ranges) > 30
    assert "variation.crossover_index 2 100" in flat(cli("list", "nsga2").stdout)
