"""A run's key holds all that decides its result, and no more. `run` says why a run is out of date."""

import dataclasses
import inspect
import shutil
import sys
from pathlib import Path
from types import ModuleType

import numpy as np
import pytest
from support import RANDOM_SEARCH, cli, flat, real, run_files, write

import moebench.operators
import moebench.problems
from moebench import InputError, get_problem, minimize, run_experiment, score
from moebench.algorithms import ALGORITHMS
from moebench.algorithms.dominance import nsga2
from moebench.catalog.algorithms import resolve_algorithm
from moebench.catalog.keys.identity import Identity
from moebench.catalog.keys.unkeyed_values import unkeyed_values
from moebench.catalog.user_code.finding import Origin
from moebench.core.parameters import as_json, defaults_of

pytestmark = pytest.mark.usefixtures("here")

# Every point of this problem is (SHIFT, SHIFT), so that hv to (10, 10) tells which shift a run saw.
PROBLEM = """
import numpy as np
import moebench
from pathlib import Path

def f(X):
    BODY
    return np.full((len(X), 2), float(shift))

problem = moebench.Problem(f, [0], [1], 2)
"""
BESIDE = 'shift = Path(__file__).with_name("data.txt").read_text()'


def study(problems, algorithms="{name: nsga2, population: 4}", name="s.yaml"):
    tables = "{indicators: {name: hv, reference_point: 10}}"
    return write(
        name,
        f"runs: 2\nbudget: {{generations: 2}}\nalgorithms: [{algorithms}]\nproblems: "
        f"[{problems}]\ntables: {tables}\n",
    )


def shifts(config, **options):
    return [round(10 - value**0.5) for value in run_experiment(config, **{"jobs": 1} | options)["value"]]


def said(config="s.yaml"):
    return cli("run", config, "--jobs", 1).stderr


BOTH = "{name: 'v1/p.py:problem', label: A}, {name: 'v2/p.py:problem', label: B}"


def test_the_same_text_in_two_folders_has_its_own_runs_in_each():
    for shift in (1, 2):
        write(f"v{shift}/p.py", PROBLEM.replace("BODY", BESIDE))
        write(f"v{shift}/data.txt", str(shift))
    assert shifts(study(BOTH)) == [1, 1, 2, 2]
    assert shifts(study("'p.py:problem'", name="v1/one.yaml")) == [1, 1]
    assert shifts(study("'p.py:problem'", name="v2/two.yaml")) == [2, 2]
    assert len(run_files()) == 4


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("body", ["import helper; shift = helper.shift", "from lab.inner import shift"])
def test_each_file_has_its_own_helper_even_when_it_is_imported_late(body, jobs):
    for shift in (1, 2):
        write(f"v{shift}/p.py", PROBLEM.replace("BODY", body))
        write(f"v{shift}/helper.py", f"shift = {shift}")
        write(f"v{shift}/lab/inner.py", "from .deep import shift")
        write(f"v{shift}/lab/deep.py", f"shift = {shift}")
    assert shifts(study(BOTH), jobs=jobs) == [1, 1, 2, 2]


def test_an_algorithm_and_a_problem_in_one_run_each_have_their_own_helper():
    write("v1/p.py", PROBLEM.replace("BODY", "import helper; shift = helper.value"))
    write(
        "v2/m.py",
        "def search(run):\n while True:\n  import helper\n  yield run.evaluate(run.sample(helper.value))",
    )
    write("v1/helper.py", "value = 1")
    write("v2/helper.py", "value = 7")
    assert shifts(study("'v1/p.py:problem'", "'v2/m.py:search'")) == [1, 1]
    assert [np.load(path)["evaluations"] for path in run_files()] == [14, 14]


@pytest.mark.parametrize(
    "add", ["sys.path.append(lib)", "sys.path.insert(0, lib)", "lib in sys.path or sys.path.append(lib)"]
)
def test_helpers_of_one_name_behind_sys_path_are_never_taken_for_each_other(add, monkeypatch):
    monkeypatch.setattr(sys, "path", list(sys.path))
    for shift in (1, 2):
        start = (
            f"import os, sys\nlib = os.path.dirname(__file__) + '/lib'\n{add}\nfrom model{shift} import "
            "shift\n"
        )
        write(f"v{shift}/p.py", start + PROBLEM.replace("BODY", ""))
        write(f"v{shift}/lib/model{shift}.py", "from constants import shift")
        write(f"v{shift}/lib/constants.py", f"shift = {shift}")
    assert shifts(study(BOTH)) == [1, 1, 2, 2]


