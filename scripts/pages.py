"""Fill the marked places in the manual's pages.

This file imports nothing from moebench, so it adds nothing to the memory that a benchmark measures.
"""

import re
from pathlib import Path

ROOT = Path(__file__).parents[1]
MEASURED = ROOT / "docs" / "measured"  # by `make bench` and `make defaults`


def fill(page: Path, place: str, text: str) -> None:
    """Put the text between the page's `<!-- place -->` and `<!-- /place -->`."""
    between = rf"(?s)(?<=<!-- {place} -->).*(?=<!-- /{place} -->)"
    before, after = re.split(between, page.read_text(encoding="utf-8"), maxsplit=1)
    page.write_text(f"{before}\n{text}\n{after}", encoding="utf-8")


def publish(place: str, text: str, page: str = "performance.md") -> None:
    """Print a benchmark's figures, and put them in their place in a page of the manual."""
    print(text, end="\n\n", flush=True)
    fill(ROOT / "docs" / page, place, text)
