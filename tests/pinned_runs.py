"""A short run of every built-in algorithm on three kinds of problem. Run this file to pin new revisions.

A pin holds sums of the final points, and not their bytes, since another processor may round a last digit
differently. The runs are so short that such a difference does not grow.
"""

import csv
from functools import cache
from pathlib import Path
from unittest import mock

import numpy as np

from moebench import get_problem, minimize
from moebench.algorithms import BUILT_IN
from moebench.operators import Kriging

PINS = Path(__file__).with_suffix(".csv")
PROBLEMS = {"dtlz2": {"variables": 6}, "osy": {}, "knapsack": {"variables": 100}}
CASES = [
    (name, problem)
    for name, algorithm in BUILT_IN.items()
    for problem in PROBLEMS
    if problem == "dtlz2" or algorithm.constraints != "none"
]
# Fitting a model magnifies a difference in rounding, so these runs are shorter still.
WITH_MODELS = {"generations": 3, "samples": 12, "batch": 3, "model_generations": 3}
MEASURES = ("evaluations", "points", "sum_of_X", "sum_of_F")


def rounded_mean(model, X, mean=Kriging.mean):
    """KTA2 compares predictions that are equal but for their last digits, which depend on the processor."""
    return mean(model, X).round(4)


def measured(name, problem):
    settings = WITH_MODELS if BUILT_IN[name].is_surrogate_assisted else {"generations": 12}
    with mock.patch.object(Kriging, "mean", rounded_mean):
        result = minimize(name, get_problem(problem, **PROBLEMS[problem]), seed=7, population=16, **settings)
    # Each column has a weight of its own, so that a swap of two columns shows.
    sums = [float((values * np.arange(1, values.shape[1] + 1)).sum()) for values in (result.X, result.F)]
    return dict(zip(MEASURES, [result.evaluations, len(result.F), *sums], strict=True))


@cache
def pins():
    with PINS.open(encoding="utf-8", newline="") as file:
        return {(row["algorithm"], row["problem"]): row for row in csv.DictReader(file)}


def pin_new_revisions():
    """A pin is kept as long as its algorithm has the same revision, so it cannot be replaced by mistake."""
    rows = []
    for name, problem in CASES:
        row, revision = pins().get((name, problem)), str(BUILT_IN[name].revision)
        if row is None or row["revision"] != revision:
            values = {key: f"{value:.12g}" for key, value in measured(name, problem).items()}
            row = {"algorithm": name, "revision": revision, "problem": problem, **values}
        rows.append(row)
    with PINS.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    pin_new_revisions()
