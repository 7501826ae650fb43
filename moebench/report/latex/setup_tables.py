"""The two tables of a study's setup: the algorithms' parameters, and the problems."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.report.descriptions import budget_on
from moebench.report.tables.grid import Grid, InPrint, simple_grid
from moebench.report.tables.headings import SYMBOLS
from moebench.store.record import AlgorithmRecord, CellRecord, ExperimentRecord, ProblemRecord
from moebench.text.formulas import formula, joined

_WORDS = {"sbx": "SBX", "de": "DE", "pbi": "PBI", "tchebycheff": "Tchebycheff", "pop_size": "population"}


def parameter_grid(record: ExperimentRecord) -> Grid | None:
    texts = [(entry.label, joined("; ", _parameters(entry, record))) for entry in record.algorithms]
    rows = [[label, text] for label, text in texts if text]
    if not rows:
        return None
    grid = simple_grid("", ["Algorithm", "Parameters"], rows, [])
    spaced = [row._replace(starts_block=True) for row in grid.rows]
    in_print = InPrint("parameters", "Parameters of the algorithms", [], "page", ends_in_prose=True)
    return replace(grid, rows=spaced, in_print=in_print)


def problem_grid(scored: ScoredExperiment, record: ExperimentRecord, with_budgets: bool) -> Grid:
    """Return the table of problems. One row covers a problem with all its numbers of objectives."""
    by_stem = defaultdict(list)
    for problem in record.problems:
        by_stem[record.stem_of(problem.label)].append(_facts(problem, scored, record, with_budgets))
    everything = [facts for each in by_stem.values() for facts in each]
    heads = [head for head in everything[0] if any(facts[head] for facts in everything)]
    rows = [
        [stem, *(_in_turn([facts[head] for facts in each]) for head in heads)]
        for stem, each in by_stem.items()
    ]
    sizes = [name for name in ("objectives", "variables") if SYMBOLS[name] in heads]
    note = joined("; ", (SYMBOLS[name] + f": {name}" for name in sizes)) + "."
    return replace(
        simple_grid("", ["Problem", *heads], rows, []), in_print=InPrint("problems", "The problems", [note])
    )


def _facts(
    problem: ProblemRecord, scored: ScoredExperiment, record: ExperimentRecord, with_budget: bool
) -> dict[str, str]:
    others = {key: value for key, value in problem.parameters.items() if key not in SYMBOLS}
    is_used = any(column.uses_reference_of(problem) for column in scored.columns.values())
    size = scored.reference_sizes[problem.label] if is_used else 0
    any_has_integers = any(each.integers for each in record.problems)
    any_has_constraints = any(each.constraints for each in record.problems)
    return {
        SYMBOLS["objectives"]: str(problem.objectives),
        SYMBOLS["variables"]: str(problem.variable_count or ""),
        "Variables": ", ".join(problem.kinds) if any_has_integers else "",
        "Constraints": str(problem.constraints) if any_has_constraints else "",
        "Settings": ", ".join(f"{key} {_literal(value)}" for key, value in others.items()),
        "Budget": budget_on(record, problem.label) if with_budget else "",
        "Reference points": f"{size:,}" if size else "",
    }


def _in_turn(texts: Sequence[str]) -> str:
    """Merge the texts of one cell: `position 4` and `position 8` become `position 4 / 8`."""
    if len(set(texts)) == 1:
        return texts[0]
    words = [text.split() for text in texts]
    if len(set(map(len, words))) == 1:
        places = list(zip(*words, strict=True))
        if sum(len(set(place)) > 1 for place in places) == 1:
            return " ".join(" / ".join(place) if len(set(place)) > 1 else place[0] for place in places)
    return " / ".join(text or "none" for text in texts)


def _parameters(entry: AlgorithmRecord, record: ExperimentRecord) -> Iterator[str]:
    cells = [cell for cell in record.cells if cell.algorithm == entry.label]
    for name in dict.fromkeys(name for cell in cells for name in cell.parameters):
        values = {
            cell.problem: _value(name, cell) if entry.built_in else _literal(cell.parameters[name])
            for cell in cells
            if name in cell.parameters
            and not (entry.built_in and _is_unused(name, cell, record.problem(cell.problem)))
        }
        if values:
            yield f"{_word(name)}: " + _varying(values, record)


def _is_unused(name: str, cell: CellRecord, problem: ProblemRecord) -> bool:
    unused_under = {"penalty": "tchebycheff", "tchebycheff": "pbi"}
    if name in unused_under:
        return cell.parameters.get("scalarizer") == unused_under[name]
    return name == "ideal" and not problem.is_constrained


def _value(name: str, cell: CellRecord) -> str:
    """Return a built-in algorithm's parameter in words."""

    def spelled(key: str, value: Any) -> str:
        if isinstance(value, dict) and ":" in value["name"]:  # a user's own variation
            own = [f"{key} {_literal(each)}" for key, each in value.items() if key != "name"]
            return value["name"] + (f" ({', '.join(own)})" if own else "")
        if isinstance(value, dict):
            settings = (f"{_word(key)} " + spelled(key, each) for key, each in value.items() if key != "name")
            return f"{_word(value['name'])} (" + joined(", ", settings) + ")"
        if value is None:
            return formula("1 / variables", "$1/D$") if key == "mutation_rate" else cell.null_meanings[key]
        if key == "neighbors":
            return _literal(min(value, cell.parameters["population"]))
        return _word(value) if isinstance(value, str) else _literal(value)

    return spelled(name, cell.parameters[name])


def _varying(values: Mapping[str, str], record: ExperimentRecord) -> str:
    """Return a parameter's value in words, from its value on each problem.

    Values that differ are listed by the number of objectives if they depend on nothing else, and otherwise by
    problem.
    """
    places = defaultdict(list)
    for problem, value in values.items():
        places[value].append(problem)
    is_on_every_problem = len(values) == len(record.problems)
    if len(places) == 1 and is_on_every_problem:
        return next(iter(places))
    counts = {
        value: sorted({record.problem(each).objectives for each in own}) for value, own in places.items()
    }
    everywhere = [count for own in counts.values() for count in own]
    if len(set(everywhere)) == len(everywhere) and is_on_every_problem:
        sizes = {
            value: SYMBOLS["objectives"] + f" = {', '.join(map(str, own))}" for value, own in counts.items()
        }
        return joined(", ", (value + " (" + size + ")" for value, size in sizes.items()))
    usual = max(places, key=lambda value: len(places[value])) if is_on_every_problem else None
    stated = [value + f" ({', '.join(own)})" for value, own in places.items() if value != usual]
    if usual:
        stated.append("otherwise " + usual)
    return joined(", ", stated)


def _word(name: str) -> str:
    return _WORDS.get(name, name.replace("_", " "))


def _literal(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return f"{value:,}"
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
