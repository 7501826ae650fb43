"""Text as LaTeX. A user's stays text, whatever it holds; our own formulas become mathematics."""

import re
import unicodedata

from moebench.report.tables.grid import with_minus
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

# Phrases of our notes. Those that hold another come first.
_MATHEMATICS = {
    "sqrt(sum of d^2) / n, with d from": r"$(\sum d^2)^{1/2}/n$, with $d$ the distance from",
    "mean of d, with d from": r"mean of $d$, with $d$ the distance from",
    "deviation (n) of d, with d from": r"deviation ($n$) of $d$, with $d$ the distance from",
    "deviation (n - 1)": r"deviation ($n-1$)",
    "Deb's Delta": r"Deb's $\Delta$",
    "ranges - 1|": r"ranges $-$ 1\textbar{}",
    "Friedman's p =": r"Friedman's $p$ =",
    "Marks: + ": "Marks: $+$ ",
    "= no significant": "$=$ no significant",
    "+/=/−": "$+$/$=$/$-$",
    "+/−/=": "$+$/$-$/$=$",
    "M = ": "$M$ = ",
    "M: objectives": "$M$: objectives",
    "D: variables": "$D$: variables",
    "S_N: reference": "$S_N$: reference",
    "1 / variables": "$1/D$",
}
_PHRASES = re.compile(f"(?<!\\w)({'|'.join(map(re.escape, _MATHEMATICS))})")


def typeset(text: str) -> str:
    """For text that is partly ours."""
    parts = _PHRASES.split(with_minus(text))
    return "".join(_MATHEMATICS[part] if at % 2 else escape_latex(part) for at, part in enumerate(parts))


def escape_latex(text: str) -> str:
    """A letter that pdflatex has no glyph for is shown by its code point, and so cannot stop the build."""
    words = map(_word, unicodedata.normalize("NFC", printable(text)).split(" "))
    return re.sub(r"(?<=([-,]))(?=\1)", "{}", " ".join(words))


def _word(word: str) -> str:
    """One that a narrow column could not hold may break after a sign."""
    pieces = re.findall(r"[^\W_]{1,20}[\W_]?|.", word) if len(word) > _LONGEST_WORD else [word]
    return r"\allowbreak{}".join("".join(map(_letter, piece)) for piece in pieces)


def _letter(letter: str) -> str:
    if letter in _SIGNS:
        return _SIGNS[letter]
    if letter in _GREEK:
        return f"$\\{_GREEK[letter].capitalize() if letter.isupper() else _GREEK[letter]}$"
    return letter if ord(letter) < 0x180 and letter not in _NOT_IN_T1 else f"{{[}}U+{ord(letter):04X}{{]}}"
