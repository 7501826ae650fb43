"""The users' code that this process has imported, and how it is forgotten, so that no run inherits state."""

import importlib.machinery
import os
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType
from typing import Any

from moebench.catalog.importing import PrivateModules
from moebench.catalog.sources import read_source
from moebench.catalog.tracebacks import in_one_line
from moebench.catalog.user_code import UserCode
from moebench.core.errors import InputError
from moebench.core.names import unknown
from moebench.core.seeding import seeded_globals

# Importing a file and building a problem draw the same random numbers for every run.
BUILDING_SEED = 0


@dataclass
class _Loaded:
    private: PrivateModules | None
    compiles: bool
    module: ModuleType | None = None
    added_paths: list[str] = field(default_factory=list)  # to `sys.path`
    found_there: dict[str, str] = field(
        default_factory=dict
    )  # the files of the modules imported through those

    def undo(self) -> None:
        if self.private:
            self.private.withdraw()
        sys.path[:] = [path for path in sys.path if path not in self.added_paths]
        for name, path in self.found_there.items():
            if path.endswith(f"{name}.py"):  # a package may hold extensions, which cannot be imported twice
                sys.modules.pop(name, None)


_lock = threading.RLock()
_loaded: dict[tuple[object, ...], _Loaded] = {}
_installed_texts: dict[str, str] = {}  # by module, as it was when last imported
_stand_ins: dict[str, str] = {}


def load(code: UserCode, afresh: bool = False) -> Any:
    """The named function or problem."""
    key = code.digest, code.path, code.data
    with _lock:
        for edited in [other for other in _loaded if other[1] == code.path and other[0] != code.digest]:
            _loaded.pop(edited).undo()
        if afresh and key in _loaded and not _loaded[key].compiles:
            _loaded.pop(key).undo()
        if key not in _loaded:
            _loaded[key] = _import(code)
        module = _loaded[key].module
    if not hasattr(module, code.attribute):
        names = [name for name in dir(module) if not name.startswith("_")]
        raise InputError(f"{code.path}: {unknown('name', code.attribute, names)}")
    return getattr(module, code.attribute)


def forget(keep_compiled: bool = False) -> None:
    """The next `load` imports afresh. Code that uses numba would also compile afresh, and so may be kept."""
    with _lock:
        for key, loaded in reversed(list(_loaded.items())):
            if not (keep_compiled and loaded.compiles):
                _loaded.pop(key).undo()


@contextmanager
def standing_in(copies: Mapping[str, str]) -> Iterator[None]:
    """Meanwhile, code that is imported takes the path of its copy for its `__file__`."""
    _stand_ins.update(copies)
    try:
        yield
    finally:
        _stand_ins.clear()


def _import(code: UserCode) -> _Loaded:
    files = {
        name: source._replace(path=_stand_ins.get(source.path, source.path))
        for name, source in code.files.items()
    }
    private, paths_before = PrivateModules(files) if code.place else None, list(sys.path)
    loaded = _Loaded(private, compiles="numba" in code.libraries)
    try:
        try:
            with seeded_globals(BUILDING_SEED):
                loaded.module = private.module(code.module) if private else _import_installed(code)
        except (Exception, SystemExit) as error:
            raise InputError(f"{code.path} cannot be imported: {in_one_line(error)}") from None
        finally:
            loaded.added_paths = [path for path in sys.path if path not in paths_before]
        loaded.found_there = _found_through(loaded.added_paths, code)
    except InputError:
        loaded.undo()
        raise
    return loaded


def _import_installed(code: UserCode) -> ModuleType:
    """Python's own import, which keeps a module that has been edited since, and may find another version."""
    if any(_installed_texts.get(name, source.text) != source.text for name, source in code.files.items()):
        for name in code.files:
            sys.modules.pop(name, None)
    module = importlib.import_module(code.module)
    for name, source in code.files.items():
        path = getattr(sys.modules.get(name), "__file__", None)
        if path and _installed_texts.get(name) != source.text and read_source(Path(path)) != source.text:
            raise InputError(f"{path} is not the version that the experiment was planned with")
    _installed_texts.update({name: source.text for name, source in code.files.items()})
    return module


def _found_through(paths: list[str], code: UserCode) -> dict[str, str]:
    """Python knows such modules by name alone, so two of one name would be taken for each other."""
    specs = (importlib.machinery.PathFinder.find_spec(name, paths) for name in code.libraries if paths)
    found = {spec.name: os.path.realpath(spec.origin) for spec in specs if spec and spec.origin}
    for name, path in found.items():
        known = [loaded.found_there.get(name) for loaded in _loaded.values()]
        for other in filter(None, [*known, getattr(sys.modules.get(name), "__file__", None)]):
            if os.path.realpath(other) != path:
                raise InputError(
                    f"{path} and {other} are both imported as {name}, through sys.path; "
                    "rename one, or put each beside the file that imports it"
                )
    return found
