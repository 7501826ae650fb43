"""Tables as one LaTeX document, in booktabs style, that pdflatex compiles as it stands."""

import re
import unicodedata
from collections.abc import Iterable

from moebench.report.tables.grid import Entry, Grid, Row

_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[margin=18mm]{geometry}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{array,booktabs,longtable}
\setlength{\LTcapwidth}{\textwidth}
\begin{document}"""

# In widths of a digit of \footnotesize (4.25 pt): the line, the gap between columns, and a label's most.
_LINE, _GAP, _LONGEST_LABEL = 112.0, 2.0, 36.0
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
    "≤": r"$\le$",
    "≥": r"$\ge$",
}
_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
}
_NOT_IN_T1 = set("ĦħĸĿŀŉŦŧſ")


def as_latex(grids: Iterable[Grid]) -> str:
    """A table too wide for the page is set in parts; one too long runs on, its head repeated."""
    parts = [
        part
        for grid in grids
        for part in grid.split(_LINE, lambda text: min(_width(text), _LONGEST_LABEL), _GAP)
    ]
    return "\n\n".join([_PREAMBLE, *map(_table, parts), r"\end{document}"]) + "\n"


def escape_latex(text: str) -> str:
    """A letter that pdflatex has no glyph for is shown by its code point, and so cannot stop the build."""
    return re.sub(r"(?<=([-,]))(?=\1)", "{}", "".join(map(_letter, unicodedata.normalize("NFC", text))))


def _letter(letter: str) -> str:
    if letter in _SIGNS:
        return _SIGNS[letter]
    if letter in _GREEK:
        return f"$\\{_GREEK[letter].capitalize() if letter.isupper() else _GREEK[letter]}$"
    return letter if ord(letter) < 0x180 and letter not in _NOT_IN_T1 else f"{{[}}U+{ord(letter):04X}{{]}}"


def _width(text: str) -> float:
    """A generous guess, in widths of a digit."""
    return sum(map(_letter_width, text))


def _letter_width(letter: str) -> float:
    if "U+" in _letter(letter):
        return 9.0
    for letters, width in ((" .,()[]-:;ijlt", 0.72), ("0123456789e/", 1.05), ("MWmw%@—", 2.05)):
        if letter in letters:
            return width
    return 1.15 if letter.islower() else 1.55


def _table(grid: Grid) -> str:
    stubs = [grid.stub_heads, *(row.stub for row in grid.rows)]
    widths = [max(map(_width, texts)) for texts in (*zip(*stubs, strict=True), *grid.heads)]
    wrapped = rf">{{\raggedright\arraybackslash}}p{{{4 * _LONGEST_LABEL:.0f}pt}}"
    head = "\n".join([r"\toprule", *_head(grid), r"\midrule"])
    lines = [
        r"\begingroup\footnotesize\setlength{\tabcolsep}{4pt}",
        rf"\begin{{longtable}}{{{''.join(wrapped if width > _LONGEST_LABEL else 'l' for width in widths)}}}",
        rf"\caption{{{escape_latex(grid.title)}}}\\",
        head + r"\endfirsthead",
        head + r"\endhead",
    ]
    for row, following in zip(grid.rows, [*grid.rows[1:], None], strict=True):
        ends_block = following is None or following.starts_block
        # A short table or a block stays on one page.
        together = len(grid.rows) <= 25 or len(grid.stub_heads) > 1
        lines.append(_row(row) + (r" \\" if ends_block or not together else r" \\*"))
        lines += [r"\addlinespace"] if following and following.starts_block else []
    lines += [r"\bottomrule", r"\end{longtable}"]
    if grid.notes:
        lines.append(r"\vspace{-\medskipamount}\begin{flushleft}")
        lines += [escape_latex(note) + r"\par" for note in grid.notes] + [r"\end{flushleft}"]
    return "\n".join([*lines, r"\endgroup"])


def _head(grid: Grid) -> list[str]:
    lines, stubs = [], len(grid.stub_heads)
    for level in range(len(grid.heads[0]) - 1):
        cells, rules, start = [""] * stubs, "", stubs + 1
        for text, count in grid.spans(level):
            kind = "c" if _width(text) <= _LONGEST_LABEL else f"p{{{4 * _LONGEST_LABEL:.0f}pt}}"
            cells.append(rf"\multicolumn{{{count}}}{{{kind}}}{{{_label(text)}}}")
            rules, start = rules + rf"\cmidrule(lr){{{start}-{start + count - 1}}}", start + count
        lines += [" & ".join(cells) + r" \\", rules]
    return [*lines, " & ".join(map(_label, (*grid.stub_heads, *(head[-1] for head in grid.heads)))) + r" \\"]


def _row(row: Row) -> str:
    return " & ".join([*map(_label, row.stub), *map(_entry, row.entries)])


def _label(text: str) -> str:
    """A label too long for a line may break anywhere."""
    return (
        escape_latex(text)
        if _width(text) <= _LONGEST_LABEL
        else r"\allowbreak{}".join(map(escape_latex, text))
    )


def _entry(entry: Entry) -> str:
    text, suffix = escape_latex(entry.text), re.sub(r" ([+=-])(?= |$)", r" $\1$", escape_latex(entry.suffix))
    return (rf"\textbf{{{text}}}" if entry.bold else text) + suffix
