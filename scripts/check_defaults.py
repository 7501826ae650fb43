"""Check that no standard algorithm is needlessly weak at its defaults.

Each runs on every built-in problem, at its defaults and with each of its other choices, beside random search.
It prints two lists: where the defaults are worse than random search, and how each other choice compares.
Name algorithms to do only those, and keep the other rows.
"""

import json
import sys
from collections.abc import Iterator
from functools import cache
from typing import Any, Literal, get_args, get_origin

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from page_tables import STANDARD
from pages import MEASURED

import moebench
from moebench.analysis.pooled_front import pooled_front
from moebench.arrays import Matrix
from moebench.catalog.algorithms import find_algorithm, resolve_algorithm
from moebench.catalog.user_code.finding import Origin
from moebench.core.parameters import parameters_of
from moebench.problems import PROBLEMS

EVALUATIONS, SEEDS, MORE_SEEDS = 25_000, 3, 15
TOLERANCE = 1.25  # the defaults may be this much worse than random search
DEFAULTS = "defaults"
# Numbers on which the authors and the libraries differ, and the form of MOEA/D's first paper.
OTHER_SETTINGS: dict[str, list[dict[str, Any]]] = {
    "GDE3": [{"crossover_rate": 0.1}, {"crossover_rate": 0.5}, {"scale": 0.2}],
    "MOEA/D": [{"tchebycheff": "multiply", "normalize": False, "replacements": None, "neighbor_chance": 1}],
    "MOPSO": [{"velocity_limit": 0.1}],
}


def settings_of(label: str) -> Iterator[tuple[str, dict[str, Any]]]:
    """The defaults, and then each choice that differs from them in one parameter."""
    yield DEFAULTS, {}
    for key, parameter in parameters_of(find_algorithm(label).search, 1).items():
        if parameter.operators:
            ways = get_args(parameters_of(type(parameter.default))["at_bound"].hint)
            [other] = set(ways) - {parameter.default.at_bound}
            yield f"at_bound: {other}", {key: {"at_bound": other}}
        elif parameter.hint is bool or get_origin(parameter.hint) is Literal:
            choices = get_args(parameter.hint) or (False, True)
            yield from (
                (as_in_yaml({key: each}), {key: each}) for each in choices if each != parameter.default
            )
    for settings in OTHER_SETTINGS.get(label, []):
        yield as_in_yaml(settings), settings


def as_in_yaml(settings: dict[str, Any]) -> str:
    return json.dumps(settings)[1:-1].replace('"', "")


def can_run(label: str, settings: dict[str, Any], problem: moebench.Problem) -> bool:
    try:
        resolve_algorithm(label, settings, problem, Origin())
    except moebench.InputError:  # as on permutations
        return False
    return True


def rows_on(name: str, labels: list[str]) -> list[dict[str, Any]]:
    """The median normalised IGD+ of every setting. Defaults that seem worse than random get more seeds."""
    problem = moebench.get_problem(name)
    every = {(label, words): each for label in labels for words, each in settings_of(label)}
    runnable = [key for key, settings in every.items() if can_run(key[0], settings, problem)]

    @cache
    def front(key: tuple[str, str], seed: int) -> Matrix:
        F = moebench.minimize(key[0], problem, evaluations=EVALUATIONS, seed=seed, **every[key]).F
        return F * problem.signs

    if problem.has_front:
        reference = problem.front(1000) * problem.signs
    else:
        points = np.vstack([front(key, 1) for key in runnable])
        reference = pooled_front(points) if len(points) else points
    if len(reference) < 2 or not np.ptp(reference, axis=0).all():  # too little was found to scale by
        return []

    def median(key: tuple[str, str], seeds: int) -> float:
        fronts = (front(key, seed) for seed in range(1, seeds + 1))
        scores = [moebench.score("igd_plus", F, reference, normalize=True) for F in fronts]
        return float(np.median(np.nan_to_num(scores, nan=np.inf)))  # a run with no feasible point is last

    rows, random = [], ("Random", DEFAULTS)
    for key in runnable:
        is_suspect = key[1] == DEFAULTS and median(key, SEEDS) > median(random, SEEDS)
        seeds = MORE_SEEDS if is_suspect else SEEDS
        row = {
            "problem": problem.name,
            "algorithm": key[0],
            "setting": key[1],
            "igd_plus": median(key, SEEDS),
        }
        rows.append(row | {"over_random": ratio(median(key, seeds), median(random, seeds))})
    return rows


def ratio(ours: float, other: float) -> float:
    """Two equal scores have the ratio 1, even if they are 0 or infinite."""
    with np.errstate(divide="ignore"):
        return 1.0 if ours == other else float(np.divide(ours, other))


def against_other_settings(scores: pd.DataFrame) -> pd.DataFrame:
    """For each other setting, on how many problems it halves the IGD+ of the defaults, or doubles it."""
    usual = scores[scores["setting"] == DEFAULTS].set_index(["algorithm", "problem"])["igd_plus"].to_dict()
    rows = []
    for (label, setting), own in scores[scores["setting"] != DEFAULTS].groupby(["algorithm", "setting"]):
        ratios = np.array([ratio(row["igd_plus"], usual[label, row["problem"]]) for _, row in own.iterrows()])
        rows.append([label, setting, len(own), (ratios < 0.5).sum(), (ratios > 2).sum(), np.median(ratios)])
    return pd.DataFrame(rows, columns=["algorithm", "setting", "problems", "halves", "doubles", "median"])


def main() -> None:
    chosen = [find_algorithm(name).label for name in sys.argv[1:]] or STANDARD
    found = Parallel(-1)(
        delayed(rows_on)(name, list(dict.fromkeys([*chosen, "Random"]))) for name in PROBLEMS
    )
    scores = pd.DataFrame([row for rows in found for row in rows if row["algorithm"] in chosen])
    is_worse = (scores["setting"] == DEFAULTS) & (scores["over_random"] > TOLERANCE)
    worse = scores.loc[is_worse, ["algorithm", "problem", "over_random"]]
    tables = {
        "worse_than_random.csv": worse.sort_values(["algorithm", "problem"]),
        "other_settings.csv": against_other_settings(scores),
    }
    for name, table in tables.items():
        earlier = pd.read_csv(MEASURED / name)
        merged = pd.concat([earlier[~earlier["algorithm"].isin(chosen)], table])
        merged.sort_values("algorithm", kind="stable").to_csv(
            MEASURED / name, index=False, float_format="%.3g"
        )
        print(table.to_string(index=False, float_format="{:.3g}".format), end="\n\n")


if __name__ == "__main__":
    main()
