"""Contenders that take turns on a problem, and the files in which their figures are kept."""

import time
from collections.abc import Callable, Sequence
from typing import Any

import moocore
import numpy as np
import pandas as pd
from pages import MEASURED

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


def keep(name: str, heads: Sequence[str], rows: Sequence[Sequence[Any]]) -> pd.DataFrame:
    """Save the measurements in docs/measured, and return them as they were saved."""
    pd.DataFrame(rows, columns=list(heads)).to_csv(MEASURED / name, index=False, float_format="%.4g")
    return pd.read_csv(MEASURED / name)


def as_ratio(ratio: float) -> str:
    return f"{ratio:.1f}" if ratio < 20 else f"{ratio:,.0f}"
