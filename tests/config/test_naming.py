"""A config's path never brings up another config's tables."""

import shutil
from pathlib import Path

import pytest
from support import cli, write

from moebench import InputError

pytestmark = pytest.mark.usefixtures("here")


def run(path, problem, extra=""):
    text = f"runs: 1\nbudget: {{generations: 1}}\nalgorithms: nsga2\nproblems: {problem}\n{extra}"
    return cli("run", write(path, text), "--jobs", 1).stderr


def report(*arguments):
    return cli("report", *arguments, "--format", "md").stdout


@pytest.mark.parametrize("second", ["ZDT2", "ZDT1"], ids=["another text", "the same text"])
def test_a_second_config_of_one_name_says_what_it_replaces(second):
    assert "replaces" not in run("a/study.yaml", "ZDT1") + run("a/study.yaml", "ZDT1")
    said = run("b/study.yaml", second)
    assert "which were made from a/study.yaml" in said
    assert "`name:`" in said
    for arguments in (
        ["report", "a/study.yaml"],
        ["verify", "a/study.yaml"],
        ["report", "a/study"],
        ["report", "gone/study.yaml"],
        ["report", "gone/study"],
    ):
        with pytest.raises(InputError, match=r"made from b/study\.yaml, not from"):
            cli(*arguments)
    assert second in report("b/study.yaml") == report("study") == report("results/study")


def test_a_name_keeps_both_and_is_not_inherited():
    run("a/study.yaml", "ZDT1", "name: Première étude")
    assert "replaces" not in run("b/study.yaml", "ZDT2", "extends: ../a/study.yaml")
    assert "ZDT1" in report("a/study.yaml") == report("Première étude")
    assert "ZDT2" in report("b/study.yaml")


def test_results_that_were_moved_are_still_found_by_their_config():
    run("a/study.yaml", "ZDT1")
    shutil.move("results", "far/away/results")
    assert "ZDT1" in report("a/study.yaml", "--results", "far/away/results")
    with pytest.raises(InputError, match="made from"):
        report(shutil.copytree("a", "b") + "/study.yaml", "--results", "far/away/results")


def test_a_config_that_was_edited_since_is_warned_of():
    run("study.yaml", "ZDT1")
    write("study.yaml", Path("study.yaml").read_text().replace("ZDT1", "ZDT2"))
    with pytest.warns(UserWarning, match="has changed since it was run"):
        assert "ZDT1" in report("study.yaml")


@pytest.mark.parametrize("name", ["../up", "a/b", "'a:b'", "Runs", "nul", "'.hidden'", "end.", "''"])
def test_a_name_that_no_folder_can_have_is_refused(name):
    with pytest.raises(InputError, match=r"line 5 \(name\): .*(folder|one line)"):
        run("study.yaml", "ZDT1", f"name: {name}")
    assert not Path("results").exists()
