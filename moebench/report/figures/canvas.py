"""What all figures share: their style, their colours, their panels and their files."""

import gc
import hashlib
import io
import math
import re
import textwrap
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import matplotlib
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from moebench.report.figures.fonts import family_of, fonts_for

# Okabe and Ito's palette, which the colour-blind can tell apart. Dashes and markers differ too.
COLORS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
GREY = "#B8B8B8"
_DASHES, _MARKERS = ("-", "--", ":", "-."), "os^vDPX<>"
_STYLE: dict[Any, Any] = {
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
    "font.size": 8,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "lines.linewidth": 1.2,
    "pdf.fonttype": 42,
    "text.parse_math": False,  # a $ in a label is only a $
    "text.usetex": False,
}


class Drawn(NamedTuple):
    files: dict[str, bytes]  # by their ending
    missing: str  # the letters in it that no font has


@contextmanager
def _styled() -> Iterator[None]:
    # The warnings are of tight fits.
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings(action="ignore"):
        yield


def line_style(index: int) -> dict[str, Any]:
    dashes, marker = _DASHES[index // len(COLORS) % len(_DASHES)], _MARKERS[index % len(_MARKERS)]
    return {"color": COLORS[index % len(COLORS)], "linestyle": dashes, "marker": marker, "markersize": 3}


def panels(
    titles: Sequence[str], size: tuple[float, float] = (2.7, 2.3), **options: Any
) -> tuple[Figure, list[Any]]:
    """A figure with a titled panel for each, in rows that are about equally full."""
    rows = math.ceil(len(titles) / (4 if len(titles) <= 16 else 5))
    columns = math.ceil(len(titles) / rows)
    figure = Figure(figsize=(max(size[0] * columns, 4), max(size[1] * rows, 3) + 0.3), layout="constrained")
    axes = [figure.add_subplot(rows, columns, place + 1, **options) for place in range(len(titles))]
    for panel, title in zip(axes, titles, strict=True):
        panel.set_title(shortened(title))
    return figure, axes


def shortened(label: str, width: int = 30) -> str:
    return "\n".join(textwrap.wrap(label, width, max_lines=3, placeholder="...") or [label[:width]])


def add_legend(figure: Figure, algorithms: Sequence[str], shown: set[str]) -> None:
    handles = {
        name: Line2D([], [], **line_style(index)) for index, name in enumerate(algorithms) if name in shown
    }
    columns = max(
        1, min(len(handles), int(figure.get_figwidth() / (0.7 + 0.07 * min(max(map(len, handles)), 30))))
    )
    figure.legend(
        handles.values(), map(shortened, handles), loc="outside upper center", ncols=columns, handlelength=3
    )


def fit_scale(panel: Any, low: float, high: float) -> None:
    """A log scale for values that span more than a power of ten, with ticks in plain numbers."""
    if low > 0 and high > 10 * low:
        panel.set_yscale("log")
        panel.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 100 * low else (1,)))
        panel.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
        panel.yaxis.set_minor_formatter(NullFormatter())
        panel.minorticks_off()


def draw(plot: Callable[[], Figure]) -> Drawn:
    with _styled(), _collected_at_the_end():
        return _files_of(plot())


@contextmanager
def _collected_at_the_end() -> Iterator[None]:
    """A figure is full of cycles, and holds large images. With the collector off, all of it stays young."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.collect(0)
        if was_enabled:
            gc.enable()


def _files_of(figure: Figure) -> Drawn:
    missing, files = _choose_fonts(figure), {}
    figure.set_dpi(130)
    if engine := figure.get_layout_engine():  # once, and here: `savefig` would draw each file twice for it
        engine.execute(figure)
        figure.set_layout_engine(None)
    formats: dict[str, dict[str, Any]] = {
        "png": {"dpi": 130},
        "pdf": {"dpi": 100, "metadata": {"CreationDate": None}},
    }
    for ending, options in formats.items():
        buffer = io.BytesIO()
        figure.savefig(buffer, format=ending, **options)
        files[ending] = buffer.getvalue()
    return Drawn(files, missing)


def _choose_fonts(figure: Figure) -> str:
    """Give each label a font that has its letters. Returns those that no font has."""
    missing = set()
    for text in figure.findobj(Text):
        if not text.get_text().isascii():
            fonts = fonts_for(text.get_text())
            text.set_fontfamily([*text.get_fontfamily(), *map(family_of, fonts.files)])
            missing |= set(fonts.missing)
    return "".join(sorted(missing))


def file_name(label: str) -> str:
    """Safe on any system. A label that had to change gains a hash, so that no two share a name."""
    safe = re.sub(r"[^A-Za-z0-9_-]+", "_", label)[:60]
    return safe if safe == label else f"{safe.strip('_')}-{hashlib.sha256(label.encode()).hexdigest()[:6]}"
