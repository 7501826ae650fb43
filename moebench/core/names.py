"""Names that ignore case and punctuation, and the nearest valid word for one that is wrong."""

import difflib
import hashlib
import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import TypeVar

from moebench.core.errors import InputError

T = TypeVar("T")


def plain(name: str) -> str:
    """One spelling for `NSGA-II`, `nsga2` and `NSGAII`, and for `IGD+` and `igd_plus`."""
    letters = re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).casefold().replace("+", "plus"))
    return re.sub(r"iii?$", lambda numeral: str(len(numeral[0])), letters)


def as_label(text: str) -> str | None:
    """Trimmed, and with accents in one form; None if it is empty, or holds a line break or a control code."""
    label = unicodedata.normalize("NFC", text.strip())
    unfit = any(unicodedata.category(letter) in ("Cc", "Cs", "Zl", "Zp") for letter in label)
    return None if unfit else label or None


def quoted(value: object, width: int = 60) -> str:
    """A user's value as it appears in a message: on one line, and never very long."""
    text = re.sub(r"\n\s*", " ", repr(value))
    return text if len(text) <= width else text[: width - 3] + "..."


def unknown(kind: str, name: object, valid: Iterable[str]) -> str:
    """The message for a name that is not among the valid ones."""
    words = {plain(word): word for word in valid}
    nearest = difflib.get_close_matches(plain(str(name))[:100], words, n=1, cutoff=0.5)
    if nearest:
        return f"unknown {kind} {quoted(name)}; did you mean {words[nearest[0]]!r}?"
    return f"unknown {kind} {quoted(name)}; choose from: {', '.join(words.values()) or 'nothing'}"


def find(kind: str, name: str, choices: Mapping[str, T]) -> T:
    """The choice with this very name, or else the only one with the same plain spelling."""
    if name in choices:
        return choices[name]
    matches = [value for word, value in choices.items() if plain(word) == plain(name)]
    if len(matches) != 1:
        raise InputError(unknown(kind, name, choices))
    return matches[0]


def file_name(label: str) -> str:
    """Safe on any system. A label that had to change gains a hash, so that no two share a name."""
    safe = re.sub(r"[^A-Za-z0-9_-]+", "_", label)[:60]
    return safe if safe == label else f"{safe.strip('_')}-{hashlib.sha256(label.encode()).hexdigest()[:6]}"
