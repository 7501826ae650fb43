"""`report --scores`: tables with a row for each run, and the directions of other tools' indicators."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.stats import mannwhitneyu
from support import cli, rows, write

from moebench import InputError
from moebench.analysis.imported_scores import scores_from_summary
from moebench.indicators import INDICATORS

pytestmark = pytest.mark.usefixtures("here")
A = np.linspace(1, 2, 10)
RUNS = pd.DataFrame({"A": A, "B": 1.01 * A}, range(1, 11))
LABELLED = RUNS.rename(index="Run {}".format)


def scored(path, **said):
    return scores_from_summary(Path(path), Path("results"), None, said, None)


@pytest.mark.parametrize(
    "text",
    [
        RUNS.to_csv(index_label="Run"),
        "Title\n" + RUNS.to_csv(index_label="Seed no.", sep=";", decimal=","),
        RUNS.rename_axis("run").reset_index().to_csv(),
        RUNS.to_csv(index_label="Run") + "Mean,1.5,1.5\nMin,1,1\nSD,0.3,0.3\n",
        LABELLED.to_csv(),
        LABELLED.T.to_csv(index_label="Algorithm"),
        RUNS.assign(Problem="P")[["Problem", "A", "B"]].to_csv(index_label="Run"),
        pd.concat({"P": RUNS}, names=["Problem", "Run"]).to_csv(),
        pd.concat({"P": RUNS}, names=["Case", "Run"]).to_csv(),
    ],
    ids=lambda text: text.partition("\n")[0][:20],
)
def test_runs_get_the_rank_sum_test(text):
    options = "--minimize", "IGD", "--versus", "A", "--format", "csv"
    first, second = rows(cli("report", "--scores", write("t.csv", text), *options).stdout)
    assert (first["runs"], second["runs"], second["mark"]) == ("10", "10", "=")
    assert float(second["p_value"]) == pytest.approx(mannwhitneyu(A, 1.01 * A).pvalue)
    assert float(second["p_value"]) == pytest.approx(0.73, abs=0.005)


def test_an_empty_value_stays_a_run_and_problems_stay_apart():
    scores = scored(write("igd.csv", "Problem,Run,A,B\nP,1,1,\n,2,NaN,3\nQ,1,4,5\n")).scores
    assert scores.fillna(-1)[["problem", "seed", "algorithm", "value"]].to_numpy().tolist() == [
        *(["P", 1, "A", 1], ["P", 1, "B", -1], ["P", 2, "A", -1], ["P", 2, "B", 3]),
        *(["Q", 1, "A", 4], ["Q", 1, "B", 5]),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (RUNS.to_csv(), "are 1, 2, 3 and 7 more runs or problems"),
        (RUNS.assign(C=A).to_csv(index=False), "runs or problems"),
        (LABELLED.T.to_csv(), "the columns are runs"),
        ("A,B,Run\n0.5,0.7,1\n0.6,0.8,2\n", "put the column of runs before 'A'"),
        ("Run,A,B\n1,1,2\nlast,3,4\n", "line 3: 'last' is not the number of a run"),
        ("Run,A,B\n1,1,2\n01,3,4\n", "line 3: a second value of A for run 1"),
    ],
    ids=["numbers", "no labels", "across", "runs last", "no number", "twice"],
)
def test_rows_that_may_be_runs_are_not_taken_for_problems(text, message):
    with pytest.raises(InputError, match=message):
        scored(write("igd.csv", text))


def test_numbered_problems_are_still_problems():
    assert scored(write("igd.csv", RUNS.to_csv(index_label="Function"))).problems == list(
        map(str, range(1, 11))
    )


@pytest.mark.parametrize("name", ["Coverage", "coverage", "DW", "M3"])
def test_a_name_that_means_something_else_elsewhere_does_not_take_our_direction(name):
    long = write("t.csv", f"Algorithm,Problem,IndicatorName,ExecutionId,IndicatorValue\nA,P,{name},1,0.5\n")
    wide = write(f"{name}.csv", "Problem,A,B\nP,0.1,0.9\n")
    for path in (long, wide):
        with pytest.raises(InputError, match="higher or lower better"):
            scored(path)
        assert not scored(path, **{name: False}).columns[name].higher_is_better


def test_our_own_table_has_our_directions():
    expected = {name: indicator.higher_is_better for name, indicator in INDICATORS.items()}
    expected |= {"igd [normalize]": False, "coverage [normalize]": True}
    text = "algorithm,problem,seed,indicator,value\n" + "".join(f"A,P,1,{label},0.5\n" for label in expected)
    columns = scored(write("scores.csv", text)).columns
    assert {label: column.higher_is_better for label, column in columns.items()} == expected


def test_the_totals_that_are_left_out_of_a_table_of_runs_are_noted():
    path = write("igd.csv", RUNS.to_csv(index_label="Run") + "Mean,1.5,1.5\nMin,1,1\n")
    assert "Left out, as totals: Mean, Min." in cli("report", "--scores", path, "--format", "md").stdout
