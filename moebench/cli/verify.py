from pathlib import Path

import click

from moebench.cli.terminal import format_option, has_color, jobs_option, results_option, show, width

USUAL_WIDTH = 80


@click.command(short_help="Judge stored results against a paper's printed values.")
@click.argument("experiments", nargs=-1, metavar="[EXPERIMENT]...")
@results_option
@format_option("text", "md", "csv")
@jobs_option
def verify(experiments: tuple[str, ...], results: Path, form: str, jobs: int | None) -> None:
    """Set stored results beside the published values, and judge each printed cell. Writes verify.csv.

    EXPERIMENT is an experiment's name, or its config's path. With none, all that have published values.
    """
    from moebench.analysis.reproduction.verdicts import verify_frame
    from moebench.parallel.pool import Pool
    from moebench.report.output import as_csv, can_write, load_reports
    from moebench.report.tables.comparison import comparison_grids
    from moebench.report.tables.markdown import as_markdown
    from moebench.report.tables.text import as_text
    from moebench.store.writing import LockedFiles

    with Pool(jobs) as pool:
        reports = load_reports(results, experiments, pool, published_only=True)
    findings = [finding for report in reports for finding in report.findings]
    if form == "csv":
        show(as_csv(verify_frame(findings)), as_file=True)
    elif form == "md":
        show(as_markdown(comparison_grids(findings)), as_file=True)
    else:
        show(as_text(comparison_grids(findings), width() or USUAL_WIDTH, has_color()))
    with LockedFiles() as locked:
        for report in filter(can_write, reports):
            for write in (report.write_tables, report.write_verdicts):
                with locked.tolerated():
                    write()
