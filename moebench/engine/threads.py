"""Limiting numerical libraries to one thread, so that a result does not depend on the number of jobs.

BLAS and OpenMP share a long sum among their threads, and its rounding depends on how many there are.
"""

import importlib
import sys
from contextlib import AbstractContextManager
from functools import lru_cache

from threadpoolctl import ThreadpoolController


def one_thread() -> AbstractContextManager[object]:
    """Return a context in which the libraries that are already loaded use one thread.

    Their settings are restored when it ends.
    """
    # SciPy has a BLAS of its own, which would otherwise be loaded in the middle of a process's first run.
    importlib.import_module("scipy.linalg")
    modules = list(sys.modules.values())
    return _loaded_libraries(len(modules), id(modules[-1])).limit(limits=1)


@lru_cache(maxsize=1)
def _loaded_libraries(_module_count: int, _newest_module: int) -> ThreadpoolController:
    """Find the loaded libraries. The arguments are only the cache's key, and change after an import.

    The search takes milliseconds, as a short run does, so it is not repeated for every run.
    """
    return ThreadpoolController()
