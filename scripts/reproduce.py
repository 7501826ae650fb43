"""Run, report and verify the bundled experiments, the papers' tables first. Started again, it resumes.

Name groups to do only those: `tables`, `ablations`, `rankings`, `others`; or `rivals`, which is otherwise
left out.
"""

import re
import sys

from measuring import measure
from tabulate import tabulate

from moebench.config.loading import bundled_configs, read_config

GROUPS = {
    "tables": r".*_table\d",
    "ablations": r".*_ablation",
    "rankings": r"equal_budget.*",
    "rivals": r"rivals_.*",
    "others": r".*",
}


def group_of(name: str) -> str:
    return next(group for group, pattern in GROUPS.items() if re.fullmatch(pattern, name))


def main() -> None:
    configs, wanted = bundled_configs(), sys.argv[1:] or [group for group in GROUPS if group != "rivals"]
    if unknown := set(wanted) - set(GROUPS):
        sys.exit(f"unknown group {unknown.pop()!r}; choose from: {', '.join(GROUPS)}")
    groups = {group: [name for name in configs if group_of(name) == group] for group in wanted}
    times, memories = {}, {}
    for name in (name for names in groups.values() for name in names):
        has_published = any("published" in table for table in read_config(configs[name]).data["tables"])
        commands = ("run", "report", "verify") if has_published else ("run", "report")
        steps = [measure(command, name) for command in commands]
        times[name] = steps[0].seconds, sum(step.seconds for step in steps[1:])
        memories[name] = max(step.worker_megabytes for step in steps), steps[1].total_megabytes
    rows = [[name, *times[name], *memories[name]] for name in times]
    for title, names in (*groups.items(), ("all", list(times))):
        rows.append([title, *map(sum, zip(*(times[name] for name in names), strict=True))])
    heads = ["Experiment", "run (s)", "report and verify (s)", "A worker (MB)", "All of report (MB)"]
    print(tabulate(rows, heads, "github", floatfmt=".0f"))
    print("\nThe tables are in results/<experiment>/.")


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
