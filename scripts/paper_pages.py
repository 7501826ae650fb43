"""The measured parts of each paper's page: its claim, its ablation, its causes, and MABBO's budgets."""

import re
import statistics
import textwrap
from collections import Counter, defaultdict
from itertools import product

from page_tables import PAPERS, STANDARD, judged, rows
from pages import ROOT, fill

from moebench.analysis.reproduction.verdicts import VERDICTS, Finding
from moebench.catalog.algorithms import find_algorithm
from moebench.report.output import Report
from moebench.report.tables.comparison import agreements, relative_error_of, verdict_counts
from moebench.text.wording import counted, in_words

# For each paper, its main table with the standard algorithms as its baselines.
MAIN_TABLES = {
    "amobh": "amobh_table2_standard",
    "mbsod": "mbsod_table1",
    "hmpbbo": "hmpbbo_table5",
    "mabbo": "mabbo_table2",
    "moipso": "moipso_table2_standard",
}
MABBO_BUDGETS = {
    "10,000": ("mabbo_table2_10000", "mabbo_table3_10000"),
    "100,000": ("mabbo_table2", "mabbo_table3"),
    "Generation × PerLoop": ("mabbo_table2_perloop", "mabbo_table3"),
}


def fill_paper_pages(reports: dict[str, Report]) -> None:
    for paper in PAPERS:
        page = ROOT / f"docs/papers/{paper}.md"
        fill(page, "claim", claim(reports[MAIN_TABLES[paper]]))
        fill(page, "ablation", ablation(reports[f"{paper}_ablation"]))
        tables = [report for name, report in reports.items() if re.fullmatch(rf"{paper}_table\d", name)]
        if findings := judged(*tables):
            fill(page, "causes", causes(findings))
    fill(ROOT / "docs/papers/mabbo.md", "budgets", budgets(reports))


def claim(table: Report) -> str:
    """Whether the paper's algorithm beats the standard ones: in most of its table's tests, or in more than it
    loses."""
    scored, summary = table.scored, table.summaries[0]
    own, column = str(summary.versus), summary.table.columns[0]
    entries = scored.record.algorithms if scored.record else []
    rivals = [entry.label for entry in entries if find_algorithm(entry.name).label in STANDARD]
    pairs = list(product(scored.problems, rivals))
    marks = Counter(summary.cells[problem, rival, column.label].mark for problem, rival in pairs)
    if marks["+"] > len(pairs) / 2:
        verdict = "holds"
    else:
        verdict = "holds only in part" if marks["+"] > marks["-"] else "does not hold"
    cost = statistics.median(
        scored.spent[problem, own].evaluations / scored.spent[problem, rival].evaluations
        for problem, rival in pairs
    )
    spending = f" It uses {cost:.1f} times as many evaluations as they do." if cost > 1.1 else ""
    text = (
        f"**The paper's claim that {own} is better {verdict} against the standard algorithms**, at the "
        f"paper's own settings. In [`{scored.name}`](../../results/{scored.name}/tables.md), {own}'s "
        f"{column.heading} is significantly better than that of {in_words(rivals)} in {marks['+']} of "
        f"{len(pairs)} tests, and worse in {marks['-']}.{spending} "
        f"[Rankings](../rankings.md#the-five-papers-algorithms) compares {own} at an equal budget."
    )
    return textwrap.fill(text, 120, break_long_words=False, break_on_hyphens=False)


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
    return rows(["Variant", "Better", "Tied", "Worse", "IGD ratio", "Lowest", "Highest"], body)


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
            [reading, *counts, relative_error_of(findings), agreements(findings)[0], verdict_counts(own)[1]]
        )
    heads = [
        "Evaluations",
        *map(str.capitalize, VERDICTS),
        "Median relative error",
        "Same order",
        "Reproduced for MABBO",
    ]
    return rows(heads, body)


def _factor(ratio: float) -> str:
    return f"{ratio:.2f}" if ratio < 10 else f"{ratio:,.0f}"


def _places(findings: list[Finding]) -> str:
    algorithms = dict.fromkeys(finding.algorithm for finding in findings)
    problems = dict.fromkeys(finding.problem for finding in findings)
    return f"{', '.join(algorithms)}; {', '.join(problems)}"
