"""Stopping at Ctrl-C or SIGTERM. It is imported before all else, and so imports little itself."""

import contextlib
import os
import signal
import sys


def stop_on_signals() -> None:
    for name in ("SIGINT", "SIGTERM", "SIGBREAK"):  # the last is Ctrl-Break, on Windows
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), _stop)


def _stop(number: int, _: object) -> None:
    """End at once. Every file is written whole, so there is nothing to finish, and an exception could be
    swallowed by the compiler or by a user's `except`."""
    for worker in getattr(sys.modules.get("multiprocessing"), "active_children", lambda: ())():
        with contextlib.suppress(OSError, AttributeError, ValueError):
            worker.terminate()
    command = b"the same command without --force" if "--force" in sys.argv else b"the same command"
    message = b"\nStopped. Finished runs are kept, and %b carries on from them.\n" % command
    with contextlib.suppress(OSError):
        os.write(2, message)
    os._exit(128 + number)
