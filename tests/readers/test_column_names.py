"""A file's columns are matched to the names of the objectives and variables, and not taken by position."""

from pathlib import Path

import numpy as np
import pytest
from support import cli, rows, write

from moebench import InputError, load, run_experiment
from moebench.catalog.problems import resolve_problem
from moebench.catalog.user_code.finding import Origin
from moebench.config.plan.problem_records import with_initial

pytestmark = pytest.mark.usefixtures("here")
IN_ORDER, SWAPPED = "10,3\n20,1\n", "3,10\n1,20\n"
HEADED = [
    f"Mass (kg),Cost (EUR)\n{SWAPPED}",
    f"Designs of least cost and mass\nmass [kg],COST\n{SWAPPED}",
    f"mass,cost\n{SWAPPED}".replace(",", " "),
    f"Mass (kg),Cost (EUR)\n{SWAPPED}".replace(",", " "),
    f"# mass,cost\n{SWAPPED}".replace(",", " "),
    "# Mass (kg), Cost (EUR)\n" + SWAPPED.replace(",", " "),
    f"f2,f1\n{SWAPPED}",
    "front of mass and cost\n" + IN_ORDER.replace(",", " "),
    IN_ORDER,
]


def problem_file(variables=("a", "b"), objectives=("cost", "mass")):
    source = f"""
        from moebench import Problem

        def make(objectives=2):
            return Problem(
                lambda X: X[:, :2] * [1, -1], lower=[0] * {len(variables)}, upper=[0.5] * {len(variables)},
                variables={list(variables)}, objectives={list(objectives)},
            )
    """
    write("p.py", source)


def igd_in_study(reference, run, front="{file: reference.csv}"):
    problem_file()
    write("reference.csv", reference)
    write("run.csv", run)
    config = f"""
        algorithms: [{{label: A, fronts: run.csv}}]
        problems: [{{name: "p.py:make", front: {front}}}]
        tables: {{indicators: igd}}
        figures: []
    """
    return run_experiment(write("s.yaml", config))["value"].item()


def igd(*arguments):
    done = cli("score", *arguments, "--indicator", "igd", "--format", "csv")
    return [float(row["value"]) for row in rows(done.stdout)]


def test_a_reference_front_and_a_run_are_read_by_the_names_of_the_objectives():
    assert igd_in_study(HEADED[0], IN_ORDER) == 0
    assert igd_in_study(IN_ORDER, "material,Mass (kg),Cost (EUR)\nsteel,3,10\niron,1,20\n") == 0


def test_other_names_are_refused_until_the_columns_are_chosen():
    reference = f"Weight,Price\n{SWAPPED}"
    with pytest.raises(
        InputError, match=r"none of the objectives cost, mass; .* 'Weight', 'Price'.*`columns`"
    ):
        igd_in_study(reference, IN_ORDER)
    with pytest.raises(InputError, match="no column for cost"):
        igd_in_study(IN_ORDER, f"Mass (kg),Price\n{SWAPPED}")
    with pytest.raises(InputError, match="no column for cost"):
        igd_in_study(IN_ORDER, "mass,Cost (EUR),Cost (USD)\n1,2,3\n")
    assert igd_in_study(reference, IN_ORDER, "{file: reference.csv, columns: [Price, Weight]}") == 0


@pytest.mark.parametrize("text", HEADED)
def test_score_reads_every_file_in_the_order_of_the_first_header(text):
    first = write("first.csv", f"cost,mass\n{IN_ORDER}")
    assert igd(first, write("other.csv", text), "--reference", first) == [0, 0]
    assert igd(first, "--reference", "other.csv") == [0]


def test_score_refuses_a_name_in_another_place_and_takes_unrelated_names_by_position():
    first = write("first.csv", f"Cost (EUR),Mass (kg)\n{IN_ORDER}")
    assert igd(first, "--reference", write("r.csv", f"mass,cost\n{SWAPPED}")) == [0]
    assert igd(first, "--reference", write("r.csv", f"price,weight\n{IN_ORDER}")) == [0]
    with pytest.raises(InputError, match=r"no column for Cost \(EUR\)"):
        igd(first, "--reference", write("r.csv", f"mass,price\n{SWAPPED}"))


def test_a_later_file_with_more_objectives_keeps_them_all():
    files = write("a.csv", "cost,mass\n1,1\n"), write("b.csv", "cost,mass,time\n1,1,1\n")
    done = cli("score", *files, "--indicator", "hv", "--reference-point", 3, "--format", "csv")
    assert [float(row["value"]) for row in rows(done.stdout)] == [4, 8]


def test_score_takes_the_names_of_its_problem():
    problem_file()
    options = "--problem", "p.py:make", "--indicator", "hv", "--reference-point", "30,4", "--format", "csv"
    assert float(rows(cli("score", write("f.csv", HEADED[0]), *options).stdout)[0]["value"]) == 40


def initial_points(file):
    return with_initial(resolve_problem("p.py:make", {}, Origin()), str(file), Path()).initial.tolist()


def test_initial_points_are_read_by_the_names_of_the_variables():
    problem_file(["width", "height"])
    assert initial_points(write("x.csv", "Height (m),Width (m),CV\n0.1,0.2,5\n")) == [[0.2, 0.1]]
    assert initial_points(write("x.txt", "height width\n0.1 0.2\n")) == [[0.2, 0.1]]
    with pytest.raises(InputError, match="no column for width"):
        initial_points(write("x.csv", "Height (m),Breadth (m)\n0.1,0.2\n"))


@pytest.mark.parametrize(
    ("variables", "objectives"),
    [
        (["seed", "algorithm", "cv"], ["cost", "mass"]),
        (["Seed", "cost", "-x", "x"], ["seed", "cost"]),
        (["seed", "seed (variable)", "g1"], ["algorithm", "seed (variable)"]),
    ],
)
def test_an_export_is_read_back_whatever_its_columns_are_called(variables, objectives):
    problem_file(variables, objectives)
    config = """
        runs: 1
        budget: {evaluations: 20}
        algorithms: [{name: random, population: 10}]
        problems: [{name: "p.py:make", front: pooled}]
        tables: {indicators: igd}
        figures: []
    """
    run_experiment(write("first.yaml", config), jobs=1)
    designs = load("first").solutions("make")
    assert designs.columns.is_unique
    cli("export", "first")
    [export] = Path("results/first/solutions").glob("*.csv")
    values = designs.iloc[:, 2:].to_numpy()
    assert np.array_equal(initial_points(export), values[:, :-2])
    np.savetxt("objectives.txt", values[:, -2:])
    config = f"""
        algorithms: [{{label: A, fronts: objectives.txt}}, {{label: B, fronts: {export.as_posix()}}}]
        problems: [{{name: "p.py:make", front: {{file: {export.as_posix()}}}}}]
        tables: {{indicators: igd}}
        figures: []
    """
    assert run_experiment(write("second.yaml", config), jobs=1)["value"].tolist() == [0, 0]
