"""Choices, equality constraints and repair."""

from collections import Counter
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from support import cli, flat, rows, write

from moebench import InputError, Population, Problem, Run, load, minimize, run_experiment, score
from moebench.algorithms import BUILT_IN
from moebench.jit import kernel
from moebench.operators import SBX, polynomial_mutation

MATERIALS = ["steel", "brass", "pvc", "wood"]


def with_material(**options):
    declared = {"variables": ["size", "material"], "choices": {"material": MATERIALS}}
    return Problem(lambda X: X * [1, -1], [0, 0], [1, 3], 2, **declared | options)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"choices": ["steel"]}, "choices gives each variable its options"),
        ({"choices": {"materal": MATERIALS}}, "choices: unknown variable 'materal'; did you mean 'material'"),
        ({"choices": {2: MATERIALS}}, "choices: 2 is not one of the 2 variables"),
        ({"choices": {"material": "steel"}}, "needs a list of 2 or more options"),
        ({"choices": {"material": set(MATERIALS)}}, "needs a list of 2 or more options"),
        ({"choices": {"material": MATERIALS[:3]}}, "its bounds must be 0 and 2; not 0 and 3"),
        ({"choices": {"material": [1, 2, 3, 1.0]}}, "the same option twice"),
        ({"choices": {"material": MATERIALS, 1: MATERIALS}}, "'material' is given twice"),
        ({"equalities": 1}, "equalities=1 needs constraints=1 or more, not 0"),
        ({"constraints": 2, "equalities": [1]}, "equalities must be the number of equalities"),
        ({"constraints": 1, "equalities": 1, "tolerance": 0}, "tolerance must be a number over 0"),
        ({"constraints": 1, "tolerance": 0.1}, "so give their number too"),
        ({"repair": "clip"}, "repair is a function"),
        ({"timeout": -1, "vectorized": False}, "timeout must be a number over 0"),
        ({"timeout": 5}, "a timeout is for one point"),
    ],
)
def test_a_wrong_declaration_gets_one_message(options, message):
    with pytest.raises(InputError, match=message):
        with_material(**options)


def test_a_choice_has_no_order_for_crossover_or_mutation():
    run = Run(Problem(abs, [0, 0], [9, 9], 2, choices={0: range(10)}, integers=[1]))
    crossed = SBX(crossover_rate=1, mutation_rate=0)(np.tile([[2.0, 2], [7, 7]], (2000, 1)), run)
    assert set(crossed[:, 0]) == {2, 7} < set(crossed[:, 1])
    assert 900 < (crossed[::2, 0] == 7).sum() < 1100
    counts = Counter(polynomial_mutation(np.full((9000, 2), 4.0), run, 1.0)[:, 0])
    assert sorted(counts) == [0, 1, 2, 3, 5, 6, 7, 8, 9]
    assert 880 < min(counts.values()) < max(counts.values()) < 1120


def test_unordered_choices_are_found_better_as_choices_than_as_integers():
    table = np.random.default_rng(0).random((12, 10, 2))
    front = np.zeros((1, 2))
    for options in table:  # the true front, a variable at a time
        sums = (front[:, None] + options).reshape(-1, 2)
        sums = sums[np.argsort(sums[:, 0])]
        front = sums[sums[:, 1] <= np.minimum.accumulate(sums[:, 1])]

    def share(**declared):
        problem = Problem(
            lambda X: table[range(12), X.astype(int)].sum(axis=1), [0] * 12, [9] * 12, 2, **declared
        )
        found = [minimize("nsga2", problem, evaluations=4000, seed=seed).F for seed in range(11)]
        return np.median([score("hv", F, front) for F in found]) / score("hv", front, front)

    assert share(choices=dict.fromkeys(range(12), range(10))) > share(integers=True) + 0.01


def on_a_line(x):
    return (x[0], x[1]), (x[0] - 0.8, x[0] + x[1] - 1)


@pytest.mark.parametrize("function", [on_a_line, kernel(on_a_line)], ids=["python", "kernel"])
def test_an_equality_holds_within_its_tolerance_on_both_sides(function):
    problem = Problem(
        function, [0, 0], [1, 1], 2, constraints=2, equalities=1, tolerance=0.01, vectorized=False
    )
    points = [[0.5, 0.495], [0.5, 0.505], [0.5, 0.4], [0.5, 0.6], [0.9, 0.1]]
    assert problem.is_compiled == (function is not on_a_line)
    assert problem.violation(points) == pytest.approx([0, 0, 0.09, 0.09, 0.1])
    found = minimize("moead", problem, evaluations=2000, population=20).X
    assert len(found) and (abs(found.sum(axis=1) - 1) <= 0.01).all()


