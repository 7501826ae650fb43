"""How well a printed table agrees with ours as a whole: in its values, its order and its winners."""

import math
import statistics
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from moebench.analysis.reproduction.verdicts import VERDICTS, Finding, grouped_by


@dataclass(frozen=True)
class Winner:
    printed: list[Finding]  # several, where they tie
    ours: list[str]

    @property
    def agrees(self) -> bool:
        return any(finding.algorithm in self.ours for finding in self.printed)


def median_relative_error(findings: Iterable[Finding]) -> float:
    """The median of |ours / printed − 1|; NaN with no cell to take it over."""
    relative_errors = [
        abs(each.ratio - 1) for each in findings if each.verdict in VERDICTS and each.cell.judged.value
    ]
    return statistics.median(relative_errors) if relative_errors else math.nan


def same_order(findings: Iterable[Finding]) -> list[bool]:
    """For each pair of algorithms with different printed values, return whether our order is the same.

    Pairs are taken within one table, problem and indicator.
    """
    return [
        bool(np.sign(a.ours - b.ours) == np.sign(a.cell.judged.value - b.cell.judged.value))
        for contest in _contests(findings)
        for a, b in combinations((each for each in contest if each.verdict in VERDICTS), 2)
        if a.cell.judged.value != b.cell.judged.value
    ]


def same_mark(findings: Iterable[Finding]) -> list[bool]:
    return [each.our_mark == each.cell.mark for each in findings if each.cell.mark and each.our_mark]


def winners(findings: Iterable[Finding]) -> list[Winner]:
    """Return the printed winners and ours, on each problem and indicator whose cells were all run."""
    found = []
    for contest in _contests(findings):
        if len(contest) > 1 and contest[0].column and all(each.verdict in VERDICTS for each in contest):
            best = max if contest[0].column.higher_is_better else min
            printed = best(each.cell.judged.value for each in contest)
            ours = best(each.ours for each in contest)
            theirs = [each for each in contest if each.cell.judged.value == printed]
            found.append(Winner(theirs, [each.algorithm for each in contest if each.ours == ours]))
    return found


def _contests(findings: Iterable[Finding]) -> Iterable[list[Finding]]:
    return grouped_by(findings, lambda each: (each.table, each.problem, each.indicator)).values()
