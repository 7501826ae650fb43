"""The docs' examples run. A block headed `# name.ext` is a file; `python` and `sh` blocks are run."""

import re
import shlex
import sys
from pathlib import Path
from typing import get_args

import pytest
from support import cli, write

import moebench.jit
import moebench.operators
import moebench.typing
from moebench.algorithms import ALGORITHMS, SURROGATES
from moebench.config.loading import bundled_configs
from moebench.config.schema import (
    AlgorithmEntry,
    Config,
    FrontEntry,
    IndicatorEntry,
    ProblemEntry,
    TableEntry,
)
from moebench.indicators import INDICATORS
from moebench.problems import PROBLEMS
from moebench.store.figure_options import KINDS, FigureOptions
from moebench.store.table_options import Layout, Notation

ROOT = Path(__file__).parents[1]
EXAMPLES = (
    "api",
    "config",
    "install",
    "surrogates",
    "figures",
    "own-study",
    "own-algorithm",
    "other-tools",
    "tutorial",
    "tutorial-simulator",
    "real-problems",
    "simulators",
    "tuning",
)


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


@pytest.mark.parametrize("page", ["README.md", *(f"docs/{name}.md" for name in EXAMPLES)])
def test_the_examples_run(page, here, monkeypatch):
    monkeypatch.syspath_prepend(here)
    ran = 0
    for language, block in re.findall(r"(?ms)^```(\w+)\n(.*?)^```", text_of(page)):
        if name := re.match(r"# (\S+\.\w+)\n", block):
            write(name[1], block[name.end() :])
        elif language == "python":
            exec(block, {})
            ran += 1
        elif language == "sh":
            for line in block.splitlines():
                assert cli(*shlex.split(line)[1:]).exit_code == 0, line
                ran += 1
    for module in ("my_method", "my_problem", "beam", "steps", "compiled_zdt1", "plain_moead"):
        sys.modules.pop(module, None)
    assert ran


def test_every_key_operator_and_indicator_is_documented():
    keys = {
        key
        for section in (Config, AlgorithmEntry, ProblemEntry, FrontEntry, TableEntry)
        for key in section.model_fields
    }
    for names, text in (
        (keys | {"skip_empty", "split_by"}, text_of("docs/config.md") + text_of("docs/reports.md")),
        ([*FigureOptions.model_fields, *KINDS], text_of("docs/figures.md")),
        ([*get_args(Layout), *get_args(Notation)], text_of("docs/reports.md")),
        (
            IndicatorEntry.model_fields.keys() - {"name"},
            text_of("docs/reports.md") + text_of("docs/own-study.md"),
        ),
        (
            [*moebench.operators.__all__, *moebench.jit.__all__, *moebench.typing.__all__],
            text_of("docs/toolkit.md"),
        ),
        (INDICATORS, text_of("docs/indicators.md")),
    ):
        assert [name for name in names if not re.search(rf"`\{{?{name}\b", text)] == []


def test_the_readmes_counts_are_those_of_the_catalogue():
    """`make docs` writes them."""
    contents = re.search(r"(?s)<!-- contents -->(.*)<!-- /contents -->", text_of("README.md"))[1]
    constrained = sum(make().is_constrained for make in PROBLEMS.values())
    counts = [len(ALGORITHMS) + len(SURROGATES), len(PROBLEMS), constrained, len(bundled_configs())]
    assert list(map(int, re.findall(r"\d+", contents))) == counts