def test_two_packages_of_one_name_behind_sys_path_are_refused():
    for shift in (1, 2):
        start = "import os, sys\nsys.path.append(os.path.dirname(__file__) + '/lib')\nfrom far import shift\n"
        write(f"v{shift}/p.py", start + PROBLEM.replace("BODY", ""))
        write(f"v{shift}/lib/far/__init__.py", f"shift = {shift}")
    assert "both imported as far, through sys.path" in real("run", study(BOTH)).stderr


def test_a_library_can_import_a_helper_by_name():
    write("helper.py", "shift = 3")
    body = "import importlib; shift = importlib.reload(importlib.import_module('helper')).shift"
    write("p.py", PROBLEM.replace("BODY", body) + "def never_called():\n    import helper\n")
    assert shifts(study("'p.py:problem'")) == [3, 3]


def test_numbas_own_cache_keeps_no_old_data():
    kernel = (
        "import numba\nSHIFT = float(open('data.txt').read())\n@numba.njit(cache=True)\ndef get():\n    "
        "return SHIFT"
    )
    write("p.py", kernel + PROBLEM.replace("BODY", "shift = get()"))
    for shift in (1, 2):
        write("data.txt", str(shift))
        assert shifts(study("{name: 'p.py:problem', data: data.txt}")) == [shift, shift]


def test_an_algorithm_and_a_problem_in_one_file_share_it_whichever_lists_data():
    search = "def search(run):\n    shifts.append(5)\n    yield run.evaluate(run.sample(2))\n"
    write("p.py", "shifts = []" + PROBLEM.replace("BODY", "[shift] = shifts") + search)
    assert shifts(study(f"{{name: 'p.py:problem', data: {write('data.txt', '')}}}", "'p.py:search'")) == [
        5,
        5,
    ]


@pytest.mark.parametrize("kept", ["", "import numba"])
@pytest.mark.parametrize(
    "source",
    [
        "draw = np.random.default_rng().random",
        "rng = np.random.default_rng(42); draw = lambda: rng.random()",
        "class Noise: rngs = [np.random.RandomState(42)]\ndraw = lambda: Noise.rngs[0].rand()",
        "draw = random.Random(42).random",
        "rng = np.random.default_rng(42); draw = lambda: rng.spawn(1)[0].random()",
    ],
)
def test_a_generator_made_at_import_follows_the_seed_and_not_the_runs_before(source, kept):
    search = "def search(run):\n    yield run.evaluate([[draw()]])"
    write("m.py", f"{kept}\nimport random, numpy as np\n{source}\n{search}")
    values = run_experiment(study("sch", "'m.py:search'"), jobs=1, runs=3)["value"].tolist()
    assert len(set(values)) == 3
    assert run_experiment("s.yaml", "other", jobs=1, seed=3, runs=1)["value"].tolist() == values[2:]


@pytest.mark.parametrize(("seed", "distinct"), [("", 3), ("7", 1)])
def test_a_problems_noise_follows_the_seed_unless_its_function_fixed_one(seed, distinct):
    noisy = "moebench.Problem(lambda X: 0 * X + rng.random(), [0, 0], [1, 1], 2)"
    write(
        "p.py",
        f"import moebench, numpy as np\ndef make():\n    rng = np.random.default_rng({seed})\n    "
        f"return {noisy}",
    )
    values = run_experiment(study("'p.py:make'"), jobs=1, runs=3)["value"].tolist()
    assert len(set(values)) == distinct
    assert (
        score("hv", minimize("nsga2", "p.py:make", generations=2, seed=3, population=4).F, reference_point=10)
        == values[2]
    )


def test_an_algorithm_that_ignores_the_seed_is_noted():
    write("m.py", "def search(run):\n    yield run.evaluate([[0.5]])")
    text = flat(cli("run", study("sch", "'m.py:search', nsga2"), "--jobs", 1).stdout)
    assert "Every seed gave the same front: search on SCH. If" in text


