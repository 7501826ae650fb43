"""One run of every bundled config, on its first problem, in a scratch folder; then one report and verify."""

import subprocess
import sys
import tempfile
from pathlib import Path

import moebench
from moebench.config.loading import bundled_configs
from moebench.config.plan import Overrides, make_plan


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for name in bundled_configs():
            first = make_plan(name, Path(scratch), Overrides(runs=1)).record.problems[0].label
            scores = moebench.run_experiment(name, scratch, runs=1, problems=[first])
            if scores.empty or scores["value"].isna().all():
                sys.exit(f"{name} gave no scores")
        for command in (["report", "amobh_table2"], ["verify"]):
            line = [sys.executable, "-m", "moebench", *command, "--results", scratch]
            subprocess.run(line, check=True, stdout=subprocess.DEVNULL)
    print(f"smoke: all {len(bundled_configs())} bundled configs ran")


if __name__ == "__main__":
    main()
