"""An experiment's name, and which config it was made from."""

import os
import re
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path

from moebench.config.loading import is_bundled_file, read_config
from moebench.config.schema import Config
from moebench.config.yaml_document import Document
from moebench.errors import InputError
from moebench.store.digests import digest
from moebench.store.record import CellRecord, ConfigRecord, ExperimentRecord, ProblemRecord
from moebench.store.record_files import RECORD, experiment_folders, read_record
from moebench.store.runs import RUNS
from moebench.store.text_keys import TextKeys
from moebench.text.names import as_label, normalized_name, quoted, unknown
from moebench.text.paths import command_line, route

_BUNDLED = "bundled:"
_DEVICES = re.compile(r"(con|prn|aux|nul|com[1-9]|lpt[1-9])(\..*)?", re.IGNORECASE)


def experiment_name(config: Config, document: Document) -> str:
    """Return the experiment's name. It names a folder, so a given name must be valid on any system."""
    name = config.name
    if name is None:
        if document.path.stem.casefold() in (RUNS, ".", ".."):
            raise InputError(
                f"{document.path}: an experiment cannot be called {document.path.stem!r}; give it a `name:`"
            )
        return document.path.stem
    if sign := re.search(r'[<>:"/\\|?*]|^\.|\.$', name):
        raise document.error(("name",), f"the name becomes a folder's, and cannot have {sign[0]!r} there")
    if name.casefold() == RUNS or _DEVICES.fullmatch(name) or len(name.encode()) > 200:
        raise document.error(("name",), f"no experiment's folder can be called {quoted(name)}")
    return name


def config_record(document: Document, results: Path) -> ConfigRecord:
    return ConfigRecord(path=_route_to(document.path, results), digest=digest(document.data))


def is_bundled(config: ConfigRecord | None) -> bool:
    return config is not None and config.path.startswith(_BUNDLED)


def shown(config: ConfigRecord, results: Path) -> str:
    if is_bundled(config):
        return f"the bundled {config.path.removeprefix(_BUNDLED)}"
    return route(results / config.path, Path())


def is_same_config(stored: ConfigRecord, given: ConfigRecord, results: Path) -> bool:
    """Whether the two records describe the same config.

    They do if the paths are equal. If the results were moved away from the config, it is enough that the name
    and the content are the same.
    """
    if stored.path == given.path:
        return True
    if stored.digest != given.digest or is_bundled(stored) or (results / stored.path).exists():
        return False
    tail = [part for part in stored.path.split("/") if part != ".."]
    return list((results / given.path).resolve().parts[-len(tail) :]) == tail


def refuse_another_config(earlier: ExperimentRecord, record: ExperimentRecord, keys: TextKeys) -> None:
    """Raise an error if the experiment of this name was made from another config.

    The new record would replace the earlier one, and `clean` would then remove that experiment's runs.
    """
    stored, given, results = earlier.config, record.config, keys.store.results
    if stored is None or given is None or is_same_config(stored, given, results):
        return
    is_there = is_bundled(stored) or (results / stored.path).exists()
    # `init` writes the same config for every study, so that only the code beside it tells two apart.
    if not is_there and stored.digest == given.digest and _has_same_code(earlier, record, keys):
        return
    folder = results / record.name
    raise InputError(
        f"the experiment {record.name} was made from {shown(stored, results)}, and {shown(given, results)} "
        f"would replace it. To keep both, give the second its own name, such as `name: {record.name}_2`. "
        f"If it is meant to replace the first, delete {folder / RECORD}, which removes no run"
    )


def _has_same_code(earlier: ExperimentRecord, record: ExperimentRecord, keys: TextKeys) -> bool:
    old = _revisions_of_own_code(earlier)
    new = _revisions_of_own_code(record)
    return all(keys.is_same(old[part], new[part]) for part in old.keys() & new.keys())


def _revisions_of_own_code(record: ExperimentRecord) -> dict[tuple[str, str], object]:
    parts: dict[tuple[str, str], CellRecord | ProblemRecord] = {}
    parts |= {("algorithm", cell.algorithm): cell for cell in record.cells}
    parts |= {("problem", problem.label): problem for problem in record.problems}
    return {label: part.revision for label, part in parts.items() if part.is_user_code}


def find_experiments(results: Path, names: Sequence[str] = ()) -> list[Path]:
    """Return the folders of the named experiments, or of all that have been run.

    An experiment may also be named by the path of its config.
    """
    folders = experiment_folders(results)
    if not folders:
        start = command_line("run", names[0] if names else "amobh_table2")
        raise InputError(f"no experiment has been run under {results}; start with: {start}")
    return [_find(name, folders, results) for name in names] or list(folders.values())


def _find(name: str, folders: Mapping[str, Path], results: Path) -> Path:
    if name in folders:
        return folders[name]
    for path in map(Path, (name, f"{name}.yaml", f"{name}.yml")):
        if os.path.isfile(path):
            return _made_from(path, folders, results)
    spelled = [stem for stem in folders if normalized_name(stem) == normalized_name(Path(name).stem)]
    for stem in (Path(name).name, Path(name).stem, *spelled):
        if stem in folders:
            config = read_record(folders[stem]).config
            if config and _is_path_of_another(Path(name), config, results):
                raise _made_from_another(Path(name), folders[stem], config)
            return folders[stem]
    raise InputError(f"{unknown('experiment', name, folders)} To run it: {command_line('run', name)}")


def _is_path_of_another(path: Path, config: ConfigRecord, results: Path) -> bool:
    """Whether `path` looks like the path of a missing config other than the experiment's own.

    A bare name, or an experiment's folder, does not look like such a path.
    """
    is_path = path.suffix in (".yaml", ".yml") or (len(path.parts) > 1 and not os.path.isdir(path))
    return is_path and config.path not in [
        _route_to(Path(f"{path}{ending}"), results) for ending in ("", ".yaml", ".yml")
    ]


def _made_from(path: Path, folders: Mapping[str, Path], results: Path) -> Path:
    document = read_config(path)
    given = {key.casefold(): value for key, value in document.data.items()}.get("name")
    label = as_label(given) if isinstance(given, str) else None
    name = label or path.stem
    if name not in folders:
        raise InputError(f"{path} has not been run under {results}. To run it: {command_line('run', path)}")
    stored = read_record(folders[name]).config
    config = config_record(document, results)
    if stored is None:
        warnings.warn(f"{name} was stored by an earlier release, which did not note its config", stacklevel=2)
    elif not is_same_config(stored, config, results):
        raise _made_from_another(path, folders[name], stored)
    elif stored.digest != config.digest:
        warnings.warn(f"{path} has changed since it was run; these are the earlier results", stacklevel=2)
    return folders[name]


def _made_from_another(path: Path, folder: Path, stored: ConfigRecord) -> InputError:
    return InputError(
        f"the experiment {folder.name} was made from {shown(stored, folder.parent)}, not from {path}. "
        f"To keep both, give {path} a `name:` and run it; to see the one that is there, name it as "
        f"{folder.name}"
    )


def _route_to(path: Path, results: Path) -> str:
    return _BUNDLED + path.stem if is_bundled_file(path) else route(path, results)
