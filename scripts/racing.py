"""Contenders that take turns on a problem, and the files in which their figures are kept."""

import csv
import time
from collections.abc import Callable, Sequence
from typing import Any

import moocore
import numpy as np
from pages import MEASURED
from tabulate import tabulate

import moebench
from moebench.arrays import Matrix

Contender = Callable[[int], Matrix]  # from a seed to the final objectives


def race(contenders: Sequence[Contender], problem: moebench.Problem, seeds: int) -> list[list[float]]:
    """Each contender's median CPU milliseconds and median IGD. The median passes over a cold first run."""
    front, samples = problem.front(1000), np.empty((seeds, len(contenders), 2))
    for seed in range(seeds):
        for index, contender in enumerate(contenders):
            started = time.process_time()
            F = contender(seed + 1)
            milliseconds = 1000 * (time.process_time() - started)
            samples[seed, index] = milliseconds, moebench.score("igd", moocore.filter_dominated(F), front)
    return np.median(samples, axis=0).tolist()


def keep(name: str, heads: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Print them, and save them for `make docs` to set in the pages."""
    print(tabulate(rows, heads, "github", floatfmt=".4g"), end="\n\n", flush=True)
    MEASURED.mkdir(exist_ok=True)
    with (MEASURED / name).open("w", encoding="utf-8", newline="") as file:
        short = ([f"{cell:.4g}" if isinstance(cell, float) else cell for cell in row] for row in rows)
        csv.writer(file, lineterminator="\n").writerows([heads, *short])
