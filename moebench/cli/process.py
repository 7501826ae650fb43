"""How the process starts and ends: its streams, its warnings and its exit status."""

import contextlib
import gc
import io
import os
import sys
import warnings
from collections.abc import Iterator
from functools import cache

from moebench.errors import InputError
from moebench.parallel import GC_THRESHOLDS

RUNS_FAILED = 1
BAD_INPUT = 2


@contextlib.contextmanager
def guarded() -> Iterator[None]:
    """Within this context, our own errors end in one message and an exit status, with no traceback."""
    gc.set_threshold(*GC_THRESHOLDS)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    warn_once = cache(lambda text: print(f"Warning: {text}", file=sys.stderr))
    warnings.showwarning = lambda message, *_, **__: warn_once(str(message))
    # After a stop, joblib's helper process tidies up for the killed workers. It need not say so.
    os.environ["PYTHONWARNINGS"] = ",".join(
        filter(None, [os.environ.get("PYTHONWARNINGS"), "ignore:resource_tracker"])
    )
    try:
        yield
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except (OSError, MemoryError) as error:
        print(f"Error: {str(error) or 'out of memory'}. Finished runs are kept.", file=sys.stderr)
        sys.exit(RUNS_FAILED)
