"""The site, which `make site` builds. Its source is the repository, so links work as on a code host."""

import re
import shutil
import sys
from pathlib import Path

from sphinx.application import Sphinx

import moebench

sys.path.insert(0, str(Path(__file__).parent))
ROOT = Path(__file__).parents[2]

NAVIGATION = {
    "Getting started": "install tutorial tutorial-simulator reproducing",
    "Guides": "paper latex tuning own-study own-algorithm real-problems simulators surrogates other-tools "
    "clusters",
    "Reference": "commands config algorithms problems indicators reports figures stored-runs toolkit api "
    "platforms",
    "Evidence": "checks rankings reproduction papers/* performance",
    "Project": "../CHANGELOG ../CONTRIBUTING architecture",
}
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", ROOT / "CONTRIBUTING.md", *ROOT.glob("docs/**/*.md")]
# A table of results becomes a page if the manual links to it. Any other linked file becomes a download.
TABLES = {path for page in PAGES for path in re.findall(r"results/\w+/tables\.md", page.read_text("utf-8"))}

project = "moebench"
release = moebench.__version__
extensions = ["myst_parser", "api_reference"]
root_doc = "README"
include_patterns = [*(page.relative_to(ROOT).as_posix() for page in PAGES), *sorted(TABLES)]
exclude_patterns = [".*", "build", "results/runs"]
myst_heading_anchors = 6
myst_ref_domains = ["std"]
smartquotes = False
highlight_language = "text"
maximum_signature_line_length = 80
add_module_names = False
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"moebench {release}"
html_static_path = ["static"]
html_css_files = ["site.css"]
html_favicon = "static/favicon.svg"
html_copy_source = False
html_show_copyright = False


def adapt_page(app: Sphinx, name: str, source: list[str]) -> None:
    """Add what only the site needs, so that the files stay plain Markdown."""
    if name == root_doc:
        for caption, pages in NAVIGATION.items():
            entries = "\n".join(f"docs/{page}".removeprefix("docs/../") for page in pages.split())
            source[0] += f"\n```{{toctree}}\n:caption: {caption}\n:hidden:\n:glob:\n\n{entries}\n```\n"
    elif name.startswith("results/"):
        title = f"# Results of `{Path(name).parent.name}`"
        source[0] = f"---\norphan: true\nno-search: true\n---\n{title}\n\n{source[0]}"

    # A site has no page for a folder, so only the text of such a link stays.
    folder = (ROOT / name).parent
    source[0] = re.sub(
        r"\[([^][]+)\]\(([\w./-]+)\)",
        lambda link: link[1] if (folder / link[2]).is_dir() else link[0],
        source[0],
    )


def copy_home_page(app: Sphinx, error: Exception | None) -> None:
    if not error:
        shutil.copy(app.outdir / f"{root_doc}.html", app.outdir / "index.html")


def setup(app: Sphinx) -> None:
    app.connect("source-read", adapt_page)
    app.connect("build-finished", copy_home_page)
