"""Each algorithm beside the libraries that have it, at equal settings. A pair takes turns on one core."""

from functools import partial
from typing import Any, NamedTuple

import pandas as pd
from joblib import Parallel, delayed
from page_tables import as_range, rows
from pages import publish
from peers import PEERS, Task, equal_settings
from racing import as_ratio, keep, race

import moebench
from moebench.algorithms import ALGORITHMS
from moebench.arrays import Matrix

TWO, THREE, PLANAR = ("zdt1", "dtlz2"), ("zdt1", "zdt3", "dtlz2"), ("zdt1", "zdt2", "zdt6")
STOPPED_SBX, STOPPED_DE = ({"name": name, "at_bound": "stop"} for name in ("sbx", "de"))
PLATEMO_SBX = STOPPED_SBX | {"crossover_index": 20, "mutation_index": 20}
HEADS = ["algorithm", "peer", "problem", "settings", "seeds", "our_ms", "their_ms", "our_igd", "their_igd"]


class Pair(NamedTuple):
    algorithm: str
    peer: str
    problems: tuple[str, ...]
    seeds: int
    population: int = 100
    evaluations: int = 25_000  # both are less where the peer would take minutes a run
    parameters: tuple[tuple[str, Any], ...] = ()  # ours, where the peer's cannot be set to our defaults


PAIRS = (
    Pair("nsga2", "pygmo", TWO, 21),
    Pair("nsga2", "pymoo", TWO, 7),
    Pair("nsga3", "pymoo", TWO, 7),
    Pair("spea2", "genoxide", TWO, 21),
    Pair("spea2", "pymoo", TWO, 3),
    Pair("moead", "genoxide", TWO, 21),
    Pair("moead", "pygmo", TWO, 21, parameters=(("variation", "de"),)),
    Pair("moead", "pymoo", TWO, 3),
    Pair("rvea", "pymoo", ("zdt1", "dtlz1", "dtlz2", "dtlz4"), 7),
    Pair("smsemoa", "genoxide", THREE, 7),
    Pair("smsemoa", "pymoo", THREE, 3, 40, 8000, (("margin", 10),)),
    Pair("ibea", "Platypus", THREE, 5, 40, 8000),
    Pair("agemoea2", "pymoo", THREE, 31, 40, 8000),
    Pair("smpso", "Platypus", THREE, 3),
    Pair("smpso", "jMetalPy", PLANAR, 3),
    Pair("gde3", "pymoo", THREE, 7),
    Pair("gde3", "Platypus", THREE, 3),
    Pair(
        "moeadd",
        "DDMTOLab",
        ("zdt1", "dtlz2", "dtlz4"),
        11,
        45,
        9000,
        (("neighbors", 5), ("variation", STOPPED_SBX)),
    ),
    Pair("moead_dra", "jMetalPy", PLANAR, 7, 150, 25_000, (("period", 1), ("variation", STOPPED_DE))),
    Pair("ctaea", "pymoo", ("mw3", "mw7", "c2dtlz2"), 7, 40, 8000),
    Pair("two_arch2", "DDMTOLab", TWO, 5, 40, 8000, (("pairs", 20), ("variation", PLATEMO_SBX))),
    Pair("cmopso", "pymoo", THREE, 5, 40, 8000),
)


def ours(pair: Pair, problem: moebench.Problem, seed: int) -> Matrix:
    sizes = {"population": pair.population, "evaluations": pair.evaluations}
    settings: dict[str, Any] = equal_settings(pair.algorithm) | dict(pair.parameters) | sizes
    return moebench.minimize(pair.algorithm, problem, seed=seed, **settings).F


def row_of(pair: Pair, name: str) -> list[Any]:
    problem = moebench.get_problem(name)
    theirs = partial(PEERS[pair.peer], Task(pair.algorithm, problem, pair.population, pair.evaluations))
    ours(pair, problem, 0)
    (our_time, our_igd), (their_time, their_igd) = race(
        [partial(ours, pair, problem), theirs], problem, pair.seeds
    )
    settings = [
        "stops at bounds" if isinstance(value, dict) else f"{key} {value}" for key, value in pair.parameters
    ]
    if pair.population != 100:
        settings += [f"population {pair.population}", f"{pair.evaluations:,} evaluations"]
    facts = ALGORITHMS[pair.algorithm].label, pair.peer, problem.name, "; ".join(settings), pair.seeds
    return [*facts, our_time, their_time, our_igd, their_igd]


def peer_table(races: pd.DataFrame) -> str:
    """Give each pair one row, with the range of its speed ratios over the problems."""
    body = []
    for _, own in races.fillna("").groupby(["algorithm", "peer"], sort=False):
        first, ratios = own.iloc[0], own["their_ms"] / own["our_ms"]
        speed = as_range(as_ratio(ratios.min()), as_ratio(ratios.max()))
        facts = ", ".join(own["problem"]), str(first["seeds"]), first["settings"]
        body.append([first["algorithm"], first["peer"], speed, *facts])
    return rows(["Algorithm", "Library", "Speed", "Problems", "Seeds", "Special settings"], body)


if __name__ == "__main__":
    found = Parallel(2)(delayed(row_of)(pair, name) for pair in PAIRS for name in pair.problems)
    publish("peers", peer_table(keep("peers.csv", HEADS, found)))
