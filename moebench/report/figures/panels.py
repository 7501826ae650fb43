"""A figure at the size that it is printed at, its panels, and their axes."""

import math
from collections.abc import Collection, Iterable, Sequence
from typing import Any, NamedTuple

from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedLocator, FuncFormatter, MaxNLocator, NullLocator

from moebench.report.figures.styles import Styles
from moebench.text.printable import printable
from moebench.text.wording import power_of_ten, wrapped

# In inches, rounded down from the 21 and 43 picas of IEEEtran. TeX has 72.27 points to an inch.
WIDTHS = {"column": 3.486, "page": 7.139}
TALLEST = 8.0  # the height of all the panels; a page also needs space for a legend and a caption
LINE = 0.13  # the height of a line of text
_LETTERS_AN_INCH = 14
_MOST_LINES = 6


class Shape(NamedTuple):
    """The sizes of a figure and of its panels, in inches."""

    width: float
    narrowest: float = 1.7  # the least width of a panel
    aspect: float = 0.85  # a panel's height over its width
    height: float | None = None  # the height of a panel, used in place of its aspect
    side_by_side: int = 1  # the number of panels that stay together in a row

    def columns(self, count: int) -> int:
        """Return the number of columns for `count` panels, such that the rows are about equally full."""
        most = max(1, int(self.width / self.narrowest / self.side_by_side))
        groups = math.ceil(count / self.side_by_side)
        return math.ceil(groups / math.ceil(groups / most)) * self.side_by_side

    def row_height(self, columns: int) -> float:
        return self.height or min(self.aspect * self.width / columns, 2.4)

    def fits(self, count: int) -> bool:
        columns = self.columns(count)
        return count <= columns or math.ceil(count / columns) * self.row_height(columns) <= TALLEST


def panels(titles: Sequence[str], shape: Shape, **options: Any) -> tuple[Figure, list[Any]]:
    columns = shape.columns(len(titles))
    rows = math.ceil(len(titles) / columns)
    titles = [shortened(title, int(0.85 * _LETTERS_AN_INCH * shape.width / columns)) for title in titles]
    height = rows * (shape.row_height(columns) + LINE * (most_lines(titles) - 1)) + 0.3
    figure = Figure(figsize=(shape.width, height), layout="constrained")
    axes = [figure.add_subplot(rows, columns, place + 1, **options) for place in range(len(titles))]
    for panel, title in zip(axes, titles, strict=True):
        panel.set_title(title)
    return figure, axes


def is_leftmost(panel: Any) -> bool:
    return panel.get_subplotspec().is_first_col()


def is_lowest(panel: Any, axes: Sequence[Any]) -> bool:
    return axes.index(panel) + panel.get_gridspec().ncols >= len(axes)


def label_outer(axes: Sequence[Any], x_label: str, y_label: str, are_ours: bool = True) -> None:
    """Label only the left and bottom panels, for panels that have the same limits.

    With `are_ours`, the labels are moebench's own and may hold mathematics.
    """
    for panel in axes:
        panel.tick_params(labelleft=is_leftmost(panel), labelbottom=is_lowest(panel, axes))
        panel.set_xlabel(x_label if is_lowest(panel, axes) else "", parse_math=are_ours)
        panel.set_ylabel(y_label if is_leftmost(panel) else "", parse_math=are_ours)


def number_every_panel(axes: Sequence[Any]) -> None:
    """Show tick labels on every panel. Where the limits differ, a neighbour's labels would mislead."""
    for panel in axes:
        panel.tick_params(labelleft=True, labelbottom=True)


def label_empty(panel: Any, text: str) -> None:
    """Say in the middle of a panel why it shows nothing. The panel may have two or three axes."""
    panel.annotate(
        shortened(text, 20),
        (0.5, 0.5),
        xycoords="axes fraction",
        ha="center",
        va="center",
        bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 2},
        zorder=10,
        in_layout=False,
    )


