"""The Markdown tables of the manual, and which algorithms and findings they show."""

from moebench.algorithms import ALGORITHMS
from moebench.analysis.reproduction.verdicts import NOT_JUDGED, Finding
from moebench.report.output import Report
from moebench.report.tables.grid import Grid, simple_grid
from moebench.report.tables.markdown import as_markdown

PAPERS = ("amobh", "mbsod", "hmpbbo", "mabbo", "moipso")
OWN = [ALGORITHMS[name].label for name in PAPERS]
STANDARD = [
    entry.label for entry in ALGORITHMS.values() if not entry.reconstruction and entry.label not in OWN
]


def table(grid: Grid) -> str:
    """A grid in Markdown, less its title and notes."""
    return as_markdown([grid]).split("\n\n")[1].strip()


def rows(heads: list[str], body: list[list[str]]) -> str:
    return table(simple_grid("", heads, body, []))


def as_range(low: str, high: str) -> str:
    return low if low == high else f"{low}–{high}"


def judged(*reports: Report) -> list[Finding]:
    return [finding for report in reports for finding in report.findings if finding.verdict != NOT_JUDGED]


def is_complete(report: Report) -> bool:
    """Whether the experiment has all the runs of its config."""
    scored = report.scored
    if not scored.record or scored.record.overrides:
        return False
    return all(spent.runs >= scored.usual_runs for spent in scored.spent.values())
