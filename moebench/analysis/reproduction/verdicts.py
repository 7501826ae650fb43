"""A printed cell beside ours, and the rule that judges it."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

import pandas as pd

from moebench.analysis.reproduction.causes import Cause
from moebench.analysis.reproduction.published_cells import PrintedCell
from moebench.store.record import Column

MISSES = ("better", "worse")
VERDICTS = ("reproduced", "inconclusive", *MISSES)
NOT_RUN = "not run"
NOT_JUDGED = "not judged"
VERIFY_COLUMNS = [
    "table",
    "problem",
    "algorithm",
    "indicator",
    "statistic",
    "published",
    "ours",
    "ratio",
    "verdict",
    "note",
    "cause",
    "evidence",
]
Key = TypeVar("Key", bound=Hashable)


class Note(NamedTuple):
    """A computed remark on a printed cell."""

    text: str
    kind: Literal["contradiction", "too_low", "other_formula"] | None = None
    value: str = ""  # for verify.csv alone, so that a table can give one note for many cells

    def __str__(self) -> str:
        return f"{self.text} ({self.value})" if self.value else self.text


@dataclass
class Finding:
    table: str
    cell: PrintedCell
    problem: str  # our labels, or the printed ones where we have none
    algorithm: str
    column: Column | None
    ours: float = math.nan
    verdict: str = NOT_RUN
    our_mark: str = ""
    partial: bool = False
    notes: list[Note] = field(default_factory=list)
    on_record: Cause | None = None  # the recorded cause, whatever the verdict

    @property
    def indicator(self) -> str:
        return self.column.label if self.column else self.cell.indicator

    @property
    def ratio(self) -> float:
        return self.ours / self.cell.judged.value if self.cell.judged.value else math.nan

    @property
    def is_off(self) -> bool:
        """Whether the cell was judged and not reproduced."""
        return self.verdict in VERDICTS[1:]

    @property
    def cause(self) -> Cause | None:
        return self.on_record if self.is_off else None


def is_reproduced(cell: PrintedCell, indicator: str, ours: float) -> bool:
    """Return whether our value is within a share of the printed one, or within its rounding."""
    share = 0.02 if indicator == "hv" else 0.25
    return _is_within(cell, ours, max(share * abs(cell.judged.value), cell.judged.half_unit))


def verdict_on(cell: PrintedCell, column: Column, ours: float, their_runs: int, our_runs: int) -> str:
    if is_reproduced(cell, column.name, ours):
        return "reproduced"
    # Our own standard deviation is left out, since one far outlier of ours would then excuse any difference.
    printed_std = cell.standard_deviation(their_runs) or 0.0
    standard_error = printed_std * math.sqrt(1 / their_runs + 1 / our_runs)
    if _is_within(cell, ours, 3 * standard_error):
        return "inconclusive"
    return "better" if (ours > cell.judged.value) == column.higher_is_better else "worse"


def grouped_by(findings: Iterable[Finding], key: Callable[[Finding], Key]) -> dict[Key, list[Finding]]:
    groups = defaultdict(list)
    for finding in findings:
        groups[key(finding)].append(finding)
    return groups


def verify_frame(findings: list[Finding]) -> pd.DataFrame:
    rows = []
    for finding in findings:
        judged = finding.cell.judged
        cause = finding.cause
        place = finding.table, finding.problem, finding.algorithm, finding.indicator, judged.statistic
        notes = "; ".join(map(str, finding.notes))
        outcome = judged.value, finding.ours, finding.ratio, finding.verdict, notes
        rows.append((*place, *outcome, cause.kind if cause else "", cause.account if cause else ""))
    return pd.DataFrame(rows, columns=VERIFY_COLUMNS)


def _is_within(cell: PrintedCell, ours: float, margin: float) -> bool:
    return abs(ours - cell.judged.value) <= margin * (1 + 1e-12)
