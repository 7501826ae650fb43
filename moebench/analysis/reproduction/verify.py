"""Our results beside a paper's: a verdict on every printed cell, with computed notes and recorded causes."""

import math
from collections import defaultdict
from pathlib import Path

from moebench.analysis.reproduction.agreement import winners
from moebench.analysis.reproduction.causes import causes_file, read_causes
from moebench.analysis.reproduction.diagnostics import add_diagnostics
from moebench.analysis.reproduction.published_cells import (
    PrintedCell,
    matching_column,
    matching_label,
    printed_cells,
    published_file,
)
from moebench.analysis.reproduction.verdicts import NOT_JUDGED, Finding, Note, verdict_on
from moebench.analysis.run_scores import runs_by_problem
from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.analysis.table_statistics import TableSummary
from moebench.indicators import TIMES
from moebench.store.caches import SCORE_CACHE, Cache
from moebench.text.wording import counted


def verify(scored: ScoredExperiment, summaries: list[TableSummary]) -> list[Finding]:
    """A finding for every printed cell of every table that has printed values."""
    attached = []
    for number, summary in enumerate(summaries, 1):
        if summary.table.published:
            attached.append((number, summary, summary.table.published))
    findings: list[Finding] = []
    by_causes_file: dict[Path, list[Finding]] = defaultdict(list)
    for number, summary, published in attached:
        name = scored.name if len(attached) == 1 else f"{scored.name} #{number}"
        judged = [_judge(name, cell, summary) for cell in printed_cells(published, scored.folder)]
        by_causes_file[causes_file(published_file(published, scored.folder), scored.name)] += judged
        findings += judged
    for path, own in by_causes_file.items():
        causes = read_causes(path, [finding.cell for finding in own])
        for finding in own:
            finding.on_record = causes.get(finding.cell.key)
    if scored.record and findings:
        with Cache(scored.folder / SCORE_CACHE) as cache:
            for runs in runs_by_problem(scored.record, scored.folder, cache):
                add_diagnostics([each for each in findings if each.problem == runs.problem.label], runs)
    for winner in winners(findings):
        if winner.agrees:
            continue
        for finding in winner.printed:
            finding.notes.append(Note(f"the printed winner; ours is {' and '.join(winner.ours)}"))
    return findings


def _their_runs(scored: ScoredExperiment) -> int:
    return scored.record.configured_runs if scored.record else 1


def _judge(table: str, cell: PrintedCell, summary: TableSummary) -> Finding:
    scored = summary.scored
    problem = matching_label(cell.problem, scored.problems)
    algorithm = matching_label(cell.algorithm, scored.algorithms)
    column = matching_column(cell.indicator, summary.table.columns)
    finding = Finding(table, cell, problem or cell.problem, algorithm or cell.algorithm, column)
    if column:
        contradictions = cell.contradictions(column.higher_is_better, _their_runs(scored))
        finding.notes += (Note(text, "contradiction") for text in contradictions)
    if not (problem and algorithm and column):
        absent = {"problem": problem, "algorithm": algorithm, "indicator": column}
        missing = " or ".join(kind for kind, found in absent.items() if not found)
        table_or_run = "this partial run" if scored.record and scored.record.overrides else "the table"
        finding.notes.append(Note(f"matches no cell: {table_or_run} has no such {missing}"))
        if column and column.name in TIMES:
            finding.verdict = NOT_JUDGED
        return finding
    ours = summary.cells[problem, algorithm, column.label]
    judged = cell.judged
    finding.ours = ours.statistics[judged.statistic]
    finding.our_mark = ours.mark
    imported = scored.record and any(
        entry.imported and entry.label == algorithm for entry in scored.record.algorithms
    )
    done = ours.runs + ours.unavailable
    planned = scored.planned_runs(problem, algorithm)
    if not imported:
        planned = max(_their_runs(scored), planned)
    if done < planned:
        finding.partial = True
        finding.notes.append(Note(f"from {done} of {counted(planned, 'run')}"))
    if ours.unavailable:
        verb = "has" if ours.unavailable == 1 else "have"
        finding.notes.append(Note(f"{ours.unavailable} of our runs {verb} no score"))
    if math.isnan(finding.ours):
        return finding
    if column.name in TIMES or judged.statistic not in ("mean", "median"):
        finding.verdict = NOT_JUDGED
    else:
        finding.verdict = verdict_on(cell, column, finding.ours, _their_runs(scored), ours.runs)
    if cell.mark and ours.mark not in ("", cell.mark):
        finding.notes.append(Note(f"the printed mark is {cell.mark}, ours {ours.mark}"))
    return finding
