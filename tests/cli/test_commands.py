import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support import COMMAND, SMALL, cli, flat, real, rows, write

from moebench import InputError, run_experiment
from moebench.algorithms import ALGORITHMS

pytestmark = pytest.mark.usefixtures("here")


def test_bad_input_is_one_message_and_status_2():
    done = real("run", write("study.yaml", SMALL.replace("moead", "moaed")))
    assert (done.returncode, done.stdout) == (2, "")
    assert (
        done.stderr
        == "Error: study.yaml, line 5 (algorithms): unknown algorithm 'moaed'; did you mean 'moead'?\n"
    )


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["report"], "start with: moebench run"),
        (["run", "gone.yaml"], "gone.yaml: no such file"),
        (["run", "amobh_tabel2"], "did you mean 'amobh_table2'"),
        (["run", "amobh_table2", "--problem", "ZDT9"], "unknown problem 'ZDT9'; choose from: ZDT1"),
        (["run", "amobh_table2", "--jobs", "0"], "jobs must be"),
        (["run", "amobh_table2", "--runs", "0"], "runs must be"),
        (["list", "algorithms", "nsga"], "is not built in"),
    ],
)
def test_a_wrong_argument_says_what_to_do(arguments, message):
    with pytest.raises(InputError, match=message):
        cli(*arguments)


def test_list():
    everything = cli("list").stdout
    assert everything.startswith("53 algorithms")
    assert "181 problems" in everything
    assert everything.count("(reconstruction)") == 9
    assert all("population" in cli("list", "algorithms", entry.label).stdout for entry in ALGORITHMS.values())
    assert "position" in cli("list", "wfg1").stdout
    assert "reference_point" in cli("list", "indicators", "hv").stdout
    assert "versus: AMOBH" in cli("list", "experiments", "amobh_table2").stdout


def test_the_list_says_what_each_algorithm_handles():
    lines = [" ".join(line.split()) for line in cli("list", "algorithms").stdout.splitlines()]
    assert "rvea RVEA own form yes Cheng et al., 2016" in lines
    assert "gde3 GDE3 own form no Kukkonen and Lampinen, 2005" in lines
    assert "smpso SMPSO rule added no Nebro et al., 2009" in lines


def test_init_then_one_edit_then_a_latex_table_with_marks():
    cli("init", "my study")
    method = Path("my study/my_method.py")
    method.write_text(method.read_text().replace("< 0.5", "< 0.3"))
    assert cli("run", "my study/study.yaml", "--runs", 4, "--jobs", 1).exit_code == 0
    assert "$+$" in cli("report", "study", "--format", "latex").stdout
    with pytest.raises(InputError, match="is there already"):
        cli("init", "my study")
    assert "< 0.3" in method.read_text()


def test_score():
    write("found.dat", "0 1\n0 1\n\n0 2\n2 0\n")
    write("true.csv", "0,1\n0.5,0.5\n1,0\n")
    found = rows(
        cli(
            "score",
            "found.dat",
            "--indicator",
            "igd",
            "hv",
            "--reference",
            "true.csv",
            "--reference-point",
            "3,3",
            "--format",
            "csv",
        ).stdout
    )
    assert [(row["set"], row["indicator"]) for row in found] == [
        ("1", "igd"),
        ("1", "hv"),
        ("2", "igd"),
        ("2", "hv"),
    ]
    assert [float(row["value"]) for row in found[:2]] == pytest.approx([0.5**0.5, 6])
    assert "found.dat 1 0 " in flat(
        cli("score", "--indicator", "gd", "--problem", "zdt1", "found.dat").stdout
    )
    assert "n/a" in cli("score", write("empty.csv", ""), "--indicator", "igd", "--problem", "zdt1").stdout
    with pytest.raises(InputError, match="3 columns, but ZDT1 has 2 objectives"):
        cli("score", write("three.csv", "1,2,3\n"), "--indicator", "igd", "--problem", "zdt1")


