"""Importing stored texts so that each user's file has its own modules, whatever another's are called."""

import builtins
import importlib.abc
import importlib.util
import os
import sys
import weakref
from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import lru_cache
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import CodeType, FrameType, ModuleType
from typing import Any

from numba.core.dispatcher import Dispatcher

from moebench.catalog.user_code.child_processes import is_stub_folder, remove_stub, write_stub
from moebench.catalog.user_code.sources import Source, read_source
from moebench.errors import InputError

_OWNER = "__private_modules__"  # among the builtins of a user's code
_private: "weakref.WeakSet[ModuleType]" = weakref.WeakSet()
# By a user's main file: the folders that it has added to `sys.path`. It may not add them a second time.
_added_paths: dict[str, set[str]] = defaultdict(set)
_path_last_seen: list[str] = []


class PrivateModules:
    """One import of a user's files. An `import` statement in them, whenever it runs, finds these modules.

    It also finds a single file in a folder that they added to `sys.path`. Each module is entered in
    `sys.modules` as it is imported, where pickle and dataclasses look for it.
    """

    def __init__(self, files: Mapping[str, Source], main: str, is_in_child: bool = False) -> None:
        self.files = dict(files)
        self._main = main
        self._is_in_child = is_in_child  # such a process uses its parent's stubs, and writes none
        self.modules: dict[str, ModuleType] = {}
        self.uses_numba = False
        self._displaced: dict[str, ModuleType] = {}
        self._own_paths = _added_paths[files[main].path]
        _path_last_seen[:] = sys.path
        if _finder not in sys.meta_path:
            sys.meta_path.insert(0, _finder)
        self._builtins = vars(builtins) | {"__import__": self._import, _OWNER: self}

    def module(self, name: str) -> ModuleType:
        if name not in self.files:
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)
        package, _, own_name = name.rpartition(".")
        parent = self.module(package) if package else None
        if name not in self.modules:
            self._execute(name)
            if parent:
                setattr(parent, own_name, self.modules[name])
        self._publish(name)
        return self.modules[name]

    def withdraw(self) -> None:
        """Leave `sys.modules` as it was, and `sys.path` with no folder twice."""
        for name, module in self.modules.items():
            if sys.modules.get(name) is module:
                del sys.modules[name]
            if sys.modules.get(name) not in _private:  # otherwise the stub is another file's
                remove_stub(name)
        sys.modules.update(
            {name: module for name, module in self._displaced.items() if name not in sys.modules}
        )
        sys.path[:] = list(dict.fromkeys(sys.path))
        _path_last_seen[:] = sys.path

    def _execute(self, name: str) -> None:
        source = self.files[name]
        spec = ModuleSpec(name, None, origin=source.path, is_package=source.is_package)
        spec.has_location = True
        module = importlib.util.module_from_spec(spec)
        self.modules[name] = module
        vars(module)["__builtins__"] = self._builtins
        _private.add(module)
        self._publish(name)
        try:
            exec(_compiled(source), vars(module))
        except BaseException:
            del self.modules[name], sys.modules[name]
            if not self._is_in_child:
                remove_stub(name)
            raise
        finally:
            self._notice_paths()
        _drop_cached_code(module)

    def _publish(self, name: str) -> None:
        """Enter a module in `sys.modules`. Pickle refers to the one that is there, and so must the stub."""
        other = sys.modules.get(name)
        if other is self.modules[name]:
            return
        if "." not in name and not self._is_in_child:
            write_stub(name, (self.files, self._main))
        if other and other not in _private:
            self._displaced.setdefault(name, other)  # the caller's own, and not another user's file
        sys.modules[name] = self.modules[name]

    def _import(
        self, name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> ModuleType:
        full = importlib.util.resolve_name("." * level + name, globals["__package__"]) if level else name
        top = full.partition(".")[0]
        self.uses_numba |= top == "numba"
        found = None if top in self.files else self._behind_own_paths(top)
        if found and found.name == f"{top}.py":
            self.files[top] = Source(str(found), read_source(found))
        if top not in self.files:
            module = builtins.__import__(name, globals, locals, fromlist, level)
            _require_from(found, sys.modules[top])
            return module
        module = self.module(full)
        for item in fromlist or ():
            if f"{full}.{item}" in self.files and not hasattr(module, item):
                self.module(f"{full}.{item}")
        return module if fromlist else self.modules[top]

    def _notice_paths(self) -> None:
        """Record as added by these files any folder that is new in `sys.path` since it was last checked."""
        if sys.path != _path_last_seen:
            added = map(str, Counter(sys.path) - Counter(_path_last_seen))
            self._own_paths.update(path for path in added if not is_stub_folder(path))
            _path_last_seen[:] = sys.path

    def _behind_own_paths(self, name: str) -> Path | None:
        """Return the module's file if Python finds it in a folder that these files added to `sys.path`.

        Folders that only other users' files added are not searched.
        """
        self._notice_paths()
        if not self._own_paths or name in sys.stdlib_module_names or name == "moebench":
            return None
        others = set().union(*_added_paths.values()) - self._own_paths
        paths = [path for path in sys.path if path not in others and not is_stub_folder(path)]
        spec = PathFinder.find_spec(name, paths)
        if spec is None or not spec.origin:
            return None
        file = Path(spec.origin)
        is_package = spec.submodule_search_locations is not None
        folder = file.parents[1] if is_package else file.parent
        own_folders = {Path(path).resolve() for path in self._own_paths}
        return file if folder.resolve() in own_folders else None


def _require_from(expected: Path | None, module: ModuleType) -> None:
    """Refuse a module that Python imported from another file than the expected one.

    A package may hold extensions, so it is imported by Python, which knows it by its name alone.
    """
    path = getattr(module, "__file__", None)
    if expected and path and not os.path.samefile(path, expected):
        raise InputError(
            f"{expected} and {path} are both imported as {module.__name__}, through sys.path; "
            "rename one, or put each beside the file that imports it"
        )


def _drop_cached_code(module: ModuleType) -> None:
    """Compile the module's cached numba functions again.

    numba's cache holds the values of a function's globals, and notices no change of data or helpers.
    """
    for value in list(vars(module).values()):
        if isinstance(value, Dispatcher) and value.__module__ == module.__name__ and value.stats.cache_path:
            value.recompile()


@lru_cache(maxsize=256)
def _compiled(source: Source) -> CodeType:
    return compile(source.text, source.path, "exec", dont_inherit=True)


class _Finder(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """Finds a user's modules for a library that imports them by name, as an unpickler does."""

    def find_spec(self, fullname: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        frame: FrameType | None = sys._getframe()
        while frame and _OWNER not in frame.f_builtins:
            frame = frame.f_back
        package = sys.modules.get(fullname.rpartition(".")[0])
        owner = frame.f_builtins[_OWNER] if frame else getattr(package, "__builtins__", {}).get(_OWNER)
        return ModuleSpec(fullname, self, loader_state=owner) if owner and fullname in owner.files else None

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return spec.loader_state.module(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        """Do nothing, since `create_module` has already run the module."""


_finder = _Finder()
