"""What a built-in indicator declares about itself, beside its function."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple


class Estimate(NamedTuple):
    value: float
    error: float  # the standard error, which is 0 for an exact value

    @property
    def relative_error(self) -> float:
        return self.error / self.value if self.error else 0.0


@dataclass(frozen=True)
class Indicator:
    name: str
    heading: str  # in tables and figures
    formula: str
    # The function is None for a value that the run records, and that is not computed from a front.
    function: Callable[..., float | Estimate] | None
    citation: str = ""  # keys of references.bib, with commas between
    takes_article: bool = True  # whether a sentence puts "the" before its formula
    needs_reference: bool = True
    higher_is_better: bool = False
    min_points: int = 1
    of_no_points: float = math.nan  # its value on an empty front, if it has one
    # What papers call it, where they use that word for other formulas too.
    family: str = ""
    options: tuple[str, ...] = ("normalize",)
    # It adds up, or compares, lengths in different objectives, so the one with the widest range weighs most.
    mixes_units: bool = True
