"""A user's Python file, held as text, so that a worker runs the very code that went into the run's key."""

import ast
import hashlib
import importlib
import importlib.abc
import importlib.machinery
import importlib.util
import json
import os
import sys
import threading
import traceback
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from types import ModuleType
from typing import Any

from moebench.core.errors import InputError
from moebench.core.names import unknown
from moebench.readers.text import read_text

_lock = threading.RLock()
_loaded: dict[tuple[str, str], ModuleType] = {}
_MAIN = "moebench_user_file"
_LIBRARIES = (f"{Path(__file__).parents[1]}{os.sep}", f"{Path(ast.__file__).parent}{os.sep}", "<")


@dataclass(frozen=True)
class UserCode:
    """`files` maps a module's name to its path and text: the named one, and those that it imports nearby."""

    module: str
    attribute: str
    files: dict[str, tuple[str, str]]
    installed: bool = False

    @cached_property
    def digest(self) -> str:
        texts = {name: text for name, (_, text) in self.files.items()}
        return hashlib.sha256(json.dumps([self.module, texts], sort_keys=True).encode()).hexdigest()

    def load(self) -> Any:
        """The named function or problem. The files run once in each process."""
        with _lock:
            key = self.digest, self.files[self.module][0]
            if key not in _loaded:
                _loaded[key] = self._import()
        names = [name for name in vars(_loaded[key]) if not name.startswith("_")]
        if not hasattr(_loaded[key], self.attribute):
            raise InputError(f"{key[1]}: {unknown('name', self.attribute, names)}")
        return getattr(_loaded[key], self.attribute)

    def _import(self) -> ModuleType:
        if not self.installed:
            for name in self.files:  # an earlier text of these files may have run in this process
                sys.modules.pop(name, None)
            sys.meta_path.insert(0, _Importer(self.files))
        try:
            module = importlib.import_module(self.module)
        except (Exception, SystemExit) as error:
            raise InputError(f"{self.files[self.module][0]} cannot be imported: {describe(error)}") from None
        self._warn_of_unseen_files()
        return module

    def _warn_of_unseen_files(self) -> None:
        """A module found through a changed `sys.path` is neither installed nor held, so no key notices it."""
        names = {
            name.partition(".")[0]
            for path, text in self.files.values()
            for name in _imports(Path(path), text, "")
        }
        for name in sorted(names - {held.partition(".")[0] for held in self.files}):
            path = getattr(sys.modules.get(name), "__file__", None) or ""
            if path and not path.startswith(_LIBRARIES) and "-packages" not in path:
                warnings.warn(f"an edit of {path} will rerun nothing; use --force after one", stacklevel=2)


def find_code(reference: str, folder: Path) -> UserCode:
    """From `file.py:name` or `package.module:name`. Paths, and local packages, are relative to `folder`."""
    where, _, attribute = reference.rpartition(":")
    if where.endswith(".py"):
        path = folder / where
        return UserCode(_MAIN, attribute, _with_imports({_MAIN: path}, path.parent))
    if not all(part.isidentifier() for part in where.split(".")):
        raise InputError(f"{reference!r} is neither file.py:name nor package.module:name")
    if where in (local := _local_modules(where, folder)):
        return UserCode(where, attribute, _with_imports(local, folder))
    try:
        spec = importlib.util.find_spec(where)
    except Exception as error:
        raise InputError(f"the module {where!r} cannot be imported: {describe(error)}") from None
    if spec is None or not str(spec.origin).endswith(".py"):
        raise InputError(f"no Python module {where!r} is installed, or lies in {folder.resolve()}")
    path = Path(str(spec.origin))
    root = path.parents[where.count(".") + (path.name == "__init__.py")]
    files = _with_imports({where: path}, root, within=where.partition(".")[0])
    return UserCode(where, attribute, files, installed=True)


def describe(error: BaseException) -> str:
    """An exception on one line, with the innermost place in a user's own code that it passed through."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not frame.filename.startswith(_LIBRARIES)]
    own = [frame for frame in own if "site-packages" not in frame.filename] or own
    place = f"{own[-1].filename}, line {own[-1].lineno}: " if own else ""
    kind = "" if type(error).__module__.startswith("moebench.") else f"{type(error).__name__}: "
    return "; ".join([f"{place}{kind}{error}", *getattr(error, "__notes__", [])])


def _with_imports(start: dict[str, Path], root: Path, within: str = "") -> dict[str, tuple[str, str]]:
    files, waiting = {}, dict(start)
    while waiting:
        name, path = waiting.popitem()
        text = read_text(path) if path.suffix == ".py" else ""  # a folder is a namespace package
        files[name] = str(path.resolve()), text
        package = name if path.name == "__init__.py" else name.rpartition(".")[0]
        for imported in _imports(path, text, package):
            if not within or imported.partition(".")[0] == within:
                waiting |= {
                    key: found for key, found in _local_modules(imported, root).items() if key not in files
                }
    return files


def _imports(path: Path, text: str, package: str) -> Iterator[str]:
    try:
        tree = ast.parse(text)
    except SyntaxError as error:
        raise InputError(f"{path}, line {error.lineno}: SyntaxError: {error.msg}") from None
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            parent = package.split(".")[: len(package.split(".")) - node.level + 1] if node.level else []
            base = [part for part in (*parent, node.module) if part]
            yield from (".".join([*base, alias.name]) for alias in node.names)


def _local_modules(name: str, root: Path) -> dict[str, Path]:
    """The files under `root` that importing `name` would run: its packages, and the module itself."""
    parts, found = name.split("."), {}
    if parts[0] == "moebench" or parts[0] in sys.stdlib_module_names:
        return {}
    for depth in range(1, len(parts) + 1):
        base = root.joinpath(*parts[:depth])
        choices = (base / "__init__.py", base.parent / f"{base.name}.py", base)
        if path := next((choice for choice in choices if choice.exists()), None):
            found[".".join(parts[:depth])] = path
    return found if any(path.suffix == ".py" for path in found.values()) else {}


class _Importer(importlib.abc.MetaPathFinder, importlib.abc.SourceLoader):  # type: ignore[misc]
    """Serves the held texts to Python's own import system."""

    def __init__(self, files: dict[str, tuple[str, str]]) -> None:
        self._files, self._texts = files, dict(files.values())

    def find_spec(
        self, fullname: str, path: Any = None, target: Any = None
    ) -> importlib.machinery.ModuleSpec | None:
        if fullname not in self._files:
            return None
        origin = self._files[fullname][0]
        is_package = origin.endswith("__init__.py") or not origin.endswith(".py")
        spec = importlib.machinery.ModuleSpec(fullname, self, origin=origin, is_package=is_package)
        spec.has_location = True
        return spec

    def get_filename(self, fullname: str | None = None) -> str:
        return self._files[str(fullname)][0]

    def get_data(self, path: str) -> bytes:
        return self._texts[path].encode()