def test_a_pickled_class_of_a_helper_still_loads_and_the_callers_module_comes_back(monkeypatch):
    monkeypatch.setitem(sys.modules, "helper", mine := ModuleType("helper"))
    write("helper.py", "import dataclasses\n@dataclasses.dataclass\nclass Model:\n    shift: 'int'\n")
    write(
        "p.py",
        PROBLEM.replace(
            "BODY", "import helper, pickle; shift = pickle.loads(pickle.dumps(helper.Model(3))).shift"
        ),
    )
    assert shifts(study("'p.py:problem'")) == [3, 3]
    assert "0 of 2" in said()
    assert sys.modules["helper"] is mine


@pytest.mark.parametrize("listed", ["data.txt", "[data.txt]", "[.]"])
def test_listed_data_is_in_the_key(listed, recwarn):
    write("lab/p.py", PROBLEM.replace("BODY", BESIDE))
    config = study(f"{{name: 'p.py:problem', data: {listed}}}", name="lab/s.yaml")
    write("lab/data.txt", "1")
    assert shifts(config, results="lab/results") == [1, 1]
    write("lab/data.txt", "2")
    preview = flat(cli("run", config, "--dry-run", "--results", "lab/results").stdout)
    assert "2 stored runs out of date (NSGA-II on problem): the data in data.txt has changed." in preview
    assert shifts(config, results="lab/results") == shifts(config, results="lab/results") == [2, 2]
    assert len(run_files("lab/results")) == 4
    assert not recwarn


def test_data_that_changes_during_the_runs_fails_them():
    write("p.py", PROBLEM.replace("BODY", "shift = 1; Path('data.txt').write_text('changed')"))
    write("data.txt", "1")
    with pytest.raises(ValueError, match=r"data\.txt changed while the experiment ran"):
        shifts(study("{name: 'p.py:problem', data: data.txt}"))
    assert not run_files()


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{name: 'p.py:problem', data: [gone.csv]}", r"line 4 \(data\): gone\.csv: no such file"),
        ("{name: 'p.py:problem', data: 5}", "data is a list of files, not 5"),
        ("{name: zdt1, data: p.py}", "`data` goes with your own code"),
    ],
)
def test_bad_data_is_refused(entry, message):
    write("p.py", PROBLEM.replace("BODY", "shift = 1"))
    with pytest.raises(InputError, match=message):
        shifts(study(entry))


def test_a_function_with_a_parameter_called_data_is_still_given_it():
    write(
        "p.py",
        "import moebench\ndef make(data):\n    return moebench.Problem(lambda X: 0 * X + data, [0, "
        "0], [1, 1], 2)",
    )
    assert shifts(study("{name: 'p.py:make', data: 4}")) == [4, 4]


def test_a_whole_project_can_be_moved():
    write("lab/p.py", PROBLEM.replace("BODY", "shift = 1"))
    shifts(study("'p.py:problem'", name="lab/s.yaml"), results="lab/results")
    shutil.move("lab", "elsewhere/paper")
    assert "0 of 2" in cli("run", "elsewhere/paper/s.yaml", "--results", "elsewhere/paper/results").stderr


def test_a_problem_built_at_random_is_one_problem_for_every_run():
    names = []
    for number, draw in enumerate(
        ["np.random.rand()", "random.random()", "np.random.default_rng().random()"]
    ):
        write(
            f"p{number}.py",
            f"""
            import random, numpy as np, moebench
            def make():
                shift = {draw}
                return moebench.Problem(lambda X: 0 * X + shift, [0, 0], [1, 1], 2)
            problem = make()
            """,
        )
        names += [f"p{number}.py:make", f"p{number}.py:problem"]
    config = study(", ".join(f"{{name: '{name}', label: P{at}}}" for at, name in enumerate(names)))
    volumes = [(10 - get_problem(name).evaluate([[0, 0]])[0, 0]) ** 2 for name in names]
    for jobs in (1, 2):
        assert (
            run_experiment(config, jobs=jobs, force=True)["value"].tolist() == np.repeat(volumes, 2).tolist()
        )


