"""Experiments on problems with constraints, names and maximised objectives: from the config to the files."""

from pathlib import Path

import moocore
import numpy as np
import openpyxl
import pandas as pd
import pytest
from support import cli, flat, rows, run_files, write

import moebench
from moebench import InputError, run_experiment
from moebench.problems import SCALES

pytestmark = pytest.mark.usefixtures("here")

PROBLEMS = """
import numpy as np
from moebench import Problem

def make(sign: int = 1, floor: float = 0.5, fault: str = ""):
    def function(X):
        F = np.column_stack([X[:, 0] + X[:, 1], sign * (np.sqrt(X[:, 0]) - X[:, 1] / 3 + 2)])
        if fault == "raise" and (X[:, 0] > 3.8).any():
            raise OSError("no licence")
        return F, X.T if fault == "shape" else floor - X[:, :1]

    return Problem(
        function, [0, 0], [4, 3], ["cost", "=gain"], variables=["width", "seed"], integers=["seed"],
        constraints=1, maximize=[1] if sign > 0 else [],
        failures="infeasible" if fault == "raise" else "stop",
    )

def gain(F):
    return F[:, 1].max()
"""


def study(problems, tables="{indicators: [igd, hv]}", algorithms="[nsga2, amobh]", more=""):
    write("p.py", PROBLEMS)
    text = f"runs: 3\nbudget: {{evaluations: 200}}\npopulation: 20\nalgorithms: {algorithms}\n"
    return write("study.yaml", f"{text}problems: {problems}\ntables: {tables}\n{more}")


def test_a_maximised_objective_has_the_scores_and_curves_of_its_negative():
    front = np.array([[0.5, 2.7], [1, 3], [4, 4]])
    entries = []
    for sign in (1, -1):
        np.savetxt(f"front{sign}.csv", front * [1, sign])
        ends = f"{{ideal: [0, {4 * sign}], nadir: [5, {sign}]}}"
        for kind, keys in {
            "file": f"front: {{file: front{sign}.csv}}",
            "pooled": f"front: pooled, reference_point: [6, {sign}]",
            "scale": f"front: pooled, scale: {ends}",
        }.items():
            entries.append(f"{{name: 'p.py:make', label: {kind}{sign}, sign: {sign}, {keys}}}")
    indicators = "igd_plus, epsilon, coverage, spread, hv, {name: hv, normalize: true}"
    indicators += ", {name: igd_plus, normalize: true}"
    figures = "figures: [{kind: convergence, indicator: hv}]"
    scores = run_experiment(
        study(f"[{', '.join(entries)}]", f"{{indicators: [{indicators}]}}", more=figures), jobs=1
    )
    said = flat(cli("report", "-j", 1).stdout)
    for frame in (scores, pd.read_csv("results/study/curves.csv")):
        up, down = (frame[frame["problem"].str.contains("-") == side] for side in (False, True))
        assert (
            len(up)
            and up.drop(columns="problem").values.tolist() == down.drop(columns="problem").values.tolist()
        )
    assert (scores[scores["indicator"].str.startswith("hv")]["value"] > 0).all()
    assert "[6, 1] (pooled1)" in said and "Objectives: cost, maximised =gain (file1," in said
    assert "dominated" not in said.partition("Reference front")[2]
    assert "paper has no constraints, and Deb's feasibility rule was added: AMOBH." in said

    found = moebench.load("study").solutions("scale1").query("algorithm == 'NSGA-II' and seed == 1")
    F = found[["cost", "=gain"]].to_numpy()
    ours = scores.query("algorithm == 'NSGA-II' and seed == 1").set_index(["problem", "indicator"])["value"]
    assert ours["pooled1", "hv"] == pytest.approx(moocore.hypervolume(F, [6, 1], maximise=[False, True]))
    assert ours["scale1", "hv [normalize]"] == pytest.approx(
        moocore.hypervolume((F - [0, 4]) / [5, -3], [1.1, 1.1])
    )


