"""What `moebench list` shows: all of it is read from the code and the configs themselves."""

import inspect
from collections.abc import Callable
from typing import Any

from moebench.algorithms import ALGORITHMS, BUILT_IN, SURROGATES, VARIANTS, YARPIZ
from moebench.algorithms.declaration import Algorithm
from moebench.catalog.algorithms import find_algorithm
from moebench.config.loading import bundled_configs, read_config
from moebench.core.parameters import as_json, parameters_of
from moebench.core.problem import Problem
from moebench.errors import InputError
from moebench.indicators import INDICATORS, find_indicator
from moebench.indicators.measure import options_of
from moebench.problems import PROBLEMS
from moebench.report.tables.grid import Grid, simple_grid
from moebench.report.tables.text import as_text
from moebench.text.names import find, find_built_in, mistyped, quoted
from moebench.text.wording import counted, in_words
from moebench.tuning.ranges import default_variation, usual_ranges

ALL_HANDLE = (
    "All take any number of objectives, and real, integer, binary or mixed variables. Under constraints each "
    "has its own form of Deb's feasibility rule, that rule added, Kriging models of the constraints added, "
    "or a method of its own. The Yarpiz codes have none."
)


def listing(kind: str | None, name: str | None, width: int | None) -> str:
    """Return the text for every kind, for one kind, or for one entry in full.

    If `kind` is not a kind, it is taken as the name of an entry and looked for in every kind.
    """
    if kind is None:
        return as_text([overview() for overview, _ in _KINDS.values()], width)
    try:
        overview, details = find("kind", kind, _KINDS | {key[:-1]: value for key, value in _KINDS.items()})
    except InputError:
        return _details_of_any(kind, width)
    return details(name, width) if name else as_text([overview()], width)


def _details_of_any(name: str, width: int | None) -> str:
    for _, details in _KINDS.values():
        try:
            return details(name, width)
        except InputError:
            continue
    if meant := mistyped(name, [*_KINDS, *BUILT_IN, *PROBLEMS, *INDICATORS, *bundled_configs()]):
        raise InputError(f"unknown name {quoted(name)}; did you mean {meant!r}?")
    raise InputError(f"{quoted(name)} is not built in; `moebench list` shows all that is")


def _algorithms() -> Grid:
    rows = [[entry.name, entry.label, *handles(entry), source_of(entry)] for entry in BUILT_IN.values()]
    heads = ["Name", "Label", "Constraints", "Permutations", "Source"]
    title = (
        f"{len(ALGORITHMS) + len(SURROGATES)} algorithms, {len(VARIANTS)} published forms of MOEA/D "
        f"and {len(YARPIZ)} Yarpiz codes"
    )
    return simple_grid(title, heads, rows, [ALL_HANDLE])


def source_of(entry: Algorithm) -> str:
    return f"{entry.source} (reconstruction)" if entry.reconstruction else entry.source


def handles(entry: Algorithm) -> list[str]:
    """Return, in words, how an algorithm handles constraints and whether it takes permutations."""
    permutations = "yes" if entry.takes_permutations else "no"
    words = {
        "own_method": "own method",
        "added": "rule added",
        "not_in_paper": "rule added",
        "modelled": "models added",
        "none": "none",
    }
    return [words.get(entry.constraints, "own form"), permutations]


def _algorithm(name: str, width: int | None) -> str:
    entry = find_algorithm(name)
    parameters = parameters_of(entry.search, 1)
    remark = ""
    if entry.reconstruction:
        remark = "\n\nA reconstruction: built from an outline, not from its authors' full definition."
    parts = [as_text([_parameters(f"Parameters of {entry.name}", parameters)], width)]
    for parameter in parameters.values():
        for choice, operator in parameter.operators.items():
            title = f"{parameter.name}: {{name: {choice}, ...}}"
            grid = _parameters(title, parameters_of(operator), parameter.default, operator)
            parts += [as_text([grid], width), f"{inspect.getdoc(operator)}\n"]
    if ranges := usual_ranges(entry, default_variation(parameters)):
        rows = [[key, f"{low:g}", f"{high:g}"] for key, (low, high) in ranges.items()]
        parts.append(
            as_text([simple_grid("The ranges of `tune: true`", ["Name", "Min", "Max"], rows, [])], width)
        )
    takes = "Constraints: {}. Permutations: {}.".format(*handles(entry))
    return f"{inspect.getdoc(entry.search)}{remark}\n\n{takes}\n\n" + "\n".join(parts)


