"""What `moebench score` prints."""

import csv
import io
import math
from collections.abc import Sequence

from moebench.analysis.file_scores import FileScore
from moebench.indicators.measure import Measure
from moebench.readers.named_columns import as_text_cell
from moebench.report.tables.grid import Grid, simple_grid


def scores_as_csv(scores: Sequence[FileScore]) -> str:
    text = io.StringIO()
    rows = [
        (as_text_cell(file), number, name, "" if math.isnan(value) else value)
        for file, number, name, value in scores
    ]
    csv.writer(text, lineterminator="\n").writerows([FileScore._fields, *rows])
    return text.getvalue()


def scores_grid(scores: Sequence[FileScore], measures: Sequence[Measure], reference: str | None) -> Grid:
    rows = []
    for start in range(0, len(scores), len(measures)):
        own = scores[start : start + len(measures)]
        rows.append(
            [
                own[0].file,
                str(own[0].set),
                *("n/a" if math.isnan(each.value) else f"{each.value:.10g}" for each in own),
            ]
        )
    notes = [f"{measure.name}: {measure.describe()}{_corner(measure)}." for measure in measures]
    if any(measure.needs_reference for measure in measures):
        notes.append(f"Reference front: {reference}.")
    return simple_grid("", ["File", "Set", *(measure.name for measure in measures)], rows, notes, stubs=2)


def _corner(measure: Measure) -> str:
    usual = "1.1" if measure.normalize else "1.1 times the reference front's maxima"
    return (
        f"; reference point {measure.options.get('reference_point', usual)}" if measure.name == "hv" else ""
    )
