"""The site's build. `make site` builds the real one; these tests build a small one with its configuration."""

import html
import inspect
import re
import runpy
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MODULES = ("moebench", "moebench.operators", "moebench.jit", "moebench.typing")
GOOD_LINKS = (
    "[a](docs/api.md#moebenchjit) [b](configs/a.yaml) [c](results/a/tables.md) [d](results) [e](#home)"
)
BROKEN_LINKS = ("docs/absent.md", "configs/absent.yaml", "docs/api.md#no-heading", "#no-section")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """Build the real API page and an otherwise empty manual, whose home page has good and broken links."""
    root = tmp_path_factory.mktemp("site")
    shutil.copytree(ROOT / "docs/site", root / "docs/site")
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]:
        path = root / page.relative_to(ROOT)
        path.parent.mkdir(exist_ok=True)
        path.write_text("\n".join(re.findall(r"(?m)^#+ .*", page.read_text("utf-8"))), "utf-8")
    shutil.copy(ROOT / "docs/api.md", root / "docs")
    files = {
        "README.md": f"# Home\n{GOOD_LINKS}\n\n" + "\n\n".join(f"[x]({link})" for link in BROKEN_LINKS),
        "configs/a.yaml": "runs: 1",
        "results/a/tables.md": "## IGD",
        "docs/forgotten.md": "# Not in the navigation",
    }
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    [options] = re.findall(r"sphinx-build (.*)", (ROOT / "Makefile").read_text("utf-8"))
    done = subprocess.run(
        [sys.executable, "-m", "sphinx", *options.split()], cwd=root, capture_output=True, text=True
    )
    return done, root / "build/site"


def words_of(text):
    return re.findall(r"\w+|[^\w\s`:]", text)


def test_the_build_fails_on_broken_links_and_a_forgotten_page(built):
    done, _ = built
    assert done.returncode
    for fault in ("absent.md", "absent.yaml", "no-heading", "no-section", "forgotten.md"):
        assert fault in done.stderr


def test_the_home_page_links_to_pages_downloads_and_results(built):
    _, site = built
    links = dict(
        re.findall(r'href="([^"]+)">(?:<span[^>]*>)?([abc])<', (site / "index.html").read_text("utf-8"))
    )
    assert sorted(links.values()) == ["a", "b", "c"]
    for link in links:
        assert (site / link.partition("#")[0]).is_file()


def test_the_pages_load_nothing_from_another_host(built):
    _, site = built
    for page in site.rglob("*.html"):
        assert not re.search(r'<(?:script|link|img)[^>]*(?:src|href)="(?:\w+:)?//', page.read_text("utf-8"))


def test_the_reference_shows_every_public_name_with_its_signature_and_its_whole_docstring(built):
    _, site = built
    entries = {}
    for entry in (site / "docs/api.html").read_text("utf-8").split('<dt class="sig sig-object py" id="')[1:]:
        name, _, rest = entry.partition('">')
        head, _, body = rest.partition("</dt>")
        entries[name] = [html.unescape(re.sub(r"<[^>]+>", "", part)) for part in (head, body)]
    for module in map(import_module, MODULES):
        for name in module.__all__:
            head, body = entries[f"{module.__name__}.{name}"]
            value = getattr(module, name)
            if module.__name__ != "moebench.typing" and name not in ("Variation", "SBX_DEFAULT"):
                docstring = words_of(inspect.getdoc(value))
                assert words_of(body)[: len(docstring)] == docstring
                if name != "InputError":
                    assert set(inspect.signature(inspect.unwrap(value)).parameters) <= set(words_of(head))


def test_parameters_become_a_list_and_examples_become_code():
    def example():
        """Add two numbers.

        a, b: the numbers.
        exact: whether to add them
            exactly.

        Returns the sum.

        >>> 1 + 2
        3
        """

    assert runpy.run_path(ROOT / "docs/site/api_reference.py")["as_markdown"](example).split("\n\n") == [
        "Add two numbers.",
        "- **a, b**: the numbers.\n- **exact**: whether to add them\n    exactly.",
        "**Returns** the sum.",
        "```pycon\n>>> 1 + 2\n3\n```",
    ]
