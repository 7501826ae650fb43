"""Write the rankings in docs/rankings.md and in the README, from full runs in results/.

Each of the two experiments takes over half an hour. Name one to leave the other's ranking as it is.
"""

import sys
from collections import Counter

from page_tables import OWN, STANDARD, is_complete, rows
from pages import ROOT, fill

from moebench.analysis.figure_data import collect_figure_data
from moebench.analysis.statistics import holm, rank_sum
from moebench.parallel.pool import Pool
from moebench.report.figures.canvas import draw
from moebench.report.figures.choosing import choose_figures
from moebench.report.figures.planning import plan_drawings
from moebench.report.output import Report, load_reports
from moebench.text.wording import in_words

# For each experiment, its picture, and the words for its problems.
EXPERIMENTS = {
    "equal_budget": ("ranks", "unconstrained"),
    "equal_budget_constrained": ("ranks_constrained", "constrained"),
}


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


def leading_groups(report: Report) -> dict[str, str]:
    """For each indicator, the algorithms of the leading group, in words."""
    algorithms = report.scored.algorithms
    return {
        name.upper(): in_words(ranking.leading_group(algorithms))
        for summary in report.summaries
        for name, ranking in summary.rankings.items()
    }


def standings(report: Report) -> str:
    """Each algorithm's mean ranks, best first; and its share of runs with no feasible point, if any."""
    scored = report.scored
    rankings = {name: ranking for summary in report.summaries for name, ranking in summary.rankings.items()}
    first = next(iter(rankings))
    values = scored.scores[scored.scores["indicator"] == first]
    empty = values["value"].isna().groupby(values["algorithm"]).mean()
    heads = ["Algorithm", *(f"Mean rank by {name.upper()}" for name in rankings)]
    order = rankings[first].mean_ranks.argsort()
    body = [
        [scored.algorithms[place], *(f"{each.mean_ranks[place]:.1f}" for each in rankings.values())]
        for place in order
    ]
    if empty.any():
        heads.append("Runs with nothing feasible")
        body = [[*row, f"{empty[row[0]]:.1%}"] for row in body]
    groups = [f"- By {name}, the leading group is {group}." for name, group in leading_groups(report).items()]
    difference = f"- The critical difference is {rankings[first].critical_difference:.1f}."
    return "\n".join([*groups, difference, "", rows(heads, body)])


def against_the_best(report: Report) -> str:
    """The five papers' algorithms beside the best standard one, by each indicator."""
    algorithms, heads, body = report.scored.algorithms, ["Algorithm"], [[name] for name in OWN]
    for summary in report.summaries:
        [(indicator, ranking)] = summary.rankings.items()
        order = [algorithms[place] for place in ranking.mean_ranks.argsort(kind="stable")]
        best = next(name for name in order if name in STANDARD)
        heads += [f"Place by {indicator.upper()}", f"{indicator.upper()} against {best}"]
        for row, name in zip(body, OWN, strict=True):
            row += [str(order.index(name) + 1), duel(report, name, best, indicator)]
    return rows(heads, body)


def diagram(report: Report) -> bytes:
    """The critical-difference diagram of IGD. All of the report's figures would take many minutes."""
    figures = [figure for figure in choose_figures(report.scored) if figure.kind == "ranks"]
    drawings = plan_drawings(report.scored, figures, collect_figure_data(report.scored, figures, Pool()))
    [drawing] = [each for each in drawings if each.name == "ranks_igd"]
    return draw(drawing.plot, drawing.font).files["png"]


def main() -> None:
    for name in sys.argv[1:] or EXPERIMENTS:
        [report] = load_reports(ROOT / "results", (name,), Pool())
        if not is_complete(report):
            sys.exit(f"{name} has not been run in full; run `make reproduce ONLY=rankings` first")
        picture, kind = EXPERIMENTS[name]
        scored = report.scored
        fill(ROOT / "docs/rankings.md", kind, standings(report))
        if name == "equal_budget":
            fill(ROOT / "docs/rankings.md", "papers", against_the_best(report))
        sentence = (
            f"Among {len(scored.algorithms)} algorithms on {len(scored.problems)} {kind} problems, the "
            f"leading group by IGD is {leading_groups(report)['IGD']}."
        )
        fill(ROOT / "README.md", kind, sentence)
        (ROOT / f"docs/images/{picture}.png").write_bytes(diagram(report))


if __name__ == "__main__":
    main()
