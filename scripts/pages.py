"""Markdown for the docs, and the places in them that `make docs` fills."""

import re
from pathlib import Path

from moebench.algorithms import ALGORITHMS
from moebench.analysis.reproduction.verdicts import NOT_JUDGED, Finding
from moebench.report.output import Report
from moebench.report.tables.grid import Grid, simple_grid
from moebench.report.tables.markdown import as_markdown

ROOT = Path(__file__).parents[1]
MEASURED = ROOT / "docs" / "measured"  # by `make bench` and `make defaults`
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


def fill(page: Path, place: str, text: str) -> None:
    """Put the text between the page's `<!-- place -->` and `<!-- /place -->`."""
    between = rf"(?s)(?<=<!-- {place} -->).*(?=<!-- /{place} -->)"
    before, after = re.split(between, page.read_text(encoding="utf-8"), maxsplit=1)
    page.write_text(f"{before}\n{text}\n{after}", encoding="utf-8")


def publish(place: str, text: str, page: str = "performance.md") -> None:
    """Print a benchmark's figures, and put them in their place in a page of the manual."""
    print(text, end="\n\n", flush=True)
    fill(ROOT / "docs" / page, place, text)
