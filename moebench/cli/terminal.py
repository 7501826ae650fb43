"""What the commands share: common options, and printing results to standard output."""

import os
import shutil
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

Command = TypeVar("Command", bound=Callable[..., Any])

results_option = click.option(
    "--results",
    type=click.Path(path_type=Path),
    default="results",
    show_default=True,
    metavar="DIR",
    help="The folder that holds runs and tables.",
)
jobs_option = click.option(
    "--jobs", "-j", type=int, metavar="N", help="Worker processes.  [default: all cores]"
)
dask_option = click.option("--dask", metavar="ADDRESS", help="Work on the Dask cluster with this scheduler.")


def format_option(*choices: str) -> Callable[[Command], Command]:
    return click.option(
        "--format",
        "form",
        type=click.Choice(choices, case_sensitive=False),
        default=choices[0],
        show_default=True,
    )


def width() -> int | None:
    """The terminal's width; None where output goes to a file or a pipe, and so needs no folding."""
    return shutil.get_terminal_size().columns if sys.stdout.isatty() or "COLUMNS" in os.environ else None


def has_color() -> bool:
    wanted = sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return wanted and (sys.platform != "win32" or _console_reads_escapes())


def _console_reads_escapes() -> bool:
    """Return whether the Windows console understands colour codes.

    The old console of cmd.exe prints them as text. A console that cannot be asked is taken to do the same.
    """
    from rich.console import get_windows_console_features

    return get_windows_console_features().vt


def show(text: str, as_file: bool = False) -> None:
    """Print results. A file's content is UTF-8 in any locale. If the reader has gone, the command goes on."""
    try:
        if as_file and hasattr(sys.stdout, "buffer"):
            sys.stdout.buffer.write(text.encode(errors="backslashreplace"))
        else:
            sys.stdout.write(text)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
