"""The two tables of a study's setup: the algorithms' parameters, and the problems."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.report.descriptions import budget_on, problem_stem, titled
from moebench.report.latex.parameter_words import literal, phrase, word
from moebench.report.tables.grid import Grid, InPrint, simple_grid
from moebench.report.tables.headings import SYMBOLS
from moebench.store.record import AlgorithmRecord, CellRecord, ExperimentRecord, ProblemRecord
from moebench.text.formulas import formula, joined
from moebench.text.wording import with_ranges


def parameter_grid(scored: ScoredExperiment, record: ExperimentRecord) -> Grid | None:
    """Return the table of parameters. One row covers an algorithm with all the values of its sweep."""
    by_stem = defaultdict(list)
    for entry in record.algorithms:
        by_stem[entry.stem if entry.swept and entry.stem else entry.label, bool(entry.swept)].append(entry)
    texts = [(stem, joined("; ", _over_sweep(entries, record))) for (stem, _), entries in by_stem.items()]
    rows = [[label, text] for label, text in texts if text]
    if not rows:
        return None
    grid = simple_grid("", ["Algorithm", "Parameters"], rows, [])
    spaced = [row._replace(starts_block=True) for row in grid.rows]
    in_print = InPrint(
        "parameters", titled(scored, "parameters of the algorithms"), [], "page", ends_in_prose=True
    )
    return replace(grid, rows=spaced, in_print=in_print)


def problem_grid(scored: ScoredExperiment, record: ExperimentRecord, with_budgets: bool) -> Grid:
    """Return the table of problems. One row covers a problem in all its sizes."""
    by_stem = defaultdict(list)
    for problem in record.problems:
        by_stem[problem_stem(record, problem.label)].append(_facts(problem, scored, record, with_budgets))
    everything = [facts for each in by_stem.values() for facts in each]
    heads = [head for head in everything[0] if any(facts[head] for facts in everything)]
    rows = [
        [stem, *(_in_turn([facts[head] for facts in each]) for head in heads)]
        for stem, each in by_stem.items()
    ]
    sizes = [name for name in ("objectives", "variables") if SYMBOLS[name] in heads]
    note = joined("; ", (SYMBOLS[name] + f": {name}" for name in sizes)) + "."
    return replace(
        simple_grid("", ["Problem", *heads], rows, []),
        in_print=InPrint("problems", titled(scored, "the problems"), [note]),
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
        "Settings": ", ".join(
            f"{word(key, bool(problem.citation) and not problem.inputs)} {literal(value)}"
            for key, value in others.items()
        ),
        "Budget": budget_on(record, problem.label) if with_budget else "",
        "Reference points": f"{size:,}" if size else "",
    }


def _in_turn(texts: Sequence[str]) -> str:
    """Merge the texts of one cell: `position 4` and `position 8` become `position 4 / 8`."""
    if len(set(texts)) == 1:
        return texts[0]
    words = [re.findall(r"[^ ]+?(?=[,)]*(?: |$))|[,)]+| ", text) for text in texts]
    if len(set(map(len, words))) == 1:
        places = list(zip(*words, strict=True))
        varying = [place for place in places if len(set(place)) > 1]
        if len(varying) == 1 or all(
            re.fullmatch(r"[-+.,e0-9]+", each) for place in varying for each in place
        ):
            keep = list if len(varying) == 1 else dict.fromkeys
            return "".join(" / ".join(keep(place)) if place in varying else place[0] for place in places)
    return " / ".join(text or "none" for text in texts)


def _over_sweep(entries: Sequence[AlgorithmRecord], record: ExperimentRecord) -> Iterator[str]:
    columns = [_parameters(entry, record) for entry in entries]
    for name in dict.fromkeys(name for texts in columns for name in texts):
        texts = list(dict.fromkeys(own[name] for own in columns if name in own))
        yield texts[0] if len(texts) == 1 else _in_turn(texts)


def _parameters(entry: AlgorithmRecord, record: ExperimentRecord) -> dict[str, str]:
    """Return each parameter with its value in words, by its name."""
    cells = [cell for cell in record.cells if cell.algorithm == entry.label]
    texts = {}
    for name in dict.fromkeys(name for cell in cells for name in cell.parameters):
        used = [
            cell
            for cell in cells
            if name in cell.parameters
            and not (entry.built_in and _is_unused(name, cell, record.problem(cell.problem)))
        ]
        phrases = {cell.problem: text for cell in used if (text := phrase(name, cell.parameters[name]))}
        if used and entry.built_in and len(phrases) == len(used):
            texts[name] = _varying(phrases, record)
        elif used:
            values = {cell.problem: _value(name, cell, bool(entry.built_in)) for cell in used}
            texts[name] = f"{word(name, bool(entry.built_in))}: " + _varying(values, record)
    return texts


def _is_unused(name: str, cell: CellRecord, problem: ProblemRecord) -> bool:
    unused_under = {"penalty": "tchebycheff", "tchebycheff": "pbi"}
    if name in unused_under:
        return cell.parameters.get("scalarizer") == unused_under[name]
    return name == "ideal" and not problem.is_constrained


def _value(name: str, cell: CellRecord, is_built_in: bool) -> str:
    def setting(key: str, value: Any) -> str:
        return phrase(key, value) or f"{word(key)} " + spelled(key, value)

    def spelled(key: str, value: Any) -> str:
        if isinstance(value, dict) and ":" in value["name"]:  # a user's own variation
            own = [f"{key} {literal(each)}" for key, each in value.items() if key != "name"]
            return value["name"] + (f" ({', '.join(own)})" if own else "")
        if isinstance(value, dict):
            settings = (setting(key, each) for key, each in value.items() if key != "name")
            return f"{word(value['name'])} (" + joined(", ", settings) + ")"
        if value is None:
            return formula("1 / variables", "$1/D$") if key == "mutation_rate" else cell.null_meanings[key]
        if key == "neighbors":
            return literal(min(value, cell.parameters["population"]))
        return word(value) if isinstance(value, str) else literal(value)

    value = cell.parameters[name]
    is_operator = (
        name == "variation" and isinstance(value, dict) and value.get("name") in ("sbx", "de", "blend")
    )
    return spelled(name, value) if is_built_in or is_operator else literal(value)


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
    stated = [value + f" ({', '.join(with_ranges(own))})" for value, own in places.items() if value != usual]
    if usual:
        stated.append("otherwise " + usual)
    return joined(", ", stated)
