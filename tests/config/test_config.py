from pathlib import Path

import pytest
from support import SMALL, write

from moebench import InputError
from moebench.config.loading import bundled_configs
from moebench.config.plan.experiment import Overrides, make_plan

pytestmark = pytest.mark.usefixtures("here")
BASE = {
    "runs": "2",
    "budget": "{evaluations: 1000}",
    "algorithms": "[nsga2]",
    "problems": "[zdt1]",
    "tables": "[{indicators: igd}]",
}


def plan(overrides=None, **keys):
    """The keys stand on lines 1 to 5 in the order of BASE, and any others after them."""
    write(
        "study.yaml",
        "".join(f"{key}: {value}\n" for key, value in (BASE | keys).items() if value is not None),
    )
    return make_plan("study.yaml", Path("results"), overrides or Overrides()).record


def keys_of(record):
    return {key for cell in record.cells for key in cell.runs.values()}


@pytest.mark.parametrize("spelling", ["1e5", "1.0e5", "100_000", "1E+5", "100000"])
def test_numbers_as_people_write_them(spelling):
    record = plan(
        budget=f"{{evaluations: {spelling}}}", algorithms="[{name: amobh, mutation_rate: 1e-3, archive: 1e2}]"
    )
    assert record.cells[0].budget == {"evaluations": 100_000}
    assert [record.cells[0].parameters[name] for name in ("mutation_rate", "archive")] == [0.001, 100]


