"""Fill the tables of docs/algorithms.md and docs/checks.md, from the verdicts and the benchmarks."""

from collections.abc import Iterator

import pandas as pd
from page_tables import as_range, rows
from pages import MEASURED, ROOT, fill
from reproduce import group_of

from moebench.algorithms import ALGORITHMS, SURROGATES, YARPIZ
from moebench.algorithms.declaration import Algorithm
from moebench.analysis.reproduction.verdicts import VERDICTS
from moebench.catalog.algorithms import find_algorithm
from moebench.config.loading import bundled_configs, read_config
from moebench.config.schema import check_shape
from moebench.problems import PROBLEMS
from moebench.report.listing import handles, source_of

LISTED = [*ALGORITHMS.values(), *SURROGATES.values()]
# The peers that `make bench` cannot run. docs/checks.md has their figures.
BY_HAND = {"vaea": "MOOtation, by hand", "moead_awa": "MOOtation, by hand", "lsmof": "evomo, by hand"}


def printed_cells() -> Iterator[pd.DataFrame]:
    """Every judged cell of the papers' tables and of the field's, with its config and algorithm."""
    for name, path in bundled_configs().items():
        is_field, verdicts = name.startswith(("baselines", "rivals")), ROOT / "results" / name / "verify.csv"
        if is_field or (group_of(name) == "tables" and verdicts.exists()):
            config = check_shape(read_config(path))
            own = [
                (entry.label, find_algorithm(each))
                for entry in config.algorithms
                for each in entry.name or ()
            ]
            names = {label or algorithm.label: algorithm.name for label, algorithm in own}
            cells = pd.read_csv(verdicts)
            cells = cells[cells["verdict"].isin(VERDICTS) & (cells["published"] != 0)]
            yield cells.assign(
                name=cells["algorithm"].map(names),
                deviation=(cells["ratio"] - 1).abs(),
                config=name,
                source=str(config.title).partition("beside ")[2],
                is_field=is_field,
            )


