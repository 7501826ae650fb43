"""The shape of a config. What its names and parameters mean is checked when it is planned."""

import re
from collections.abc import Callable
from typing import Annotated, Any, Literal, TypeAlias, TypeVar

from annotated_types import Ge, Gt, Le, MaxLen, MinLen
from pydantic import BeforeValidator, ValidationError, model_validator

from moebench.config.yaml_document import Document
from moebench.core.config_sections import (
    Integer,
    Label,
    Section,
    SectionWithParameters,
    Text,
    as_list,
    one_of,
    refusal,
)
from moebench.store.figure_options import FigureOptions, NamedFont
from moebench.store.table_options import Digits, NamedNotation, Statistics, TableOptions
from moebench.store.tuned import Tuned
from moebench.text.names import quoted

MOST_RUNS = 1_000_000
MOST_CELLS = 20_000
MOST_TUNING_RUNS = 100_000
LARGEST_SEED = 2**53

AtBound: TypeAlias = Literal["stop", "narrow"]
SectionType = TypeVar("SectionType", bound=Section)


def _shorthand(key: str) -> Callable[[Any], Any]:
    return lambda value: value if isinstance(value, dict) else {key: value}


def _citation_keys(value: Any) -> str:
    keys = [key.strip() for each in as_list(value) for key in str(each).split(",")]
    if not (keys and all(re.fullmatch(r"[A-Za-z0-9_:./+-]{1,100}", key) for key in keys)):
        raise refusal(f"must be keys of your .bib file, such as smith2026; not {quoted(value)}")
    return ",".join(keys)


Sweep: TypeAlias = dict[str, Annotated[list[Any], MinLen(1)]]
Texts: TypeAlias = Annotated[list[Text], MinLen(1), BeforeValidator(as_list)]
Seed: TypeAlias = Annotated[Integer, Ge(0), Le(LARGEST_SEED)]


class Override(SectionWithParameters):
    budget: Any = None


class NamedEntry(Override):
    name: Texts | None = None
    label: Label | None = None
    data: Any = None
    cite: Annotated[str, BeforeValidator(_citation_keys)] | None = None


class AlgorithmEntry(NamedEntry):
    sweep: Sweep = {}
    tune: Any = None
    tuned: Tuned | None = None
    fronts: Text | None = None
    columns: Any = None


class FrontEntry(Section):
    points: Annotated[Integer, Ge(2), Le(100_000)] | None = None
    divisions: Annotated[Integer, Ge(1), Le(100_000)] | None = None
    file: Text | None = None
    columns: Any = None
    pooled: bool = False
    curve: Annotated[Integer, Ge(2), Le(100_000)] | None = None

    @model_validator(mode="after")
    def _one_source(self) -> "FrontEntry":
        if sum(map(bool, (self.points, self.divisions, self.file, self.pooled, self.curve))) != 1:
            raise refusal(
                "a front is one of {points: N}, {divisions: N}, {file: PATH}, {curve: N} and pooled"
            )
        if self.columns is not None and not self.file:
            raise refusal("a front's `columns` are those of its `file`, and it has none")
        return self


def _front(value: Any) -> Any:
    words = {"pooled": {"pooled": True}, "curve": {"curve": 1000}}
    if isinstance(value, str) and value.casefold() not in words:
        raise refusal(
            "a front is {points: N}, {divisions: N}, {file: PATH}, curve or pooled, not " + quoted(value)
        )
    return words[value.casefold()] if isinstance(value, str) else value


class ProblemEntry(NamedEntry):
    objectives: (
        Annotated[list[Annotated[Integer, Ge(2), Le(100)]], MinLen(1), BeforeValidator(as_list)] | None
    ) = None
    front: Annotated[FrontEntry, BeforeValidator(_front)] | None = None
    reference_point: Any = None
    scale: Any = None
    initial: Any = None
    sweep: Any = None
    algorithms: dict[str, Override] = {}


class IndicatorEntry(SectionWithParameters):
    name: Text
    statistics: Statistics | None = None
    label: Label | None = None
    notation: NamedNotation | None = None
    digits: Digits | None = None
    maximize: bool = False
    data: Any = None


class TableEntry(TableOptions):
    # An empty list stands for the default indicators.
    indicators: Annotated[
        list[Annotated[IndicatorEntry, BeforeValidator(_shorthand("name"))]],
        MinLen(1),
        MaxLen(50),
        BeforeValidator(as_list),
    ] = []
    published: Text | None = None


Problems: TypeAlias = Annotated[
    list[Annotated[ProblemEntry, BeforeValidator(_shorthand("name"))]], MinLen(1), BeforeValidator(as_list)
]


class Tuning(Section):
    problems: Problems
    runs: Annotated[Integer, Ge(1), Le(MOST_TUNING_RUNS)] = 1000  # for each algorithm
    indicator: Annotated[IndicatorEntry, BeforeValidator(_shorthand("name"))] = IndicatorEntry.model_validate(
        {"name": "igd_plus", "normalize": True}
    )
    budget: Any = None
    seed: Annotated[Integer, Ge(1), Le(1000)] = 1


class Config(Section):
    extends: Text | None = None
    name: Label | None = None
    title: Text | None = None
    runs: Annotated[Integer, Ge(1), Le(MOST_RUNS)] | None = None
    seed: Seed | None = None
    seeds: Annotated[list[Seed], MinLen(1)] | None = None
    budget: Any = {"evaluations": 25_000}
    population: Any = None
    at_bound: Annotated[AtBound, one_of("at_bound", AtBound)] | None = None
    time_limit: Annotated[float, Gt(0), Le(1e9)] | None = None
    algorithms: Annotated[
        list[Annotated[AlgorithmEntry, BeforeValidator(_shorthand("name"))]],
        MinLen(1),
        BeforeValidator(as_list),
    ]
    problems: Problems
    tuning: Tuning | None = None
    font: NamedFont = "sans"
    tables: Annotated[list[TableEntry], MinLen(1), MaxLen(100), BeforeValidator(as_list)] = [TableEntry()]
    figures: (
        Annotated[
            list[Annotated[FigureOptions, BeforeValidator(_shorthand("kind"))]],
            MaxLen(100),
            BeforeValidator(as_list),
        ]
        | None
    ) = None


def check_shape(document: Document) -> Config:
    return validate(Config, document)


def validate(shape: type[SectionType], document: Document) -> SectionType:
    """Return the document as the section `shape`, or raise its first error with the line number."""
    try:
        return shape.model_validate(document.data)
    except ValidationError as failure:
        error = failure.errors()[0]
    place = error["loc"]
    context = error.get("ctx", {})
    if error["type"] == "ours":
        raise document.error((*place, context["key"]) if context["key"] else place, context["message"])
    if error["type"] == "missing":
        raise document.error(place[:-1], f"the key {place[-1]!r} is missing")
    wanted = {"model_type": "must be a mapping of keys to values", "too_short": "must hold something"}
    message = wanted.get(
        error["type"],
        error["msg"].replace("Input should", "must").replace("a valid integer", "an integer"),
    )
    raise document.error(place, f"{message}, not {quoted(error['input'])}")
