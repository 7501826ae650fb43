"""Text with formulas in it, which each output format sets in its own way.

Such a text is a string that holds its plain form. `+` and `joined` keep its formulas; an f-string does not.
A user's text holds no formulas, so it is never taken for mathematics.
"""

from collections.abc import Iterable
from typing import NamedTuple


class Piece(NamedTuple):
    unicode: str  # as in HTML and in a workbook
    latex: str | None = None  # None for words, which are yet to be escaped


class WithFormulas(str):
    pieces: tuple[Piece, ...]

    def __add__(self, other: str) -> str:
        return joined("", (self, other))

    def __radd__(self, other: str) -> str:
        return joined("", (other, self))


class Symbol(WithFormulas):
    """One letter, perhaps with a subscript, such as S_N."""

    def __init__(self, name: str) -> None:
        self.pieces = (Piece(name, f"${name}$"),)


def formula(plain: str, latex: str, unicode: str | None = None) -> str:
    """Return one formula, from its spelling in plain text, in LaTeX and, if that differs, in Unicode."""
    return _text_of(plain, [Piece(unicode or plain, latex)])


def joined(separator: str, texts: Iterable[str]) -> str:
    """Do as `separator.join(texts)` does, and keep the formulas."""
    parts = [part for text in texts for part in (separator, text)][1:]
    plain = "".join(parts)
    if not any(isinstance(part, WithFormulas) for part in parts):
        return plain
    return _text_of(plain, (piece for part in parts for piece in pieces_of(part)))


def pieces_of(text: str) -> tuple[Piece, ...]:
    return text.pieces if isinstance(text, WithFormulas) else (Piece(text),)


def in_unicode(text: str) -> str:
    return "".join(piece.unicode for piece in pieces_of(text))


def _text_of(plain: str, pieces: Iterable[Piece]) -> str:
    text = WithFormulas(plain)
    text.pieces = tuple(pieces)
    return text


# The marks of a significance test.
MARKS = {"+": formula("+", "$+$"), "=": formula("=", "$=$"), "-": formula("-", "$-$", "−")}