def test_no_run_inherits_what_another_left_in_a_module_or_in_a_parameter():
    write("p.py", "calls = []" + PROBLEM.replace("BODY", "calls.append(1); shift = len(calls)"))
    write("m.py", "def search(run, *, sizes):\n while True:\n  yield run.evaluate(run.sample(sizes.pop()))")
    assert shifts(study("'p.py:problem'", "{name: 'm.py:search', sizes: [3, 3]}")) == [2, 2]


def test_code_that_uses_numba_is_imported_once_for_a_command():
    write("p.py", "import numba\nopen('imports', 'a').write('x')" + PROBLEM.replace("BODY", "shift = 1"))
    shifts(study("'p.py:problem'"), runs=5)
    assert Path("imports").read_text() == "xx"  # for the plan, and for the runs


def test_a_list_that_is_given_in_another_letter_case_is_in_the_key():
    write("m.py", "def search(run, *, sizes=[1]):\n while True:\n  yield run.evaluate(run.sample(sizes[0]))")
    shifts(study("sch", "{name: 'm.py:search', Sizes: [3]}"))
    assert "sizes was [3]" in said(study("sch", "{name: 'm.py:search', Sizes: [4]}"))


def test_an_installed_module_that_is_edited_is_not_run_from_memory(monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.syspath_prepend(write("site/edited_module.py", "").parent.resolve())
    for shift in (1, 2):
        write("site/edited_module.py", PROBLEM.replace("BODY", f"shift = {shift}"))
        assert shifts(study("'edited_module:problem'")) == [shift, shift]


@pytest.mark.parametrize(
    ("uses", "due"),
    [
        ("from moebench.operators import SBX", ["operators"]),
        ("import moebench; moebench.get_problem('zdt1')", ["problems"]),
        ("from moebench import minimize", ["operators", "problems", "algorithms"]),
        ("from moebench import Population", []),
    ],
)
def test_a_users_runs_follow_the_revisions_of_what_it_uses_and_no_others(uses, due, monkeypatch):
    write("m.py", uses + RANDOM_SEARCH)
    write("p.py", PROBLEM.replace("BODY", "shift = 1"))
    shifts(study("'p.py:problem'", "'m.py:search'"))
    for part in ("operators", "problems", "algorithms"):
        if part == "algorithms":
            revised = dataclasses.replace(ALGORITHMS["spea2"], revision=99)
            monkeypatch.setattr(revised.search, "algorithm", revised)
        else:
            monkeypatch.setattr(getattr(moebench, part), "REVISION", 99)
        assert (f"changed the results of moebench's {part}" in said()) == (part in due)
    assert len(run_files()) == 2 + 2 * len(due)


def test_a_new_parameter_changes_a_key_only_away_from_its_default(monkeypatch):
    shifts(study("sch"))
    released, signature = nsga2.nsga2, inspect.signature(nsga2.nsga2)

    def extended(run, *, elitist=True, **parameters):
        return released(run, **parameters)

    new = inspect.Parameter("elitist", inspect.Parameter.KEYWORD_ONLY, default=True)
    extended.__signature__ = signature.replace(parameters=[*signature.parameters.values(), new])
    extended.__annotations__ = released.__annotations__
    extended.__name__, extended.__module__ = released.__name__, released.__module__
    extended.algorithm = dataclasses.replace(released.algorithm, search=extended)
    monkeypatch.setattr(nsga2, "nsga2", extended)
    assert "0 of 2" in said()
    assert "0 of 2" in said(study("sch", "{name: nsga2, population: 4, elitist: true}"))
    assert "elitist was true" in said(study("sch", "{name: nsga2, population: 4, elitist: false}"))


def test_an_operator_of_a_users_algorithm_is_keyed_as_in_the_first_release():
    settings = {"crossover_rate": 0.9, "crossover_index": 20, "mutation_rate": None, "mutation_index": 20}
    for way, more in (("narrow", {}), ("stop", {"at_bound": "stop"})):
        identity = Identity.outside("own:search", "", {"variation": moebench.operators.SBX(at_bound=way)}, {})
        assert identity.keyed == {"variation": {"name": "sbx", **settings, **more}}


def test_the_defaults_that_no_key_holds():
    """A key cannot notice a change of one of these. To change such a default, enter it in unkeyed_values."""
    unkeyed = {}
    for name, algorithm in ALGORITHMS.items():
        first = as_json(unkeyed_values(name, defaults_of(algorithm.search, 1)))
        identity = resolve_algorithm(name, first, get_problem("zdt1"), Origin()).identity
        for key, value in identity.parameters.items():
            if key == "variation" and key in identity.keyed:
                assert value == identity.keyed[key] | {"at_bound": "narrow"}
            elif key not in identity.keyed:
                unkeyed.setdefault((name, algorithm.revision), {})[key] = value
    mutation = {"mutation_rate": None, "mutation_index": 20}
    sbx = {"name": "sbx", "crossover_rate": 1, "crossover_index": 20, **mutation, "at_bound": "narrow"}
    narrow = sbx | {"crossover_index": 30}
    de = {"name": "de", "scale": 0.5, "crossover_rate": 1, **mutation, "at_bound": "redraw"}
    assert unkeyed == {
        ("amobh", 1): {"holes": "by_status", "pruning": "cell_density", "horizon": True},
        ("mbsod", 2): {
            "one_cluster_chance": None,
            "reverse": True,
            "tchebycheff": "divide",
            "normalize": False,
        },
        ("hmpbbo", 3): {
            "acceptance": "metropolis",
            "migration": "both",
            "duplicates": "of_islands",
            "result": "elites",
            "normalize": False,
        },
        ("mabbo", 2): {
            "blend": True,
            "mutation": "to_best",
            "adaptation": "random_habitat",
            "with_density": True,
            "duplicates": "redraw",
        },
        ("moipso", 1): {
            "throw_width_as": "deviation",
            "archive_throws": True,
            "leader": "dominators",
            "increment": True,
            "density": "entropy",
            "at_bound": "keep",
        },
        ("nsga3", 2): {"intercepts": "capped"},
        ("moead", 2): {
            "smallest_weight": 1e-6,
            "tchebycheff": "multiply",
            "normalize": False,
            "ideal": "all",
        },
        ("mohsd", 1): {"tchebycheff": "multiply", "normalize": False},
        ("mopso", 1): {"velocity_limit": None, "at_bound": "reverse"},
        ("random", 1): {"population": 100},
        # A key holds this one wherever it has an effect.
        **{each: {"normalize_variables": True} for each in (("rmmeda", 1), ("hmoea", 2), ("bbo_complex", 1))},
        ("rvea", 1): {"population": 100, "alpha": 2, "adaptation": 0.1, "variation": narrow},
        ("top", 1): {
            "population": 100,
            "scale": 0.5,
            "feasible_share": 1 / 3,
            "switch": 0.2,
            "deadline": 0.9,
            "varied": "all",
            "variation": de,
        },
        ("cmoeams", 1): {"population": 100, "feasible_share": 0.5, "exploration": 0.1, "variation": sbx},
        ("bico", 1): {"population": 100, "variation": sbx},
        ("emcmo", 1): {"population": 100, "variation": sbx, "first_stage": 0.2},
        ("mtcmo", 1): {"population": 100, "variation": sbx},
        ("cmoes", 1): {"population": 100, "variation": sbx, "first_stage": 0.2, "exponent": 2},
        ("spea2sde", 1): {"population": 100, "variation": sbx},
        ("theta_dea", 1): {"population": 100, "penalty": 5, "variation": narrow},
        ("two_arch2", 1): {
            "population": 100,
            "convergence_archive": None,
            "pairs": None,
            "norm": None,
            "variation": sbx | {"crossover_index": 15, "mutation_index": 15},
        },
        ("vaea", 2): {"population": 100, "variation": narrow},
        ("moead_awa", 1): {
            "population": 100,
            "neighbors": None,
            "neighbor_chance": 0.9,
            "replacements": None,
            "adjust_from": 0.8,
            "adjust_every": 20,
            "adjust_share": 0.05,
            "variation": sbx,
        },
        ("cmopso", 1): {"population": 100, "leaders": 10, "mutation_rate": None, "mutation_index": 20},
        ("lmocso", 1): {
            "population": 100,
            "alpha": 2,
            "mutation_rate": None,
            "mutation_index": 20,
            "dominance": "constrained",
        },
        ("lsmof", 1): {
            "population": 100,
            "references": 10,
            "weight_population": 30,
            "first_stage": 0.6,
            "variation": de,
        },
        ("ccmo", 1): {"population": 100, "variation": sbx},
        ("ctaea", 1): {"population": 100, "variation": narrow, "mating": "paper"},
        ("pps", 1): {
            "population": 100,
            "neighbors": None,
            "neighbor_chance": 0.9,
            "replacements": 2,
            "variation": {"name": "de", "scale": 0.5, "crossover_rate": 1, **mutation, "at_bound": "redraw"},
            "switch": 0.001,
            "deadline": 0.8,
            "feasible_share": 0.95,
            "decay": 0.1,
        },
        ("moeadd", 2): {
            "population": 100,
            "neighbors": 20,
            "neighbor_chance": 0.9,
            "penalty": 5,
            "variation": narrow,
        },
        ("moead_dra", 1): {
            "population": 100,
            "neighbors": None,
            "neighbor_chance": 0.9,
            "replacements": None,
            "period": 50,
            "variation": {"name": "de", "scale": 0.5, "crossover_rate": 1, **mutation, "at_bound": "redraw"},
            "tchebycheff": "multiply",
        },
        ("ibea", 1): {"population": 100, "kappa": 0.05, "variation": sbx},
        ("smsemoa", 1): {"population": 100, "margin": 1, "rays": 128, "variation": sbx},
        ("armoea", 2): {"population": 100, "variation": sbx},
        ("knea", 1): {"population": 100, "knee_rate": 0.5, "last_knee": "keep", "variation": sbx},
        ("agemoea2", 1): {"population": 100, "variation": sbx | {"crossover_rate": 0.9}},
        ("gde3", 1): {"population": 100, "scale": 0.5, "crossover_rate": 0.5},
        ("smpso", 1): {"population": 100, "archive": 100, "inertia": 0.1, "rebound": -1, **mutation},
    }


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("generations: 2", "generations: 3", "the budget was 2 generations"),
        ("population: 4", "population: 6", "population was 4"),
        ("variables: 3", "variables: 4", "variables was 3"),
        ("name: nsga2", "name: spea2", "the algorithm was nsga2"),
        ("name: zdt1", "name: zdt2", "the problem was zdt1"),
    ],
)
def test_run_says_why_stored_runs_are_due(old, new, reason):
    config = study("{name: zdt1, label: P, variables: 3}", "{name: nsga2, label: A, population: 4}")
    assert "out of date" not in said()
    config.write_text(config.read_text().replace(old, new))
    assert f"2 stored runs out of date (A on P): {reason}.\n" in said()
    assert "out of date" not in said()


