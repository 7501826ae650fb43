"""The comparison with printed values, as tables."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from moebench.analysis.verify import NOT_JUDGED, VERDICTS, Finding, winners
from moebench.core.names import listed
from moebench.report.tables.grid import Grid, simple_grid

RULE = (
    "A printed mean (or median) is reproduced when ours is within the largest of: 25% of it (2% for hv); "
    "half a unit of its last digit; three standard errors of the difference, from the printed deviation "
    "where that is given and possible. Otherwise ours is better or worse. CPU times are not judged."
)


def cell_grids(findings: Sequence[Finding]) -> list[Grid]:
    """For each table, every printed cell beside ours."""
    heads = ["Problem", "Algorithm", "Indicator", "Statistic", "Printed", "Ours", "Ratio", "Verdict", "Note"]
    return [
        simple_grid(
            f"{table}: ours beside the printed values", heads, [_row(finding) for finding in own], [], stubs=3
        )
        for table, own in _grouped(findings, lambda finding: finding.table).items()
    ]


def with_notes_below(grid: Grid) -> Grid:
    """For a terminal, where a column of sentences would not fit."""
    notes = [f"{', '.join(row.stub)}: {row.entries[-1].text}." for row in grid.rows if row.entries[-1].text]
    rows = [row._replace(entries=row.entries[:-1]) for row in grid.rows]
    return replace(grid, heads=grid.heads[:-1], rows=rows, notes=notes)


def count_grids(findings: Sequence[Finding]) -> list[Grid]:
    """Verdicts by table and by algorithm, with how often the marks and the winners agree."""
    judged = [finding for finding in findings if finding.verdict != NOT_JUDGED]
    verdicts = ["Cells", *(verdict.capitalize() for verdict in VERDICTS)]
    tables = _grouped(judged, lambda finding: finding.table)
    rows = [[table, *verdict_counts(own), *agreements(own)] for table, own in tables.items()]
    rows += [["All", *verdict_counts(judged), *agreements(judged)]] if len(tables) > 1 else []
    notes = [RULE]
    if partial := {finding.table for finding in judged if finding.partial}:
        notes.insert(0, f"Not from full runs: {listed(sorted(partial))}.")
    by_algorithm = [
        [name, *verdict_counts(own)]
        for name, own in _grouped(judged, lambda finding: finding.algorithm).items()
    ]
    return [
        simple_grid("Verdicts by table", ["Table", *verdicts, "Same mark", "Same winner"], rows, notes),
        simple_grid("Verdicts by algorithm", ["Algorithm", *verdicts], by_algorithm, []),
    ]


def verdict_counts(findings: Sequence[Finding]) -> list[str]:
    counts = Counter(finding.verdict for finding in findings)
    return [str(len(findings)), *(str(counts[verdict]) for verdict in VERDICTS)]


def agreements(findings: Sequence[Finding]) -> list[str]:
    """How many printed marks, and how many printed winners, are ours too."""
    marks = [
        finding.our_mark == finding.cell.mark
        for finding in findings
        if finding.cell.mark and finding.our_mark
    ]
    best = [winner.agrees for winner in winners(list(findings))]
    return [f"{sum(same)} of {len(same)}" if same else "" for same in (marks, best)]


def _grouped(findings: Sequence[Finding], key: Callable[[Finding], str]) -> dict[str, list[Finding]]:
    groups = defaultdict(list)
    for finding in findings:
        groups[key(finding)].append(finding)
    return groups


def _row(finding: Finding) -> list[str]:
    judged, missing = finding.cell.judged, math.isnan(finding.ours)
    ours = (
        ""
        if missing
        else f"{finding.ours:.4g}"
        if 0.01 <= abs(finding.ours) < 1000
        else f"{finding.ours:.2e}"
    )
    ratio = "" if missing or not judged.value else f"{finding.ours / judged.value:.3g}"
    place = [finding.problem, finding.algorithm, finding.indicator, judged.statistic]
    return [*place, judged.text, ours, ratio, finding.verdict, "; ".join(finding.notes)]
