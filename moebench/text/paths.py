"""Paths and commands, written so that they hold in another place or on another system."""

import os
import re
import shlex
import sys
from pathlib import Path


def route(path: Path, start: Path) -> str:
    """Return the relative path from the folder `start` to `path`, with forward slashes."""
    try:
        return Path(os.path.relpath(path.resolve(), start.resolve())).as_posix()
    except ValueError:  # on another drive
        return path.resolve().as_posix()


def route_to_file(path: str, start: Path) -> str:
    """Like `route`, but a link to a file is not followed, since it may be pointed elsewhere later."""
    return f"{route(Path(path).parent, start)}/{Path(path).name}"


def shown_path(path: str) -> str:
    """Return a path as a message shows it: relative to the working folder."""
    return route(Path(path), Path())


def command_line(*words: object) -> str:
    """Return a command to suggest, quoted for the shell that the user is likely to have."""
    arguments = ["moebench", *map(str, words)]
    if sys.platform != "win32":
        return shlex.join(arguments)
    # cmd.exe knows no single quotes, and no Windows path holds a double one.
    return " ".join(word if re.fullmatch(r"[\w./\\:-]+", word) else f'"{word}"' for word in arguments)
