"""A table's options, as a config gives them and a record keeps them."""

from typing import Annotated, Literal, TypeAlias

from annotated_types import Ge, Le, MinLen
from pydantic import BeforeValidator

from moebench.core.sections import Label, Section, Text, Whole, as_list, one_of

Statistic: TypeAlias = Literal["best", "worst", "mean", "median", "std", "iqr"]


Layout: TypeAlias = Literal["compact", "stacked", "grouped", "wide"]


Marks: TypeAlias = Literal["versus", "column"]


Correction: TypeAlias = Literal["none", "holm"]


Statistics: TypeAlias = Annotated[
    list[Annotated[Statistic, one_of("statistic", Statistic)]], MinLen(1), BeforeValidator(as_list)
]


class TableOptions(Section):
    """How a table is laid out and tested. A stored experiment keeps these as they are."""

    title: Text | None = None
    statistics: Statistics = ["mean", "std"]
    layout: Annotated[Layout, one_of("layout", Layout)] = "compact"
    digits: Annotated[Whole, Ge(1), Le(17)] | None = None
    versus: Label | None = None
    marks: Annotated[Marks, one_of("marks", Marks)] = "versus"
    correction: Annotated[Correction, one_of("correction", Correction)] = "none"
    effect_size: bool = False
    ranks: bool = False
    performance_score: bool = False
