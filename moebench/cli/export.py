from pathlib import Path

import click

from moebench.cli.terminal import format_option, results_option, show


@click.command(short_help="Write the designs that stored experiments found.")
@click.argument("experiments", nargs=-1, metavar="[EXPERIMENT]...")
@results_option
@format_option("csv", "xlsx")
@click.option(
    "--all", "with_evaluations", is_flag=True, help="Also write every logged evaluation of a costly problem."
)
def export(experiments: tuple[str, ...], results: Path, form: str, with_evaluations: bool) -> None:
    """Write the designs that stored experiments found: those named, or all. Nothing is run.

    Each problem gets a file under solutions/, with the algorithm, the seed, the variables and the objectives.
    EXPERIMENT is an experiment's name, or its config's path.
    """
    from moebench.config.experiment_names import find_experiments
    from moebench.report.export import write_designs
    from moebench.store.writing import LockedFiles

    with LockedFiles() as locked:
        for folder in find_experiments(results, experiments):
            for path in write_designs(folder, form, with_evaluations, locked):
                show(f"{path}\n", as_file=True)
