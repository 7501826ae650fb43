"""A figure's options, as a config gives them and a record keeps them."""

from typing import Annotated, Any, Literal, TypeAlias, get_args

from pydantic import BeforeValidator

from moebench.core.config_sections import Label, Section, Text, as_list, one_of, refusal
from moebench.store.table_options import Width
from moebench.text.names import quoted

Kind: TypeAlias = Literal[
    "front",
    "convergence",
    "boxes",
    "trace",
    "ranks",
    "performance",
    "attainment",
    "attainment_difference",
    "feasibility",
]
WhichRun: TypeAlias = Literal["median", "best"]
Scale: TypeAlias = Literal["auto", "linear", "log"]
Labels: TypeAlias = Annotated[list[Label], BeforeValidator(as_list)]

NARROWEST, WIDEST = 50, 400  # millimetres


def _width(value: Any) -> Any:
    if isinstance(value, str) and value.casefold() in get_args(Width):
        return value.casefold()
    if isinstance(value, int | float) and NARROWEST <= value <= WIDEST:
        return float(value)
    raise refusal(f"must be column, page, or millimetres from {NARROWEST} to {WIDEST}; not {quoted(value)}")


class FigureOptions(Section):
    """What is left out is chosen when it is drawn."""

    kind: Annotated[Kind, one_of("kind of figure", Kind)]
    indicator: Text | None = None
    problems: Labels = []
    algorithms: Labels = []
    width: Annotated[Width | float, BeforeValidator(_width)] | None = None
    run: Annotated[WhichRun, one_of("run", WhichRun)] = "median"
    scale: Annotated[Scale, one_of("scale", Scale)] = "auto"
    versus: Label | None = None
    name: Text | None = None  # of a trace
