"""Fonts for users' labels, which may be in any script.

matplotlib falls back only to the families that a text names, so this module finds the ones to name.
"""

import re
from functools import cache
from typing import NamedTuple

from matplotlib import font_manager
from matplotlib.ft2font import FT2Font


class Fonts(NamedTuple):
    """The installed fonts that supply what matplotlib's own lacks, and the letters that none has."""

    files: list[str]
    missing: str


def fonts_for(text: str) -> Fonts:
    own = _letters_of(font_manager.findfont(font_manager.FontProperties()))
    missing = {letter for letter in text if ord(letter) not in own and letter.isprintable()}
    files = []
    while missing:
        supplied = {
            path: {letter for letter in missing if ord(letter) in _letters_of(path)} for path in _installed()
        }
        best = max(supplied, key=lambda path: len(supplied[path]), default="")
        if not supplied.get(best):
            break
        files.append(best)
        missing -= supplied[best]
    return Fonts(files, "".join(sorted(missing)))


@cache
def family_of(path: str) -> str:
    """Register a font file with matplotlib, and return its family name.

    matplotlib makes its own list of fonts only once, so that list lacks any font that was installed later.
    """
    font_manager.fontManager.addfont(path)
    return font_manager.get_font(path).family_name


@cache
def _installed() -> list[str]:
    """Return the paths of the installed fonts, the upright and regular ones first.

    Last-resort fonts are left out, because they have only a placeholder for each letter.
    """
    paths = [path for path in font_manager.findSystemFonts() if "lastresort" not in path.lower()]
    return sorted(
        paths, key=lambda path: (bool(re.search("bold|italic|oblique|light|thin", path.lower())), path)
    )


@cache
def _letters_of(path: str) -> frozenset[int]:
    try:
        font = FT2Font(path)
        return frozenset(font.get_charmap() if font.scalable else ())
    except (OSError, RuntimeError):  # the font is damaged, or is made of coloured bitmaps
        return frozenset()
