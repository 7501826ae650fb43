import os
import re
import shutil
import subprocess
import sys
import tarfile
import tomllib
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from support import write

import moebench

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    ("system", "machine", "newest"),
    [("darwin", "x86_64", "0.62.1"), ("darwin", "arm64", "0.68"), ("win32", "AMD64", "0.68")],
)
def test_an_intel_mac_gets_a_numba_that_has_a_wheel(system, machine, newest):
    versions = ["0.61", "0.62.1", "0.63", "0.68"]
    for needed in map(
        Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    ):
        applies = not needed.marker or needed.marker.evaluate(
            {"sys_platform": system, "platform_machine": machine}
        )
        if needed.name == "numba" and applies:
            versions = list(needed.specifier.filter(versions))
    assert versions[-1] == newest


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_make_says_which_python_it_needs_and_leaves_nothing_behind(here):
    for name in ("Makefile", "pyproject.toml"):
        shutil.copy(ROOT / name, name)
    write("old/sitecustomize.py", "import sys\nsys.version_info = (3, 9, 18)")
    environment = os.environ | {"PYTHONPATH": "old"}
    done = subprocess.run(
        ["make", "run", f"PYTHON={sys.executable}"], env=environment, capture_output=True, text=True
    )
    assert done.returncode
    assert re.search(r"needs Python 3\.11 or later, and .* is 3\.9\. .*make run PYTHON=", done.stderr)
    assert not Path(".venv").exists()


def test_the_readme_gives_what_make_does_without_it():
    readme, makefile = ((ROOT / name).read_text(encoding="utf-8") for name in ("README.md", "Makefile"))
    for target in ("run", "test"):
        [command] = re.findall(rf"(?m)^{target}:.*\n\t\$\(BIN\)/(.*)", makefile)
        assert re.search(rf"(?m)^{re.escape(command)}$", readme)


def test_the_source_distribution_holds_only_what_builds_the_wheel(tmp_path):
    # With no --wheel, the wheel is built from the source distribution.
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with tarfile.open(tmp_path / f"moebench-{moebench.__version__}.tar.gz") as source:
        names = {name.partition("/")[2] for name in source.getnames()}
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        installed = {name.replace("moebench/configs/", "configs/") for name in wheel.namelist()}
    assert {"configs/journal.yaml", "moebench/py.typed"} <= installed
    assert names - installed == {"pyproject.toml", "README.md", "PKG-INFO", ".gitignore"}
