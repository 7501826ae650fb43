"""Write docs/reproduction.md, the papers' pages and the README's headline, from full runs in results/."""

import shutil
import sys
from collections import Counter

import jinja2
from pages import OWN, ROOT, STANDARD, fill, judged, rows, table
from paper_pages import fill_paper_pages
from reproduce import group_of

from moebench.analysis.reproduction.verdicts import Finding
from moebench.analysis.statistics import holm, rank_sum
from moebench.config.loading import bundled_configs
from moebench.parallel.pool import Pool
from moebench.report.figures.writing import draw_figures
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
from moebench.store.writing import LockedFiles
from moebench.text.wording import in_words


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


def duel(report: Report, name: str, rival: str, indicator: str) -> str:
    """Wins, ties and losses over the problems, Holm-corrected across them."""
    scored = report.scored
    tests = [
        rank_sum(*(scored.costs(problem, each, indicator) for each in (name, rival)))
        for problem in scored.problems
    ]
    adjusted = holm([test.p_value for test in tests])
    signs = Counter(
        test._replace(p_value=p_value).sign for test, p_value in zip(tests, adjusted, strict=True)
    )
    return f"{signs[1]}/{signs[0]}/{signs[-1]}"


def equal_budget(report: Report) -> dict[str, object]:
    algorithms, facts, columns = report.scored.algorithms, [], []
    for summary in report.summaries:
        [(indicator, ranking)] = summary.rankings.items()
        ranks = dict(zip(algorithms, ranking.mean_ranks.tolist(), strict=True))
        order = sorted(algorithms, key=ranks.__getitem__)
        standard, leading = (
            next(name for name in order if name in STANDARD),
            ranking.leading_group(algorithms),
        )
        facts.append(
            {
                "indicator": indicator,
                "count": len(order),
                "standard": standard,
                "difference": f"{ranking.critical_difference:.1f}",
                "leading": in_words(leading),
                "own_leading": ", ".join(name for name in leading if name in OWN),
            }
        )
        columns.append(
            [
                [f"{order.index(name) + 1} ({ranks[name]:.1f})", duel(report, name, standard, indicator)]
                for name in OWN
            ]
        )
    heads = [
        head
        for fact in facts
        for head in (f"{fact['indicator']}: place (mean rank)", f"against {fact['standard']}")
    ]
    body = [[name, *(cell for column in columns for cell in column[row])] for row, name in enumerate(OWN)]
    return {"facts": facts, "table": rows(["Algorithm", *heads], body)}


def standings(report: Report) -> dict[str, object]:
    """Each algorithm's mean ranks, best first, and its share of runs that found nothing feasible."""
    scored = report.scored
    rankings = {name: ranking for summary in report.summaries for name, ranking in summary.rankings.items()}
    first = next(iter(rankings))
    empty = (
        scored.scores[scored.scores["indicator"] == first]
        .groupby("algorithm")["value"]
        .agg(lambda values: values.isna().mean())
    )
    body = []
    for place in rankings[first].mean_ranks.argsort():
        ranks = [f"{ranking.mean_ranks[place]:.1f}" for ranking in rankings.values()]
        body.append([scored.algorithms[place], *ranks, f"{empty[scored.algorithms[place]]:.1%}"])
    heads = ["Algorithm", *(f"Mean rank by {name}" for name in rankings), "Runs with nothing feasible"]
    difference = f"{rankings[first].critical_difference:.1f}"
    leading = in_words(rankings[first].leading_group(scored.algorithms))
    return {"table": rows(heads, body), "count": len(body), "leading": leading, "difference": difference}


def main() -> None:
    names = tuple(name for name in bundled_configs() if group_of(name) != "rivals")
    reports = {report.scored.name: report for report in load_reports(ROOT / "results", names, Pool())}
    for name, report in reports.items():
        scored = report.scored
        if (
            not scored.record
            or scored.record.overrides
            or any(spent.runs < scored.usual_runs for spent in scored.spent.values())
        ):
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
        equal=equal_budget(reports["equal_budget"]),
        constrained=standings(reports["equal_budget_constrained"]),
    )
    page, headline = (part.strip() for part in text.split("<!-- cut -->"))
    (ROOT / "docs/reproduction.md").write_text(page + "\n", encoding="utf-8")
    fill(ROOT / "README.md", "headline", headline)
    fill_paper_pages(reports)
    for name, picture in (("equal_budget", "ranks"), ("equal_budget_constrained", "ranks_constrained")):
        drawn = ROOT / f"results/{name}/figures/ranks_igd.png"
        with LockedFiles() as locked:
            draw_figures(reports[name], Pool(), locked)
        shutil.copy(drawn, ROOT / f"docs/images/{picture}.png")


if __name__ == "__main__":
    main()
