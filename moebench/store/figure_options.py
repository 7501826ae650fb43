"""A figure's options, as a config gives them and a record keeps them."""

from typing import Annotated, Any, Literal, NamedTuple, TypeAlias, get_args

from pydantic import BeforeValidator

from moebench.core.config_sections import Label, Section, Text, one_of, refusal
from moebench.store.table_options import Labels, Width
from moebench.text.names import quoted


class Kind(NamedTuple):
    """What the config check and the collection of data need to know of a kind of figure."""

    reads: Literal["scores", "curves", "traces", "feasibility", "one_front", "all_fronts"]
    keys: tuple[str, ...] = ()  # its options besides `problems`, `algorithms`, `width` and `font`
    compares: bool = False  # it needs two algorithms or more
    objectives: int | None = None  # the only number of objectives that it can show


# Each is drawn by the module of its name in `report/figures/kinds`.
KINDS = {
    "front": Kind("one_front", ("indicator", "run")),
    "convergence": Kind("curves", ("indicator", "scale")),
    "boxes": Kind("scores", ("indicator", "scale")),
    "trace": Kind("traces", ("scale", "name")),
    "ranks": Kind("scores", ("indicator",), compares=True),
    "performance": Kind("scores", ("indicator",), compares=True),
    "attainment": Kind("all_fronts", objectives=2),
    "attainment_difference": Kind("all_fronts", ("versus",), compares=True, objectives=2),
    "feasibility": Kind("feasibility"),
    "sensitivity": Kind("scores", ("indicator", "scale", "parameters")),
    "scalability": Kind("scores", ("indicator", "scale", "over")),
}
WhichRun: TypeAlias = Literal["median", "best"]
AxisScale: TypeAlias = Literal["auto", "linear", "log"]
Font: TypeAlias = Literal["sans", "serif"]
NamedFont: TypeAlias = Annotated[Font, one_of("font", Font)]

NARROWEST = 50  # millimetres
WIDEST = 400  # millimetres


def _width(value: Any) -> Any:
    if isinstance(value, str) and value.casefold() in get_args(Width):
        return value.casefold()
    if isinstance(value, int | float) and NARROWEST <= value <= WIDEST:
        return float(value)
    raise refusal(f"must be column, page, or millimetres from {NARROWEST} to {WIDEST}; not {quoted(value)}")


class FigureOptions(Section):
    """The options of one figure. An option that is left out is chosen when the figure is drawn."""

    kind: Annotated[str, one_of("kind of figure", KINDS)]
    indicator: Text | None = None
    problems: Labels = []
    algorithms: Labels = []
    width: Annotated[Width | float, BeforeValidator(_width)] | None = None
    run: Annotated[WhichRun, one_of("run", WhichRun)] = "median"
    scale: Annotated[AxisScale, one_of("scale", AxisScale)] = "auto"
    versus: Label | None = None
    name: Text | None = None  # the name of the trace to draw
    parameters: Labels = []  # the one or two swept parameters of a sensitivity figure
    over: Label | None = None  # what varies among the problems of a scalability figure
    font: NamedFont | None = None

    @property
    def reads(self) -> str:
        return KINDS[self.kind].reads
