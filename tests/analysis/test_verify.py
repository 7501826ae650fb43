import json
import re
from pathlib import Path

import numpy as np
import pytest
from support import cli, flat, rows, write

from moebench import InputError, get_problem, run_experiment, score
from moebench.analysis.reproduction.causes import read_causes
from moebench.analysis.reproduction.published_cells import (
    PrintedCell,
    matching_column,
    matching_label,
    printed_cells,
)
from moebench.analysis.reproduction.verdicts import verdict_on
from moebench.config.loading import bundled_configs
from moebench.config.plan.experiment import Overrides, make_plan
from moebench.readers.published import Printed
from moebench.store.record import Column

pytestmark = pytest.mark.usefixtures("here")
STUDY = """
runs: 5
budget: {evaluations: 3000}
algorithms: [{name: NAME, label: A, population: 20}, {name: mopso, label: B, population: 20, archive: 20}]
problems: [{name: zdt1, variables: 5}]
tables: [{indicators: [igd, hv, cpu_time], versus: A, published: printed.csv}]
"""


def publish(*lines):
    write("printed.csv", "\n".join(["problem,algorithm,indicator,statistic,value,mark", *lines]))


def run(name="nsga2"):
    return (
        run_experiment(write("study.yaml", STUDY.replace("NAME", name)), jobs=1)
        .groupby(["algorithm", "indicator"])["value"]
        .mean()
    )


def verdicts(*lines):
    publish(*lines)
    printed = cli("verify", "--format", "csv").stdout
    assert printed == Path("results/study/verify.csv").read_text()
    return rows(printed)


@pytest.fixture
def means():
    publish("ZDT1,A,igd,mean,1,")
    return run()


def test_changing_a_printed_value_changes_the_verdict(means):
    for indicator, factors in (("igd", (1.3, 1.4, 0.79)), ("hv", (1.015, 0.97, 1.03))):
        lines = [f"ZDT1,A,{indicator},mean,{means['A', indicator] * factor:.6e}," for factor in factors]
        assert [verdicts(line)[0]["verdict"] for line in lines] == ["reproduced", "better", "worse"]


def test_changing_the_algorithm_changes_the_verdict(means):
    line = f"ZDT1,A,igd,mean,{means['A', 'igd']:.3e},"
    assert verdicts(line)[0]["verdict"] == "reproduced"
    run("mbso_c, slope: 0, archive: 4")
    assert verdicts(line)[0]["verdict"] == "worse"


def test_no_printed_row_is_dropped_and_times_are_not_judged(means):
    found = verdicts("ZDT9,A,igd,mean,1,", "ZDT1,C,gd,median,1,", "ZDT1,A,cpu_time,mean,200,")
    assert [row["verdict"] for row in found] == ["not run", "not run", "not judged"]
    assert "no such algorithm or indicator" in found[1]["note"]
    assert verdicts("ZDT1,A,igd,mean,1,", "ZDT9,A,cpu_time,mean,200,")[1]["verdict"] == "not judged"


def test_the_notes_are_computed(means):
    front = get_problem("zdt1").front(1000)
    keys = json.loads(Path("results/study/experiment.json").read_text())["cells"][0]["runs"].values()
    rss = np.mean([score("igd_rss", np.load(f"results/runs/{key}.npz")["F"], front) for key in keys])
    first, second = verdicts(
        f"ZDT1,A,igd,mean,{rss:.2e},",
        "ZDT1,B,igd,median,1e-9,=",
        "ZDT1,B,igd,best,5e-9,",
    )
    assert "unscaled igd_rss would reproduce it" in first["note"]
    assert "best value found for 20 points" in first["note"]
    assert "the printed best (5e-9) is above the median (1e-9)" in second["note"]


