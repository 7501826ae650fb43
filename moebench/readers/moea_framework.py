"""What the comments of the MOEA Framework and of Borg say about the rows under them."""

import itertools
import re
from dataclasses import dataclass, field

from moebench.core.errors import InputError
from moebench.core.wording import counted

_COUNT = re.compile(r"#\s*(?:NumberOf)?(Variables|Objectives|Constraints)\s*=\s*([0-9]{1,6})\b.*")
_MAXIMIZED = re.compile(r"#\s*Objective\.([0-9]{1,6})\.Definition\s*=\s*[\w.]*Maximize\b.*")
_SNAPSHOT = re.compile(r"//\s*NFE\s*=\s*([0-9]{1,18})\b.*")
SAME_BUDGET = 1.05  # counts this close are the ends of several runs, each a little past one budget


@dataclass
class Declarations:
    counts: dict[str, int] = field(default_factory=dict)
    snapshots: list[tuple[int, int]] = field(default_factory=list)  # each one's evaluations and first row
    maximized: set[int] = field(default_factory=set)  # objectives, from 0

    def take(self, comment: str, rows_so_far: int) -> None:
        if match := _COUNT.fullmatch(comment):
            self.counts[match[1]] = int(match[2])
        elif match := _SNAPSHOT.fullmatch(comment):
            self.snapshots.append((int(match[1]), rows_so_far))
        elif match := _MAXIMIZED.fullmatch(comment):
            self.maximized.add(int(match[1]) - 1)

    def objectives_among(self, width: int) -> list[int] | None:
        """A row has any variables, then the objectives, then any constraints. None if none is declared."""
        variables, objectives, constraints = (
            self.counts.get(name, 0) for name in ("Variables", "Objectives", "Constraints")
        )
        if not objectives:
            return None
        for start in (variables, 0):
            if width - start - objectives in (0, constraints):
                return list(range(start, start + objectives))
        raise InputError(
            f"{counted(width, 'value')}, but the file declares {counted(variables, 'variable')} and "
            f"{counted(objectives, 'objective')}"
        )

    def maximized_among(self, columns: list[int], width: int) -> tuple[int, ...]:
        """Which of these columns hold the objectives that are declared to be maximised."""
        places = (self.objectives_among(width) or columns) if self.maximized else []
        for objective in self.maximized - set(range(len(places))):
            raise InputError(
                f"objective {objective + 1} is declared as maximised, but there are {len(places)}"
            )
        wanted = {places[objective] for objective in self.maximized}
        return tuple(index for index, column in enumerate(columns) if column in wanted)

    def last_snapshots(self, rows: int) -> list[slice]:
        """The rows of each run's last one. A run goes on while its count of evaluations grows."""
        counts, marks = zip(*self.snapshots, strict=True)
        if marks[0] and marks[-1] < rows:
            raise InputError("it has points both before its first //NFE line and after its last")
        blocks = [slice(*ends) for ends in itertools.pairwise([0, *marks] if marks[0] else [*marks, rows])]
        if max(counts) <= SAME_BUDGET * min(counts):
            return blocks
        runs: list[list[tuple[int, slice]]] = []
        for evaluations, block in zip(counts, blocks, strict=True):
            # A run may write its last snapshot twice; but equal counts alone are the results of several runs.
            if not runs or evaluations < runs[-1][-1][0] or evaluations == runs[-1][0][0]:
                runs.append([])
            runs[-1].append((evaluations, block))
        return [run[-1][1] for run in runs]