def padded(low: float, high: float) -> tuple[float, float]:
    margin = 0.04 * (high - low) or 0.04 * abs(high) or 1
    return low - margin, high + margin


def capitalized(label: str) -> str:
    """Return the label with a capital first letter. Unlike `str.capitalize`, this keeps other capitals."""
    return label[:1].upper() + label[1:]


def shortened(label: str, width: int = 30) -> str:
    """Return a label wrapped on as many lines as it needs.

    A very long label loses its middle, because the labels of a parameter sweep differ at the end.
    """
    lines = wrapped(printable(label), width)
    if len(lines) > _MOST_LINES:
        lines = [*lines[:2], "...", *lines[3 - _MOST_LINES :]]
    return "\n".join(lines)


def most_lines(labels: Iterable[str]) -> int:
    return 1 + max(label.count("\n") for label in labels)


def add_legend(figure: Figure, handles: dict[str, Any]) -> None:
    """Add a legend above the panels. The figure grows, so that the panels keep their size."""
    entry = 0.62 + min(max(map(len, handles)), 30) / (_LETTERS_AN_INCH + 1)
    rows = math.ceil(len(handles) / max(1, int(figure.get_figwidth() / entry)))
    names = list(map(shortened, handles))
    figure.legend(handles.values(), names, loc="outside upper center", ncols=math.ceil(len(handles) / rows))
    figure.set_figheight(figure.get_figheight() + rows * (0.02 + LINE * most_lines(names)))


def lines_of(styles: Styles, shown: Collection[str]) -> dict[str, Line2D]:
    """Return a legend line for each algorithm in `shown`."""
    return {name: Line2D([], [], **style) for name, style in styles.items() if name in shown}


def fit_scale(panel: Any, axis: str, low: float, high: float, scale: str) -> bool:
    """Set the scale and the ticks of an axis, and return whether it is logarithmic.

    It is logarithmic if `scale` asks for that, or if `scale` is "auto" and the values span more than a factor
    of ten. It is never logarithmic if a value is 0 or negative.
    """
    ticks = getattr(panel, f"{axis}axis")
    if low <= 0 or scale == "linear" or (scale == "auto" and high <= 10 * low):
        ticks.set_major_locator(MaxNLocator(3 if axis == "x" else 5, steps=[1, 2, 2.5, 5, 10]))
        panel.ticklabel_format(axis=axis, useOffset=False, scilimits=(-5, 6))
        return False
    panel.set(**{f"{axis}scale": "log"})
    fewest = 2 if axis == "x" else 3
    ticks.set_major_locator(MaxNLocator(3) if high < 5 * low else FixedLocator(_log_ticks(low, high, fewest)))
    ticks.set_major_formatter(
        FuncFormatter(lambda value, _: _power(value) if high > 100 * low else f"{value:g}")
    )
    ticks.set_minor_locator(NullLocator())
    return True


def name_scales(figure: Figure, axes: Sequence[Any], axis: str, label: str, are_log: Sequence[bool]) -> None:
    """Label an axis once for the figure, or on each panel if only some of the panels are logarithmic."""
    names = [f"{label} (log scale)" if is_log else label for is_log in are_log]
    if len(set(names)) == 1 and len(axes) > 1:
        getattr(figure, f"sup{axis}label")(printable(names[0]))
        return
    for panel, name in zip(axes, names, strict=True):
        panel.set(**{f"{axis}label": shortened(name, 24 if len(axes) > 1 else 40)})


def _log_ticks(low: float, high: float, fewest: int) -> list[float]:
    """Return ticks at powers of ten, with round values between them if the span holds too few."""
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    for steps in ((1,), (1, 3), (1, 2, 5)):
        candidates = [step * 10.0**power for power in powers for step in steps]
        ticks = [tick for tick in candidates if low <= tick <= high]
        if len(ticks) >= fewest or high > 100 * low:
            break
    return ticks[:: math.ceil(len(ticks) / (fewest + 2))]


def _power(value: float) -> str:
    return power_of_ten(round(math.log10(value)))