def test_a_run_with_nothing_feasible_has_no_score_and_failed_points_are_counted():
    problems = "[&p {name: 'p.py:make', fault: raise, front: pooled}, {<<: *p, label: Closed, floor: 9}]"
    tables = "{indicators: [igd, feasible_rate, 'p.py:gain']}"
    scores = run_experiment(study(problems, tables, "[nsga2]", "figures: [front, convergence]"), jobs=1)
    means = scores.groupby(["problem", "indicator"])["value"].mean()
    assert np.isnan(means["Closed", "igd"]) and means["Closed", "feasible_rate"] == 0
    assert means["make", "feasible_rate"] == 1 and 3 < means["make", "p.py:gain"] <= 4
    said = flat(cli("report", "-j", 1).stdout)
    assert "Runs with no IGD (too few feasible points): NSGA-II on Closed (3). They rank last" in said
    assert "Points that failed, and count as infeasible: NSGA-II on make (" in said
    assert "of 600). The first error among them was OSError: no licence." in said
    assert "No run found a feasible design of Closed" in cli("export").stderr


def test_a_wrong_g_fails_its_own_runs_with_one_message_and_the_others_are_kept():
    config = study("[{name: 'p.py:make', fault: shape, front: pooled}, ZDT1]", algorithms="[nsga2]")
    done = cli("run", config, "-j", 1)
    assert done.exit_code == 1 and done.stderr.count("returned for G shape (2, 20)") == 1
    assert len(run_files()) == 3
    assert "make lacks 3 runs of 3" in cli("export").stderr


def test_the_exported_designs_are_the_runs_own():
    write("theirs.csv", "1,2\n0,3\n")
    algorithms = "[{name: nsga2, label: '=Mine'}, {label: Theirs, fronts: theirs.csv}]"
    scores = run_experiment(study("[{name: 'p.py:make', front: pooled}]", algorithms=algorithms), jobs=1)
    assert cli("export").stdout.strip() == str(Path("results/study/solutions/make.csv"))
    cli("export", "study.yaml", "--format", "xlsx")

    loaded = moebench.load("study")
    assert loaded.scores[scores.columns].equals(scores) and len(loaded.summary) == 4
    frame = loaded.solutions("MAKE")
    assert list(frame) == ["algorithm", "seed", "width", "seed (variable)", "cost", "=gain"]
    alone = moebench.minimize(
        "nsga2", moebench.get_problem("p.py:make"), evaluations=200, population=20, seed=2
    )
    ours = frame[(frame["algorithm"] == "=Mine") & (frame["seed"] == 2)].iloc[:, 2:]
    assert ours.to_numpy(float).tolist() == np.hstack([alone.X, alone.F])[alone.F[:, 0].argsort()].tolist()

    text = rows(Path("results/study/solutions/make.csv"))
    assert [float(row["'=gain"]) for row in text] == frame["=gain"].tolist()
    assert (text[0]["algorithm"], text[0]["seed (variable)"].isdigit()) == ("'=Mine", True)
    # This point dominates the file's other one.
    assert list(text[-1].values()) == ["Theirs", "1", "", "", "0.0", "3.0"]
    sheet = openpyxl.load_workbook("results/study/solutions/make.xlsx").active
    assert [(sheet[at].value, sheet[at].data_type) for at in ("F1", "A2")] == [("=gain", "s"), ("=Mine", "s")]
    assert [cell.value for cell in sheet["E"][1:]] == pytest.approx(frame["cost"].tolist(), rel=1e-15)
    with pytest.raises(InputError, match="unknown problem 'mke'; did you mean 'make'"):
        loaded.solutions("mke")


def test_runs_made_elsewhere_may_maximise_on_a_problem_with_no_name():
    write("theirs.csv", "1,1\n2,3\n3,2\n")
    problem = "[{label: Theirs, objectives: 2, maximize: [f2], reference_point: [4, 0]}]"
    config = study(problem, "{indicators: [hv, feasible_rate]}", "[{label: Other, fronts: theirs.csv}]")
    assert run_experiment(config, jobs=1)["value"].tolist() == [7]  # its feasible rate is not known


