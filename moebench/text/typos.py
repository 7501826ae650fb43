"""Telling a typing error from another name.

The field makes a new name by changing a number, by adding a letter at either end, or by replacing a letter:
ZDT5, OMOPSO, MOEA/D-GRA. So similarity says little, and only the usual slips on a keyboard count.
"""

import re
from collections.abc import Iterator

_KEYBOARD_ROWS = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_VOWELS = "aeiouy"
_LOOK_ALIKES = {"1": "l", "0": "o", "o": "0"}
_SHORT = 4  # in a name shorter than this, nearly every change gives another name
_LONG = 7  # a name of this length or more is treated as a word


def is_typo_of(typed: str, name: str) -> bool:
    """Whether one slip turns the name into what was typed. Both are in lower case, with no punctuation."""
    return typed != name and (typed in _with_letters_swapped(name) or typed in _with_one_slip(name))


def _with_letters_swapped(name: str) -> Iterator[str]:
    for place in range(len(name) - 1):
        pair = name[place : place + 2]
        if not re.fullmatch(r"\d\d", pair):
            yield name[:place] + pair[::-1] + name[place + 2 :]


def _with_one_slip(name: str) -> Iterator[str]:
    if len(name) < _SHORT:
        return
    for place in range(len(name)):
        for slip in _slips_at(name, place):
            yield name[:place] + slip + name[place + 1 :]


def _slips_at(name: str, place: int) -> Iterator[str]:
    """Yield what may be typed by mistake for the character at this position."""
    character = name[place]
    is_long = len(name) >= _LONG
    is_inner = 0 < place < len(name) - 1
    is_last = place == len(name) - 1
    yield from _LOOK_ALIKES.get(character, "")
    if not character.isalpha():
        return
    neighbors = _neighboring_keys(character)
    yield from neighbors
    if is_inner or (is_last and is_long):
        yield ""
    if is_inner:
        for extra in (character, *neighbors):
            yield from (character + extra, extra + character)
    if is_inner and is_long and character in _VOWELS:
        yield from _VOWELS


def _neighboring_keys(letter: str) -> list[str]:
    pairs = [row[place : place + 2] for row in _KEYBOARD_ROWS for place in range(len(row) - 1)]
    return [pair.replace(letter, "") for pair in pairs if letter in pair]
