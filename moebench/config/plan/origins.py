"""Where a config's entry stands, and the data that it lists."""

from pathlib import Path

from moebench.catalog.user_code.data_files import find_data
from moebench.catalog.user_code.finding import Origin
from moebench.config.plan.varying_values import for_objectives
from moebench.config.schema import IndicatorEntry, NamedEntry
from moebench.config.yaml_document import Document, Place


def origin_of(
    entry: NamedEntry | IndicatorEntry,
    place: Place,
    document: Document,
    results: Path,
    objectives: int | None,
) -> Origin:
    folder = document.folder_of(place)
    if "data" not in entry.model_fields_set:
        return Origin(folder, results, in_config=True)
    data = find_data(for_objectives(entry.data, objectives, ("data",)), folder, results)
    return Origin(folder, results, data, in_config=True)
