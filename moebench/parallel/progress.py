"""Progress and notes, on standard error: a bar on a terminal, and a line now and then anywhere else."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from moebench.text.printable import printable
from moebench.text.wording import counted

SECONDS_BETWEEN_LINES = 15


def say(message: str) -> None:
    print(printable(message), file=sys.stderr, flush=True)


@contextmanager
def progress(total: int, noun: str, participle: str = "") -> Iterator[Callable[[int], None]]:
    """Show progress, as in "3/10 runs scored". Yields a function to call with each number newly done."""
    of_all = f"{counted(total, noun)} {participle}".strip()
    if not (total and sys.stderr.isatty()):
        yield _Lines(total, of_all).advance
        return
    from rich import progress as bars
    from rich.console import Console

    columns = bars.BarColumn(), f"{{task.completed:,}}/{of_all},", bars.TimeRemainingColumn(), "left"
    with bars.Progress(
        *columns, console=Console(stderr=True), transient=True, speed_estimate_period=600
    ) as bar:
        bar.console.show_cursor()  # a signal ends the process at once, and would leave it hidden
        task = bar.add_task("", total=total)
        yield lambda count: bar.advance(task, count)


class _Lines:
    def __init__(self, total: int, of_all: str) -> None:
        self.total = total
        self.of_all = of_all
        self.done = 0
        self.started = time.monotonic()
        self.last = self.started

    def advance(self, count: int) -> None:
        self.done += count
        now = time.monotonic()
        if now - self.last >= SECONDS_BETWEEN_LINES and self.done:
            left = timedelta(seconds=round((now - self.started) * (self.total / self.done - 1)))
            say(f"{self.done:,}/{self.of_all}, {left} left")
            self.last = now