def _problems() -> Grid:
    rows = []
    for name, make in PROBLEMS.items():
        problem = make()
        if problem.is_permutation:
            kind = ", a permutation"
        elif problem.integers:
            kind = ", binary" if (problem.upper - problem.lower == 1).all() else ", integers"
        else:
            kind = ""
        objectives = str(problem.objectives)
        if _can_have(make, problem.objectives + 1):
            objectives += ", or any"
        if problem.maximize:
            objectives += "; maximised"
        rows.append(
            [name, problem.name, f"{problem.variables}{kind}", objectives, str(problem.constraints or "")]
        )
    return simple_grid(
        f"{len(rows)} problems", ["Name", "Label", "Variables", "Objectives", "Constraints"], rows, []
    )


def _can_have(make: Callable[..., Problem], objectives: int) -> bool:
    try:
        make(objectives=objectives)
    except InputError:
        return False
    return True


def _problem(name: str, width: int | None) -> str:
    make = find_built_in("problem", name, PROBLEMS)
    source = str(inspect.getdoc(inspect.getmodule(make))).splitlines()[0]
    remarks = f"\n\n{inspect.getdoc(make)}" if make.__doc__ else ""
    problem = make()
    sizes = [counted(problem.variables, "variable"), counted(problem.objectives, "objective")]
    if problem.constraints:
        sizes.append(counted(problem.constraints, "constraint"))
    parameters = as_text([_parameters("Parameters", parameters_of(make))], width)
    return f"{problem.name}: {in_words(sizes)} by default.\n{source}{remarks}\n\n{parameters}"


def _indicators() -> Grid:
    rows = [
        [name, "higher" if entry.higher_is_better else "lower", entry.formula]
        for name, entry in INDICATORS.items()
    ]
    return simple_grid(
        f"{len(rows)} indicators", ["Name", "Better", "Formula"], rows, ["gamma is another name for gd."]
    )


def _indicator(name: str, width: int | None) -> str:
    entry = find_indicator(name)
    text = f"{entry.name}: {entry.formula}; {'higher' if entry.higher_is_better else 'lower'} is better.\n"
    if entry.function is None:
        return text
    options = _parameters("Options", options_of(entry))
    return f"{text}{inspect.getdoc(entry.function)}\n\n{as_text([options], width)}"


def _experiments() -> Grid:
    rows = [[name, read_config(path).data["title"]] for name, path in bundled_configs().items()]
    return simple_grid(f"{len(rows)} bundled experiments", ["Name", "Title"], rows, [])


def _experiment(name: str, _: int | None) -> str:
    return find("experiment", name, bundled_configs()).read_text(encoding="utf-8")


def _parameters(
    title: str, parameters: dict[str, Any], instance: Any = None, kind: type | None = None
) -> Grid:
    """Return a table of parameters, with their defaults and allowed values.

    `instance` is the default operator. If it is of the class `kind`, its settings are shown as the defaults.
    """
    rows = []
    for name, parameter in parameters.items():
        if kind and isinstance(instance, kind):
            default = as_json(getattr(instance, name))
        else:
            default = as_json(parameter.default)
        if isinstance(default, dict):
            words = default["name"]
        elif default is None:
            words = "null"
        else:
            words = str(default).lower()
        rows.append([name, words, parameter.allowed])
    return simple_grid(title, ["Name", "Default", "Allowed"], rows, [])


_KINDS: dict[str, tuple[Callable[[], Grid], Callable[[str, int | None], str]]] = {
    "algorithms": (_algorithms, _algorithm),
    "problems": (_problems, _problem),
    "indicators": (_indicators, _indicator),
    "experiments": (_experiments, _experiment),
}
