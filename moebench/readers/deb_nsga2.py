"""The populations that Deb's C code of NSGA-II writes, such as best_pop.out and final_pop.out."""

import re
from typing import NamedTuple

from moebench.errors import InputError
from moebench.readers.feasibility import ConstraintColumn, is_zero
from moebench.text.wording import counted

GENERATION = re.compile(r"#\s*gen\s*=\s*([0-9]{1,18})")  # all_pop.out has one above each population
_COUNT = re.compile(r"# of (objectives|constraints|real_var|bits of bin_var)\s*=\s*([0-9]{1,6})\b")


class DebHeader(NamedTuple):
    """A row has the objectives, the constraints, the variables, the total violation, and then ranks."""

    objectives: int
    violation: int  # the 0-based column of the total violation

    def objectives_among(self, width: int) -> list[int]:
        if width != self.objectives and width <= self.violation:
            raise InputError(
                f"{counted(width, 'value')}, but the file declares {self.violation} and then the violation"
            )
        return list(range(self.objectives))

    def constraints_among(self, width: int) -> list[ConstraintColumn]:
        return [ConstraintColumn(self.violation, is_zero)] if width > self.violation else []


def deb_header(comment: str) -> DebHeader | None:
    counts = {name: int(count) for name, count in _COUNT.findall(comment)}
    if counts.get("objectives") and "constraints" in counts:
        return DebHeader(counts["objectives"], sum(counts.values()))
    return None
