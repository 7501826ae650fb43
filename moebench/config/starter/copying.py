"""A built-in algorithm's source as a user's own files, with a study that compares the two."""

import ast
import inspect
import re
from importlib import import_module

from moebench.algorithms.declaration import Algorithm

MAIN_FILE = "mine.py"
_DECLARATION_IMPORT = re.compile(r"(?m)^from moebench\.algorithms\.declaration import .*\n")
_HELPER_IMPORT = re.compile(r"(?m)^from (moebench\.algorithms\.[\w.]*\.(\w+)) import")
_STUDY = """\
# Change a step in {file}, and run `moebench run study.yaml`. Only the runs of Mine are then done again.
title: Mine beside {label}
runs: 10 # seeds 1 to 10; papers use 20 to 30
budget: {{evaluations: {budget}}}

algorithms:
  - {{name: "{file}:{name}", label: Mine}} # any keyword parameter of that function can be set here
  - {label}

problems: [{problems}] # `moebench list problems`

tables:
  - {{layout: journal, versus: Mine}} # IGD and HV
  - {{indicators: [cpu_time], layout: journal, versus: Mine}}
"""


def study_from(algorithm: Algorithm) -> dict[str, str]:
    """Return the text of each file by its name, the config first."""
    budget, problems = 25_000, "ZDT1, DTLZ2, WFG4"
    if algorithm.constraints == "own_method":
        problems = "MW1, MW3, C2-DTLZ2"
    elif algorithm.is_surrogate_assisted:
        budget, problems = 300, "{name: [ZDT1, DTLZ2], variables: 10}"
    study = _STUDY.format(
        file=MAIN_FILE, name=algorithm.name, label=algorithm.label, budget=budget, problems=problems
    )
    files = {"study.yaml": study}
    waiting = {MAIN_FILE: algorithm.search.__module__}
    while waiting:
        name, module = waiting.popitem()
        source = _undeclared(inspect.getsource(import_module(module)))
        files[name] = _HELPER_IMPORT.sub(r"from \2 import", source)
        helpers = {f"{short}.py": full for full, short in _HELPER_IMPORT.findall(source)}
        waiting |= {file: full for file, full in helpers.items() if file not in files}
    return files


def _undeclared(source: str) -> str:
    """Remove `@algorithm(...)`, since a changed copy no longer has the original's label and citation."""
    lines = source.splitlines(keepends=True)
    for node in reversed(ast.parse(source).body):
        for decorator in getattr(node, "decorator_list", ()):
            if isinstance(decorator, ast.Call) and ast.unparse(decorator.func) == "algorithm":
                del lines[decorator.lineno - 1 : decorator.end_lineno]
    return _DECLARATION_IMPORT.sub("", "".join(lines))
