"""Run, report and verify every bundled experiment, the papers' tables first. Started again, it resumes."""

import re
import subprocess
import sys
import time

from tabulate import tabulate

from moebench.config.loading import bundled_configs, read_config


def timed(*arguments: str) -> float:
    started = time.monotonic()
    status = subprocess.run(
        [sys.executable, "-m", "moebench", *arguments], stdout=subprocess.DEVNULL
    ).returncode
    if status:
        sys.exit(status)
    return time.monotonic() - started


def main() -> None:
    configs = bundled_configs()
    papers = [name for name in configs if re.search(r"_table\d$", name)]
    times = {}
    for name in papers + [name for name in configs if name not in papers]:
        running, reporting = timed("run", name), timed("report", name)
        if any("published" in table for table in read_config(configs[name]).data["tables"]):
            reporting += timed("verify", name)
        times[name] = running, reporting
    rows = [[name, *seconds] for name, seconds in times.items()]
    for title, names in (("the papers' tables", papers), ("all", list(times))):
        rows.append([title, *map(sum, zip(*(times[name] for name in names), strict=True))])
    print(tabulate(rows, ["Experiment", "run (s)", "report and verify (s)"], "github", floatfmt=".0f"))
    print("\nThe tables are in results/<experiment>/.")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