@pytest.mark.parametrize("label", ["no", "010", "1.10", "null", "2024-01-01", "1e5"])
def test_a_label_is_text_whatever_it_looks_like(label):
    record = plan(
        algorithms=f"[{{name: nsga2, label: {label}}}]",
        problems=f"[{{name: zdt1, algorithms: {{{label}: {{population: 8}}}}}}]",
        tables=f"[{{versus: {label}}}]",
    )
    assert record.algorithms[0].label == record.tables[0].options.versus == label
    assert record.cells[0].parameters["population"] == 8


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"algorithms": "[nsga4]"}, r"line 3 \(algorithms\): the algorithm 'nsga4' is not built in"),
        (
            {"algorithms": "\n  - name: nsga2\n    popluation: 5"},
            r"line 5 \(popluation\).*did you mean 'population'",
        ),
        ({"algorithms": "[{name: nsga2, population: -3}]"}, "line 3.*from 4 to 100,000, not -3"),
        ({"algorithms": "[{name: nsga2, population: true}]"}, "not True"),
        ({"algorithms": "[{name: nsga2, population: 1e9}]"}, "to 100,000"),
        ({"algorithms": "[{name: nsga2, population: [10, 20]}]"}, "sweep"),
        ({"algorithms": "[{name: moead, scalarizer: pbl}]"}, "did you mean 'pbi'"),
        (
            {"algorithms": "[{name: moead, variation: {name: de, scal: 1}}]"},
            r"\(scal\).*did you mean 'scale'",
        ),
        (
            {"algorithms": "[{name: moead, population: 4}]", "problems": "[{name: dtlz2, objectives: 5}]"},
            "5 weight vectors or more",
        ),
        ({"algorithms": "[{name: moead, population: 1e5, neighbors: 1e5}]"}, "neighbors.*limit"),
        ({"algorithms": "[nsga2, NSGA-II]"}, "the label 'NSGA-II' is taken on line 3"),
        ({"algorithms": "[{label: x}]"}, "needs a `name`"),
        ({"algorithms": "[{label: x, fronts: 'none/{run}.csv'}]"}, r"line 3 \(fronts\): no file matches"),
        ({"algorithms": "[]"}, "line 3.*must hold something"),
        ({"algorithms": None}, "'algorithms' is missing"),
        (
            {"algorithms": "[{name: mbsod, population: 500}]"},
            "line 2.*under the 2,500 of MBSO/D's first generation",
        ),
        ({"problems": "[ZDT7]"}, "line 4.*'ZDT7' is not built in"),
        ({"problems": "[{name: dtlz5, objectives: 5}]"}, "line 4.*igd needs a reference front.*pooled"),
        ({"problems": "[{name: zdt1, front: {file: gone.pf}}]"}, r"line 4 \(front\): gone.pf: no such file"),
        (
            {"problems": "[{name: zdt1, front: {file: three.pf}}]"},
            "3 columns, but the problem has 2 objectives",
        ),
        (
            {
                "problems": "[{name: zdt1, front: {file: flat.pf}}]",
                "tables": "[{indicators: [{name: igd, normalize: yes}]}]",
            },
            "line 5.*flat in objective 2",
        ),
        ({"problems": "[{name: dtlz2, objectives: 20, front: {divisions: 50}}]"}, "over 100,000 points"),
        ({"problems": "[{name: zdt1, algorithms: {NSAG-II: {}}}]"}, "did you mean 'NSGA-II'"),
        (
            {"problems": "[{name: zdt1, variables: 1e5}]", "algorithms": "[{name: nsga2, population: 1e5}]"},
            "limit",
        ),
        ({"problems": "[dtlz2]", "tables": "[{indicators: spread}]"}, "on DTLZ2, spread is defined on 2"),
        (
            {
                "problems": "[{name: dtlz2, objectives: 10}]",
                "tables": "{indicators: {name: hv, exact: true}}",
            },
            "not practical[^-]*$",
        ),
        ({"tables": "[{indicators: [idg]}]"}, "line 5.*did you mean 'igd'"),
        ({"tables": "[{layout: stack}]"}, "line 5.*did you mean 'stacked'"),
        ({"tables": "[{versus: NSG-II}]"}, "did you mean 'NSGA-II'"),
        ({"tables": "[{correction: holm}]"}, "needs `versus`"),
        ({"tables": "[{published: gone.csv}]"}, "line 5.*gone.csv: no such file"),
        ({"budget": "{evaluatons: 5}"}, "line 2.*did you mean 'evaluations'"),
        ({"budget": "{evaluations: 25,000}"}, "line 2.*a budget is"),
        ({"budget": "25000"}, r"line 2.*\{evaluations: N\}"),
        ({"runs": "many"}, "line 1.*an integer, not 'many'"),
        ({"runs": "0"}, "line 1"),
        ({"runs": "1e6", "problems": "[zdt1, zdt2]"}, "2,000,000 runs are planned; the limit"),
        ({"rnus": "3"}, r"line 6 \(rnus\).*did you mean 'runs'"),
        ({"runs": None, "seeds": "[1, 1]"}, "listed twice"),
        ({"title": "a\nruns: 3"}, "line 7: 'runs' is given twice, also on line 1"),
        ({"title": "[open"}, "not valid YAML"),
        ({"title": "a\n\tseed: 1"}, "line 7: indented with a tab"),
        ({"title": "!!python/object/apply:os.getcwd []"}, "line 6: the tag"),
        ({"title": "[" * 5000 + "]" * 5000}, "nested over 30"),
        ({"title": "&a [*a]"}, "an alias holds itself"),
        ({"title": "x" * 300_000}, "larger than the limit"),
        (
            {f"k{n}": f"&k{n} [" + ", ".join([f"*k{n - 1}" if n else "0"] * 9) + "]" for n in range(12)},
            "once aliases are expanded",
        ),
        (
            {
                "algorithms": "[{name: nsga2, sweep: {"
                + ", ".join(f"k{n}: [1, 2, 3]" for n in range(30))
                + "}}]"
            },
            "combinations; the limit",
        ),
        (
            {
                "algorithms": "[{name: nsga2, sweep: {population: [10, 40]}}]",
                "problems": "[{name: zdt1, algorithms: {NSGA-II: {population: 20}}}]",
            },
            "line 4.*population is swept",
        ),
        ({"problems": "[&p {name: dtlz1, variables: 1e5}" + ", *p" * 9000 + "]"}, "variables in all"),
        ({"extends": "study.yaml"}, "in a circle"),
    ],
    ids=lambda value: value[:50] if isinstance(value, str) else "",
)
def test_bad_input_names_the_file_the_line_and_the_cause(keys, message):
    write("three.pf", "1 2 3\n")
    write("flat.pf", "0 1\n1 1\n")
    with pytest.raises(InputError, match=message) as caught:
        plan(**keys)
    assert str(caught.value).startswith("study.yaml")
    assert not Path("results").exists()


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: f"# café\n{text}".encode("cp1252"),
        lambda text: text.upper().encode(),
        lambda text: text.replace(": ", ":\t").replace("\n", " \t\n").encode(),
        lambda text: f"---\n{text}...\n".replace("  -", "\xa0\xa0-").encode(),
    ],
)
def test_a_config_as_people_save_it(save):
    clean = make_plan(write("study.yaml", SMALL), Path("results"), Overrides()).record
    Path("study.yaml").write_bytes(save(SMALL))
    record = make_plan("study.yaml", Path("results"), Overrides()).record
    assert (record.cells, record.tables) == (clean.cells, clean.tables)


