"""`moebench init --from`. `make bench` compares every copy's runs; compiling them all takes too long here."""

from pathlib import Path

import numpy as np
import pytest
from support import cli, write

import moebench
from moebench.algorithms import BUILT_IN
from moebench.config.plan.experiment import Overrides, make_plan

pytestmark = pytest.mark.usefixtures("here")


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_copy_stands_alone_and_has_the_parameters_of_its_original(name):
    cli("init", "--from", name)
    assert not any("moebench.algorithms" in path.read_text(encoding="utf-8") for path in Path().glob("*.py"))
    mine, original, *_ = make_plan(
        "study.yaml",
        Path("results"),
        Overrides(problems=["DTLZ2" if BUILT_IN[name].constraints != "own_method" else "C2-DTLZ2"]),
    ).record.cells
    assert (mine.algorithm, original.algorithm) == ("Mine", BUILT_IN[name].label)
    assert mine.note == original.note
    stated = {key: value for key, value in mine.parameters.items() if value is not None}
    assert "population" in stated and stated.items() <= original.parameters.items()


@pytest.mark.parametrize("name", ["ccmo", "nsga3", "moead_de", "pesa2", "mbso_c", "yarpiz_pesa2"])
def test_a_copy_gives_the_same_runs(name):
    cli("init", "--from", name)
    copy, original = (
        moebench.minimize(each, "dtlz2", generations=6, population=20) for each in (f"mine.py:{name}", name)
    )
    assert np.array_equal(copy.X, original.X)


def test_a_changed_step_changes_the_run_and_a_wrong_index_is_caught():
    cli("init", "--from", "MOEA/D")
    source = Path("mine.py").read_text(encoding="utf-8")
    write("mine.py", source.replace("X[pool[b]], run)", "X[pool[b] + 1], run)"))
    line = source[: source.index("X[pool[b]], run)")].count("\n") + 1
    with pytest.raises(IndexError, match=f"at line {line} of mine.py"):
        moebench.minimize("mine.py:moead", "zdt1", generations=20)


def test_ccmo_is_under_forty_lines_of_plain_python():
    cli("init", "--from", "ccmo")
    source = Path("mine.py").read_text(encoding="utf-8")
    assert source.count("\n") < 40 and "moebench.jit" not in source


@pytest.mark.parametrize(
    ("name", "words"), [("ccm", "is not built in"), ("pymoo:NSGA2", "built-in"), ("a.py:b", "built-in")]
)
def test_a_name_that_is_not_built_in_writes_nothing(name, words):
    with pytest.raises(moebench.InputError, match=words):
        cli("init", "new", "--from", name)
    assert not list(Path().iterdir())


def test_a_helper_file_that_is_there_already_is_kept_and_nothing_is_written():
    write("masks.py", "mine")
    with pytest.raises(moebench.InputError, match=r"masks\.py is there already"):
        cli("init", "--from", "hype")
    assert [path.name for path in Path().iterdir()] == ["masks.py"]
