"""A user's Python code, held as text, so that a worker runs the very code that went into the run's key."""

import hashlib
import importlib.util
import json
import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from moebench import indicators, operators, problems
from moebench.algorithms import BUILT_IN
from moebench.catalog.keys.identity import Identity
from moebench.catalog.user_code.data_files import Data, DataFile
from moebench.catalog.user_code.sources import (
    Source,
    attributes_in,
    changes_sys_path,
    example_name,
    imports_of,
    local_modules,
    read_source,
    with_imports,
)
from moebench.catalog.user_code.syntax_digest import syntax_digest
from moebench.catalog.user_code.tracebacks import in_one_line
from moebench.core.parameters import ParameterError
from moebench.errors import InputError
from moebench.text.paths import route

_MAIN = "moebench_user_file"

# The names through which code reaches each part of moebench whose revision can alter its results.
_WHOLE_RUNS = {"minimize", "run_experiment", "algorithms", "*"}
_REACHED_BY = {
    "algorithms": _WHOLE_RUNS,
    "operators": _WHOLE_RUNS | {"operators", "jit"},
    "problems": _WHOLE_RUNS | {"problems", "get_problem"},
    "indicators": {"indicators", "score", "run_experiment", "*"},
}


@dataclass(frozen=True)
class Origin:
    """Where a name was given: the folder that its paths start from, the results folder, and its `data:`."""

    folder: Path = Path()
    results: Path = Path()
    data: Data | None = None
    # A config's names share one import, and their runs are kept; one given from Python is imported afresh.
    in_config: bool = False

    def refuse_data(self, name: str) -> None:
        if self.data:
            raise ParameterError(f"`data` goes with your own code, and {name} reads no file", "data")

    def arguments(self, given: Mapping[str, Any], takes_data: bool) -> dict[str, Any]:
        """Return the arguments that a user's function is called with."""
        if self.data and takes_data:
            return {"data": self.data.value, **given}
        self.require_data_files()
        return dict(given)

    def require_data_files(self) -> None:
        """Refuse a `data:` that is not a list of existing files."""
        if self.data and self.data.fault:
            raise ParameterError(self.data.fault, "data")


@dataclass(frozen=True)
class UserCode:
    """A user's code. `files` has the named module, and those that it imports from its folder or package."""

    module: str
    attribute: str
    files: dict[str, Source]
    data: tuple[DataFile, ...]
    # Its route from the results folder, since the same text in another folder may read other files there.
    place: str | None  # None for an installed module

    @property
    def path(self) -> str:
        return self.files[self.module].path

    @cached_property
    def digest(self) -> str:
        """The digest of its texts."""
        return self._digest_of({name: source.text for name, source in self.files.items()})

    @cached_property
    def keyed_digest(self) -> str:
        """The digest of its code, which an edit of comments, docstrings or layout leaves as it is."""
        return self._digest_of({name: syntax_digest(source.text) for name, source in self.files.items()})

    @cached_property
    def text_digests(self) -> dict[str, str]:
        """For each digest in its key, the digest of the whole text, which keys had up to format 6."""
        digests = {self.keyed_digest: self.digest}
        for source in self.files.values():
            digests[syntax_digest(source.text)[:24]] = hashlib.sha256(source.text.encode()).hexdigest()[:24]
        return digests | {file.keyed_digest[:24]: file.digest[:24] for file in self.data}

    def _digest_of(self, files: Mapping[str, str]) -> str:
        return hashlib.sha256(json.dumps([self.module, files], sort_keys=True).encode()).hexdigest()

    @cached_property
    def import_name(self) -> str:
        """The named module's name in `sys.modules`. Two files never share one, so pickle tells them apart."""
        if self.module != _MAIN:
            return self.module
        return f"{_MAIN}_{hashlib.sha256(os.fsencode(self.path)).hexdigest()[:12]}"

    @property
    def modules(self) -> dict[str, Source]:
        """Its files, by their names in `sys.modules`."""
        return {self.import_name if name == self.module else name: file for name, file in self.files.items()}

    @cached_property
    def libraries(self) -> set[str]:
        """The top-level modules that it imports from elsewhere."""
        return {name.partition(".")[0] for name in self._imports} - set(self.files) - sys.stdlib_module_names

    @cached_property
    def keyed_paths(self) -> set[str]:
        data_paths = {os.path.realpath(file.path) for file in self.data}
        return data_paths | {file.path for file in self.files.values()}

    def identity(self, parameters: Mapping[str, Any]) -> Identity:
        inputs = {f"place:{Path(self.path).name}": self.place or "installed"}
        for name, source in self.files.items():
            if name == _MAIN:
                shown = Path(source.path).name
            elif source.is_package:
                shown = name.replace(".", "/")
            else:
                shown = name.replace(".", "/") + ".py"
            inputs[f"text:{shown}"] = syntax_digest(source.text)[:24]
        inputs |= {f"data:{file.name}": file.keyed_digest[:24] for file in self.data}
        inputs |= {f"revision:{part}": revision for part, revision in self._revisions_used().items()}
        return Identity.outside(f"own:{self.attribute}", self.keyed_digest, parameters, inputs)

    @cached_property
    def _imports(self) -> set[str]:
        return {name for module, source in self.files.items() for name in imports_of(module, source)}

    def _revisions_used(self) -> dict[str, str]:
        """Return the revisions of the parts of moebench that the code names.

        The other parts are left out, so that a change in them repeats no costly run.
        """
        imports = [name.split(".") for name in (*self._imports, self.module)]
        words = {word for parts in imports if parts[0] == "moebench" for word in parts}
        if words:
            words = words.union(*map(attributes_in, self.files.values()))
        return {part: _revision_of(part) for part, names in _REACHED_BY.items() if words & names}