def test_marks_and_winners_are_compared(means):
    [ours] = [
        row["mark"]
        for row in rows(Path("results/study/summary.csv"))
        if (row["algorithm"], row["indicator"]) == ("B", "igd")
    ]
    best, other = sorted("AB", key=lambda name: means[name, "igd"])
    printed_mark = "-" if ours == "+" else "+"
    found = verdicts(
        *(f"ZDT1,{name},igd,mean,{1 + (name == best)},{printed_mark * (name == 'B')}" for name in "AB")
    )
    notes = {row["algorithm"]: row["note"] for row in found}
    assert f"the printed mark is {printed_mark}, ours {ours}" in notes["B"]
    assert f"the printed winner; ours is {best}" in notes[other]
    assert "0 of 1 0 of 1 0 of 1" in flat(cli("verify").stdout)


def test_the_text_fits_80_columns_with_the_counts_first_and_each_note_once(here):
    run_experiment("amobh_table2", runs=1, problems=["ZDT1", "ZDT3"], jobs=1)
    text = cli("verify").stdout
    assert max(map(len, text.splitlines())) <= 80
    assert text.startswith("Verdicts by table")
    assert "part 1" not in text
    assert re.search(r"(?m)^ZDT1 +SPEA-II +2\.53e-03 +\S+ +\S+ +(better|worse|reproduced|inconclusive)", text)
    igd = text.partition("mean igd_rss")[2].partition("mean cpu_time")[0]
    notes = re.findall(r"(?m)^(?:\(\d+\)|All cells:) (.*)", igd)
    assert 0 < len(notes) == len(set(notes))


def test_a_trial_does_not_pass_for_the_full_comparison(means):
    run_experiment("study.yaml", runs=2, jobs=1)
    assert "from 2 of 5 runs" in verdicts("ZDT1,A,igd,mean,1,")[0]["note"]
    assert "Not from full runs: study" in cli("verify").stdout


def test_an_experiment_with_nothing_published_says_so():
    run_experiment(
        write("bare.yaml", "{runs: 1, budget: {generations: 1}, algorithms: nsga2, problems: sch}"), jobs=1
    )
    with pytest.raises(InputError, match="bare has no published values"):
        cli("verify")


# With 18 runs on each side, three standard errors are one deviation.
@pytest.mark.parametrize(
    ("values", "indicator", "expected"),
    [
        ({"mean": "2.00"}, "igd", {1.49: "better", 1.5: "reproduced", 2.5: "reproduced", 2.51: "worse"}),
        ({"mean": "2.00"}, "hv", {1.95: "worse", 1.96: "reproduced", 2.05: "better"}),
        ({"mean": "0.0001"}, "igd", {0.00015: "reproduced", 0.00016: "worse"}),
        ({"mean": "2.00", "std": "1.0"}, "igd", {2.5: "reproduced", 2.99: "inconclusive", 3.01: "worse"}),
        ({"mean": "8.22e-3", "std": "1.2e-2"}, "igd", {3.2e-4: "inconclusive"}),
        ({"mean": "2.00", "std": "1.0", "best": "1.90", "worst": "2.10"}, "igd", {2.6: "worse"}),
        ({"mean": "2.00", "std": "1.0", "best": "1.00", "worst": "6.90"}, "igd", {2.6: "inconclusive"}),
        ({"mean": "2.00", "std": "1.0", "best": "1.00", "worst": "7.40"}, "igd", {2.6: "worse"}),
    ],
)
def test_a_printed_deviation_makes_a_cell_inconclusive_and_never_reproduced(values, indicator, expected):
    cell = PrintedCell("", "", "", {name: Printed("", "", "", name, text) for name, text in values.items()})
    column = Column(label=indicator, statistics=["mean"], higher_is_better=indicator == "hv")
    assert {ours: verdict_on(cell, column, ours, 18, 18) for ours in expected} == expected