def test_a_key_depends_on_what_decides_the_result_and_on_nothing_else():
    usual = keys_of(plan())
    same = plan(
        algorithms="[{name: NSGAII, label: Other, population: 100, variation: {crossover_index: 20}}]",
        problems="[{name: ZDT-1, variables: 30, front: pooled}]",
    )
    assert keys_of(same) == usual
    for change in (
        {"budget": "{evaluations: 1001}"},
        {"algorithms": "[{name: nsga2, variation: de}]"},
        {"problems": "[{name: zdt1, variables: 9}]"},
        {"seed": 3},
    ):
        assert not keys_of(plan(**change)) & usual


def test_a_population_that_is_no_lattice_is_recorded_as_used():
    moead, nsga3 = plan(algorithms="[moead, nsga3]", problems="[dtlz2]").cells
    assert (moead.parameters["population"], nsga3.parameters["population"]) == (91, 100)
    assert "91" in moead.note
    assert "91" in nsga3.note


def test_sweeps_lists_of_objectives_and_overrides():
    record = plan(
        algorithms="[{name: nsga2, label: N, budget: {generations: 7}, "
        "sweep: {population: [10, 20], variation.crossover_index: [5]}}, "
        "{name: spea2, archive: {by_objectives: {3: 30, 5: 50}}}]",
        problems="[{name: dtlz2, objectives: [3, 5], budget: {evaluations: 500}, "
        "algorithms: {N: {variation: {mutation_index: 9}}}}]",
    )
    assert [entry.label for entry in record.problems] == ["DTLZ2-M3", "DTLZ2-M5"]
    assert record.algorithms[1].label == "N (population=20, variation.crossover_index=5)"
    assert [
        record.cells[1].parameters["variation"][key] for key in ("crossover_index", "mutation_index")
    ] == [5, 9]
    assert [cell.parameters["archive"] for cell in record.cells[2::3]] == [30, 50]
    assert [cell.budget for cell in record.cells[1:3]] == [{"generations": 7}, {"evaluations": 500}]


def test_a_swept_operator_keeps_the_settings_that_a_problem_gives_it():
    record = plan(
        algorithms="[{name: moead, sweep: {variation: [sbx, de], scalarizer: [pbi]}}]",
        problems="[{name: zdt1, algorithms: {MOEA/D: {variation: {mutation_index: 9}}}}]",
    )
    operators = [cell.parameters["variation"] for cell in record.cells]
    assert [(each["name"], each["mutation_index"]) for each in operators] == [("sbx", 9), ("de", 9)]


def test_an_extended_config_keeps_its_own_paths_and_lines():
    write("base/front.pf", "0 1\n1 0\n")
    write(
        "base/base.yaml",
        "algorithms: [spea2]\nproblems: [{name: zdt2, front: {file: front.pf}}]\nseeds: [4, 9]\n",
    )
    record = plan(extends="base/base.yaml", problems=None, runs=None)
    assert (record.algorithms[0].label, record.problems[0].front, record.seeds) == ("NSGA-II", "file", [4, 9])
    write("base/base.yaml", "runs: 1\nproblems: [zdt9]\n")
    with pytest.raises(InputError, match=r"base\.yaml, line 2"):
        plan(extends="base/base.yaml", problems=None)