def test_importing_afresh_for_each_run_does_not_pile_up_a_files_data():
    count = (
        "import weakref; sys.tables.append(weakref.ref(TABLE)); shift = sum(ref() is not None for ref in "
        "sys.tables)"
    )
    start = "import sys, numpy\nsys.tables = getattr(sys, 'tables', [])\nTABLE = numpy.ones(10**7)\n"
    write("p.py", start + PROBLEM.replace("BODY", count) + "def make():\n    return problem\n")
    real(
        "run",
        study("'p.py:make'", "{name: nsga2, population: 4, budget: {generations: 1}}"),
        "--runs",
        9,
        "--jobs",
        1,
    )
    assert max(np.load(path)["F"].max() for path in run_files()) <= 3


def test_a_parameter_that_your_code_has_gained_is_called_new():
    body = "\n    while True:\n        yield run.evaluate(run.sample(4))\n"
    write("mine.py", f"def search(run):{body}")
    study("{name: zdt1, variables: 3}", "{name: 'mine.py:search'}")
    said()
    write("mine.py", f"def search(run, share=0.5):{body}")
    assert "mine.py has changed; share is new." in said()


def test_each_reason_is_given_once_however_the_reasons_combine():
    problems = "{name: zdt1, label: P, variables: 3}, {name: sch, label: Q}"
    config = study(problems, "{name: nsga2, label: A, population: 4}, {name: spea2, label: B, population: 6}")
    said()
    edited = config.read_text().replace("variables: 3", "variables: 5")
    config.write_text(edited.replace("population: 4", "population: 8, mating: random"))
    assert [line for line in said().splitlines() if "out of date" in line] == [
        "4 stored runs out of date (A on P, A on Q): population was 4; mating was tournament.",
        "4 stored runs out of date (A on P, B on P): variables was 3.",
    ]
