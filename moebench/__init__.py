"""Multi-objective optimisation experiments: one YAML file in, a paper's tables out."""

# Not typing's, since the command cannot handle Ctrl-C until this file has run, and typing is slow to import.
TYPE_CHECKING = False

if TYPE_CHECKING:
    from moebench.api import get_problem, load, minimize, run_experiment, score
    from moebench.core.population import Population
    from moebench.core.problem import Problem
    from moebench.core.result import Result
    from moebench.engine.run import Run
    from moebench.errors import InputError

__version__ = "0.3.0"
__all__ = [
    "InputError",
    "Population",
    "Problem",
    "Result",
    "Run",
    "get_problem",
    "load",
    "minimize",
    "run_experiment",
    "score",
]

_HOMES = {
    "InputError": "errors",
    "Population": "core.population",
    "Problem": "core.problem",
    "Result": "core.result",
    "Run": "engine.run",
}


def __getattr__(name: str) -> object:
    # Names load on first use, so that `moebench --help` does not wait for numba.
    if name not in __all__:
        raise AttributeError(f"module 'moebench' has no attribute {name!r}")
    from importlib import import_module

    return getattr(import_module(f"moebench.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
