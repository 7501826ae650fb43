"""The notes on a printed cell that need the runs: a floor that it is under, or a formula that fits it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from moebench.analysis.reproduction.lowest_igd import best_igd_found
from moebench.analysis.reproduction.verdicts import VERDICTS, Finding, Note, is_reproduced
from moebench.analysis.run_scores import ProblemRuns
from moebench.analysis.statistics import describe
from moebench.errors import InputError
from moebench.indicators import INDICATORS
from moebench.indicators.measure import Measure
from moebench.text.wording import counted


def add_diagnostics(findings: list[Finding], runs: ProblemRuns) -> None:
    """Add the notes that need the runs to the findings of one problem."""
    floors: dict[tuple[Measure, int], float] = {}
    for finding in findings:
        measure = finding.column.measure if finding.column else None
        judged = finding.cell.judged
        if not measure or finding.verdict not in VERDICTS:
            continue
        finals = runs.finals[finding.algorithm]
        if measure.indicator.family == "igd" and runs.reference is not None:
            stated = next(cell.front_size for cell in runs.cells if cell.algorithm == finding.algorithm)
            points = max(stated, *(len(run.F) for run in finals.values()))
            if (measure, points) not in floors:
                floors[measure, points] = best_igd_found(runs.settled(measure), runs.reference, points)
            our_scores = list(runs.scores(measure, finding.algorithm).values())
            floor = min(floors[measure, points], float(np.nanmin(our_scores)))
            if judged.value < floor / 2:
                best = f"the best value found for {counted(points, 'point')} on this front"
                finding.notes.append(Note(f"under half of {floor:.3g}, {best}", "too_low"))
        if finding.is_off:
            finding.notes += _other_formulas_that_fit(finding, measure, runs)


def _other_formulas_that_fit(finding: Finding, measure: Measure, runs: ProblemRuns) -> Iterator[Note]:
    fits: dict[float, str] = {}
    for words, other in _other_formulas(measure).items():
        try:
            values = np.array(list(runs.scores(other, finding.algorithm).values()))
        except InputError:  # this formula does not apply to this problem
            continue
        value = describe(values, other.indicator.higher_is_better)[finding.cell.judged.statistic]
        if is_reproduced(finding.cell, measure.name, value):
            # On a front of unit range, normalising changes nothing.
            fits.setdefault(float(f"{value:.3g}"), words)
    return (
        Note(f"{words} would reproduce it", "other_formula", f"{value:.3g}") for value, words in fits.items()
    )


def _other_formulas(measure: Measure) -> dict[str, Measure]:
    if measure.name == "hv":
        unscaled_hv = replace(measure, normalize=False, relative=False, reference_point=1.1)
        others = {
            "hv to 1.1 in every objective": unscaled_hv,
            "normalised hv": replace(unscaled_hv, normalize=True),
            "normalised, relative hv": replace(unscaled_hv, normalize=True, relative=True),
        }
    else:
        family = measure.indicator.family
        names = [
            name
            for name, other in INDICATORS.items()
            if name == measure.name or (family and other.family == family)
        ]
        others = {
            f"{'normalised' if scaled else 'unscaled'} {name}": replace(measure, name=name, normalize=scaled)
            for name in names
            for scaled in (measure.normalize, not measure.normalize)
        }
    return {words: other for words, other in others.items() if other != measure}
