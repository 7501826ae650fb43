"""Progress and notes, on standard error: a bar on a terminal, and a line now and then anywhere else."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta

from moebench.core.names import counted

SECONDS_BETWEEN_LINES = 15


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


@contextmanager
def progress(total: int) -> Iterator[Callable[[], None]]:
    """Yields a function to call each time that a run ends."""
    if not sys.stderr.isatty():
        yield _Lines(total).advance
        return
    from rich import progress as bars
    from rich.console import Console

    columns = bars.BarColumn(), bars.MofNCompleteColumn(), "runs,", bars.TimeRemainingColumn(), "left"
    with bars.Progress(
        *columns, console=Console(stderr=True), transient=True, speed_estimate_period=600
    ) as bar:
        bar.console.show_cursor()  # a signal ends the process at once, and would leave it hidden
        task = bar.add_task("", total=total)
        yield lambda: bar.advance(task)


class _Lines:
    def __init__(self, total: int) -> None:
        self.total, self.done = total, 0
        self.started = self.last = time.monotonic()

    def advance(self) -> None:
        self.done, now = self.done + 1, time.monotonic()
        if now - self.last >= SECONDS_BETWEEN_LINES:
            left = timedelta(seconds=round((now - self.started) * (self.total / self.done - 1)))
            say(f"{self.done:,}/{counted(self.total, 'run')}, {left} left")
            self.last = now
