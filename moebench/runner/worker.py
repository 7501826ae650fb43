"""What a worker does: a few runs of one cell. It imports nothing that only reports need."""

import os
import signal
import sys
import threading
import time
import traceback
from typing import NamedTuple

from moebench.catalog.run_setup import RunSetup
from moebench.catalog.user_code import describe
from moebench.core.driver import complete
from moebench.store.runs import Store, encode


class Batch(NamedTuple):
    setup: RunSetup
    runs: dict[str, int]  # seeds by key


class Outcome(NamedTuple):
    key: str
    content: bytes | None = None  # the run's file, from a worker that cannot reach the store
    failure: str = ""
    details: str = ""


def perform(batch: Batch, store: Store | None) -> list[Outcome]:
    """Each run is stored the moment that it ends, so that nothing finished waits in memory."""
    outcomes = []
    for key, seed in batch.runs.items():
        try:
            setup = batch.setup
            content = encode(key, complete(setup.search, setup.build_problem(), setup.budget, seed))
        except (Exception, SystemExit) as error:
            outcomes.append(Outcome(key, None, describe(error), traceback.format_exc()))
            continue
        if store:
            store.save(key, content)
        outcomes.append(Outcome(key, None if store else content))
    return outcomes


def start_worker(parent: int, folder: str) -> None:
    """Leave Ctrl-C to the parent, keep prints out of its tables, and never outlive it."""
    # A handler, since a program that a user's problem starts would inherit SIG_IGN, and live on.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.stdout = sys.stderr
    os.chdir(folder)  # an argument, so that joblib reuses no worker from before the parent moved

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    if os.name == "posix":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGINT})
        threading.Thread(target=watch, daemon=True).start()
