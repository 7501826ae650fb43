"""A program written against a release keeps working: its names, flags, keys and columns are all here."""

import inspect
import pkgutil
import shutil
from pathlib import Path

import pytest
import yaml
from support import cli, write

import moebench
from moebench.algorithms import ALGORITHMS
from moebench.cli import commands
from moebench.config import schema
from moebench.config.loading import bundled_configs
from moebench.core.parameters import as_json, parameters_of, resolve
from moebench.indicators import INDICATORS
from moebench.problems import PROBLEMS

HERE = Path(__file__).parent
RELEASED = yaml.safe_load((HERE / "1426318" / "surface.yaml").read_text(encoding="utf-8"))
# Defaults that departed from a paper's text. The released values are still allowed.
CORRECTED = {"hmpbbo": {"mutation": "by_species", "elitism": 0.1}, "mabbo": {"migration": "every_donor"}}


def parameters_in(signature):
    function = eval(f"lambda {signature[1:-1].replace('<factory>', '...')}: None")
    return list(inspect.signature(function).parameters.values())


@pytest.mark.parametrize("name", RELEASED["python"])
def test_a_python_name_takes_the_calls_that_it_took(name):
    value = pkgutil.resolve_name(name)
    if RELEASED["python"][name] is None:
        assert value is not None
        return
    then, now = parameters_in(RELEASED["python"][name]), dict(inspect.signature(value).parameters)
    positions = list(now)
    for place, old in enumerate(then):
        new = now.pop(old.name)
        assert new.kind == old.kind
        assert old.kind != old.POSITIONAL_OR_KEYWORD or positions[place] == old.name
        assert old.default in (old.empty, ...) or new.default == old.default
    assert [new.name for new in now.values() if new.default is new.empty] == []


def test_the_attributes_of_runs_problems_and_results():
    def search(run):
        assert (run.evaluations, run.generation, run.seed, run.progress) == (0, 0, 7, 0)
        assert (run.problem.variables, run.problem.objectives) == (1, 2)
        X = run.rng.uniform(run.problem.lower, run.problem.upper, (3, 1))
        run.trace("mine", 5)
        yield moebench.Population(X, run.problem.evaluate(X))

    result = moebench.minimize(search, "sch", generations=1, seed=7)
    assert (result.evaluations, result.traces["mine"].tolist()) == (3, [[1, 5]])
    assert issubclass(moebench.InputError, ValueError)


def test_the_commands_their_flags_and_their_formats():
    for name, flags in RELEASED["flags"].items():
        options = {flag: option for option in commands.commands[name].params for flag in option.opts}
        assert set(flags) <= set(options)
        if name in RELEASED["formats"]:
            assert set(RELEASED["formats"][name]) <= set(options["--format"].type.choices)


def test_the_keys_of_a_config():
    for section, keys in RELEASED["config"].items():
        assert set(keys) <= set(getattr(schema, section).model_fields)


def test_the_built_in_names_their_parameters_and_their_defaults():
    for name, defaults in RELEASED["algorithms"].items():
        now = parameters_of(ALGORITHMS[name].search, 1)
        resolve(now, defaults)
        for key, old in (defaults | CORRECTED.get(name, {})).items():
            new = as_json(now[key].default)
            assert old.items() <= new.items() if isinstance(old, dict) else old == new, (name, key)
    for name, settings in RELEASED["problems"].items():
        assert set(settings) <= set(parameters_of(PROBLEMS[name]))
    for name, options in RELEASED["indicators"].items():
        assert set(options) <= set(INDICATORS[name].options)
    assert set(RELEASED["experiments"]) <= set(bundled_configs())


def test_csv_files_keep_their_columns_and_new_ones_go_last(here):
    shutil.copytree(HERE / "format_1", "results")
    cli("verify")
    heads = {path.name: path.read_text(encoding="utf-8") for path in Path("results/fixture").glob("*.csv")}
    heads["score"] = cli("score", write("F.csv", "1,2\n"), "--indicator", "m3", "--format", "csv").stdout
    for name, columns in RELEASED["columns"].items():
        assert f"{heads[name].splitlines()[0]},".startswith(f"{columns},")
