import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from moebench.cli.terminal import (
    dask_option,
    format_option,
    has_color,
    jobs_option,
    results_option,
    show,
    width,
)

if TYPE_CHECKING:
    from moebench.parallel.pool import Pool
    from moebench.report.output import Report

_FILE = click.Path(path_type=Path)


@click.command()
@click.argument("experiments", nargs=-1, metavar="[EXPERIMENT]...")
@results_option
@format_option("text", "md", "latex", "csv", "html", "xlsx")
@click.option("--no-figures", is_flag=True, help="Draw no figures; report.html has only those already drawn.")
@jobs_option
@dask_option
@click.option(
    "--scores", type=_FILE, metavar="FILE", help="Report another tool's table of scores, long or wide."
)
@click.option("--versus", metavar="LABEL", help="With --scores: test against this algorithm.")
@click.option(
    "--maximize", multiple=True, metavar="NAME", help="With --scores: higher is better for this indicator."
)
@click.option(
    "--minimize", multiple=True, metavar="NAME", help="With --scores: lower is better for this indicator."
)
@click.option("--directions", type=_FILE, metavar="FILE", help="With --scores: a CSV of MetricName,Maximize.")
def report(
    experiments: tuple[str, ...],
    results: Path,
    form: str,
    no_figures: bool,
    jobs: int | None,
    dask: str | None,
    scores: Path | None,
    versus: str | None,
    maximize: tuple[str, ...],
    minimize: tuple[str, ...],
    directions: Path | None,
) -> None:
    """Print the tables of stored experiments: those named, or all. Nothing is run.

    The formats text and html then also draw the figures, and write report.html. The format xlsx prints the
    path of the workbook, and html that of the page; or the page itself, if one is piped. EXPERIMENT is an
    experiment's name, or its config's path.
    """
    if scores and experiments:
        raise click.UsageError("give either experiments or --scores")
    if not scores and (versus or maximize or minimize or directions):
        raise click.UsageError("--versus, --maximize, --minimize and --directions go with --scores")
    from moebench.analysis.imported_scores import scores_from_summary
    from moebench.parallel.pool import Pool
    from moebench.report.output import Report, load_reports

    with Pool(jobs, dask) as pool:
        if scores:
            stated_directions = dict.fromkeys(maximize, True) | dict.fromkeys(minimize, False)
            reports = [Report(scores_from_summary(scores, results, versus, stated_directions, directions))]
        else:
            reports = load_reports(results, experiments, pool)
        _print(reports, form)
        _write(reports, form, None if no_figures else pool)


def _write(reports: list["Report"], form: str, for_figures: "Pool | None") -> None:
    from moebench.parallel.progress import say
    from moebench.report.output import can_write
    from moebench.store.outputs import WORKBOOK
    from moebench.store.writing import LockedFiles

    with LockedFiles() as locked:
        to_write = reports if form in ("html", "xlsx") else filter(can_write, reports)
        for each in to_write:
            with locked.tolerated():
                each.write_tables()
                if form == "xlsx":
                    show(f"{each.scored.folder / WORKBOOK}\n", as_file=True)
            if form in ("text", "html"):
                from moebench.report.html.page import write_page

                with locked.tolerated():
                    page = write_page(each, locked, for_figures)
                    say(f"Wrote {page}")
                    if form == "html":
                        as_path = sys.stdout.isatty() or len(reports) > 1
                        show(f"{page}\n" if as_path else page.read_text("utf-8"), as_file=True)


def _print(reports: list["Report"], form: str) -> None:
    import pandas as pd

    from moebench.report.latex.fragments import as_latex
    from moebench.report.output import as_csv
    from moebench.report.tables.markdown import as_markdown
    from moebench.report.tables.text import as_text

    grids = [grid for each in reports for grid in each.grids]
    if form == "text":
        show(as_text(grids, width(), has_color()))
    elif form == "csv":
        show(as_csv(pd.concat(each.summary for each in reports)), as_file=True)
    elif form == "md":
        show(as_markdown(grids), as_file=True)
    elif form == "latex":
        show(as_latex(text for each in reports for text in each.fragments.values()), as_file=True)
