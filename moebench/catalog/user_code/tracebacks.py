"""An exception in a user's code, told in one line."""

import os
import traceback
from pathlib import Path

_LIBRARIES = (f"{Path(__file__).parents[2]}{os.sep}", f"{Path(traceback.__file__).parent}{os.sep}", "<")


def in_one_line(error: BaseException) -> str:
    """Describe an error in one line, with the innermost place in a user's code that it passed through."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not frame.filename.startswith(_LIBRARIES)]
    own = [frame for frame in own if "site-packages" not in frame.filename] or own
    place = f"{own[-1].filename}, line {own[-1].lineno}: " if own else ""
    kind = "" if type(error).__module__.startswith("moebench.") else f"{type(error).__name__}: "
    return "; ".join([f"{place}{kind}{error}", *getattr(error, "__notes__", [])])
