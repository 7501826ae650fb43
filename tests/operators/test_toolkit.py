"""What holds for every public function: its docstring, its example, and its answer to a wrong argument."""

import copy
import doctest
import inspect
import re
from functools import cache

import numpy as np
import pytest

import moebench
from moebench import Population, Run, get_problem, jit, operators

PUBLIC = {name: getattr(module, name) for module in (operators, jit) for name in module.__all__}
DOCUMENTED = {name: value for name, value in PUBLIC.items() if name not in ("Variation", "SBX_DEFAULT")}
DOCUMENTED["Population"] = Population
FUNCTIONS = [name for name, value in DOCUMENTED.items() if not inspect.isclass(value)]


@cache
def calls_in_example(name):
    """Run the example of a docstring, and return the arguments of its calls of that function."""
    function, calls = DOCUMENTED[name], []

    def recording(*positional, **named):
        arguments = inspect.signature(function).bind(*positional, **named).arguments
        calls.append({key: copied(value) for key, value in arguments.items()})
        return function(*positional, **named)

    names = PUBLIC | {
        "np": np,
        "Population": moebench.Population,
        "run": Run(get_problem("zdt1", variables=3)),
    }
    if name in FUNCTIONS and name not in ("kernel", "inner", "evaluate_point"):
        names[name] = recording
    test = doctest.DocTestParser().get_doctest(inspect.getdoc(function), names, name, None, None)
    output = []
    result = doctest.DocTestRunner().run(test, out=output.append)
    assert result.attempted and not result.failed, "".join(output)
    return calls


def copied(value):
    return value if isinstance(value, Run) or callable(value) else copy.deepcopy(value)


def wrong_forms(name, value):
    """Yield the name and the value of each way to get an argument wrong."""
    if isinstance(value, list | np.ndarray):
        values = np.asarray(value)
        for axis in range(values.ndim):
            yield f"short {axis}", np.delete(values, -1, axis)
            yield f"long {axis}", np.concatenate((values, values.take([-1], axis)), axis)
        if values.dtype.kind == "i" and values.ndim == 1 and isinstance(value, np.ndarray):
            if name in ("rows", "among"):
                yield "mask", values > 0
            yield "negative", values - 100
            yield "large", values + 100
    elif type(value) is int:
        yield "negative", -100
        yield "large", 100


ANY_LENGTH = {"short 0", "long 0"}
# By parameter, the changes that still make a valid call.
STILL_VALID = {
    **dict.fromkeys(["F", "pool", "points", "vectors", "weights", "directions", "X", "fitness"], ANY_LENGTH),
    **dict.fromkeys(["keys", "cumulative", "rows", "among", "mating_pool", "labels", "CV"], ANY_LENGTH),
    **dict.fromkeys(
        ["size", "count", "capacity", "entrants", "limit", "objectives", "niches"], frozenset({"large"})
    ),
    **dict.fromkeys(["values", "items"], ANY_LENGTH | {"negative", "large"}),
    **dict.fromkeys(["variables", "squares"], frozenset({"short 0"})),
    "columns": {"long 1"},
}
TAKE_ANY_INTEGER = ("bits_under", "padded_length", "permutation", "value_of")


def is_still_valid(name, arguments, key, change):
    # The number of objectives is free, unless another argument has one too.
    shaped = [
        other
        for other, value in arguments.items()
        if isinstance(value, list | np.ndarray) and other != "rows"
    ]
    if change in ("short 1", "long 1") and shaped == [key] and key != "X" and name != "hyperplane":
        return True
    return change in STILL_VALID.get(key, ()) or name in TAKE_ANY_INTEGER


@pytest.mark.parametrize("name", DOCUMENTED)
def test_the_docstring_gives_the_parameters_the_result_and_an_example_that_runs(name):
    calls_in_example(name)
    if name in FUNCTIONS:
        text = inspect.getdoc(DOCUMENTED[name])
        described = {word for line in re.findall(r"(?m)^([\w, ]+):", text) for word in line.split(", ")}
        assert set(inspect.signature(DOCUMENTED[name]).parameters) <= described
        assert "\nReturns " in text


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_wrong_shape_or_index_gives_a_message(name):
    for arguments in calls_in_example(name)[:1]:
        for key, value in arguments.items():
            for change, wrong in wrong_forms(key, value):
                if not is_still_valid(name, arguments, key, change):
                    changed = {other: copied(each) for other, each in arguments.items()} | {key: wrong}
                    with pytest.raises((moebench.InputError, IndexError)):
                        DOCUMENTED[name](**changed)
