"""Which columns of a table hold a problem's objectives or variables, by their names."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from moebench.errors import InputError
from moebench.readers.named_columns import unguarded
from moebench.text.names import normalized_name, quoted
from moebench.text.wording import listed

RUN_COLUMNS = ("algorithm", "seed")  # the first columns of an export
_UNIT = re.compile(r"(\([^()]*\)|\[[^][]*\]| / \S+| in \S+)$")


@dataclass(frozen=True)
class ExpectedColumns:
    names: Sequence[str] = ()
    kind: Literal["objective", "variable"] = "objective"
    others: Sequence[str] = ()  # the names of the problem's variables or objectives that are not wanted
    # False where the names only come from another file, so that this one may use other words.
    are_declared: bool = True

    def places_in(self, headings: Sequence[str]) -> list[int | None]:
        """The column of each name, or None if there is not exactly one that fits best.

        Case and punctuation may differ. Failing that, the name or the heading may add a unit, but not both.
        """
        cells = [unguarded(heading) for heading in headings]
        exported, others = self._export_headings()
        exact = {cell: place for place, cell in enumerate(cells)}
        places = [exact.get(own, exact.get(name)) for name, own in zip(self.names, exported, strict=True)]
        taken = {*places, *map(exact.get, others)}
        by_full_name = defaultdict(list)
        by_name_without_unit = defaultdict(list)
        for place in set(range(len(cells))) - taken:
            by_full_name[normalized_name(cells[place])].append(place)
            by_name_without_unit[_without_unit(cells[place])].append(place)
        for index, name in enumerate(self.names):
            if places[index] is None and _without_unit(name):
                fitting = (
                    by_full_name[normalized_name(name)]
                    or by_name_without_unit[normalized_name(name)]
                    or by_full_name[_without_unit(name)]
                )
                places[index] = fitting[0] if len(fitting) == 1 else None
        uses = Counter(places)
        return [place if uses[place] == 1 else None for place in places]

    def require_suitable(self, headings: Sequence[str], remedy: str) -> None:
        """Refuse to read these columns by position if their headings put that in doubt."""
        places = self.places_in(headings)
        found = {index: place for index, place in enumerate(places) if place is not None}
        if found:
            is_in_order = all(index == place for index, place in found.items())
            fits = is_in_order and self.kind == "objective" and not self.are_declared
        else:
            fits = self.kind == "variable" or not (self.names and self.are_declared) or are_numbered(headings)
        if fits:
            return
        missing = [name for name, place in zip(self.names, places, strict=True) if place is None]
        lack = f"no column for {listed(missing)}, of" if found else "none of"
        raise InputError(
            f"its header has {lack} the {self.kind}s {listed(self.names)}; its columns are "
            f"{listed(map(quoted, headings))}. Rename them{remedy}"
        )

    def _export_headings(self) -> tuple[list[str], list[str]]:
        """Return the headings that an export gives to `names`, and those that it gives to `others`."""
        if self.kind == "variable":
            return export_headings(self.names, self.others)
        variables, objectives = export_headings(self.others, self.names)
        return objectives, variables


def export_headings(variables: Sequence[str], objectives: Sequence[str]) -> tuple[list[str], list[str]]:
    """Return the headings of the variables and of the objectives in an export.

    If an earlier column has the same name, the kind is added to it, as in `seed (variable)`.
    """
    taken = set(RUN_COLUMNS)
    names = {*variables, *objectives}

    def heading_of(name: str, kind: str) -> str:
        heading = name
        while heading in taken or (heading != name and heading in names):
            heading += f" ({kind})"
        taken.add(heading)
        return heading

    variable_headings = [heading_of(name, "variable") for name in variables]
    objective_headings = [heading_of(name, "objective") for name in objectives]
    return variable_headings, objective_headings


def are_numbered(headings: Sequence[str]) -> bool:
    """Whether the headings only number the columns, as `f1, f2`, `V1, V2` and `0, 1` do."""
    matches = [re.fullmatch(r"(\D*)\d+", heading.casefold()) for heading in headings]
    return all(matches) and len({match[1] for match in matches if match}) == 1


def _without_unit(heading: str) -> str:
    return normalized_name(_UNIT.sub("", unicodedata.normalize("NFKC", heading)))
