"""How time and memory grow from 1,000 to 10,000 variables, at equal evaluations. It fails over a limit."""

import statistics
import sys
import tempfile
from pathlib import Path

from measuring import measure
from pages import publish
from tabulate import tabulate

import moebench

ALGORITHMS = ("LMOCSO", "NSGA-II")
# LMOCSO's swarm is small on the first, and nearly full on the second.
PROBLEMS = ("LSMOP1", "LSMOP2")
SIZES = (1000, 10_000)
EVALUATIONS = 10_000
SEEDS = (1, 2, 3)
MOST_GROWTH = 12
MOST_MEGABYTES = 500


def cpu_times(algorithm: str, name: str) -> list[float]:
    """The median CPU seconds at each size. The sizes take turns, so that the machine's drift affects both."""
    problems = [moebench.get_problem(name, variables=variables) for variables in SIZES]
    moebench.minimize(algorithm, problems[0], evaluations=500)
    samples = [
        [moebench.minimize(algorithm, each, evaluations=EVALUATIONS, seed=seed).cpu_time for each in problems]
        for seed in SEEDS
    ]
    return [statistics.median(column) for column in zip(*samples, strict=True)]


def worker_megabytes(algorithm: str, name: str) -> float:
    """The peak memory of a worker of `moebench run` at the larger size. With one job there is no worker."""
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "bench.yaml").write_text(
            f"{{runs: 2, budget: {{evaluations: {EVALUATIONS}}}, algorithms: {algorithm}, "
            f"problems: [{{name: {name}, variables: {SIZES[-1]}}}]}}"
        )
        return measure("run", "bench.yaml", "--jobs", 2, folder=Path(scratch), quiet=True).worker_megabytes


def main() -> None:
    rows, faults = [], []
    for algorithm in ALGORITHMS:
        for name in PROBLEMS:
            small, large = cpu_times(algorithm, name)
            megabytes = worker_megabytes(algorithm, name)
            rows.append([algorithm, name, small, large, large / small, megabytes])
            if large > MOST_GROWTH * small:
                faults.append(f"{algorithm} on {name} took over {MOST_GROWTH} times as long")
            if not 0 < megabytes < MOST_MEGABYTES:
                faults.append(f"a worker with {algorithm} on {name} had {megabytes:.0f} MB")
    heads = ["Algorithm", "Problem", *(f"{size:,} variables (s)" for size in SIZES), "Ratio", "Worker (MB)"]
    publish("large_scale", tabulate(rows, heads, "github", floatfmt=["", "", ".3f", ".2f", ".1f", ".0f"]))
    if faults:
        sys.exit("; ".join(faults))


if __name__ == "__main__":
    main()
