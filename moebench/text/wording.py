"""Counts, lists and labels, as messages, tables and figures put them."""

import re
import textwrap
from collections.abc import Iterable


def counted(count: int, noun: str) -> str:
    """Return the number with its noun, as in `1 run` or `2,000 runs`."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listed(names: Iterable[str], most: int = 12) -> str:
    items = list(names)
    text = ", ".join(items[:most])
    if items[most:]:
        text += f" and {len(items) - most} more"
    return text


def in_words(names: Iterable[str]) -> str:
    """Join the names as a sentence does: `a, b and c`."""
    *others, last = names
    return f"{', '.join(others)} and {last}" if others else last


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def wrapped(label: str, width: int) -> list[str]:
    """Break a label into lines. A long word, such as `variation.crossover_index=5`, breaks after a sign."""
    lines = [""]
    for word in label.split():
        parts = re.split(r"(?<=[_=/])|(?<=\.)(?!\d)", word) if len(word) > width else [word]
        pieces = [piece for part in parts for piece in textwrap.wrap(part, width)]
        for number, piece in enumerate(pieces):
            space = " " if lines[-1] and number == 0 else ""
            longer = lines[-1] + space + piece
            if len(longer) <= width:
                lines[-1] = longer
            else:
                lines.append(piece)
    return lines
