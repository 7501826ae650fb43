"""The indicators of a config's tables, as columns: built in, or a user's own."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from moebench.catalog.user_code.finding import is_code
from moebench.catalog.user_indicators import OwnIndicator, resolve_indicator
from moebench.config.plan.origins import origin_of
from moebench.config.schema import Config, IndicatorEntry, TableEntry
from moebench.config.yaml_document import Document, Place
from moebench.core.parameters import ParameterError, as_json
from moebench.errors import InputError
from moebench.indicators.measure import Measure
from moebench.store.digests import digest
from moebench.store.record import Column, OwnMeasure


@dataclass
class PlannedIndicator:
    place: Place
    column: Column
    options: dict[str, Any]  # the options that were changed from their defaults
    own: OwnIndicator | None = None


def plan_indicators(config: Config, document: Document, results: Path) -> list[list[PlannedIndicator]]:
    """Return the indicators of each table.

    An indicator is labelled by its name alone, unless the experiment also has it with other options.
    """
    tables: list[list[PlannedIndicator]] = []
    for number, table in enumerate(config.tables):
        planned: list[PlannedIndicator] = []
        for index, entry in enumerate(table.indicators or _default_indicators(config)):
            place = ("tables", number, "indicators", index)
            with document.at(place):
                new = _plan_indicator(entry, table, place, document, results)
                if any(_form(new) == _form(other) for other in planned):
                    raise InputError(f"{new.column.label} is in this table twice")
                planned.append(new)
        tables.append(planned)
    everything = [each for planned in tables for each in planned]
    forms = Counter(name for name, _ in {(each.column.label, _form(each)) for each in everything})
    for each in everything:
        if forms[each.column.label] > 1 and each.options:
            words = (key if value is True else f"{key}={value}" for key, value in each.options.items())
            each.column.label += f" [{'; '.join(words)}]"
    for planned in tables:
        _require_distinct_headings(planned, document)
    _require_one_meaning(everything, document)
    return tables


def _default_indicators(config: Config) -> list[IndicatorEntry]:
    """Return IGD and hypervolume, normalised so that no unit or offset decides them.

    Hypervolume is not normalised if a reference point is stated, since that is in the objectives' units.
    """
    has_point = any(problem.reference_point is not None for problem in config.problems)
    return [
        IndicatorEntry.model_validate({"name": "igd", "normalize": True}),
        IndicatorEntry.model_validate({"name": "hv", "normalize": not has_point}),
    ]


def _form(indicator: PlannedIndicator) -> object:
    return indicator.column.measure or indicator.column.own


def _plan_indicator(
    entry: IndicatorEntry, table: TableEntry, place: Place, document: Document, results: Path
) -> PlannedIndicator:
    column = Column(
        label=entry.name,
        statistics=list(dict.fromkeys(entry.statistics or table.statistics)),
        higher_is_better=entry.maximize,
        given_heading=entry.label,
        notation=entry.notation,
        digits=entry.digits,
    )
    if is_code(entry.name):
        own = resolve_indicator(
            entry.name, entry.parameters, origin_of(entry, place, document, results, None)
        )
        column.own = OwnMeasure(
            digest=digest(own.identity.key),
            summary=own.summary,
            parameters=", ".join(f"{key} = {value}" for key, value in own.identity.parameters.items()),
            takes_reference=own.reference is not None,
        )
        return PlannedIndicator(place, column, own.identity.parameters, own)
    measure = Measure.of(entry.name, entry.parameters)
    column.measure = measure
    if misplaced := {"data", "maximize"} & entry.model_fields_set:
        key = min(misplaced)
        raise ParameterError(f"`{key}` goes with your own indicator, and {measure.name} is built in", key)
    column.label = measure.name
    column.higher_is_better = measure.indicator.higher_is_better
    return PlannedIndicator(place, column, as_json(measure.options))


def _require_distinct_headings(planned: list[PlannedIndicator], document: Document) -> None:
    seen = set()
    for each in planned:
        heading = each.column.heading
        if heading in seen:
            raise document.error(each.place, f"two indicators are headed {heading!r}; give one a `label`")
        seen.add(heading)


def _require_one_meaning(everything: list[PlannedIndicator], document: Document) -> None:
    """Refuse a label that has two meanings, since scores are identified by their label alone."""
    meanings: dict[str, object] = {}
    for each in everything:
        meaning = _form(each), each.column.higher_is_better
        if meanings.setdefault(each.column.label, meaning) != meaning:
            message = f"{each.column.label} is in another table with another `maximize` or `data`"
            raise document.error(each.place, message)
