"""The signed-rank test over the problems, on the means of a table, or on its only values."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from moebench.analysis.statistics import LEVEL, MOST_EXACT_PAIRS, SignedRanks, holm, signed_rank
from moebench.analysis.table_statistics import TableSummary
from moebench.arrays import Matrix
from moebench.report.descriptions import problems_in_words, titled
from moebench.report.tables.entries import central_statistic
from moebench.report.tables.grid import Content, Grid, InPrint, simple_grid
from moebench.report.tables.notes import legend_of_marks
from moebench.report.tables.numbers import Format, Number
from moebench.store.record import Column
from moebench.text.formulas import MARKS
from moebench.text.wording import in_words

_HEADS = ["Algorithm", "Wins/ties/losses", "R+", "R-", "p", "p (Holm)", "Mark"]
FEWEST_PAIRS = 6  # with fewer, the two-sided test cannot reach 0.05


def signed_rank_grid(summary: TableSummary, title: str, number: int) -> Grid | None:
    """Return the table of tests against `versus`; for a wide table with none, against the best mean rank."""
    scored, columns = summary.scored, summary.table.columns
    ranking = summary.rankings.get(columns[0].label) if scored.is_wide else None
    first = summary.versus or (ranking and scored.algorithms[int(ranking.mean_ranks.argmin())])
    if not first or len(scored.algorithms) < 2:
        return None
    rivals = [name for name in scored.algorithms if name != first]
    # If the data chose the algorithm, any could have been chosen, so the family of tests is every pair.
    family = len(rivals) if summary.versus else math.comb(len(scored.algorithms), 2)
    rows: list[list[Content]] = []
    every_test = []
    for column in columns:
        tests = [signed_rank(*_pairs(summary, column, first, rival)) for rival in rivals]
        adjusted = holm([test.p_value for test in tests], family)
        for place, each in enumerate(zip(rivals, tests, adjusted, strict=True)):
            row = _row(*each, favours_first=summary.table.options.marks == "versus")
            rows.append(["" if place else column.heading, *row] if len(columns) > 1 else row)
        every_test += tests
    notes = _notes(summary, first, every_test)
    heads = ["Indicator", *_HEADS] if len(columns) > 1 else _HEADS
    grid = simple_grid(f"{title}, signed-rank tests against {first}", heads, rows, notes, len(heads) - 6)
    indicators = in_words(column.heading for column in columns)
    caption = f"Signed-rank tests of {indicators}, against {first}"
    if not scored.is_wide:
        problems = problems_in_words(scored, scored.problems)
        caption = titled(scored, f"signed-rank tests of {indicators} on {problems}, against {first}")
    return replace(grid, in_print=InPrint(f"table_{number}_tests", caption, notes))


def _notes(summary: TableSummary, first: str, tests: Sequence[SignedRanks]) -> list[str]:
    level = summary.table.options.notes
    is_exact = all(test.wins + test.losses <= MOST_EXACT_PAIRS for test in tests)
    method = "exact" if is_exact else f"exact up to {MOST_EXACT_PAIRS} pairs, and approximated beyond"
    if not summary.scored.is_wide:
        method += ", on the " + in_words(
            dict.fromkeys(f"{_compared(each)}s" for each in summary.table.columns)
        )
    better = first if summary.table.options.marks == "versus" else "this row's algorithm"
    notes = [
        f"Wins and R+ are {first}'s. Marks, by Holm's p at {LEVEL}: "
        + legend_of_marks(f"{better} is significantly better")
        + "."
    ]
    if level == "full":
        notes = [
            f"Two-sided Wilcoxon signed-rank test over the problems ({method}), of {first} against each "
            "other algorithm; equal values are left out. " + notes[0],
            "The test ranks differences, so it takes the problems' values to be on like scales.",
        ]
    if not summary.versus:
        notes.append(
            f"{first} was chosen for its mean rank, so Holm's correction counts every pair of algorithms. "
            "--versus names one in advance."
        )
    if summary.leaders and summary.scored.is_wide:
        notes.append("A cell with no value loses to one that has a value, by more than any other difference.")
    elif summary.leaders:
        notes.append(
            "Where runs have no score, the cell with the smaller share of them wins by more than any other "
            "difference."
        )
    if any(test.wins + test.losses < FEWEST_PAIRS for test in tests):
        notes.append(f"Under {FEWEST_PAIRS} unequal pairs can never be significant, so = says nothing there.")
    return [] if level == "none" else notes


def _compared(column: Column) -> str:
    return "median" if central_statistic(column) == "median" else "mean"


def _pairs(summary: TableSummary, column: Column, *algorithms: str) -> Matrix:
    """Return the costs of two algorithms, with a column for each problem on which both have runs."""
    pairs = []
    for problem in summary.scored.problems:
        cells = [summary.cells[problem, name, column.label] for name in algorithms]
        if not all(cell.runs + cell.unavailable for cell in cells):
            continue
        lost = [cell.unavailable / (cell.runs + cell.unavailable) for cell in cells]
        sign = -1 if column.higher_is_better else 1
        costs = np.array([sign * cell.statistics[_compared(column)] for cell in cells])
        if lost[0] != lost[1]:
            costs = np.where(np.array(lost) > min(lost), np.inf, 0)
        pairs.append(np.nan_to_num(costs, nan=np.inf, posinf=np.inf))
    return np.reshape(pairs, (-1, 2)).T


def _row(rival: str, test: SignedRanks, adjusted: float, favours_first: bool) -> list[Content]:
    """Return one rival's row. With `favours_first`, `+` says that the first algorithm is the better one."""
    if adjusted >= LEVEL:
        mark = "="
    elif (test.ranks_won > test.ranks_lost) == favours_first:
        mark = "+"
    else:
        mark = "-"
    counts = f"{test.wins}/{test.ties}/{test.losses}"
    return [
        rival,
        counts,
        *(Number(ranks, Format("fixed", 1)) for ranks in (test.ranks_won, test.ranks_lost)),
        *(Number(p_value, Format("scientific", 2)) for p_value in (test.p_value, adjusted)),
        MARKS[mark],
    ]
