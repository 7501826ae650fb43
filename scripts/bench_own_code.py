"""A user's code beside the built-in code: the copies from `init --from`, and the examples of the guide."""

import os

os.environ.update(dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"))

import re
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from page_tables import rows
from pages import publish
from racing import keep, race

import moebench
from moebench.algorithms import BUILT_IN
from moebench.arrays import Matrix
from moebench.config.starter import write_starter

GUIDE = Path(__file__).parents[1] / "docs" / "own-algorithm.md"
EVALUATIONS = 25_000
SEEDS = 7
WITH_MODELS = {"evaluations": 30, "samples": 20}  # a surrogate-assisted algorithm refuses the usual budget


def front(algorithm: str, problem: moebench.Problem, seed: int) -> Matrix:
    return moebench.minimize(algorithm, problem, evaluations=EVALUATIONS, seed=seed).F


def copy_beside_original(name: str) -> list[Any]:
    """Return the label, and the ratio of the times on each problem. Runs that differ end the benchmark."""
    algorithm = BUILT_IN[name]
    settings: dict[str, Any] = (
        WITH_MODELS if algorithm.is_surrogate_assisted else {"evaluations": EVALUATIONS}
    )
    row: list[Any] = [algorithm.label]
    with tempfile.TemporaryDirectory() as folder:
        write_starter(Path(folder), name)
        for problem in ("zdt1", "dtlz2", "osy"):
            if problem == "osy" and algorithm.constraints == "none":
                row.append(np.nan)
                continue
            ratios = []
            for seed in range(SEEDS):
                ours, copy = (
                    moebench.minimize(each, problem, seed=seed, **settings)
                    for each in (name, f"{folder}/mine.py:{name}")
                )
                if not (np.array_equal(ours.X, copy.X) and np.array_equal(ours.F, copy.F)):
                    raise SystemExit(f"the copy of {name} differs on {problem}, at seed {seed}")
                ratios.append(copy.cpu_time / ours.cpu_time)
            row.append(float(np.median(ratios)))
    return row


def examples() -> str:
    """Race each file of the guide against the built-in code that it stands for."""
    blocks = dict(re.findall(r"(?ms)^```python\n# (\S+)\n(.*?)^```", GUIDE.read_text(encoding="utf-8")))
    names: dict[str, Any] = {"__name__": "guide"}
    for file in ("mine.py", "plain_moead.py", "compiled_zdt1.py"):
        exec(compile(blocks[file], file, "exec"), names)
    zdt1, mw3 = moebench.get_problem("zdt1"), moebench.get_problem("mw3")
    pairs = {
        "The changed CCMO, on MW3": (mw3, partial(front, "ccmo", mw3), partial(front, names["ccmo"], mw3)),
        "MOEA/D-DE in plain Python, on ZDT1": (
            zdt1,
            partial(front, "moead_de", zdt1),
            partial(front, names["moead_de"], zdt1),
        ),
        "MOEA/D on ZDT1 as a kernel": (
            zdt1,
            partial(front, "moead", zdt1),
            partial(front, "moead", names["problem"]),
        ),
    }
    body = []
    for label, (problem, *contenders) in pairs.items():
        (built_in_time, built_in_igd), (own_time, own_igd) = race(contenders, problem, 21)
        body.append([label, f"{own_time / built_in_time:.2f}", f"{own_igd / built_in_igd:.2f}"])
    return rows(["Example", "Time", "IGD"], body)


def copies_sentence(copies: pd.DataFrame) -> str:
    ratios = copies.melt("algorithm").dropna().sort_values("value").to_dict("records")
    median, slowest = ratios[len(ratios) // 2], ratios[-1]
    return (
        f"The copies of all {len(copies)} algorithms from `init --from` give exactly the originals' runs.\n"
        f"They take {median['value']:.2f} times as long at the median, and at most {slowest['value']:.2f} "
        f"times ({slowest['algorithm']})."
    )


if __name__ == "__main__":
    publish("examples", examples())
    copies = Parallel(2, batch_size=1)(delayed(copy_beside_original)(name) for name in BUILT_IN)
    publish("copies", copies_sentence(keep("copies.csv", ["algorithm", "zdt1", "dtlz2", "osy"], copies)))
