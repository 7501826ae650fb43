"""Finding a config, bundled or not, and reading it with those that it extends."""

from pathlib import Path

from moebench.config.yaml_document import Document, read_document
from moebench.errors import InputError
from moebench.text.names import normalized_name, unknown

MOST_EXTENDED = 10
_SEED_KEYS = {"runs", "seed", "seeds"}


def bundled_folder() -> Path:
    """Return the folder of bundled configs: inside the package in a wheel, and beside it in a clone."""
    package = Path(__file__).parents[1]
    return package / "configs" if (package / "configs").is_dir() else package.parent / "configs"


def published_folder() -> Path:
    return bundled_folder() / "published"


def is_bundled_file(path: Path) -> bool:
    return path.resolve().parent == bundled_folder().resolve()


def bundled_configs() -> dict[str, Path]:
    return {path.stem: path for path in sorted(bundled_folder().glob("*.yaml"))}


def find_config(name: str | Path, folder: Path = Path()) -> Path:
    """Return the file of this name, given with or without its extension, or else the bundled config."""
    try:
        for path in (folder / name, folder / f"{name}.yaml", folder / f"{name}.yml"):
            if path.exists() and not path.is_dir():
                return path
    except OSError as error:
        raise InputError(f"{name}: {error.strerror}") from None
    bundled = bundled_configs()
    if Path(name).name == str(name):
        for stem, path in bundled.items():
            if normalized_name(stem) == normalized_name(str(name)):
                return path
    if Path(name).suffix or Path(name).name != str(name):
        raise InputError(f"{folder / name}: no such file")
    raise InputError(unknown("config", str(name), [*bundled, *(path.stem for path in folder.glob("*.yaml"))]))


def read_config(path: Path, depth: int = 0) -> Document:
    """Read a config together with those that it extends.

    A config's own top-level keys replace those of its base, and it never inherits the base's name.
    """
    document = read_document(path)
    own = {key.casefold(): value for key, value in document.data.items()}
    if not isinstance(own.get("extends"), str):
        return document
    with document.at(("extends",)):
        if depth >= MOST_EXTENDED:
            raise InputError(f"configs extend each other in a circle, or over {MOST_EXTENDED} deep")
        base_path = find_config(own["extends"], path.parent)
    base = read_config(base_path, depth + 1)
    replaced = {"name", *own}
    if is_bundled_file(base_path):
        # A bundled config's figures are its paper's, and name problems and indicators that this one may lack.
        replaced.add("figures")
    if "seeds" in own:
        replaced |= _SEED_KEYS
    elif _SEED_KEYS & set(own):
        replaced.add("seeds")
    inherited = {key: value for key, value in base.data.items() if key.casefold() not in replaced}
    document.data = inherited | document.data
    document.bases = [base.path, *base.bases]
    document.lines |= {place: line for place, line in base.lines.items() if place[0] not in replaced}
    return document
