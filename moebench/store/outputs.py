"""The files that are made from an experiment's runs, and that must go when those change."""

import json
from pathlib import Path

from moebench.store.writing import HeldFiles, remove

SCORES, SUMMARY, MARKDOWN, LATEX = "scores.csv", "summary.csv", "tables.md", "tables.tex"
PAGE, VERIFY = "report.html", "verify.csv"
FIGURES, FIGURE_INDEX = "figures", "index.json"


def remove_outputs(folder: Path, tables_too: bool = False) -> None:
    """Of the figures, only those that we drew, since a user may keep others beside them."""
    names = [PAGE, VERIFY, *([SCORES, SUMMARY, MARKDOWN, LATEX] if tables_too else [])]
    with HeldFiles() as held:
        for path in (*(folder / name for name in names), *_figures(folder / FIGURES)):
            with held.excused():
                remove(path)
    remove(folder / FIGURES / FIGURE_INDEX)


def _figures(folder: Path) -> list[Path]:
    try:
        pictures = json.loads((folder / FIGURE_INDEX).read_bytes())["pictures"]
        return [folder / f"{Path(name).name}.{ending}" for name, _ in pictures for ending in ("png", "pdf")]
    except (OSError, ValueError, KeyError, TypeError):
        return []
