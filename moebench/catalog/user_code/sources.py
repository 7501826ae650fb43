"""The Python files that a user's code consists of, found by reading them and running nothing."""

import ast
import importlib.util
import sys
from collections.abc import Iterator, Mapping
from functools import lru_cache
from importlib.machinery import PathFinder
from pathlib import Path
from typing import NamedTuple

from moebench.catalog.user_code.child_processes import is_stub_folder
from moebench.errors import InputError
from moebench.readers.text import read_bytes


class Source(NamedTuple):
    path: str
    text: str

    @property
    def is_package(self) -> bool:
        return self.path.endswith("__init__.py") or not self.path.endswith(".py")


def read_source(path: Path) -> str:
    """Read a file as Python does, in the encoding that it declares."""
    try:
        return importlib.util.decode_source(read_bytes(path))
    except (SyntaxError, UnicodeDecodeError, LookupError) as error:
        raise InputError(f"{path}: Python cannot decode it; save it as UTF-8 ({error})") from None


def with_imports(
    start: Mapping[str, Path], root: Path, within: str = "", last_resort: Path | None = None
) -> dict[str, Source]:
    """Return these files by module, with all that they import from under `root`.

    within: follow only the imports from this package.
    last_resort: a second folder, for the modules that are neither under `root` nor installed.
    """
    files: dict[str, Source] = {}
    waiting = dict(start)
    from_last_resort: set[str] = set()
    while waiting:
        name, path = waiting.popitem()
        text = read_source(path) if path.suffix == ".py" else ""  # a folder is a namespace package
        source = Source(str(path.resolve()), text)
        files[name] = source
        for imported in imports_of(name, source):
            top = imported.partition(".")[0]
            if (within and top != within) or top == "moebench" or top in sys.stdlib_module_names:
                continue
            if last_resort and name in from_last_resort:
                found = local_modules(imported, last_resort)
                _refuse_two_of_one_name(found, root)
                from_last_resort.update(found)
            else:
                found = local_modules(imported, root)
                if not found and last_resort and not _is_elsewhere(imported, root, last_resort):
                    found = local_modules(imported, last_resort)
                    from_last_resort.update(found)
            waiting |= {key: file for key, file in found.items() if key not in files}
    return files


def _refuse_two_of_one_name(found: Mapping[str, Path], root: Path) -> None:
    for name, path in found.items():
        other = local_modules(name, root).get(name)
        if other and not other.samefile(path):
            raise InputError(f"{path} and {other} would both be imported as {name}; rename one")


def _is_elsewhere(name: str, root: Path, folder: Path) -> bool:
    """Whether a module's package lies under `root`, or on `sys.path` outside this folder."""
    paths = [
        path for path in sys.path if Path(path).resolve() != folder.resolve() and not is_stub_folder(path)
    ]
    spec = PathFinder.find_spec(name.partition(".")[0], [str(root), *paths])
    return spec is not None and spec.origin is not None  # a mere folder of that name has no origin


def changes_sys_path(source: Source) -> bool:
    """Whether it refers to `sys.path` or `site`, and so decides for itself where its imports come from."""
    if {"sys.path", "sys.*", "site.addsitedir", "site"} & set(imports_of("", source)):
        return True
    nodes = _nodes(source)
    names = {node.asname or node.name for node in nodes if isinstance(node, ast.alias) and node.name == "sys"}
    spellings = {f"{name}.path" for name in (*names, "os.sys")}
    return any(isinstance(node, ast.Attribute) and ast.unparse(node) in spellings for node in nodes)


def imports_of(module: str, source: Source) -> Iterator[str]:
    """Yield the full names that the source imports, inside functions too."""
    package = (module if source.is_package else module.rpartition(".")[0]).split(".")
    for node in _nodes(source):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            parent = package[: len(package) - node.level + 1] if node.level else []
            base = [part for part in (*parent, node.module) if part]
            yield from (".".join([*base, alias.name]) for alias in node.names)


def attributes_in(source: Source) -> set[str]:
    """Return the attribute names in the source: all the names that follow a dot."""
    return {node.attr for node in _nodes(source) if isinstance(node, ast.Attribute)}


def example_name(source: Source, is_algorithm: bool) -> str:
    """Return the top-level name that the user most likely means.

    That is a generator for an algorithm, and whatever makes a `Problem` for a problem.
    """
    likelihood = {}
    for node in _nodes(source):
        if isinstance(node, ast.FunctionDef | ast.Assign) and not node.col_offset:
            name = node.name if isinstance(node, ast.FunctionDef) else ast.unparse(node.targets[0])
            yields = any(isinstance(part, ast.Yield | ast.YieldFrom) for part in ast.walk(node))
            fits = yields if is_algorithm else "Problem(" in ast.unparse(node)
            likelihood[name] = fits, isinstance(node, ast.FunctionDef)
    return max(likelihood, key=likelihood.__getitem__, default="NAME")


def local_modules(name: str, root: Path) -> dict[str, Path]:
    """The files under `root` that importing `name` would run: its packages, and the module itself."""
    parts = name.split(".")
    found = {}
    if parts[0] == "moebench" or parts[0] in sys.stdlib_module_names:
        return {}
    for depth in range(1, len(parts) + 1):
        base = root.joinpath(*parts[:depth])
        choices = (base / "__init__.py", base.parent / f"{base.name}.py", base)
        path = next((choice for choice in choices if choice.exists()), None)
        if path:
            found[".".join(parts[:depth])] = path
    return found if any(path.suffix == ".py" for path in found.values()) else {}


@lru_cache(maxsize=256)
def _nodes(source: Source) -> list[ast.AST]:
    try:
        return list(ast.walk(ast.parse(source.text)))
    except SyntaxError as error:
        raise InputError(f"{source.path}, line {error.lineno}: SyntaxError: {error.msg}") from None
