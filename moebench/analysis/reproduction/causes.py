"""Why printed cells are not reproduced: findings on record, kept as data beside the published values."""

from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Literal, TypeAlias

from annotated_types import MinLen
from pydantic import BeforeValidator, model_validator

from moebench.analysis.reproduction.published_cells import CellKey, PrintedCell
from moebench.config.schema import validate
from moebench.config.yaml_document import Document, Place, read_document
from moebench.core.config_sections import Label, Section, Text, as_list, one_of, refusal
from moebench.text.names import find

Kind: TypeAlias = Literal["convention", "impossible", "reconstruction", "unexplained"]
ProblemLabels: TypeAlias = Annotated[list[Label], MinLen(1), BeforeValidator(as_list)]


class Cause(Section):
    kind: Annotated[Kind, one_of("kind of cause", Kind)]
    evidence: Text
    shown_by: Label | None = None  # an experiment in which the cells are no longer missed
    formula: Text | None = None
    cells: dict[str, dict[str, ProblemLabels]]  # by indicator, then by algorithm, as they are printed

    @model_validator(mode="after")
    def _is_shown(self) -> "Cause":
        if self.kind == "convention" and not (self.shown_by or self.formula):
            raise refusal("a convention needs `shown_by`, an experiment that shows it, or a `formula`")
        return self

    @property
    def account(self) -> str:
        """The evidence, with what shows it."""
        shown = [
            f"Shown by {self.shown_by}." if self.shown_by else "",
            f"Formula: {self.formula}." if self.formula else "",
        ]
        return " ".join(filter(None, [self.evidence, *shown]))


class _CauseFile(Section):
    causes: list[Cause]


def causes_file(published: Path, experiment: str) -> Path:
    """Return the path of an experiment's file of causes.

    It is named for the experiment, since other settings miss the same printed values in other ways.
    """
    return published.with_name(f"{experiment}.causes.yaml")


def read_causes(path: Path, printed: Iterable[PrintedCell]) -> dict[CellKey, Cause]:
    """Return the cause of each cell that has one. The result is empty if there is no such file."""
    if not path.is_file():
        return {}
    document = read_document(path, "a file of causes is a mapping with `causes:`")
    cells = list(printed)
    found: dict[CellKey, Cause] = {}
    for number, cause in enumerate(validate(_CauseFile, document).causes):
        for indicator, by_algorithm in cause.cells.items():
            for algorithm, problems in by_algorithm.items():
                place = "causes", number, "cells", indicator, algorithm
                for problem in problems:
                    key = _printed_cell(document, place, (problem, algorithm, indicator), cells)
                    if key in found:
                        raise document.error(
                            place, f"the {indicator} of {algorithm} on {problem} has two causes"
                        )
                    found[key] = cause
    return found


def _printed_cell(document: Document, place: Place, names: CellKey, cells: list[PrintedCell]) -> CellKey:
    for kind, name in zip(("problem", "algorithm", "indicator"), names, strict=True):
        with document.at(place):
            printed = find(
                f"printed {kind}", name, {getattr(cell, kind): getattr(cell, kind) for cell in cells}
            )
        cells = [cell for cell in cells if getattr(cell, kind).casefold() == printed.casefold()]
    return cells[0].key
