"""Run, report and verify every bundled experiment, the papers' tables first. Started again, it resumes."""

import re
import sys

from measuring import measure
from tabulate import tabulate

from moebench.config.loading import bundled_configs, read_config


def main() -> None:
    configs = bundled_configs()
    papers = [name for name in configs if re.search(r"_table\d$", name)]
    times, memories = {}, {}
    for name in papers + [name for name in configs if name not in papers]:
        has_published = any("published" in table for table in read_config(configs[name]).data["tables"])
        steps = [measure(command, name) for command in ("run", "report", *["verify"] * has_published)]
        times[name] = steps[0].seconds, sum(step.seconds for step in steps[1:])
        memories[name] = max(step.worker_megabytes for step in steps), steps[1].total_megabytes
    rows = [[name, *times[name], *memories[name]] for name in times]
    for title, names in (("the papers' tables", papers), ("all", list(times))):
        rows.append([title, *map(sum, zip(*(times[name] for name in names), strict=True))])
    heads = ["Experiment", "run (s)", "report and verify (s)", "A worker (MB)", "All of report (MB)"]
    print(tabulate(rows, heads, "github", floatfmt=".0f"))
    print("\nThe tables are in results/<experiment>/.")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
