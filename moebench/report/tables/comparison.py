"""The comparison with printed values, as tables."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import get_args

from moebench.analysis.reproduction.agreement import median_relative_error, same_mark, same_order, winners
from moebench.analysis.reproduction.causes import Kind
from moebench.analysis.reproduction.verdicts import MISSES, NOT_JUDGED, NOT_RUN, VERDICTS, Finding, grouped_by
from moebench.report.tables.grid import Grid, simple_grid
from moebench.text.wording import listed

RULE = (
    "A printed mean (or median) is reproduced when ours is within 25% of it (2% for hv), or within half a "
    "unit of its last digit. It is inconclusive when ours is further off, but within three standard errors "
    "of the difference, from the printed standard deviation where that is given and possible. Otherwise "
    "ours is better or worse. CPU times are not judged."
)
AGREEMENT = (
    "A relative error is |ours / printed - 1|. The order is of each pair of algorithms that are printed "
    "apart, on each problem and indicator."
)
NO_CAUSE = "none given"


def comparison_grids(findings: Sequence[Finding]) -> list[Grid]:
    """Return the tables of counts, then the printed values beside ours for each table and indicator."""
    judged = [finding for finding in findings if finding.verdict != NOT_JUDGED]
    counts = [verdicts_by_table(judged), agreement_by_table(judged), verdicts_by_algorithm(judged)]
    if any(finding.on_record for finding in judged):
        counts.append(causes_by_table(judged))
    groups = grouped_by(findings, lambda each: f"{each.table}: {each.cell.judged.statistic} {each.indicator}")
    return [*counts, *(_cell_grid(title, own) for title, own in groups.items())]


def verdicts_by_table(findings: Sequence[Finding]) -> Grid:
    partial = sorted({finding.table for finding in findings if finding.partial})
    notes = []
    if partial:
        notes.append(f"Not from full runs: {listed(partial)}.")
    notes.append(RULE)
    verdicts = _verdicts_among(findings)
    rows = [[table, *verdict_counts(own, verdicts)] for table, own in _by_table(findings).items()]
    return simple_grid("Verdicts by table", ["Table", "Cells", *map(str.capitalize, verdicts)], rows, notes)


def verdicts_by_algorithm(findings: Sequence[Finding]) -> Grid:
    verdicts = _verdicts_among(findings)
    groups = grouped_by(findings, lambda finding: finding.algorithm)
    rows = [[name, *verdict_counts(own, verdicts), relative_error_of(own)] for name, own in groups.items()]
    heads = ["Algorithm", "Cells", *map(str.capitalize, verdicts), "Error"]
    return simple_grid(
        "Verdicts by algorithm", heads, rows, ["The error is the median of the relative errors."]
    )


def agreement_by_table(findings: Sequence[Finding]) -> Grid:
    rows = [[table, relative_error_of(own), *agreements(own)] for table, own in _by_table(findings).items()]
    heads = ["Table", "Median relative error", "Same order", "Same mark", "Same winner"]
    return simple_grid("Agreement by table", heads, rows, [AGREEMENT])


def causes_by_table(findings: Sequence[Finding]) -> Grid:
    """Return the number of misses of each cause, for the tables that have any cause on record."""
    with_causes = {finding.table for finding in findings if finding.on_record}
    findings = [finding for finding in findings if finding.table in with_causes]
    counts = {table: cause_counts(own) for table, own in _by_table(findings).items()}
    kinds = list(get_args(Kind))
    if any(count[NO_CAUSE] for count in counts.values()):
        kinds.append(NO_CAUSE)
    rows = [[table, *(str(count[kind]) for kind in kinds)] for table, count in counts.items()]
    notes = ["These are the cells where ours is better or worse. A cause is on record, and is not computed."]
    if spare := [each for each in findings if each.on_record and each.verdict == "reproduced"]:
        places = (f"{each.indicator} of {each.algorithm} on {each.problem}" for each in spare)
        notes.append(f"Reproduced here, although a cause is on record: {listed(places)}.")
    return simple_grid("Causes by table", ["Table", *map(str.capitalize, kinds)], rows, notes)


def cause_counts(findings: Sequence[Finding]) -> Counter[str]:
    return Counter(each.cause.kind if each.cause else NO_CAUSE for each in findings if each.verdict in MISSES)


def relative_error_of(findings: Sequence[Finding]) -> str:
    error = median_relative_error(findings)
    if math.isnan(error):
        return ""
    return f"{error:.1%}" if error < 0.0995 else f"{error:.0%}"


def agreements(findings: Sequence[Finding]) -> list[str]:
    """Return how many of the printed orders of a pair, marks and winners agree with ours."""
    checks = same_order(findings), same_mark(findings), [winner.agrees for winner in winners(findings)]
    return [f"{sum(same)} of {len(same)}" if same else "" for same in checks]


def _verdicts_among(findings: Sequence[Finding]) -> list[str]:
    if any(finding.verdict == NOT_RUN for finding in findings):
        return [*VERDICTS, NOT_RUN]
    return list(VERDICTS)


def verdict_counts(findings: Sequence[Finding], verdicts: Sequence[str] = VERDICTS) -> list[str]:
    counts = Counter(finding.verdict for finding in findings)
    return [str(len(findings)), *(str(counts[verdict]) for verdict in verdicts)]


def _by_table(findings: Sequence[Finding]) -> dict[str, list[Finding]]:
    tables = grouped_by(findings, lambda finding: finding.table)
    if len(tables) > 1:
        return tables | {"All": list(findings)}
    return tables


def _cell_grid(title: str, findings: list[Finding]) -> Grid:
    """Return a table of printed values beside ours, with each note given once, under the table.

    The value that another formula gives in each cell is left to the CSV file.
    """
    findings = [each for own in grouped_by(findings, lambda each: each.problem).values() for each in own]
    notes = [_notes_on(each) for each in findings]
    common = [note for note in notes[0] if all(note in own for own in notes)]
    others = dict.fromkeys(note for own in notes for note in own if note not in common)
    numbers = {note: number for number, note in enumerate(others, 1)}
    rows = []
    previous = ""
    for finding, own in zip(findings, notes, strict=True):
        problem = finding.problem if finding.problem != previous else ""
        previous = finding.problem
        row = [problem, finding.algorithm, *_values(finding), finding.verdict]
        if numbers:
            keys = sorted(numbers[note] for note in own if note in numbers)
            row.append(",".join(map(str, keys)))
        rows.append(row)
    heads = ["Problem", "Algorithm", "Printed", "Ours", "Ratio", "Verdict"]
    if numbers:
        heads.append("Notes")
    below = [f"All cells: {note}." for note in common] + [f"({key}) {note}." for note, key in numbers.items()]
    if error := relative_error_of(findings):
        order, _, _ = agreements(findings)
        order_clause = f"; same order in {order} pairs" if order else ""
        below.insert(0, f"Median relative error {error}{order_clause}.")
    return simple_grid(title, heads, rows, below, stubs=2)


def _notes_on(finding: Finding) -> list[str]:
    notes = [note.text for note in finding.notes]
    if cause := finding.cause:
        notes.append(f"{cause.kind.capitalize()}: {cause.account.removesuffix('.')}")
    return notes


def _values(finding: Finding) -> list[str]:
    """Return the published value as it is printed, our value, and their ratio."""
    judged = finding.cell.judged
    if math.isnan(finding.ours):
        return [judged.text, "", ""]
    return [judged.text, f"{finding.ours:.3e}", f"{finding.ratio:.3g}" if judged.value else ""]
