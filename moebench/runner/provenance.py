"""What made a run, for its file: the versions and the system of the process that did it, and its settings."""

import importlib.metadata
import platform
import re
import sys
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from llvmlite import binding

import moebench
from moebench.catalog.run_setup import RunSetup

LIBRARIES = ("numpy", "numba", "scipy", "moocore")


def provenance(setup: RunSetup, command: str) -> dict[str, Any]:
    """Return the versions, the system and the settings of a run.

    Call this after the run, when its code has imported all that it uses.
    """
    imported = {name: getattr(sys.modules.get(name), "__version__", None) for name in setup.libraries}
    others = {name: version for name, version in imported.items() if isinstance(version, str)}
    versions = _own_versions(command)
    return {
        "versions": versions | {name: version for name, version in others.items() if name not in versions},
        "system": f"{platform.system()} {platform.machine()}",
        "processor": _processor(),
        **setup.settings,
    }


@lru_cache(maxsize=1)
def _own_versions(_command: str) -> dict[str, str]:
    """Return the versions of moebench, Python and the libraries that every run uses.

    They are looked up once for each command, since that takes as long as a short run.
    """
    libraries = {name: importlib.metadata.version(name) for name in LIBRARIES}
    return {"moebench": moebench.__version__, "python": platform.python_version(), **libraries}


@cache
def _processor() -> str:
    """Return the processor's model, and LLVM's name for its design, which a virtual machine does not hide."""
    details = Path("/proc/cpuinfo")
    models = (
        re.findall(r"model name\s*: (.+)", details.read_text("ascii", "replace")) if details.exists() else []
    )
    model = models[0] if models else platform.processor() or platform.machine()
    return f"{model} ({binding.get_host_cpu_name()})"
