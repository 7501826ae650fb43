"""No character in an error, a label or a name keeps a file from being written."""

import io
import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from openpyxl import load_workbook
from support import cli, flat, rows, run_files, write

from moebench.text.printable import printable

pytestmark = pytest.mark.usefixtures("here")

ERROR = "\x1b[1;31mno\x1b[0m mesh\x00 in \udce9"
SHOWN = r"no mesh\x00 in \udce9"
CODE = rf"""
    import moebench

    def simulate(X):
        if (X[:, 0] > 0.8).any():
            raise RuntimeError({ERROR!a})
        return X.copy()

    problem = moebench.Problem(
        simulate, [0, 0], [1, 1], ["cost\ufffe", "mass"], variables=["size\ufffe", "x"], failures="infeasible"
    )

    def search(run, *, solver: str = ""):
        while True:
            run.trace({ERROR!a}, run.generation)
            yield run.evaluate(run.sample(10))
    """
STUDY = r"""
    title: "Title\uFFFE"
    runs: 1
    budget: {evaluations: 40}
    algorithms: {name: "own.py:search", label: "A\uFFFE", solver: "\e[1mdirect\0"}
    problems: {name: "own.py:problem", label: "P\uFFFF", front: pooled}
    tables: {indicators: igd, title: "Table\uFFFE"}
    figures: [{kind: trace}, {kind: front}]
    """


def cells_of(path):
    book = load_workbook(io.BytesIO(Path(path).read_bytes()))
    return [cell for sheet in book for row in sheet.values for cell in row if isinstance(cell, str)]


def unprintable_in(text):
    return {letter for letter in text if not letter.isprintable()} - {"\n"}


def run_study():
    write("own.py", CODE)
    return cli("run", write("study.yaml", STUDY), "--jobs", 1)


def test_every_file_is_written_and_shows_what_it_cannot_hold_as_an_escape():
    printed = run_study().stdout
    assert f"RuntimeError: {SHOWN}." in flat(printed)
    cli("report", "--jobs", 1)
    folder = Path("results/study")
    texts = [path.read_text(encoding="utf-8") for path in (*folder.rglob("*.tex"), folder / "tables.md")]
    page, cells = (folder / "report.html").read_text(encoding="utf-8"), cells_of(folder / "tables.xlsx")
    assert unprintable_in("".join([printed, page, *texts, *cells])) == set()
    assert {r"A\ufffe", r"P\uffff"} <= set(cells)
    assert r"Table\ufffe" in cells[0]
    assert SHOWN in "".join(cells)
    assert SHOWN in page
    assert page.count("<img") == len(list(folder.glob("figures/*.pdf"))) == 2
    assert '<a href="#cell-1">' in page
    # A file of data keeps a label as it is, so that it can be matched.
    assert rows(folder / "scores.csv")[0]["algorithm"] == "A\ufffe"


def test_a_stored_run_may_hold_such_text():
    run_study()
    [path] = run_files()
    with np.load(path) as file:
        arrays = dict(file)
    facts = json.loads(arrays["feasibility"].item()) | {"first_error": f"Stored {ERROR}"}
    np.savez(path, **arrays | {"feasibility": np.bytes_(json.dumps(facts)), "trace_names": np.array([ERROR])})
    assert f"Stored {SHOWN}" in flat(cli("report", "--jobs", 1).stdout)
    assert f"Stored {SHOWN}" in "".join(cells_of("results/study/tables.xlsx"))
    assert len(list(Path("results/study/figures").glob("trace_no_mesh*.pdf"))) == 1


def test_an_export():
    run_study()
    sheet, table = (cli("export", "--format", form).stdout.strip() for form in ("xlsx", "csv"))
    assert {r"A\ufffe", r"size\ufffe", r"cost\ufffe"} <= set(cells_of(sheet))
    assert rows(Path(table))[0]["algorithm"] == "A\ufffe"


def test_a_label_in_a_file_of_scores():
    write("s.csv", "algorithm,problem,seed,indicator,value\nA\ufffe,P,1,igd,1\nA\ufffe,P,2,igd,2\n")
    cli("report", "--scores", "s.csv", "--jobs", 1)
    assert r"A\ufffe" in cells_of("results/s/tables.xlsx")


def test_the_message_of_a_failed_run():
    write("own.py", f"def search(run):\n    raise RuntimeError({ERROR!a})\n    yield")
    config = "{runs: 1, budget: {evaluations: 9}, algorithms: 'own.py:search', problems: sch}"
    said = cli("run", write("study.yaml", config), "--jobs", 1).stderr
    assert SHOWN in said
    assert unprintable_in(said) == set()


@given(st.text(st.characters(exclude_categories=()) | st.sampled_from("\x1b[]m0\x07\r\ud800\ufffe\uffff")))
def test_any_text_becomes_sound_xml(text):
    element = ElementTree.Element("text", value=printable(text))
    assert ElementTree.fromstring(ElementTree.tostring(element, "utf-8")).get("value") == printable(text)


@pytest.mark.parametrize("text", ["算法 é\u00a0α", "می\u200cشود", "two\r\nlines\tand [31m", r"C:\x00"])
def test_other_text_stays_as_it_is(text):
    assert printable(text) == text
