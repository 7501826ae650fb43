"""What a user waits for: a study with its report, and a first start."""

import shutil
import statistics
import tempfile
from pathlib import Path

from measuring import Measured, measure
from pages import publish

STUDY = Path(__file__).resolve().with_name("study.yaml")
ROUNDS = 3


class Workspace:
    """A folder in which commands keep their results and their machine code."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def __call__(self, *arguments: object) -> Measured:
        kernels = str(self.folder / "kernels")
        return measure(*arguments, folder=self.folder, quiet=True, NUMBA_CACHE_DIR=kernels)

    def forget(self, *folders: str) -> None:
        for name in folders:
            shutil.rmtree(self.folder / name, ignore_errors=True)


def study(moebench: Workspace) -> str:
    """Scoring is what `run` takes beyond its runs, less what it takes when all is stored and scored."""
    moebench("run", STUDY, "--runs", 1)
    moebench("report")
    rounds = []
    for _ in range(ROUNDS):
        moebench.forget("results")
        run, again, report = moebench("run", STUDY), moebench("run", STUDY), moebench("report")
        runs = run.seconds_of_runs
        scoring = run.seconds - runs - again.seconds
        worker = max(run.worker_megabytes, report.worker_megabytes)
        rounds.append([run.seconds, runs, scoring, report.seconds, worker])
    total, runs, scoring, drawing, worker = map(statistics.median, zip(*rounds, strict=True))
    return (
        f"`run` takes {total:.0f} s, of which the runs take {runs:.0f} s and scoring {scoring:.0f} s. "
        f"`report` then takes {drawing:.0f} s.\nThe largest worker holds {worker:.0f} MB."
    )


def first_start(moebench: Workspace) -> str:
    """Compiling is what a first `run` takes, less what it takes with the kernels compiled."""
    seconds = []
    for _ in range(ROUNDS):
        moebench.forget("kernels", "results")
        cold = moebench("run", "amobh_table2", "--runs", 1)
        moebench.forget("results")
        seconds.append(cold.seconds - moebench("run", "amobh_table2", "--runs", 1).seconds)
    return f"The first `run` of `amobh_table2` spends {statistics.median(seconds):.0f} s on compiling."


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        moebench = Workspace(Path(scratch))
        publish("study", study(moebench))
        publish("first_start", first_start(moebench))


if __name__ == "__main__":
    main()
