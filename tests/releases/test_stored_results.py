"""Results that a release stored open whole, and what is still right in them is never done again."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from support import cli, flat, rows

from moebench import run_experiment

pytestmark = pytest.mark.usefixtures("here")
HERE = Path(__file__).parent
FORMAT_1, RELEASE = HERE / "format_1", HERE / "1426318"


def test_results_in_format_1_open_whole():
    shutil.copytree(FORMAT_1, "old")
    expected = rows(FORMAT_1 / "fixture" / "scores.csv")
    report = cli("report", "--results", "old")
    scores = rows(Path("old/fixture/scores.csv"))
    assert [row | {"value": float(row["value"] or "nan")} for row in scores] == [
        row | {"value": pytest.approx(float(row["value"] or "nan"), nan_ok=True)} for row in expected
    ]
    assert "Incomplete" not in flat(report.stdout)
    assert {"trace_entropy.png", "convergence_igd.png"} <= {
        path.name for path in Path("old/fixture/figures").iterdir()
    }
    assert [row["verdict"] for row in rows(cli("verify", "--results", "old", "--format", "csv").stdout)] == [
        "better"
    ]


def test_the_released_results_report_the_released_tables():
    shutil.copytree(RELEASE / "results", "results")
    released = (RELEASE / "results/built_in/tables.md").read_text(encoding="utf-8")
    assert cli("report", "--format", "md").stdout == released


def keys_in(results):
    cells = json.loads(Path(results, "built_in/experiment.json").read_text(encoding="utf-8"))["cells"]
    return {(cell["algorithm"], cell["problem"]): cell["runs"]["1"] for cell in cells}


def test_a_run_that_keeps_its_key_is_still_the_run_that_was_stored():
    run_experiment(RELEASE / "built_in.yaml", jobs=1)
    then, now = keys_in(RELEASE / "results"), keys_in("results")
    assert [cell for cell in then if then[cell] != now[cell]] == []
    for cell, key in then.items():
        with (
            np.load(RELEASE / f"results/runs/{key}.npz") as old,
            np.load(f"results/runs/{now[cell]}.npz") as new,
        ):
            same = old["F"].shape == new["F"].shape and np.allclose(old["F"], new["F"], rtol=1e-9)
        assert same == (key == now[cell]), cell
