"""Write docs/reproduction.md, the papers' pages and the README's headline, from full runs in results/."""

import sys

import jinja2
from page_tables import OWN, is_complete, judged, rows, table
from pages import ROOT, fill
from paper_pages import fill_paper_pages
from reproduce import group_of

from moebench.analysis.reproduction.verdicts import Finding
from moebench.config.loading import bundled_configs
from moebench.parallel.pool import Pool
from moebench.report.output import Report, load_reports
from moebench.report.tables.comparison import (
    NO_CAUSE,
    agreement_by_table,
    agreements,
    cause_counts,
    causes_by_table,
    relative_error_of,
    verdict_counts,
    verdicts_by_algorithm,
    verdicts_by_table,
)


def noted(findings: list[Finding], kind: str) -> list[tuple[Finding, str]]:
    return [(finding, str(note)) for finding in findings for note in finding.notes if note.kind == kind]


def places(pairs: list[tuple[Finding, str]]) -> str:
    return rows(
        ["Table", "Problem", "Algorithm", "Note"],
        [[each.table, each.problem, each.algorithm, note] for each, note in pairs],
    )


def baselines_table(reports: dict[str, Report]) -> str:
    """The baselines' cells in each table that has inferred ones, beside those of the standard algorithms."""
    body = []
    for name in (name for name in reports if f"{name}_standard" in reports):
        body.append([name])
        for report in (reports[name], reports[f"{name}_standard"]):
            baselines = [finding for finding in judged(report) if finding.algorithm not in OWN]
            body[-1] += [f"{verdict_counts(baselines)[1]} of {len(baselines)}", relative_error_of(baselines)]
    heads = ["Inferred: reproduced", "Inferred: error", "Standard: reproduced", "Standard: error"]
    return rows(["Table", *heads], body)


def main() -> None:
    names = tuple(name for name in bundled_configs() if group_of(name) not in ("rivals", "rankings"))
    reports = {report.scored.name: report for report in load_reports(ROOT / "results", names, Pool())}
    for name, report in reports.items():
        if not is_complete(report):
            sys.exit(f"{name} has not been run in full; run `make reproduce` first")
    tables = [name for name in reports if group_of(name) == "tables"]
    papers = judged(*(reports[name] for name in tables))
    own = [finding for finding in papers if finding.algorithm in OWN]
    causes = cause_counts(papers)
    if causes[NO_CAUSE]:
        sys.exit("a missed cell has no cause on record; `moebench verify` shows which")
    template = jinja2.Template(
        (ROOT / "scripts/reproduction.md.jinja").read_text(encoding="utf-8"), trim_blocks=True
    )
    text = template.render(
        all=verdict_counts(papers),
        own=verdict_counts(own),
        agreements=agreements(papers),
        causes=causes,
        explained=causes.total() - causes["unexplained"],
        by_table=table(verdicts_by_table(papers)),
        agreement=table(agreement_by_table(papers)),
        by_algorithm=table(verdicts_by_algorithm(papers)),
        by_cause=table(causes_by_table(papers)),
        contradictions=places(noted(papers, "contradiction")),
        floors=places(noted(papers, "too_low")),
        other_formula=len({id(finding) for finding, _ in noted(papers, "other_formula")}),
        baselines=baselines_table(reports),
        standard=verdict_counts(judged(*(reports.get(f"{name}_standard", reports[name]) for name in tables))),
    )
    page, headline = (part.strip() for part in text.split("<!-- cut -->"))
    (ROOT / "docs/reproduction.md").write_text(page + "\n", encoding="utf-8")
    fill(ROOT / "README.md", "headline", headline)
    fill_paper_pages(reports)


if __name__ == "__main__":
    main()
