"""Counts, lists and labels, as messages, tables and figures put them."""

import re
import textwrap
from collections.abc import Iterable


def counted(count: int, noun: str) -> str:
    """`1 run`, `2,000 runs`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: Iterable[str], most: int = 12) -> str:
    items = list(names)
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if items[most:] else "")


def in_words(names: Iterable[str]) -> str:
    """`a, b and c`."""
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def wrapped(label: str, width: int) -> list[str]:
    """Its lines. A word that is too long, such as `variation.crossover_index=5`, breaks after a sign."""
    lines = [""]
    for word in label.split():
        parts = re.split(r"(?<=[_=/])|(?<=\.)(?!\d)", word) if len(word) > width else [word]
        for number, piece in enumerate(piece for part in parts for piece in textwrap.wrap(part, width)):
            longer = lines[-1] + " " * bool(lines[-1] and number == 0) + piece
            lines[-1:] = [longer] if len(longer) <= width else [lines[-1], piece]
    return lines