def test_the_median_relative_error_and_the_order_by_hand(means):
    # The relative errors are 10%, 100%, 90% and 30%, and the two HVs are printed in the other order.
    assert means["A", "igd"] * 2 < means["B", "igd"] * 1.1
    assert means["A", "hv"] > means["B", "hv"]
    factors = {("A", "igd"): 1.1, ("B", "igd"): 2, ("B", "hv"): 0.1, ("A", "hv"): 1.3}
    publish(
        *(f"ZDT1,{name},{of},mean,{means[name, of] / factor:.6e}," for (name, of), factor in factors.items())
    )
    text = flat(cli("verify").stdout)
    assert "study 60% 1 of 2 1 of 2" in text
    assert "Median relative error 55%; same order in 1 of 1 pairs." in text


CAUSES = """
causes:
  - kind: convention
    evidence: =Another <front>.
    shown_by: other
    cells: {IGD: {a: [zdt1]}}
  - {kind: unexplained, evidence: Tried nothing., cells: {hv: {A: ZDT1}}}
"""


def test_a_cause_is_counted_and_stands_apart_from_the_notes(means):
    write("study.causes.yaml", CAUSES)
    found = verdicts(
        "ZDT1,A,igd,mean,9.00,", "ZDT1,B,igd,mean,9.00,", f"ZDT1,A,hv,mean,{means['A', 'hv']:.4f},"
    )
    assert [row["cause"] for row in found] == ["convention", "", ""]
    assert found[0]["evidence"] == "'=Another <front>. Shown by other."
    assert "Another" not in found[0]["note"]
    text = flat(cli("verify").stdout)
    assert "Unexplained None given" in text
    assert "study 1 0 0 0 1" in text
    assert "Reproduced here, although a cause is on record: hv of A on ZDT1." in text
    assert "Convention: =Another <front>. Shown by other." in text


def test_another_experiment_on_the_same_printed_values_has_none_of_its_causes(means):
    write("study.causes.yaml", CAUSES)
    publish("ZDT1,A,igd,mean,9.00,", "ZDT1,A,hv,mean,9.00,")
    run_experiment(write("other.yaml", "extends: study.yaml"), jobs=1)
    assert [row["cause"] for row in rows(cli("verify", "other", "--format", "csv").stdout)] == ["", ""]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("zdt1", "zdt2", r"line 5 .*unknown printed problem 'zdt2'"),
        ("{hv:", "{igd:", "line 6 .*the igd of A on ZDT1 has two causes"),
        ("    shown_by: other\n", "", "line 2 .*a convention needs `shown_by`"),
        ("unexplained", "unexplaned", "line 6 .*did you mean 'unexplained'"),
        ("causes:\n", "", "a file of causes is a mapping"),
    ],
)
def test_a_bad_file_of_causes_gets_one_message(old, new, message):
    cells = [PrintedCell("ZDT1", "A", indicator) for indicator in ("igd", "hv")]
    with pytest.raises(InputError, match=message):
        read_causes(write("study.causes.yaml", CAUSES.replace(old, new)), cells)


def test_the_papers_445_cells_all_match_ours_and_seven_contradict_themselves():
    cells, marks, contradictions = 0, 0, []
    for name in bundled_configs():
        if name[:-1].endswith("_table") and not name.startswith("hmpbbo"):
            record = make_plan(name, Path("results"), Overrides()).record
            for cell in printed_cells(record.tables[0].published, Path()):
                column = matching_column(cell.indicator, record.tables[0].columns)
                assert matching_label(cell.problem, [entry.label for entry in record.problems])
                assert matching_label(cell.algorithm, [entry.label for entry in record.algorithms])
                cells, marks = cells + (column.label != "cpu_time"), marks + bool(cell.mark)
                contradictions += [(name, cell.problem)] * bool(
                    cell.contradictions(column.higher_is_better, record.configured_runs)
                )
    assert (cells, marks) == (445, 102)
    assert contradictions == [("mbsod_table3", "ZDT4")] * 2 + [
        ("moipso_table2", "ZDT4"),
        ("moipso_table3", "ZDT1"),
        ("moipso_table4", "ZDT1"),
        ("moipso_table4", "ZDT4"),
        ("moipso_table4", "ZDT6"),
    ]