def test_the_command_line_overrides_the_config_and_the_record_says_so():
    record = plan(
        Overrides(3, 7, ["spea-ii"], ["ZDT2"]), algorithms="[nsga2, spea2]", problems="[zdt1, zdt2]"
    )
    assert [(cell.algorithm, cell.problem, list(cell.runs)) for cell in record.cells] == [
        ("SPEA2", "ZDT2", [7, 8, 9])
    ]
    assert len(record.overrides) == 4
    assert plan(Overrides(runs=2, seed=1)).overrides == []


def test_the_tables_of_one_paper_share_their_runs():
    names = ("amobh_table2", "amobh_table3", "hmpbbo_table4", "hmpbbo_table5", "hmpbbo_table6")
    table2, table3, table4, table5, table6 = (
        keys_of(make_plan(name, Path("results"), Overrides()).record) for name in names
    )
    assert (table2, table4) == (table3, table5)
    assert (len(table2), len(table4 | table6)) == (875, 4680)
    assert len(bundled_configs()) == 69


def populations(record):
    return [cell.parameters.get("population", cell.parameters.get("pop_size")) for cell in record.cells]


def test_the_top_level_population_goes_to_every_algorithm_that_has_one_and_does_not_set_it():
    write("m.py", "def sized(run, population=7): yield\ndef bare(run, **any): yield\n")
    algorithms = (
        "[nsga2, {name: spea2, Population: 12}, 'm.py:sized', 'm.py:bare', 'pymoo:SMSEMOA', 'pymoo:RVEA', "
        "{name: 'pymoo:NSGA2', pop_size: 14}, {name: grea, sweep: {population: [16]}}, hype]"
    )
    problems = "[{name: zdt1, algorithms: {HypE: {population: 18}}}]"
    record = plan(algorithms=algorithms, problems=problems, population=30)
    assert populations(record) == [30, 12, 30, None, 30, 30, 14, 16, 18]


def test_the_top_level_population_gives_the_same_runs_and_may_vary_with_the_objectives():
    assert keys_of(plan(population=30)) == keys_of(plan(algorithms="[{name: nsga2, population: 30}]"))
    record = plan(problems="[zdt1, dtlz2]", population="{by_objectives: {2: 20, 3: 40}}")
    assert populations(record) == [20, 40]
    with pytest.raises(InputError, match=r"line 6 \(population\): population must be"):
        plan(population=2)


def test_lists_of_names_and_whole_suites():
    record = plan(
        algorithms="[{name: [nsga2, spea2], population: 8}]",
        problems="[{name: [DTLZ1, DTLZ2], objectives: [3, 5]}, zdt]",
    )
    assert [entry.label for entry in record.algorithms] == ["NSGA-II", "SPEA2"]
    assert [entry.label for entry in record.problems] == [
        *("DTLZ1-M3", "DTLZ1-M5", "DTLZ2-M3", "DTLZ2-M5"),
        *("ZDT1", "ZDT2", "ZDT3", "ZDT4", "ZDT6"),
    ]
    assert set(populations(record)) == {8}
    assert len(plan(Overrides(problems=["zdt"]), problems="[sch, ZDT]").problems) == 5


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"problems": "[{name: ZDT, label: Z}]"}, r"line 4 \(label\): several problems cannot share"),
        ({"algorithms": "[{name: [nsga2, spea2], label: A}]"}, "several names cannot share a label"),
        ({"problems": "[{name: []}]"}, "must hold something"),
        ({"problems": "[{name: UF, objectives: 2}]"}, "for uf8, "),
        ({"problems": "[ZDT, zdt1]"}, "the label 'ZDT1' is taken"),
        ({"problems": "[ZDT]", "algorithms": "[{label: A, fronts: a.txt}]"}, "must hold {problem}"),
    ],
)
def test_what_several_names_cannot_share(keys, message):
    with pytest.raises(InputError, match=message):
        plan(**keys)


