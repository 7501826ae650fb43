"""Why stored runs must be done again: what differs between an experiment's new and previous records."""

import json
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from moebench.catalog.pymoo_problems import CHOICES_INPUT
from moebench.core.budget import Budget
from moebench.store.record import CellRecord, ExperimentRecord, ProblemRecord
from moebench.store.text_keys import TextKeys
from moebench.text.names import normalized_name
from moebench.text.wording import counted, listed

_CHANGES = {
    "place": "{} is in another folder, seen from the results",
    "text": "{} has changed",
    "data": "the data in {} has changed",
    "revision": "a new release changed the results of moebench's {}",
    "version": "another version of {} is installed",
}


def rerun_reasons(
    earlier: ExperimentRecord, record: ExperimentRecord, pending: Collection[str], keys: TextKeys
) -> list[str]:
    """Return a sentence for each reason why pending runs have a stored file under their previous key.

    A run counts under each of its reasons. Reasons that concern the very same cells share a sentence.
    """
    last_cells = {(cell.algorithm, cell.problem): cell for cell in earlier.cells}
    cells_by_reason = defaultdict(list)
    for cell in record.cells:
        last = last_cells.get((cell.algorithm, cell.problem))
        if last is None:
            continue
        superseded = [
            last.runs[seed]
            for seed, key in cell.runs.items()
            if key in pending and last.runs.get(seed, key) != key
        ]
        count = sum(keys.store.path(key).exists() for key in superseded)
        if count:
            differences = dict.fromkeys(_differences(earlier, last, record, cell, keys))
            for reason in differences or ["its settings changed"]:
                cells_by_reason[reason].append((cell.name, count))
    reasons_by_cells = defaultdict(list)
    for reason, cells in cells_by_reason.items():
        reasons_by_cells[tuple(cells)].append(reason)
    return [
        out_of_date_notice(dict(cells), "; ".join(reasons)) for cells, reasons in reasons_by_cells.items()
    ]


def out_of_date_notice(runs_by_cell: Mapping[str, int], reason: str) -> str:
    runs = counted(sum(runs_by_cell.values()), "stored run")
    return f"{runs} out of date ({listed(runs_by_cell, most=4)}): {reason}."


def _differences(
    earlier: ExperimentRecord, last: CellRecord, record: ExperimentRecord, cell: CellRecord, keys: TextKeys
) -> Iterator[str]:
    last_problem = earlier.problem(cell.problem)
    problem = record.problem(cell.problem)
    if earlier.format_version == 1 and (cell.inputs or problem.inputs):
        yield (
            "the release that stored them did not track all that decides a run of your own code, or of "
            "pymoo's"
        )
        return
    if last.budget != cell.budget:
        yield f"the budget was {Budget(**last.budget)}" if last.budget else "they were made elsewhere"
    last_name = _name_of(cell.algorithm, earlier)
    name = _name_of(cell.algorithm, record)
    if normalized_name(last_name) != normalized_name(name):
        yield f"the algorithm was {last_name}"
    else:
        yield from _changes(last, cell, cell.algorithm, keys)
    if last_problem.name != problem.name:
        yield f"the problem was {last_problem.name.removeprefix('own:')}"
    else:
        yield from _changes(last_problem, problem, cell.problem, keys)


def _name_of(label: str, record: ExperimentRecord) -> str:
    return next(entry.name for entry in record.algorithms if entry.label == label)


def _changes(
    old: CellRecord | ProblemRecord, new: CellRecord | ProblemRecord, label: str, keys: TextKeys
) -> Iterator[str]:
    for name in {**old.inputs, **new.inputs}:
        kind, _, subject = name.partition(":")
        if name in old.inputs and name in new.inputs:
            if not keys.is_same(old.inputs[name], new.inputs[name]):
                yield _CHANGES[kind].format(subject)
        elif name == CHOICES_INPUT and name in new.inputs:
            yield "a pymoo Choice now has operators for unordered choices"
        elif kind == "data":
            yield f"{subject} is {'now' if name in new.inputs else 'no longer'} listed as data"
    is_revised = (old.revision or 1) != (new.revision or 1)  # format 1 records none for a problem
    if is_revised and not new.is_user_code:
        yield f"pymoo was {old.revision}" if new.inputs else f"a new release changed the results of {label}"
    for name in {**old.parameters, **new.parameters}:
        before = _spelled(old.parameters, name)
        after = _spelled(new.parameters, name)
        # The record of built-in code has every parameter, so a parameter that it lacks is new.
        if before != after and (name in old.parameters or new.inputs):
            yield f"{name} was {before}" if name in old.parameters else f"{name} is new"


def _spelled(parameters: Mapping[str, Any], name: str) -> str:
    if name not in parameters:
        return "not given"
    return json.dumps(parameters[name], ensure_ascii=False).replace('"', "")
