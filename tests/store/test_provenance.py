import importlib.metadata
import json
from pathlib import Path

import numpy as np
import pytest
from support import RANDOM_SEARCH, cli, flat, run_files, write

from moebench import run_experiment

pytestmark = pytest.mark.usefixtures("here")
STUDY = "{runs: 2, budget: {generations: 2}, algorithms: [{name: nsga2, population: 4}], problems: sch}"


def provenance():
    return [json.loads(np.load(path)["provenance"].item()) for path in run_files()]


def test_each_run_keeps_the_versions_that_made_it(monkeypatch):
    run_experiment(write("s.yaml", STUDY), jobs=1)
    version = importlib.metadata.version
    monkeypatch.setattr(
        importlib.metadata, "version", lambda name: "99.0" if name == "numpy" else version(name)
    )

    assert "different versions" not in flat(cli("run", "s.yaml").stdout)
    assert json.loads(Path("results/s/experiment.json").read_text())["versions"]["numpy"] == np.__version__
    page = cli("report", "--format", "html").stdout
    assert (f"numpy {np.__version__}" in page, "numpy 99.0" in page) == (True, False)

    mixed = flat(cli("run", "s.yaml", "--runs", 3, "--jobs", 1).stdout)
    assert f"different versions (numpy {np.__version__} and 99.0)" in mixed
    assert [each["versions"]["numpy"] for each in provenance()] == [np.__version__, np.__version__, "99.0"]


def test_a_runs_file_holds_its_settings_and_the_libraries_of_a_users_code():
    write("m.py", f"import yaml{RANDOM_SEARCH}")
    run_experiment(write("s.yaml", STUDY.replace("nsga2", "'m.py:search'")), jobs=1)
    made = provenance()[0]
    assert made["versions"]["yaml"] == importlib.metadata.version("pyyaml")
    assert made["algorithm"]["parameters"] == {"population": 4, "pause": 0}
    assert (made["problem"]["name"], made["budget"]) == ("sch", {"generations": 2})
