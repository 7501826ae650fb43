"""What the comments of the MOEA Framework, of Borg and of Deb's C code say about the rows under them."""

import itertools
import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field

from moebench.errors import InputError
from moebench.readers.deb_nsga2 import GENERATION, DebHeader, deb_header
from moebench.readers.feasibility import ConstraintColumn, constraint_value
from moebench.readers.numbers import looks_numeric
from moebench.text.names import quoted
from moebench.text.wording import counted

_COUNT = re.compile(r"#\s*(?:NumberOf)?(Version|Variables|Objectives|Constraints)\s*=\s*([0-9]{1,6})\b.*")
_MAXIMIZED = re.compile(r"#\s*Objective\.([0-9]{1,6})\.Definition\s*=\s*[\w.]*Maximize\b.*")
_CONSTRAINT = re.compile(r"#\s*Constraint\.([0-9]{1,6})\.Definition\s*=\s*(.*)")
_SNAPSHOT = re.compile(r"//\s*NFE\s*=\s*([0-9]{1,18})\b.*")
SAME_BUDGET = 1.05  # counts this close are the ends of several runs, each a little past one budget
DEFAULT_EPSILON = 1e-10  # the framework's tolerance, where a definition gives none

# By kind of constraint: its number of limits, and whether a value satisfies them within a tolerance.
_CONSTRAINT_KINDS: dict[str, tuple[int, Callable[..., bool]]] = {
    "LessThanOrEqual": (1, lambda value, limit, epsilon: value - limit <= epsilon),
    "GreaterThanOrEqual": (1, lambda value, limit, epsilon: limit - value <= epsilon),
    "LessThan": (1, lambda value, limit, epsilon: limit - value > epsilon),
    "GreaterThan": (1, lambda value, limit, epsilon: value - limit > epsilon),
    "Equal": (1, lambda value, limit, epsilon: abs(value - limit) <= epsilon),
    "NotEqual": (1, lambda value, limit, epsilon: abs(value - limit) > epsilon),
    "Between": (2, lambda value, lower, upper, epsilon: max(lower - value, value - upper) <= epsilon),
    "Outside": (2, lambda value, lower, upper, epsilon: max(lower - value, value - upper) > epsilon),
}
_DEFAULT_CONSTRAINT = "Equal(0.0)"  # as in Borg, and in the framework before version 5