def _revision_of(part: str) -> str:
    if part == "algorithms":
        return ", ".join(f"{name} {entry.revision}" for name, entry in BUILT_IN.items() if entry.revision > 1)
    return str({"operators": operators, "problems": problems, "indicators": indicators}[part].REVISION)


def is_code(name: str) -> bool:
    return ":" in name or name.lower().endswith(".py")


def find_code(reference: str, origin: Origin, is_algorithm: bool) -> UserCode:
    """Find the code that `file.py:name` or `package.module:name` refers to."""
    if reference.lower().endswith(".py"):
        path = origin.folder / reference
        example = example_name(Source(str(path), read_source(path)), is_algorithm)
        raise InputError(f"{reference} is a file; say what to use in it, as in {reference}:{example}")
    where, _, attribute = reference.rpartition(":")
    data = origin.data.files if origin.data else ()
    if where.endswith(".py"):
        module = _MAIN
        path = origin.folder / where
        files = with_imports({_MAIN: path}, path.parent)
        if path.parent != origin.folder and not any(map(changes_sys_path, files.values())):
            files = with_imports({_MAIN: path}, path.parent, last_resort=origin.folder)
    elif not all(part.isidentifier() for part in where.split(".")):
        raise InputError(f"{reference!r} is neither file.py:name nor package.module:name")
    else:
        local = local_modules(where, origin.folder)
        if where not in local:
            return UserCode(where, attribute, _installed_files(where, origin.folder), data, place=None)
        module = where
        files = with_imports(local, origin.folder)
    return UserCode(module, attribute, files, data, route(Path(files[module].path), origin.results))


def _installed_files(module: str, folder: Path) -> dict[str, Source]:
    try:
        spec = importlib.util.find_spec(module)
    except Exception as error:
        raise InputError(f"the module {module!r} cannot be imported: {in_one_line(error)}") from None
    if spec is None or not str(spec.origin).endswith(".py"):
        raise InputError(f"no Python module {module!r} is installed, or lies in {folder.resolve()}")
    path = Path(str(spec.origin))
    depth = module.count(".")
    if path.name == "__init__.py":
        depth += 1
    root = path.parents[depth]
    return with_imports({module: path}, root, within=module.partition(".")[0])