def to_sum_one(X):
    return (X + 1e-9) / (X + 1e-9).sum(axis=1, keepdims=True)


def portfolio(repair=to_sum_one, seen=None, **options):
    def function(X):
        if seen is not None:
            seen.extend(X.sum(axis=1))
        return np.column_stack([X @ np.arange(5), (X**2) @ np.arange(5, 0, -1)])

    return Problem(function, [0] * 5, [1] * 5, 2, repair=repair, **options)


@pytest.mark.parametrize("name", [*BUILT_IN, "pymoo:NSGA2", "pymoo:MOEAD"])
def test_every_algorithm_evaluates_and_keeps_the_repaired_designs(name):
    seen = []
    problem = portfolio(seen=seen)
    result = minimize(name, problem, generations=3, population=20)
    assert seen == pytest.approx(np.ones(result.evaluations))
    assert result.X.sum(axis=1) == pytest.approx(1)
    assert problem.evaluate(result.X) == pytest.approx(result.F)


@pytest.mark.parametrize(
    ("repair", "options", "message"),
    [
        (lambda x: x / x.sum(), {}, "changes a design differently alone than among others"),
        (lambda X: None, {}, r"returned None for shape \(10, 5\)"),
        (lambda X: X[:, :2], {}, r"returned shape \(10, 2\)"),
        (lambda X: X + 1, {}, r"made x\[0\] 1.5\d+, which is not within its bounds"),
        (lambda X: X * np.nan, {}, "nan, which is not within its bounds"),
        (lambda X: X * 0 + 0.5, {"integers": [2]}, r"made x\[2\] 0.5, which is not an integer"),
    ],
)
def test_a_wrong_repair_gets_one_message_before_any_evaluation(repair, options, message):
    seen = []
    with pytest.raises(ValueError, match=f"the repair of problem function .*{message}"):
        minimize("nsga2", portfolio(repair, seen, **options), generations=2, population=10)
    assert not seen


def test_a_random_repair_is_accepted_and_follows_the_seed():
    problem = portfolio(lambda X: to_sum_one(X * np.random.random(X.shape)))
    first, second = (minimize("nsga2", problem, generations=3, population=10).X for _ in range(2))
    assert first.tobytes() == second.tobytes()


def test_an_algorithm_that_keeps_an_unrepaired_design_is_refused():
    def search(run):
        X = run.sample(5)
        yield Population(X, run.evaluate(X).F)

    with pytest.raises(ValueError, match="repairs designs"):
        minimize(search, portfolio(), generations=1)


PUMP = """
import moebench

pump = moebench.Problem(
    lambda X: (X[:, :2] * [1, -1] + X[:, 1:2] * [1, 0], X[:, 0] + LEAST),
    [0, 0, 0], [1, 2, 2], ["cost", "loss"], variables=["size", "material", "bore"],
    choices={"material": ["steel", "=brass", "pvc"], "bore": [2, 0, 1.5]},
    constraints=1,
)
"""


def study(problem, name="s.yaml", more="runs: 2, population: 10, budget: {generations: 5}"):
    tables = "{indicators: {name: hv, reference_point: 10}}"
    return write(name, f"{{{more}, algorithms: nsga2, problems: [{problem}], tables: {tables}}}")


def test_an_export_names_the_options_and_serves_as_initial_points(here):
    write("p.py", PUMP.replace("LEAST", "-1"))
    run_experiment(study("'p.py:pump'"), jobs=1)
    designs = load("s").solutions("pump")
    assert designs["material"].tolist() == [
        ["steel", "=brass", "pvc"][-int(loss)] for loss in designs["loss"]
    ]
    assert set(designs["bore"]) <= {2, 0, 1.5}
    cli("export")
    cli("export", "--format", "xlsx")
    assert "'=brass" in {row["material"] for row in rows(Path("results/s/solutions/pump.csv"))}
    sheet = openpyxl.load_workbook("results/s/solutions/pump.xlsx").active
    assert {cell.data_type for cell in sheet["D"]} == {"s"}
    for form in ("csv", "xlsx"):
        entry = f"{{name: 'p.py:pump', initial: results/s/solutions/pump.{form}}}"
        run_experiment(
            study(entry, "t.yaml", f"runs: 1, population: {len(designs)}, budget: {{generations: 1}}"), jobs=1
        )
        again = load("t").solutions("pump").iloc[:, 2:].round(12)
        assert len(again.merge(designs.iloc[:, 2:].round(12).drop_duplicates())) == len(again) > 1


