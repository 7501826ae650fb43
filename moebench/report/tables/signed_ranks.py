"""The signed-rank test over the problems, for a table that has one value in each cell."""

import math
from dataclasses import replace

import numpy as np

from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.analysis.statistics import LEVEL, MOST_EXACT_PAIRS, SignedRanks, holm, signed_rank
from moebench.analysis.table_statistics import TableSummary
from moebench.arrays import Matrix
from moebench.report.tables.grid import Content, Grid, InPrint, simple_grid
from moebench.report.tables.notes import legend_of_marks
from moebench.report.tables.numbers import Format, Number
from moebench.store.record import Column
from moebench.text.formulas import MARKS

_HEADS = ["Algorithm", "Wins/ties/losses", "R+", "R-", "p", "p (Holm)", "Mark"]
FEWEST_PAIRS = 6  # with fewer, the two-sided test cannot reach 0.05


def signed_rank_grid(scored: ScoredExperiment, summary: TableSummary, title: str, number: int) -> Grid | None:
    """Return the table of tests against `versus`, or else against the algorithm with the best mean rank."""
    [column] = summary.table.columns
    ranking = summary.rankings.get(column.label)
    first = summary.versus or (ranking and scored.algorithms[int(ranking.mean_ranks.argmin())])
    if not first or len(scored.algorithms) < 2:
        return None
    rivals = [name for name in scored.algorithms if name != first]
    tests = [signed_rank(*_pairs(scored, column, first, rival)) for rival in rivals]
    # If the data chose the algorithm, any could have been chosen, so the family of tests is every pair.
    family = len(rivals) if summary.versus else math.comb(len(scored.algorithms), 2)
    adjusted = holm([test.p_value for test in tests], family)
    is_exact = all(test.wins + test.losses <= MOST_EXACT_PAIRS for test in tests)
    method = "exact" if is_exact else f"exact up to {MOST_EXACT_PAIRS} pairs, and approximated beyond"
    rows = [_row(*each) for each in zip(rivals, tests, adjusted, strict=True)]
    notes = [
        f"Two-sided Wilcoxon signed-rank test over the problems ({method}), of {first} against each other "
        f"algorithm; equal values are left out. Wins and R+ are {first}'s. Marks, by Holm's p at {LEVEL}: "
        + legend_of_marks(f"{first} is significantly better")
        + ".",
        "The test ranks differences, so it takes the problems' values to be on like scales.",
    ]
    if not summary.versus:
        notes.append(
            f"{first} was chosen for its mean rank, so Holm's correction counts every pair of algorithms. "
            "--versus names one in advance."
        )
    if summary.leaders:
        notes.append("A cell with no value loses to one that has a value, by more than any other difference.")
    if any(test.wins + test.losses < FEWEST_PAIRS for test in tests):
        notes.append(f"Under {FEWEST_PAIRS} unequal pairs can never be significant, so = says nothing there.")
    grid = simple_grid(f"{title}, signed-rank tests against {first}", _HEADS, rows, notes)
    caption = f"Signed-rank tests of {column.heading}, against {first}"
    return replace(grid, in_print=InPrint(f"table_{number}_tests", caption, notes))


def _pairs(scored: ScoredExperiment, column: Column, *algorithms: str) -> Matrix:
    """Return a matrix of costs, with a row for each algorithm and a column for each problem."""
    return np.array(
        [[scored.costs(problem, name, column.label)[0] for problem in scored.problems] for name in algorithms]
    )


def _row(rival: str, test: SignedRanks, adjusted: float) -> list[Content]:
    if adjusted >= LEVEL:
        mark = "="
    elif test.ranks_won > test.ranks_lost:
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
