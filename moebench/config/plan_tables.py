"""A config's tables: their indicators, the algorithm that they test against, and their printed values."""

from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path

from moebench.config.document import Document
from moebench.config.loading import published_folder
from moebench.config.plan_problems import PlannedProblem, no_front
from moebench.config.schema import Config
from moebench.core.errors import InputError
from moebench.core.names import find
from moebench.core.parameters import as_json
from moebench.core.paths import route
from moebench.indicators.measure import Measure
from moebench.readers.published import read_published
from moebench.store.record import CellRecord, Column, Published, TableRecord
from moebench.store.table_options import Statistic, TableOptions


def plan_tables(
    config: Config, document: Document, labels: Mapping[str, str], folder: Path
) -> list[TableRecord]:
    """`labels` maps each way to name an algorithm to its label. `folder` is the experiment's own."""
    measures: dict[tuple[int, int], Measure] = {}
    for number, entry in enumerate(config.tables):
        for index, indicator in enumerate(entry.indicators):
            with document.at(("tables", number, "indicators", index)):
                measure = Measure.of(indicator.name, indicator.parameters)
                if any(table == number and other == measure for (table, _), other in measures.items()):
                    raise InputError(f"{measure.name} is in this table twice")
                measures[number, index] = measure
    forms = Counter(measure.name for measure in set(measures.values()))
    tables = []
    for number, entry in enumerate(config.tables):
        options = TableOptions(**{name: getattr(entry, name) for name in TableOptions.model_fields})
        with document.at(("tables", number, "versus")):
            options.versus = find("algorithm", entry.versus, labels) if entry.versus else None
        for key in ("effect_size", "correction", "marks"):
            if not entry.versus and getattr(entry, key) != TableOptions.model_fields[key].default:
                raise document.error(
                    ("tables", number, key), f"{key} needs `versus`, the algorithm to test against"
                )
        columns = [
            _column(
                measures[number, index], forms, list(dict.fromkeys(indicator.statistics or entry.statistics))
            )
            for index, indicator in enumerate(entry.indicators)
        ]
        with document.at(place := ("tables", number, "published")):
            source = document.folder_of(place)
            published = _published(source / entry.published, folder) if entry.published else None
        tables.append(TableRecord(options=options, columns=columns, published=published))
    return tables


def check_scoring(
    problem: PlannedProblem, tables: Sequence[TableRecord], cells: Sequence[CellRecord], document: Document
) -> None:
    """Refuse now what could not be scored once the runs are done."""
    record = problem.record
    largest = max((cell.front_size for cell in cells), default=0)
    for number, table in enumerate(tables):
        for index, column in enumerate(table.columns):
            measure = column.measure and column.measure.at(record.reference_point)
            if measure and measure.needs_reference and record.front == "none":
                message = (
                    f"{measure.name} needs a reference front, but {no_front(record.label, record.objectives)}"
                )
                raise document.error(problem.place, message)
            try:
                if measure:
                    measure.check(record.objectives, problem.front, largest)
            except InputError as error:
                place = (
                    ("tables", number, "indicators", index)
                    if ("tables",) in document.lines
                    else problem.place
                )
                raise document.error(place, f"on {record.label}, {error}") from None


def _column(measure: Measure, forms: Mapping[str, int], statistics: list[Statistic]) -> Column:
    """Labelled by its name alone, unless the experiment has the same indicator with other options."""
    label = measure.name
    if forms[label] > 1 and measure.options:
        words = (
            key if value is True else f"{key}={value}" for key, value in as_json(measure.options).items()
        )
        label += f" [{'; '.join(words)}]"
    return Column(
        label=label,
        statistics=statistics,
        higher_is_better=measure.indicator.higher_is_better,
        measure=measure,
    )


def _published(path: Path, folder: Path) -> Published:
    bundled = path.resolve().parent == published_folder().resolve()
    return Published(
        file=path.name if bundled else route(path, folder), bundled=bundled, values=read_published(path)
    )
