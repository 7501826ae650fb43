"""The measured parts of each paper's page: its ablation, its causes, and MABBO's budgets."""

import re
import statistics
import textwrap
from collections import Counter, defaultdict

from pages import ROOT, fill, judged, rows

from moebench.analysis.findings import VERDICTS, Finding
from moebench.core.wording import counted
from moebench.report.output import Report
from moebench.report.tables.comparison import agreements, deviation_of, verdict_counts

PAPERS = ("amobh", "mbsod", "hmpbbo", "mabbo", "moipso")
MABBO_BUDGETS = {
    "10,000": ("mabbo_table2_10000", "mabbo_table3_10000"),
    "100,000": ("mabbo_table2", "mabbo_table3"),
    "Generation × PerLoop": ("mabbo_table2_perloop", "mabbo_table3"),
}


def fill_paper_pages(reports: dict[str, Report]) -> None:
    for paper in PAPERS:
        page = ROOT / f"docs/papers/{paper}.md"
        fill(page, "ablation", ablation(reports[f"{paper}_ablation"]))
        tables = [report for name, report in reports.items() if re.fullmatch(rf"{paper}_table\d", name)]
        if findings := judged(*tables):
            fill(page, "causes", causes(findings))
    fill(ROOT / "docs/papers/mabbo.md", "budgets", budgets(reports))


def ablation(report: Report) -> str:
    """Each variant against the whole algorithm, by the first table's marks and its medians."""
    summary, problems = report.summaries[0], report.scored.problems
    [column], (whole, *variants) = summary.table.columns, report.scored.algorithms
    body = []
    for variant in variants:
        pairs = {
            each: [summary.cells[each, name, column.label] for name in (variant, whole)] for each in problems
        }
        marks = Counter(own.mark for own, _ in pairs.values())
        ratios = {
            each: own.statistics["median"] / usual.statistics["median"]
            for each, (own, usual) in pairs.items()
        }
        ends = [end(ratios, key=ratios.__getitem__) for end in (min, max)]
        typical = _factor(statistics.median(ratios.values()))
        extremes = [f"{_factor(ratios[each])} ({each})" for each in ends]
        body.append([variant, *(str(marks[mark]) for mark in "+=-"), typical, *extremes])
    return rows(["Variant", "Better", "Level", "Worse", "IGD ratio", "Lowest", "Highest"], body)


def causes(findings: list[Finding]) -> str:
    """A list for each table, with an item for each cause."""
    groups: dict[str, dict[tuple[str, str], list[Finding]]] = defaultdict(lambda: defaultdict(list))
    for finding in findings:
        if cause := finding.cause:
            groups[finding.table][cause.kind, cause.account].append(finding)
    parts = []
    for name, own in groups.items():
        items = [
            f"**{kind.capitalize()}**, {counted(len(cells), 'cell')} ({_places(cells)}). {account}"
            for (kind, account), cells in sorted(own.items(), key=lambda group: group[0][0])
        ]
        lines = [
            textwrap.fill(item, 115, initial_indent="- ", subsequent_indent="  ", break_on_hyphens=False)
            for item in items
        ]
        parts += [f"### Table {name[-1]}", "\n".join(lines)]
    return "\n\n".join(parts)


def budgets(reports: dict[str, Report]) -> str:
    body = []
    for reading, names in MABBO_BUDGETS.items():
        findings = judged(*(reports[name] for name in names))
        own = [finding for finding in findings if finding.algorithm == "MABBO"]
        counts = verdict_counts(findings)[1:]
        body.append(
            [reading, *counts, deviation_of(findings), agreements(findings)[0], verdict_counts(own)[1]]
        )
    heads = [
        "Evaluations",
        *map(str.capitalize, VERDICTS),
        "Median deviation",
        "Same order",
        "MABBO's reproduced",
    ]
    return rows(heads, body)


def _factor(ratio: float) -> str:
    return f"{ratio:.2f}" if ratio < 10 else f"{ratio:,.0f}"


def _places(findings: list[Finding]) -> str:
    algorithms = dict.fromkeys(finding.algorithm for finding in findings)
    problems = dict.fromkeys(finding.problem for finding in findings)
    return f"{', '.join(algorithms)}; {', '.join(problems)}"
