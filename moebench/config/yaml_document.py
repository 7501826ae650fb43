"""A YAML file as plain data that remembers its lines, so that any later error can point to one.

PyYAML only parses: its constructors cannot tell that `1.10` is a label, and its `flatten_mapping` silently
drops the first of two `<<` keys.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

import yaml

from moebench.core.parameters import ParameterError
from moebench.errors import InputError
from moebench.readers.text import read_text
from moebench.text.names import UnknownNameError, quoted

LARGEST_CONFIG = 2**18  # bytes
DEEPEST = 30
MOST_VALUES = 200_000  # once aliases are expanded

Place: TypeAlias = tuple[str | int, ...]
TOP_LEVEL: Place = ()

# Under these keys a value is text whatever it looks like: `label: no`, `label: 1.10`.
# A value under `headings` is text too, unless it is null.
_TEXT_KEYS = {
    "label",
    "title",
    "versus",
    "name",
    "fronts",
    "published",
    "file",
    "extends",
    "columns",
    "split_by",
    "cite",
}
# The top-level key that lists the names of each kind.
_LISTED_UNDER = {"algorithm": "algorithms", "problem": "problems", "indicator": "tables"}
_WORDS = {
    "": None,
    "~": None,
    "null": None,
    "true": True,
    "yes": True,
    "on": True,
    "false": False,
    "no": False,
    "off": False,
}
_DIGITS = r"[0-9]+(?:_[0-9]+)*"
_INTEGER = re.compile(rf"[+-]?{_DIGITS}")
_FLOAT = re.compile(rf"[+-]?(?:{_DIGITS}(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")


class LocatedError(InputError):
    """An error whose message names its file and line already."""

    reason = ""  # the message without those


@dataclass
class Document:
    path: Path
    data: dict[str, Any] = field(default_factory=dict)
    lines: dict[Place, tuple[Path, int]] = field(default_factory=dict)
    bases: list[Path] = field(default_factory=list)  # the configs that it extends, the nearest first

    def locate(self, place: Place) -> tuple[Path, int]:
        """The file and line of a place, or of the nearest one around it."""
        key = _folded(place)
        while key and key not in self.lines:
            key = key[:-1]
        return self.lines.get(key, (self.path, 1))

    def folder_of(self, place: Place) -> Path:
        """Return the folder that relative paths at this place start from."""
        path, _ = self.locate(place)
        return path.parent

    def error(self, place: Place, message: str) -> LocatedError:
        path, line = self.locate(place)
        keys = [step for step in place if isinstance(step, str)]
        key_note = f" ({keys[-1]})" if keys else ""
        error = LocatedError(f"{path}, line {line}{key_note}: {message}")
        error.reason = message
        return error

    @contextmanager
    def at(self, *places: Place) -> Iterator[None]:
        """Add a file and a line to the input errors that are raised in the block.

        The line is that of the last of `places` that holds the invalid parameter, or else of the first.
        """
        try:
            yield
        except LocatedError:
            raise
        except UnknownNameError as error:
            raise self.error(places[0], self._why_left_out(error, places[0]) or str(error)) from None
        except InputError as error:
            path = error.path if isinstance(error, ParameterError) else ()
            holding = [place for place in places if path and _folded((*place, path[0])) in self.lines]
            raise self.error((*holding[-1], *path) if holding else places[0], str(error)) from None

    def _why_left_out(self, error: UnknownNameError, place: Place) -> str | None:
        """Explain an unknown name, if an inherited key uses it and the list that had it was replaced."""
        if error.kind not in _LISTED_UNDER or not self.bases:
            return None
        key = _LISTED_UNDER[error.kind]
        files = [self.path, *self.bases]
        extending, _ = self.locate((key,))
        source, _ = self.locate(place)
        if (key,) not in self.lines or files.index(extending) >= files.index(source):
            return None
        return (
            f"{extending} inherits these `{place[0]}` by `extends`, but its own `{key}` leave out "
            f"{quoted(error.name)}; add that {error.kind} there, or give {extending} its own `{place[0]}`"
        )


def read_document(
    path: Path, shape: str = "a config is a mapping with `algorithms:` and `problems:`"
) -> Document:
    """Read a YAML file. `shape` is the error message for a file that is not a mapping."""
    document = Document(path)
    node = _compose(path, read_text(path, LARGEST_CONFIG))
    if not isinstance(node, yaml.MappingNode):
        raise InputError(f"{path}, line 1: {shape}")
    document.data = _Builder(document).build(node, ())
    return document


def _folded(place: Place) -> Place:
    return tuple(step.casefold() if isinstance(step, str) else step for step in place)


class _Loader(yaml.SafeLoader):
    depth = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        self.depth += 1
        if self.depth > DEEPEST:
            raise yaml.MarkedYAMLError(
                problem=f"nested over {DEEPEST} levels deep", problem_mark=self.get_mark()
            )
        node = super().compose_node(parent, index)
        self.depth -= 1
        return node


def _compose(path: Path, text: str) -> yaml.Node | None:
    lines = [line.rstrip() for line in text.replace("\xa0", " ").split("\n")]
    for number, content in enumerate(lines, 1):
        if re.match(r" *\t\s*[^\s#]", content):
            raise InputError(f"{path}, line {number}: indented with a tab; YAML takes spaces only")
    try:
        return yaml.compose("\n".join(lines).replace("\t", " "), _Loader)
    except yaml.MarkedYAMLError as error:
        line = (error.problem_mark.line if error.problem_mark else 0) + 1
        opened = f" ({error.context} from line {error.context_mark.line + 1})" if error.context_mark else ""
        raise InputError(f"{path}, line {line}: not valid YAML: {error.problem}{opened}") from None
    except (yaml.YAMLError, ValueError, OverflowError) as error:
        line = text.count("\n", 0, getattr(error, "position", 0)) + 1
        raise InputError(f"{path}, line {line}: not valid YAML: {str(error).splitlines()[0]}") from None


@dataclass
class _Builder:
    document: Document
    values: int = 0

    def build(self, node: yaml.Node, place: Place) -> Any:
        self._count(node, len(place))
        if isinstance(node, yaml.SequenceNode):
            return [self._child(item, item, (*place, index)) for index, item in enumerate(node.value)]
        if isinstance(node, yaml.MappingNode):
            pairs = self._pairs(node, len(place))
            return {name: self._child(key, value, (*place, name)) for name, (key, value) in pairs.items()}
        keys = _folded(place)
        is_heading = keys[-2:-1] == ("headings",) and _typed(node.value) is not None
        holds_text = is_heading or (_TEXT_KEYS.intersection(keys[-1:]) and node.value)
        return node.value if holds_text or getattr(node, "style", None) else _typed(node.value)

    def _child(self, key: yaml.Node, node: yaml.Node, place: Place) -> Any:
        self.document.lines[_folded(place)] = self.document.path, key.start_mark.line + 1
        return self.build(node, place)

    def _pairs(self, node: yaml.Node, depth: int) -> dict[str, tuple[yaml.Node, yaml.Node]]:
        """Return a mapping's key and value nodes by name. Its own keys replace those that `<<` merges in."""
        self._count(node, depth)
        if not isinstance(node, yaml.MappingNode):
            raise self._error(node, "`<<` merges mappings only")
        own: dict[str, tuple[yaml.Node, yaml.Node]] = {}
        merged: dict[str, tuple[yaml.Node, yaml.Node]] = {}
        for key, value in node.value:
            self._count(key, depth)
            if not isinstance(key, yaml.ScalarNode):
                raise self._error(key, "a key must be a word; put quotes round text that holds { or [")
            if key.value in own:
                first_key, _ = own[key.value]
                first_line = first_key.start_mark.line + 1
                raise self._error(key, f"{key.value!r} is given twice, also on line {first_line}")
            if key.value != "<<":
                own[key.value] = key, value
                continue
            sources = value.value if isinstance(value, yaml.SequenceNode) else [value]
            for source in sources:
                merged = self._pairs(source, depth + 1) | merged
        return merged | own

    def _count(self, node: yaml.Node, depth: int) -> None:
        self.values += 1
        if depth > DEEPEST:
            raise self._error(node, f"nested over {DEEPEST} levels deep, or an alias holds itself")
        if self.values > MOST_VALUES:
            raise self._error(node, f"over {MOST_VALUES:,} values, once aliases are expanded")
        if not node.tag.startswith("tag:yaml.org,2002:") or "python" in node.tag:
            raise self._error(node, f"the tag {node.tag} is not supported")

    def _error(self, node: yaml.Node, message: str) -> InputError:
        return InputError(f"{self.document.path}, line {node.start_mark.line + 1}: {message}")


def _typed(text: str) -> Any:
    """Convert a scalar, reading numbers as people write them.

    PyYAML would read 1e5 as text, 010 as 8 and 1:30 as 90.
    """
    if len(text) < 100 and _INTEGER.fullmatch(text):
        return int(text)
    if len(text) < 100 and _FLOAT.fullmatch(text):
        return float(text)
    return _WORDS.get(text.lower(), text)