def test_files_are_read_by_the_objectives_names_and_a_turned_sign_is_noted():
    write("front.csv", "=gain,cost\n3,1\n4,4\n")
    write("theirs.csv", "run,=gain,cost\n1,-3,1\n")
    problem = "[{name: 'p.py:make', front: {file: front.csv}}]"
    said = flat(
        cli("run", study(problem, "{indicators: gd}", "[{label: Other, fronts: theirs.csv}]"), "-j", 1).stdout
    )
    assert moebench.load("study").scores["value"].tolist() == [6]
    assert "all positive in one front and all negative in another on make" in said
    assert "no constraint values are taken as feasible: Other on" in said


def test_an_export_goes_when_the_runs_change_and_a_users_file_stays():
    run_experiment(config := study("[ZDT1]", algorithms="[nsga2]"), jobs=1)
    cli("export")
    own = write("results/study/solutions/notes.csv", "mine")
    run_experiment(config, jobs=1)
    assert len(list(own.parent.glob("*.csv"))) == 2
    run_experiment(config, jobs=1, runs=2)
    assert list(own.parent.iterdir()) == [own]


@pytest.mark.parametrize("text", ["2.5,1\n", "cost,seed,width\n9,1,2.5\n"])
def test_initial_points_are_read_by_name_or_in_order_and_join_the_key(text):
    config = study("[{name: 'p.py:make', front: pooled, initial: start.csv}]", algorithms="[nsga2]")
    write("start.csv", text)
    run_experiment(config, jobs=1, runs=1)
    problem = moebench.get_problem("p.py:make")
    expected = moebench.minimize("nsga2", problem, evaluations=200, population=20, initial=[[2.5, 1]])
    assert moebench.load("study").solutions("make")["cost"].tolist() == sorted(expected.F[:, 0])
    write("start.csv", text.replace("2.5", "2.6"))
    assert "1 of 1 run to do" in cli("run", config, "--runs", 1, "-j", 1).stderr


def test_a_users_own_parameters_named_scale_and_initial_are_still_theirs():
    source = "import moebench\ndef make(scale, initial):\n"
    source += "    return moebench.get_problem('zdt1', variables=scale + initial)"
    write("q.py", source)
    run_experiment(study("[{name: 'q.py:make', scale: 3, initial: 4}]", algorithms="[nsga2]"), jobs=1, runs=1)
    assert list(moebench.load("study").solutions("make"))[-3] == "x7"


@pytest.mark.parametrize(
    ("problem", "algorithm", "message"),
    [
        ("{name: tsp, front: pooled}", "mopso", "line 4.*MOPSO moves or mixes"),
        ("knapsack, variables: 9", "'pymoo:MOEAD'", "MOEAD would ignore the constraints of Knapsack"),
        (
            "knapsack, variables: 9, scale: {ideal: [1, 9], nadir: [2, 3]}",
            "nsga2",
            "objective 1 must be over its nadir",
        ),
        ("zdt1, scale: {ideal: [0], nadir: [1, 1]}", "nsga2", "a value for each of the 2 objectives"),
        ("zdt1, scale: {ideal: [0, 0], nadr: [1, 1]}", "nsga2", "did you mean 'nadir'"),
        ("zdt1, initial: none.csv", "nsga2", "line 5.*none.csv"),
        (
            "'p.py:make', initial: wide.csv",
            "nsga2",
            "wide.csv: its header has none of the variables width, seed",
        ),
        ("zdt1, variables: 2, initial: many.csv", "nsga2", "line 5.*21 initial points are more than the 20"),
        ("'p.py:make'", "nsga2", "front: pooled"),
    ],
)
def test_a_mistake_is_refused_before_any_run(problem, algorithm, message):
    write("wide.csv", "a,b\n1,2\n")
    write("many.csv", "0.5,0.5\n" * 21)
    entry = problem if problem.startswith("{") else f"{{name: {problem}}}"
    with pytest.raises(InputError, match=message):
        run_experiment(study(f"[{entry}]", algorithms=f"[{algorithm}]"), jobs=1)
    assert not run_files()