def igd_and_hv(cells: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    return cells[cells["indicator"].str.startswith("igd")], cells[cells["indicator"] == "hv"]


def against_print(cells: pd.DataFrame) -> list[str]:
    """The field's tables where they have the algorithm, and otherwise those of the five papers."""
    cells = cells.drop_duplicates(["source", "problem", "indicator", "published", "ours"])  # in two configs
    field = cells[cells["is_field"]]
    cells, mark = (field, "") if len(field) else (cells, " †")
    kinds = igd_and_hv(cells) if any(map(len, igd_and_hv(cells))) else (cells, cells[:0])
    return [f"{own['deviation'].median():.1%} of {len(own)}{mark}" if len(own) else "" for own in kinds]


def against_peers(races: pd.DataFrame) -> str:
    ratios = (races["our_igd"] / races["their_igd"]).groupby(races["peer"], sort=False)
    spans = {peer: as_range(f"{own.min():.2f}", f"{own.max():.2f}") for peer, own in ratios}
    return ", ".join(f"{peer} {span}" for peer, span in spans.items())


def relative_time(entry: Algorithm, speed: pd.DataFrame) -> str:
    """Return the run time over NSGA-II's. docs/performance.md times the surrogate-assisted algorithms."""
    if entry.name in SURROGATES:
        return ""
    times = speed.pivot_table(index="algorithm", columns="problem", values="ms")
    slower = (times.loc[entry.label] / times.loc["NSGA-II"])[["ZDT1", "DTLZ2"]]
    return " / ".join(f"{each:.1f}" for each in slower)


def algorithms_table(speed: pd.DataFrame) -> str:
    body = [[entry.label, source_of(entry), *handles(entry), relative_time(entry, speed)] for entry in LISTED]
    return rows(["Algorithm", "Source", "Constraints", "Permutations", "Time"], body)


def checks_of(entry: Algorithm, cells: pd.DataFrame, peers: pd.DataFrame) -> list[str]:
    """Return an algorithm's agreement with printed IGD, with printed HV and with other libraries."""
    checks = against_print(cells[cells["name"] == entry.name])
    checks.append(against_peers(peers[peers["algorithm"] == entry.label]))
    if any(checks):
        return checks
    if entry.name in BY_HAND:
        return ["", "", BY_HAND[entry.name]]
    return ["no outside check", "", ""]


def agreement_table(cells: pd.DataFrame, peers: pd.DataFrame) -> str:
    body = [[entry.label, *checks_of(entry, cells, peers)] for entry in LISTED]
    return rows(["Algorithm", "Printed IGD", "Printed HV", "Peers"], body)


def yarpiz_table(cells: pd.DataFrame) -> str:
    body = []
    for entry in YARPIZ.values():
        own = cells[cells["name"] == entry.name]
        counts = {name: (each["verdict"] == "reproduced") for name, each in own.groupby("config")}
        tables = ", ".join(f"{name!s} {found.sum()} of {len(found)}" for name, found in counts.items())
        body.append([entry.name, entry.label, tables])
    return rows(["Name", "Label", "Values reproduced"], body)


def other_settings_table(settings: pd.DataFrame) -> str:
    """Leaves out the settings that halve or double IGD+ on fewer than three problems."""
    shown = settings[settings[["halves", "doubles"]].max(axis=1) >= 3]
    body = [
        [row["algorithm"], row["setting"], *(str(row[key]) for key in ("problems", "halves", "doubles"))]
        for row in shown.to_dict("records")
    ]
    return rows(["Algorithm", "Other setting", "Problems", "Halves IGD+ on", "Doubles it on"], body)


def by_algorithm(cells: pd.DataFrame) -> str:
    medians = cells.groupby("algorithm", sort=False)["deviation"].median()
    return ", ".join(f"{label} {100 * median:.1f}" for label, median in medians.items())


def field_table(cells: pd.DataFrame) -> str:
    body = []
    for name, own in cells[cells["is_field"]].groupby("config"):
        link, source = f"[`{name}`](../results/{name}/verify.csv)", own["source"].iloc[0]
        reproduced = f"{(own['verdict'] == 'reproduced').sum()} of {len(own)}"
        body.append([link, source, reproduced, *map(by_algorithm, igd_and_hv(own))])
    # Set by hand, since the tables of reports keep a link as text.
    lines = [["Config", "Source", "Reproduced", "IGD (%)", "HV (%)"], ["---"] * 5, *body]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def contents() -> str:
    """The README's list of what is built in."""
    problems = [make() for make in PROBLEMS.values()]
    constrained = sum(problem.is_constrained for problem in problems)
    return (
        f"- {len(ALGORITHMS) + len(SURROGATES)} compiled [algorithms](docs/algorithms.md), including "
        "many-objective, constrained, large-scale and\n"
        "  surrogate-assisted ones. [Checks](docs/checks.md) says how each was tested.\n"
        f"- {len(problems)} [problems](docs/problems.md), of which {constrained} have constraints.\n"
        f"- {len(bundled_configs())} bundled configs, most of which "
        "[repeat a published table](docs/reproducing.md)."
    )


def main() -> None:
    cells = pd.concat(printed_cells())
    speed, peers = (pd.read_csv(MEASURED / name) for name in ("speed.csv", "peers.csv"))
    settings = pd.read_csv(MEASURED / "other_settings.csv")
    fill(ROOT / "docs/algorithms.md", "algorithms", algorithms_table(speed))
    fill(ROOT / "docs/algorithms.md", "yarpiz", yarpiz_table(cells))
    fill(ROOT / "docs/checks.md", "agreement", agreement_table(cells, peers))
    fill(ROOT / "docs/checks.md", "field", field_table(cells))
    fill(ROOT / "docs/checks.md", "settings", other_settings_table(settings))
    fill(ROOT / "README.md", "contents", contents())


if __name__ == "__main__":
    main()
