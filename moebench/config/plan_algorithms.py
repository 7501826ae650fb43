"""A config's algorithms as columns: one for each entry, or for each combination of its sweep."""

from dataclasses import dataclass
from typing import Any

from moebench.catalog.algorithms import label_of
from moebench.config.document import Document, Place
from moebench.config.schema import MOST_CELLS, AlgorithmEntry, Config
from moebench.config.varying import sweep_points
from moebench.core.errors import InputError
from moebench.store.record import AlgorithmRecord


@dataclass
class PlannedAlgorithm:
    entry: AlgorithmEntry
    place: Place
    stem: str  # the label, less the values of a sweep
    swept: dict[str, Any]
    record: AlgorithmRecord


def plan_algorithms(config: Config, document: Document) -> list[PlannedAlgorithm]:
    algorithms = []
    for index, entry in enumerate(config.algorithms):
        with document.at(place := ("algorithms", index)):
            if entry.fronts and (not entry.label or entry.name or entry.data or entry.sweep):
                raise InputError(
                    "runs made elsewhere take `label` and `fronts`, and no `name`, `data` or `sweep`"
                )
            if not entry.fronts and not entry.name:
                raise InputError("an algorithm needs a `name`, or `fronts` for runs made elsewhere")
            if entry.name and entry.columns is not None:
                raise InputError("`columns` goes with `fronts`")
            usual, reconstruction = label_of(entry.name) if entry.name else ("", False)
            stem = entry.label or usual
            for words, swept in sweep_points(entry.sweep):
                name, imported = entry.name or str(entry.fronts), not entry.name
                record = AlgorithmRecord(
                    label=stem + words, name=name, reconstruction=reconstruction, imported=imported
                )
                algorithms.append(PlannedAlgorithm(entry, place, stem, swept, record))
            if len(algorithms) > MOST_CELLS:
                raise InputError(f"over {MOST_CELLS:,} algorithms, which is the limit")
    return algorithms