def test_the_re_problems_bring_their_own_scale():
    scores = run_experiment(
        study("[RE24]", "{indicators: [{name: hv, normalize: true}]}", "[nsga2]"), jobs=1, runs=1
    )
    F = moebench.load("study").solutions("RE24")[["weight", "violation"]].to_numpy()
    scaled = (F - [60.5, 0]) / [481.608088535 - 60.5, 44.2819047619]
    assert scores["value"].item() == pytest.approx(moocore.hypervolume(scaled, [1.1, 1.1]))
    np.save("F.npy", F)
    said = flat(cli("score", "F.npy", "--indicator", "hv", "--normalize", "--problem", "re24").stdout)
    assert f"{scores['value'].item():.10g}" in said and "that the problem's authors give" in said
    assert "Reference front" not in said


def test_a_problem_with_a_scale_still_names_the_front_that_a_score_used(monkeypatch):
    monkeypatch.setitem(SCALES, "zdt1", ((0, 0), (2, 2)))
    np.save("F.npy", [[0.0, 1.0], [1.0, 0.0]])
    said = cli("score", "F.npy", "--indicator", "hv,igd", "--normalize", "--problem", "zdt1").stdout
    assert "Reference front: zdt1." in said


def test_the_setup_says_how_constraints_and_discrete_variables_are_handled():
    run_experiment(study("[{name: knapsack, variables: 9}]", algorithms="[nsga3, amobh]"), jobs=1, runs=1)
    text = flat(Path("results/study/tex/setup.tex").read_text(encoding="utf-8"))
    for words in (
        "uniform crossover",
        "form of Jain and Deb",
        "AMOBH, whose paper has no constraints",
        "binary & 1",
    ):
        assert words in text
    assert "order crossover" not in text


HV = ("--indicator", "hv", "--format", "csv", "--reference-point", "4,0")


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("1,1\n2,3\n", ["--maximize", "2"]),
        ("id,cost,gain\n1,1,1\n2,2,3\n", ["--columns", "cost,gain", "--maximize", "gain"]),
        ("id,cost,gain\n1,1,1\n2,2,3\n", ["--columns", "2-3", "--maximize", "3"]),
        ("# Variables = 1\n# Objectives = 2\n# Objective.2.Definition=Maximize\n9 1 1\n9 2 3\n", []),
    ],
)
def test_score_takes_maximised_columns(text, flags):
    done = cli("score", write("F.csv", text), *HV, *flags)
    assert float(rows(done.stdout)[0]["value"]) == 3 * 1 + 2 * 2
    assert "Maximised: column " in done.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (
            ["a.csv", "--columns", "2-3", "--maximize", "1"],
            "column 1 is no objective; those are in columns 2, 3",
        ),
        (["a.csv", "--columns", "2-3", "--maximize", "gian"], "did you mean 'gain'"),
        (["b.csv", "--maximize", "1"], "it declares f2 as maximised, but here that is f1"),
        (["b.csv", "c.csv"], "do not maximise the same objectives"),
        (["b.csv", "--problem", "zdt1"], "zdt1 does not maximise"),
        (["c.csv", "--problem", "knapsack", "--indicator", "igd"], "depends on its size and its seed"),
    ],
)
def test_score_refuses_directions_that_disagree(arguments, message):
    write("a.csv", "id,cost,gain\n1,1,1\n")
    write("b.csv", "# Objective.2.Definition=Maximize\n1 1\n")
    write("c.csv", "1 1\n")
    with pytest.raises(InputError, match=message):
        cli("score", *arguments, *HV)
