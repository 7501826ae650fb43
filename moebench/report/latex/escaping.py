"""Text as LaTeX. A user's text stays text, whatever it holds; our own formulas become mathematics.

pylatexenc does not serve: it writes commands such as `\\CYRZH`, which stop pdflatex when only T1 is loaded.
"""

import re
import unicodedata
from itertools import groupby

from moebench.text.formulas import pieces_of
from moebench.text.printable import printable

_SIGNS = {sign: "\\" + sign for sign in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "−": "$-$",
    "–": "--",
    "—": "---",
    "’": "'",
    "×": r"$\times$",
    "≤": r"$\le$",
    "≥": r"$\ge$",
}
_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
}
_LONGEST_WORD = 30
_NOT_IN_T1 = set("ĦħĸĿŀŉŦŧſ")


def typeset(text: str) -> str:
    """Escape the words of a text, and set its formulas as mathematics."""
    latex = []
    for is_words, pieces in groupby(pieces_of(text), lambda piece: piece.latex is None):
        if is_words:
            latex.append(escape_latex("".join(piece.unicode for piece in pieces)))
        else:
            latex += (str(piece.latex) for piece in pieces)
    return "".join(latex)


def escape_latex(text: str) -> str:
    """Return a text with LaTeX's special characters escaped.

    A letter that pdflatex has no glyph for is shown by its code point, so that it cannot stop the build.
    """
    words = map(_word, unicodedata.normalize("NFC", printable(text)).split(" "))
    return re.sub(r"(?<=([-,]))(?=\1)", "{}", " ".join(words))


def _word(word: str) -> str:
    """Escape one word. A word too long for a narrow column may break after a punctuation mark."""
    pieces = re.findall(r"[^\W_]{1,20}[\W_]?|.", word) if len(word) > _LONGEST_WORD else [word]
    return r"\allowbreak{}".join("".join(map(_letter, piece)) for piece in pieces)


def _letter(letter: str) -> str:
    if letter in _SIGNS:
        return _SIGNS[letter]
    if letter in _GREEK:
        name = _GREEK[letter].capitalize() if letter.isupper() else _GREEK[letter]
        return f"$\\{name}$"
    if ord(letter) < 0x180 and letter not in _NOT_IN_T1:
        return letter
    return f"{{[}}U+{ord(letter):04X}{{]}}"
