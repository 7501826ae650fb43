import re
from pathlib import Path

import pytest
from known_tables import LABELS, NEAR_AND_FAR, Cells, awkward_study, imported, rendered
from support import SMALL, cli, flat, rows, write

pytestmark = pytest.mark.usefixtures("here")


@pytest.mark.parametrize(
    ("marks", "mark", "a12", "legend"),
    [("versus", "+", "1.0", "+ Near is"), ("column", "-", "0.0", "+ this cell's algorithm is")],
)
def test_marks_read_either_way_and_follow_each_indicators_direction(marks, mark, a12, legend):
    markdown = imported(
        NEAR_AND_FAR,
        f"{{indicators: [igd, {{name: hv, reference_point: 35}}], "
        f"versus: Near, marks: {marks}, effect_size: true}}",
    )
    summary = rows(Path("results/study/summary.csv"))
    assert list(summary[0]) == [
        "problem",
        "algorithm",
        "indicator",
        "runs",
        "best",
        "worst",
        "mean",
        "median",
        "std",
        "p_value",
        "mark",
        "a12",
    ]
    assert [(row["mark"], row["a12"]) for row in summary] == [("", ""), (mark, a12)] * 2
    assert (summary[2]["best"], summary[2]["worst"]) == ("1190.0", "1050.0")
    assert legend in markdown
    assert "HV is 0 in 2 runs" in markdown


@pytest.mark.parametrize("marks", ["versus", "column"])
@pytest.mark.parametrize("indicator", ["igd", "{name: hv, reference_point: 1000}"])
def test_a_mark_that_goes_against_the_means_is_noted(indicator, marks):
    table = f"{{indicators: {indicator}, versus: Near, marks: {marks}}}"
    runs = {"Near": ["0 1"] * 9 + ["0 900"], "Far": ["0 2"] * 10, "Farthest": ["0 950"] * 10}
    assert re.search(r"goes against the mean \w+ for Far on P\.", imported(runs, table))
    assert "goes against" not in imported(runs | {"Near": ["0 1"] * 10}, table)


def test_holm_can_take_a_mark_away():
    runs = NEAR_AND_FAR | {f"Far {n}": NEAR_AND_FAR["Far"] for n in range(6)}
    assert "5 against 5 can never be" in imported(runs, "{indicators: igd, versus: Near, correction: holm}")
    assert {row["mark"] for row in rows(Path("results/study/summary.csv"))} == {"", "="}


def test_empty_and_one_point_fronts_are_counted():
    runs = {"Gappy": ["0 0", "", "0 0"], "Whole": ["0 2\n2 0"] * 3, "Few": ["0 3\n3 0"] * 2}
    markdown = imported(runs, "{indicators: [igd, spacing], versus: Whole}")
    assert "**0.00e+00** (0.00e+00) = [n=2] | 2.00e+00" in markdown
    assert re.search(r"Runs with no IGD \(too few points\): Gappy on P \(1\)", markdown)
    assert re.search(r"Runs with no Spacing.*Gappy on P \(3\)", markdown)
    assert "2 against 3, 3 against 3 can never be significant" in markdown
    assert cli("report").exit_code == 0


def test_empty_fronts_cannot_win_a_mark_or_a_rank():
    runs = {"Crash": ["0 0"] * 4 + [""] * 26, "Sound": ["0 5"] * 30}
    markdown = imported(runs, "{indicators: igd, versus: Sound, ranks: true}")
    table = rendered(markdown).rows
    assert "of the runs' ranks where a row has runs with no score" in markdown
    assert table[-2:] == [["+/=/-", "1/0/0", ""], ["Mean rank", "2.00", "1.00"]]


def test_an_algorithm_that_stops_early_is_noted():
    write("m.py", "def search(run):\n    yield run.evaluate(run.sample(10))\n")
    text = cli(
        "run", write("s.yaml", "{runs: 1, algorithms: 'm.py:search', problems: sch}"), "--jobs", 1
    ).stdout
    assert "Stopped well short of their evaluations: search on SCH (10)" in text


def test_a_summary_is_never_written_over():
    text = "algorithm,problem,seed,indicator,value\nA,P,1,hv,0.5\n"
    cli("report", "--scores", path := write("results/summary/summary.csv", text), "--format", "md")
    assert path.read_text() == text


