import re
from pathlib import Path
from typing import Any

import click

from moebench.cli.terminal import format_option, show, width


class _Command(click.Command):
    """Lets one --indicator take several names, as in `--indicator igd hv`."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        spread: list[str] = []
        for word in args:
            is_name = re.fullmatch(r"\w[\w+]*", word) and not Path(word).exists()
            if is_name and spread[-2:-1] == ["--indicator"]:
                spread.append("--indicator")
            spread.append(word)
        return super().parse_args(ctx, spread)


def _point(_context: click.Context, _option: click.Parameter, text: str | None) -> float | list[float] | None:
    try:
        values = [float(part) for part in text.split(",")] if text else []
    except ValueError:
        raise click.BadParameter(f"numbers with commas between are expected, not {text!r}") from None
    if len(values) == 1:
        return values[0]
    return values or None


@click.command(cls=_Command)
@click.argument("files", nargs=-1, required=True, type=click.Path(path_type=Path), metavar="FILE...")
@click.option(
    "--indicator",
    "names",
    multiple=True,
    required=True,
    metavar="NAME...",
    help="One or more indicators; see `moebench list indicators`.",
)
@click.option("--problem", metavar="NAME", help="Score against this problem's true front.")
@click.option(
    "--points",
    type=click.IntRange(2, 100_000),
    metavar="N",
    help="With --problem: the size of its true front.  [default: 1000; 2000 from three objectives up]",
)
@click.option(
    "--reference",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Score against the points in this file.",
)
@click.option("--normalize", is_flag=True, help="Scale by the reference front's range.")
@click.option(
    "--reference-point",
    callback=_point,
    metavar="A,B,...",
    help="For hv: a value for each objective, or one for all.  [default: just beyond the reference front]",
)
@click.option(
    "--margin",
    type=click.Choice(["range", "maximum"], case_sensitive=False),
    help="The default reference point of hv is a tenth of this beyond the reference front.  [default: range]",
)
@click.option("--relative", is_flag=True, help="Divide hv by the product of its reference point.")
@click.option("--samples", type=int, metavar="N", help="Estimate hv from this many samples.")
@click.option(
    "--exact/--estimate",
    default=None,
    help="Compute hv exactly, or estimate it.  [default: exact where that is quick]",
)
@click.option(
    "--tolerance",
    type=float,
    help="For error_ratio: the distance beyond which a point is an error.  [default: 0.01]",
)
@click.option(
    "--columns", metavar="7-10|NAME,NAME", help="The objectives' columns, by name or counting from 1."
)
@click.option(
    "--maximize", multiple=True, metavar="COLUMN,...", help="Maximised objectives, as --columns names them."
)
@click.option(
    "--constraints",
    metavar="COLUMN,...|none",
    help="The columns that are at most 0 for a feasible point.  [default: those that the file declares]",
)
@click.option(
    "--skip-lines",
    type=click.IntRange(0, 1_000_000),
    default=0,
    metavar="N",
    help="Leave out the first N lines of each file.",
)
@click.option("--skip-empty", is_flag=True, help="Leave out, and count, rows with an empty objective.")
@click.option("--split-by", metavar="COLUMN", help="The column that tells a file's runs apart.")
@format_option("text", "csv")
def score(
    files: tuple[Path, ...],
    names: tuple[str, ...],
    problem: str | None,
    points: int | None,
    reference: Path | None,
    columns: str | None,
    maximize: tuple[str, ...],
    constraints: str | None,
    skip_lines: int,
    skip_empty: bool,
    split_by: str | None,
    form: str,
    **options: Any,
) -> None:
    """Score the points in files that any tool has saved."""
    if problem and reference:
        raise click.UsageError("give either --problem or --reference")
    if points and not problem:
        raise click.UsageError("--points goes with --problem")
    from moebench.analysis.file_scores import measures_for, score_files
    from moebench.parallel.progress import say
    from moebench.readers.selection import Selection, parse_column, parse_columns, parse_constraints
    from moebench.report.file_scores import estimates, remarks, scores_as_csv, scores_grid
    from moebench.report.tables.text import as_text

    measures = measures_for([name for listed in names for name in listed.split(",")], options)
    selection = Selection(
        parse_columns(columns),
        skip_empty,
        parse_column(split_by),
        given_as="flags",
        constraints=parse_constraints(constraints),
        skip_lines=skip_lines,
    )
    maximized = [column for listed in maximize for column in parse_columns(listed) or ()]
    scored = score_files(files, measures, problem, points, reference, selection, maximized)
    if form == "csv":
        show(scores_as_csv(scored.scores), as_file=True)
        for note in (*estimates(scored), *remarks(scored)):
            say(note)
    else:
        show(as_text([scores_grid(scored, str(reference) if reference else problem)], width()))