def test_score_says_how_it_chose_a_reference_point_below_zero():
    """The front's maxima are -1 and its ranges 1, so the point is (-0.9, -0.9) and the box 1.1 by 1.1."""
    files = write("found.csv", "-2,-2\n"), "--reference", write("true.csv", "-2,-1\n-1,-2\n")
    text = flat(cli("score", *files, "--indicator", "hv").stdout)
    assert "found.csv 1 1.21 " in text
    assert "maxima plus a tenth of its ranges" in text
    text = flat(cli("score", *files, "--indicator", "hv", "--margin", "maximum").stdout)
    assert "found.csv 1 1.21 " in text
    assert "a tenth of the range beyond one that is not positive" in text


@pytest.fixture
def accented():
    run_experiment(write("study.yaml", SMALL.replace("moead,", "moead, label: Été θ,")), jobs=1)


def test_a_narrow_terminal_gets_the_table_in_parts(accented, monkeypatch):
    monkeypatch.setenv("COLUMNS", "50")
    text = cli("run", "study.yaml").stdout
    assert max(map(len, text.splitlines())) <= 50
    assert "(part 2 of 2)" in text


def test_an_ascii_locale_and_a_reader_that_leaves(accented):
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    done = real("run", "study.yaml", env=ascii_only)
    assert (done.returncode, "\x1b" in done.stdout) == (0, False)
    Path("results/study/tables.md").unlink()
    reader, writer = os.pipe()
    os.close(reader)
    piped = subprocess.run(
        [*COMMAND, "report", "--format", "md"], stdout=writer, stderr=subprocess.PIPE, env=ascii_only
    )
    os.close(writer)
    assert (piped.returncode, piped.stderr) == (0, b"")
    assert "Été θ" in Path("results/study/tables.md").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("environment", "bold"), [({"TERM": "xterm", "NO_COLOR": ""}, True), ({"NO_COLOR": "1"}, False)]
)
def test_a_terminal_gets_bold_unless_colour_is_off(accented, environment, bold):
    ours, theirs = os.openpty()
    subprocess.run(
        [*COMMAND, "run", "study.yaml"],
        stdout=theirs,
        stderr=subprocess.DEVNULL,
        env=os.environ | environment,
        check=True,
    )
    text = os.read(ours, 65536).decode(errors="ignore")
    os.close(ours)
    os.close(theirs)
    assert ("\x1b[1m" in text, "* marks the best" in text) == (bold, not bold)


@pytest.mark.parametrize("module", ["signal", "typing", "click", "moebench.cli.run", "numpy"])
def test_ctrl_c_during_any_import_leaves_no_traceback(module):
    code = f"""
import os, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell's background job starts with it ignored
sys.modules.pop({module!r}, None)
sys.addaudithook(lambda event, what: event == "import" and what[0] == {module!r} and os.kill(os.getpid(), 2))
from moebench.cli import main
sys.argv[1:] = ["list"]
main()
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (done.returncode, "Traceback" in done.stderr) == (130, False)


def test_one_of_a_thing_is_singular():
    write("front.pf", "0 0\n")
    write("printed.csv", "problem,algorithm,indicator,statistic,value\nSCH,NSGA-II,igd,mean,1\n")
    tables = "{indicators: [igd, {name: hv, reference_point: -1}], ranks: true, published: printed.csv}"
    problems = "{name: sch, front: {file: front.pf}}"
    write(
        "s.yaml",
        f"runs: 2\nbudget: {{generations: 1}}\nalgorithms: [nsga2, spea2]\nproblems: "
        f"{problems}\ntables: {tables}",
    )
    trial = ["run", "s.yaml", "--runs", 1, "--jobs", 1]
    commands = [*trial, "--algorithm", "nsga2"], [*trial, "--dry-run"], trial, ["verify"]
    said = flat(" ".join(cli(*command).output for command in commands))
    assert "1 of 1 run to do" in said
    assert re.findall(r"(?<![\d,.])1 (?:run|cell|problem|point|generation|seed)s", said) == []