@dataclass
class Declarations:
    counts: dict[str, int] = field(default_factory=dict)
    snapshots: list[tuple[int, int]] = field(default_factory=list)  # each one's evaluations and first row
    maximized: set[int] = field(default_factory=set)  # 0-based indices of objectives
    constraints: dict[int, str] = field(default_factory=dict)  # their definitions, by 0-based index
    deb: DebHeader | None = None
    # The entries with no points: the number of rows above each, and whether it is one of the snapshots.
    empty_entries: list[tuple[int, bool]] = field(default_factory=list)
    _entry_has_properties: bool = False
    _entry_end: int = 0  # the number of rows above the last line with `#` alone
    _entry_is_snapshot: bool = False

    def take(self, comment: str, rows_so_far: int) -> None:
        self._follow_entries(comment, rows_so_far)
        if match := _COUNT.fullmatch(comment):
            self.counts[match[1]] = int(match[2])
        elif match := _SNAPSHOT.fullmatch(comment) or (self.deb and GENERATION.fullmatch(comment)):
            self.snapshots.append((int(match[1]), rows_so_far))
        elif match := _MAXIMIZED.fullmatch(comment):
            self.maximized.add(int(match[1]) - 1)
        elif match := _CONSTRAINT.fullmatch(comment):
            self.constraints[int(match[1]) - 1] = match[2]
        elif header := deb_header(comment):
            self.deb = header

    def objectives_among(self, width: int) -> list[int] | None:
        """The columns of the objectives in a row of this width. None if none is declared."""
        if self.deb:
            return self.deb.objectives_among(width)
        variables = self.counts.get("Variables", 0)
        objectives = self.counts.get("Objectives", 0)
        if not objectives:
            return None
        start = self._first_objective(width)
        if start is None:
            raise InputError(
                f"{counted(width, 'value')}, but the file declares {counted(variables, 'variable')} and "
                f"{counted(objectives, 'objective')}"
            )
        return list(range(start, start + objectives))

    def constraints_among(self, width: int) -> list[ConstraintColumn]:
        if self.deb:
            return self.deb.constraints_among(width)
        start = self._first_objective(width)
        if start is None or not self.counts.get("Objectives"):
            return []
        return [
            ConstraintColumn(place, _rule_of(self.constraints.get(index, _DEFAULT_CONSTRAINT)))
            for index, place in enumerate(range(start + self.counts["Objectives"], width))
        ]

    def maximized_among(self, columns: list[int], width: int) -> tuple[int, ...]:
        """Which of these columns hold the objectives that are declared to be maximised."""
        if not self.maximized:
            return ()
        places = self.objectives_among(width) or columns
        if missing := self.maximized - set(range(len(places))):
            raise InputError(
                f"objective {min(missing) + 1} is declared as maximised, but there are {len(places)}"
            )
        wanted = {places[objective] for objective in self.maximized}
        return tuple(index for index, column in enumerate(columns) if column in wanted)

    def with_empty_entries(self, sets: list[slice], has_snapshots: bool = False) -> list[slice]:
        """The rows of each set, with an empty range in the place of each entry that has no points."""
        empty = [
            slice(row, row) for row, is_snapshot in self.empty_entries if not (is_snapshot and has_snapshots)
        ]
        return sorted([*sets, *empty], key=lambda rows: (rows.start, rows.stop))

    def last_snapshots(self, rows: int) -> list[slice]:
        """Return the rows of each run's last snapshot. A run goes on while its evaluations increase."""
        counts, marks = zip(*self.snapshots, strict=True)
        if marks[0] and marks[-1] < rows:
            raise InputError("it has points both before its first //NFE line and after its last")
        boundaries = [0, *marks] if marks[0] else [*marks, rows]
        blocks = [slice(start, stop) for start, stop in itertools.pairwise(boundaries)]
        if max(counts) <= SAME_BUDGET * min(counts):
            return blocks
        last_blocks: list[slice] = []
        first_of_run = counts[0]
        previous = counts[0]
        for evaluations, block in zip(counts, blocks, strict=True):
            # A run may write its last snapshot twice; but equal counts alone are the results of several runs.
            starts_run = evaluations < previous or evaluations == first_of_run
            if starts_run:
                first_of_run = evaluations
                last_blocks.append(block)
            else:
                last_blocks[-1] = block
            previous = evaluations
        return last_blocks

    def _first_objective(self, width: int) -> int | None:
        """Return the column of the first objective, or None if no row can have this width.

        A row has any variables, then the objectives, then any constraints.
        """
        variables = self.counts.get("Variables", 0)
        objectives = self.counts.get("Objectives", 0)
        constraints = self.counts.get("Constraints", len(self.constraints))
        forms = [(variables, constraints), (variables, 0), (0, constraints), (0, 0)]
        if self.counts.get("Version", 0) >= 5:  # it may leave out the variables, but writes the constraints
            forms.insert(0, (0, constraints))
        return next((before for before, after in forms if before + objectives + after == width), None)

    def _follow_entries(self, comment: str, rows_so_far: int) -> None:
        """An entry has lines that start with `//`, then its points, and then a line with `#` alone."""
        if comment.startswith("//"):
            self._entry_has_properties = True
            self._entry_is_snapshot |= bool(_SNAPSHOT.fullmatch(comment))
        elif comment == "#":
            if self._entry_has_properties and rows_so_far == self._entry_end:
                self.empty_entries.append((rows_so_far, self._entry_is_snapshot))
            self._entry_end = rows_so_far
            self._entry_has_properties = False
            self._entry_is_snapshot = False


def _rule_of(definition: str) -> Callable[[str], bool]:
    """Return a function that says whether a cell satisfies the defined constraint.

    A definition looks like `Between("name",0.0,1.0,1.0E-10)`. The name and the tolerance are optional.
    """
    kind, _, arguments = definition.removeprefix("org.moeaframework.core.constraint.").partition("(")
    numbers = arguments.rpartition('"')[2].strip(",) ").replace(" ", "").split(",")
    count, holds = _CONSTRAINT_KINDS.get(kind, (0, None))
    if holds is None or len(numbers) - count not in (0, 1) or not all(map(looks_numeric, numbers)):
        raise InputError(f"the constraint {quoted(definition)} is none of the MOEA Framework's own kinds")
    limits = [*map(constraint_value, numbers), DEFAULT_EPSILON][: count + 1]

    def is_satisfied(cell: str) -> bool:
        value = constraint_value(cell)
        return math.isnan(value) or holds(value, *limits)  # the framework takes an unset value as satisfied

    return is_satisfied
