"""What a built-in algorithm declares about itself, beside its code."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias, TypeVar, get_args

from moebench.core.parameters import parameters_of
from moebench.core.population import Population
from moebench.operators.weights import GUIDED, ON_LATTICE

Search: TypeAlias = Callable[..., Iterator[Population]]
Handling: TypeAlias = Literal[
    "rule",  # the feasibility rule is its established constrained form
    "jain_and_deb",  # the feasibility rule, in the form of Jain and Deb (2014)
    "authors",  # the feasibility rule, in its authors' own form
    "not_in_paper",  # we added the rule to a paper that has no constraints
    "added",  # we added the rule, without regard to its authors' way
    "modelled",  # we added a Kriging model of each constraint to a paper that has none
    "own_method",  # it was made for constraints, and goes beyond the rule
    "none",  # it is refused on a constrained problem
]


# What a parameter's value None stands for: words, or a function from the parameters and the number of
# objectives to words.
Meaning: TypeAlias = str | Callable[[Mapping[str, Any], int], str]
Function = TypeVar("Function", bound=Search)

_USUAL_MEANINGS: dict[str, Meaning] = {"archive": "as large as the population"}


@dataclass(frozen=True)
class Caution:
    """What a table must say of an algorithm, if its parameters have certain values."""

    text: str
    when: Mapping[str, Any]
    is_on_constraints: bool = False  # it then replaces the usual note on how they are handled


@dataclass(frozen=True)
class Algorithm:
    """A generator function, with what the config check, a run's key and the reports need to know of it."""

    search: Search
    label: str
    source: str  # its authors and year
    citation: str = ""  # keys of references.bib, with commas between
    # Part of every run's key. Raise it when a change, here or in an operator, alters the results.
    revision: int = 1
    constraints: Handling = "added"
    # The parameters and numbers whose product is the cost of the first generation.
    first_generation: tuple[str | int, ...] = ("population",)
    # All its points come from `run.sample`, whatever the type of variable.
    only_samples: bool = False
    # For each parameter that may be None, apart from `archive`, `samples` and `mutation_rate`.
    if_null: Mapping[str, Meaning] = field(default_factory=dict)
    cautions: Sequence[Caution] = ()
    # The least and the greatest value that `tune: true` tries. Its `variation` has ranges of its own.
    usual_ranges: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.search.__name__

    @property
    def family(self) -> str:
        """The name of its folder."""
        return self.search.__module__.split(".")[2]

    @property
    def reconstruction(self) -> bool:
        """Whether it was built from an outline or a damaged text, and not from a full definition."""
        return self.family == "reconstructions"

    @property
    def is_surrogate_assisted(self) -> bool:
        """Whether it searches on models. It then has the parameters `samples` and `batch`."""
        return self.family == "surrogate"

    @property
    def takes_permutations(self) -> bool:
        """Whether it keeps a permutation whole. Any other algorithm moves or mixes single variables."""
        keeps_them = self.only_samples or "variation" in parameters_of(self.search, 1)
        return keeps_them and not self.is_surrogate_assisted

    def uses_lattice(self, parameters: Mapping[str, Any]) -> bool:
        """Whether, with these parameters, its weight vectors are a simplex lattice."""
        return uses_lattice(self.search, parameters)

    def null_meanings(self, parameters: Mapping[str, Any], objectives: int) -> dict[str, str]:
        """Return in words what each parameter that is None stands for."""
        return {
            name: meaning if isinstance(meaning, str) else meaning(parameters, objectives)
            for name, meaning in {**_USUAL_MEANINGS, **self.if_null}.items()
            if name in parameters and parameters[name] is None
        }


def uses_lattice(search: Search, parameters: Mapping[str, Any]) -> bool:
    """Whether the annotation of an algorithm's `population` says that its weight vectors are a lattice."""
    population = parameters_of(search, 1).get("population")
    marks = get_args(population.hint) if population else ()
    return (ON_LATTICE in marks or GUIDED in marks) and parameters.get("weights") != "random"


def algorithm(label: str, source: str, **facts: Any) -> Callable[[Function], Function]:
    """Declare a built-in algorithm. The arguments are the fields of `Algorithm`."""

    def declare(search: Function) -> Function:
        vars(search)["algorithm"] = Algorithm(search, label, source, **facts)
        return search

    return declare
