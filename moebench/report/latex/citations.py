"""Citations in LaTeX, and their entries in references.bib."""

import re
from collections.abc import Collection
from importlib.resources import files


def cite(keys: str | None) -> str:
    return rf"~\cite{{{keys}}}" if keys else ""


def cited_in(latex: str) -> set[str]:
    return {key for keys in re.findall(r"\\cite\{([^}]*)\}", latex) for key in keys.split(",")}


def references() -> dict[str, str]:
    """Return every entry of references.bib, by its key."""
    text = files("moebench.report.latex").joinpath("references.bib").read_text(encoding="utf-8")
    return {entry[1]: entry[0] for entry in re.finditer(r"(?ms)^@\w+\{(\w+),$.*?^\}$", text)}


def bibliography(keys: Collection[str]) -> str:
    """Return the entries with these keys. An unknown key belongs to the user's own .bib file."""
    entries = references()
    return "\n".join(f"{entries[key]}\n" for key in sorted(keys) if key in entries)
