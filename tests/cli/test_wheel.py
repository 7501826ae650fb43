import os
import subprocess
import sys
import zipfile
from pathlib import Path

PROJECT = Path(__file__).parents[2]


def test_the_wheel_carries_the_configs_and_works_in_an_empty_folder(tmp_path):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, PROJECT]
    subprocess.run(build, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site := tmp_path / "site")
    (empty := tmp_path / "empty").mkdir()

    def python(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site)}
        return subprocess.run(
            [sys.executable, *arguments],
            cwd=empty,
            env=environment,
            capture_output=True,
            text=True,
            check=True,
        ).stdout

    assert python("-c", "import moebench; print(moebench.__file__)").startswith(str(site))
    assert "70 of 70 runs to do" in python(
        "-m", "moebench", "run", "amobh_table3", "--runs", "2", "--dry-run"
    )
    assert "study.yaml" in python("-m", "moebench", "init")
    for name in ("html/page.html", "latex/preamble.tex", "latex/references.bib"):
        assert (site / "moebench/report" / name).is_file()
