"""Running a command of moebench's, and watching its time and memory."""

import contextlib
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import psutil


class Measured(NamedTuple):
    seconds: float
    said: str  # on standard error
    worker_megabytes: float  # the peak of the largest worker
    total_megabytes: float  # the peak of all its processes together

    @property
    def seconds_of_runs(self) -> float:
        """As `run` itself states them."""
        return sum(map(float, re.findall(r"^Did .* in ([\d.]+) s", self.said, re.MULTILINE)))


def measure(*arguments: object, folder: Path = Path(), quiet: bool = False, **environment: str) -> Measured:
    """If `quiet`, what the command says is kept, and not shown. This script ends if the command fails."""
    command = [sys.executable, "-m", "moebench", *map(str, arguments)]
    worker = total = 0
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as log:
        started = time.monotonic()
        process = psutil.Popen(
            command,
            cwd=folder,
            env=os.environ | environment,
            stdout=subprocess.DEVNULL,
            stderr=log if quiet else None,
        )
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                workers = [child.memory_info().rss for child in process.children()]
                worker, total = max([worker, *workers]), max(total, process.memory_info().rss + sum(workers))
                process.wait(0.25)
        seconds = time.monotonic() - started
        log.seek(0)
        said = log.read()
    if process.returncode:
        sys.exit(f"moebench {' '.join(command[3:])} failed:\n{said}")
    return Measured(seconds, said, worker / 1e6, total / 1e6)