def test_initial_points_with_choices_are_read_as_people_save_them(here):
    write("p.py", PUMP.replace("LEAST", "-1"))
    write("x.csv", "My designs\n\nBore;Material;Size\n1,5;PVC;0,25\n\n2;Steel;0,5\n0;pvc;1\n0;steel;1\n")
    config = study(
        "{name: 'p.py:pump', initial: x.csv}", more="runs: 1, population: 4, budget: {generations: 1}"
    )
    run_experiment(config, jobs=1)
    assert load("s").solutions("pump").iloc[:, 2:5].values.tolist() == [[0.5, "steel", 2], [0.25, "pvc", 1.5]]
    write("x.csv", "size,material,bore\n0.5,1,2\n")
    with pytest.raises(InputError, match="line 2: material is '1', but its options are steel, =brass, pvc"):
        run_experiment(config, jobs=1)


def test_with_nothing_feasible_the_least_violating_design_is_exported_and_marked(here):
    write("p.py", PUMP.replace("LEAST", "1"))
    run_experiment(study("'p.py:pump'"), jobs=1)
    assert "No run found a feasible design of pump" in flat(cli("export").stderr)
    first, second = rows(Path("results/s/solutions/pump.csv"))
    assert first["feasible"] == second["feasible"] == "False"
    assert float(first["violation"]) == float(first["size"]) + 1 <= float(second["violation"]) < 1.2


PYMOO = """
import numpy as np
from pymoo.core.problem import ElementwiseProblem, Problem
from pymoo.core.variable import Choice, Real

class Gear(ElementwiseProblem):
    def __init__(self):
        super().__init__(vars={"teeth": Choice(options=[2, 4, 6, 8]), "r": Real(bounds=(0, 1))}, n_obj=2)

    def _evaluate(self, x, out):
        out["F"] = [x["teeth"] + x["r"], -x["teeth"]]

class Knapsack(Problem):
    def __init__(self):
        super().__init__(n_var=4, n_obj=2, xl=0, xu=1)

    def _evaluate(self, X, out):
        out["F"] = np.where(X[:, :1] == 1, np.nan, np.column_stack([X.sum(axis=1), -X @ [1, 2, 3, 4]]))

knapsack = Knapsack()
"""


def test_a_pymoo_choice_is_exported_as_its_option(here):
    write("p.py", PYMOO)
    run_experiment(study("'p.py:Gear'"), jobs=1)
    designs = load("s").solutions("Gear")
    assert designs["teeth"].tolist() == (-designs["f2"]).tolist()
    assert set(designs["teeth"]) == {2, 4, 6, 8}


@pytest.mark.parametrize("name", ["Knapsack", "knapsack"])
def test_a_config_declares_what_a_pymoo_problem_does_not(here, name):
    write("p.py", PYMOO)
    declared = "integers: true, failures: infeasible, choices: {x4: [out, in]}"
    run_experiment(study(f"{{name: 'p.py:{name}', {declared}}}"), jobs=1)
    designs = load("s").solutions(name)
    assert set(designs["x1"]) == {0}
    assert set(designs["x2"]) == {0, 1}
    assert set(designs["x4"]) == {"out", "in"}


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{name: 'p.py:Gear', integers: true}", "declares the type of each variable"),
        ("{name: 'p.py:Knapsack', timeout: 5}", "must be an ElementwiseProblem"),
        ("{name: 'q.py:pump', integers: true}", "give it to moebench.Problem"),
    ],
)
def test_a_declaration_that_does_not_fit_is_refused_in_the_config(here, entry, message):
    write("p.py", PYMOO)
    write("q.py", PUMP)
    with pytest.raises(InputError, match=f"line 1.*{message}"):
        run_experiment(study(entry), jobs=1)