def test_the_note_names_the_formula_the_front_the_runs_and_unequal_budgets():
    config = SMALL.replace("moead,", "mohsd, budget: {generations: 60},").replace(
        "[igd,", "[{name: igd_rss, normalize: true},"
    )
    whole = flat(cli("run", write("study.yaml", config), "--jobs", 1).stdout)
    for words in (
        "sqrt(sum of d^2) / n",
        "scaled by",
        "1,000 points of the true front",
        "5 a cell, seeds 1 to 5",
        "spent: NSGA-II 600, MOHS/D 1,200",
        "definition: MOHS/D",
    ):
        assert words in whole
    assert "rial" not in whole
    trial = flat(cli("run", "study.yaml", "--runs", 2, "--algorithm", "mohsd").stdout)
    assert (
        "Partial run, not the full table of its config: 2 runs a cell in place of 5; 1 of 2 algorithms"
        in trial
    )
    assert "No marks: NSGA-II" in trial


def test_labels_stay_text_in_markdown_html_csv_and_file_names(here):
    awkward = awkward_study()
    page = cli("report", "--format", "html").stdout
    for cells in (rendered(awkward), Cells(page)):
        heads = [label for row in cells.rows if row[0] == "Problem" for label in row[1:]]  # of all the parts
        assert heads == LABELS
        assert not cells.tags & {"b", "i", "em", "script"}
    assert not re.search(r"(src|href)=\"(?!data:|#)", page)
    assert [row["algorithm"] for row in rows(Path("results/study/summary.csv"))] == [
        label.replace("=1", "'=1") for label in LABELS
    ]
    assert {path.parent for path in here.rglob("*.png")} == {here / "results/study/figures"}
    again = cli("report", "--scores", "results/study/scores.csv", "--format", "md").stdout
    assert rendered(again).rows[0] == ["Problem", *LABELS]


def test_a_summary_from_another_tool_with_unequal_counts_and_equal_medians():
    values = {"A": [0] * 16 + [0.5] * 14, "B": [0] * 25}
    lines = [
        f"{name},P,{kind},{run},{value}"
        for kind in ("HV", "NHV")
        for name in values
        for run, value in enumerate(values[name])
    ]
    write("jmetal.csv", "\n".join(["Algorithm,Problem,IndicatorName,ExecutionId,IndicatorValue", *lines]))
    summary = rows(cli("report", "--scores", "jmetal.csv", "--versus", "A", "--format", "csv").stdout)
    assert [(row["runs"], row["median"], row["mark"]) for row in summary[1::2]] == [
        ("25", "0.0", "+"),
        ("25", "0.0", "-"),
    ]
    markdown = Path("results/jmetal/tables.md").read_text()
    assert "[n=25]" in markdown
    assert "| Mean rank" in markdown


def test_objectives_of_unlike_ranges_get_a_note_that_offers_normalize():
    write("wide.pf", "0 1000\n1 0\n")
    problem = "{label: P, objectives: 2, front: {file: wide.pf}}"
    note = "ranges differ widely on P (1,000-fold), so the widest decides igd there. \\`normalize: true\\`"
    assert note in imported(NEAR_AND_FAR, "{indicators: [igd, hv]}", problem)
    assert "ranges differ" not in imported(
        NEAR_AND_FAR, "{indicators: [{name: igd, normalize: true}, hv]}", problem
    )
    assert "--normalize weighs" in flat(
        cli("score", "data/0/0.txt", "--indicator", "igd", "--reference", "wide.pf").stdout
    )


def test_an_empty_file_and_dominated_reference_points_are_scored_as_they_stand_and_noted():
    write("loose.pf", "0 0\n0 0\n0 6\n")
    markdown = imported(
        {"A": ["0 0", ""]}, "{indicators: igd}", "{label: P, objectives: 2, front: {file: loose.pf}}"
    )
    assert "| 2.00e+00" in markdown
    assert "There is no point to score in 1 set: A on P." in markdown
    assert "The reference front has 1 dominated point, and is used as it stands: P." in markdown
    text = flat(
        cli("score", "data/0/0.txt", "data/0/1.txt", "--indicator", "igd", "--reference", "loose.pf").stdout
    )
    assert "as it stands: loose.pf. There is no point to score in 1 set: data/0/1.txt." in text
