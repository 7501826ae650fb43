"""Text from outside, such as a simulator's error or a label, in a form that every kind of file can hold."""

import re

# The sequences with which a program sets a terminal's colours, moves its cursor or makes a link.
_TERMINAL_CODES = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)|\x1b\([A-Z]")
# Control codes other than a tab and a line's end; surrogates, which UTF-8 cannot encode; and the two code
# points that XML, and so a workbook, forbids.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]|\r(?!\n)")


def printable(text: str) -> str:
    r"""Remove the text's colour codes, and turn any other unprintable character into an escape like `\x00`.

    Text that needs no change is returned as the same object.
    """
    if not _UNPRINTABLE.search(text):
        return text
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], _TERMINAL_CODES.sub("", text))