def test_a_bundled_configs_figures_are_not_inherited_but_a_users_are(here):
    write("mine.yaml", "{extends: mabbo_table3, problems: ZDT1}")
    write("base.yaml", "{algorithms: nsga2, problems: ZDT1, figures: boxes}")
    write("child.yaml", "extends: base.yaml")
    mine, child = (make_plan(name, Path("results"), Overrides()).record.figures for name in ("mine", "child"))
    assert mine is None
    assert [figure.kind for figure in child] == ["boxes"]


def mutation_indices(**keys):
    return [cell.parameters["variation"]["mutation_index"] for cell in plan(**keys).cells]


@pytest.mark.parametrize(
    "sweep",
    [
        "{variation.mutation_index: [5], variation: [sbx, de]}",
        "{variation: [sbx, de], variation.mutation_index: [5]}",
    ],
)
def test_a_sweep_reaches_into_the_operators_that_it_names_in_either_order(sweep):
    assert mutation_indices(algorithms=f"[{{name: nsga2, sweep: {sweep}}}]") == [5, 5]


@pytest.mark.parametrize("own", ["{mutation_index: 5}", "{name: SBX, mutation_index: 5}"])
@pytest.mark.parametrize(
    ("override", "index"),
    [("variation: sbx", 5), ("Variation: {name: sbx, crossover_index: 7}", 5), ("variation: de", 20)],
)
def test_an_operator_keeps_its_settings_unless_another_is_named(own, override, index):
    problems = f"[{{name: zdt1, algorithms: {{NSGA-II: {{{override}}}}}}}]"
    assert mutation_indices(algorithms=f"[{{name: nsga2, variation: {own}}}]", problems=problems) == [index]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            {
                "algorithms": "[{name: nsga2, sweep: {population: [10, 40]}}]",
                "problems": "[{name: zdt1, algorithms: {NSGA-II: {Population: 20}}}]",
            },
            "population is swept",
        ),
        ({"algorithms": "[{name: nsga2, population: 20, Population: 40}]"}, "line 3.*given twice"),
        ({"problems": "[{name: zdt1, front: {points: 50, columns: 1-2}}]"}, "line 4.*those of its `file`"),
        (
            {
                "algorithms": "[{label: A, fronts: a.pf}]",
                "problems": "[{name: zdt1, algorithms: {A: {population: 3}}}]",
            },
            "line 4.*A was run elsewhere, so it takes no population",
        ),
    ],
)
def test_no_setting_is_dropped_in_silence(keys, message):
    write("a.pf", "0 1\n1 0\n")
    with pytest.raises(InputError, match=message):
        plan(**keys)


def test_a_problem_may_state_the_budget_of_runs_made_elsewhere():
    write("a.pf", "0 1\n1 0\n")
    problems = "[{name: zdt1, algorithms: {A: {budget: {evaluations: 500}}}}]"
    assert plan(algorithms="[{label: A, fronts: a.pf}]", problems=problems).cells[0].budget == {
        "evaluations": 500
    }


@pytest.mark.parametrize(
    ("entry", "override", "due"),
    [
        ("variation: {mutation-index: 5}", "population: 20", 5),
        ("sweep: {variation.mutation-index: [5]}", "population: 20", 5),
        ("variation: {mutation_index: 5}", "variation: {Mutation-Index: 7}", 7),
        ("tchebycheff: Divide", "tchebycheff: divide", 20),
    ],
)
def test_settings_and_choices_merge_in_any_spelling(entry, override, due):
    problems = f"[{{name: zdt1, algorithms: {{MOEA/D: {{{override}}}}}}}]"
    assert mutation_indices(algorithms=f"[{{name: moead, {entry}}}]", problems=problems) == [due]


def test_an_algorithm_that_takes_any_parameter_gets_them_as_spelled():
    write("m.py", "def search(run, F=0.5, **more):\n    yield run.evaluate(run.sample(4))\n")
    assert plan(algorithms="[{name: 'm.py:search', F: 0.3, f: 2}]").cells[0].parameters == {"F": 0.3, "f": 2}
