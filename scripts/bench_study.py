"""What a user waits for: a study with its report, a first start, and the slowest tables.

Where the first release is in this clone's history, it takes turns with today's code.
"""

import io
import shutil
import statistics
import subprocess
import tarfile
import tempfile
from pathlib import Path

from measuring import Measured, measure
from tabulate import tabulate

ROOT = Path(__file__).resolve().parents[1]
STUDY, RELEASE = ROOT / "scripts" / "study.yaml", "1426318"
ROUNDS, FEW_RUNS = 3, 3
HMPBBO_TABLES = ("hmpbbo_table4", "hmpbbo_table5", "hmpbbo_table6")


class Version:
    """A copy of the package, with a folder of its own for results and for machine code."""

    def __init__(self, source: Path, folder: Path) -> None:
        self.source, self.folder = source, folder
        folder.mkdir()

    def __call__(self, *arguments: object) -> Measured:
        kernels = str(self.folder / "kernels")
        return measure(
            *arguments, folder=self.folder, quiet=True, PYTHONPATH=str(self.source), NUMBA_CACHE_DIR=kernels
        )

    def forget(self, *folders: str) -> None:
        for name in folders:
            shutil.rmtree(self.folder / name, ignore_errors=True)


def released(scratch: Path) -> list[Version]:
    try:
        archive = subprocess.run(
            ["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True
        ).stdout
    except (OSError, subprocess.CalledProcessError):
        print(f"Commit {RELEASE} is not here, so nothing is compared with it.\n")
        return []
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(scratch / "source", filter="data")
    return [Version(scratch / "source", scratch / "then")]


def study(now: Version) -> str:
    """Scoring is what `run` takes beyond its runs, less what it takes when all is stored and scored."""
    now("run", STUDY, "--runs", 1)
    now("report")
    rounds = []
    for _ in range(ROUNDS):
        now.forget("results")
        run, again, report = now("run", STUDY), now("run", STUDY), now("report")
        runs = run.seconds_of_runs
        scoring = run.seconds - runs - again.seconds
        worker = max(run.worker_megabytes, report.worker_megabytes)
        rounds.append(
            [run.seconds, runs, scoring, report.seconds, scoring / runs, report.seconds / run.seconds, worker]
        )
    heads = [
        "`run` (s)",
        "Its runs",
        "Its scoring",
        "`report` (s)",
        "Scoring / runs",
        "`report` / `run`",
        "Worker (MB)",
    ]
    medians = list(map(statistics.median, zip(*rounds, strict=True)))
    return tabulate([medians], heads, "github", floatfmt=[*[".1f"] * 4, ".2f", ".2f", ".0f"])


def compiling(version: Version) -> float:
    """What a first start takes, less a second one."""
    version.forget("kernels", "results")
    cold = version("run", "amobh_table2", "--runs", 1)
    version.forget("results")
    return cold.seconds - version("run", "amobh_table2", "--runs", 1).seconds


def beside_the_release(versions: list[Version]) -> str:
    cold = [[compiling(version) for version in versions] for _ in range(2)]
    for version in versions:
        for table in HMPBBO_TABLES:  # to compile them
            version("run", table, "--runs", 1, "--algorithm", "Hmp/BBO")
        version("run", "hmpbbo_table6", "--runs", 1, "--problem", "WFG1-M3")
        version.forget("results")
    warm = [
        [version("run", table, "--runs", FEW_RUNS).seconds for version in versions] for table in HMPBBO_TABLES
    ]
    rows = {
        "Compiling for `amobh_table2`": list(map(statistics.mean, zip(*cold, strict=True))),
        f"The three Hmp/BBO tables, at {FEW_RUNS} runs a cell": list(map(sum, zip(*warm, strict=True))),
    }
    lines = [[name, *seconds, *(seconds[0] / then for then in seconds[1:])] for name, seconds in rows.items()]
    heads = ["", "Now (s)", f"At {RELEASE} (s)", "Ratio"][: 2 * len(versions)]
    return tabulate(lines, heads, "github", floatfmt=["", ".1f", ".1f", ".2f"])


def memory(now: Version) -> str:
    now.forget("results")
    now("run", "equal_budget", "--runs", 1, "--problem", "DTLZ2")  # to compile it
    run, report = now("run", "equal_budget", "--runs", FEW_RUNS), now("report")
    return (
        f"equal_budget, at {FEW_RUNS} runs a cell: a worker peaks at {run.worker_megabytes:.0f} MB in `run` "
        f"and {report.worker_megabytes:.0f} MB in `report`, and all of `report` at "
        f"{report.total_megabytes:.0f} MB"
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        now = Version(ROOT, Path(scratch, "now"))
        print(study(now), end="\n\n", flush=True)
        print(beside_the_release([now, *released(Path(scratch))]), end="\n\n", flush=True)
        print(memory(now), end="\n\n")


if __name__ == "__main__":
    main()
