"""Small pictures of fronts, as SVG. Every cell has one, and matplotlib would take minutes to draw them."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from moebench.arrays import Matrix
from moebench.report.figures.limits import limits_of

SIDE = 600  # the side of the square that points are placed in, at integer coordinates
MOST_POINTS = 500
_VIEW = f"-130 -50 {SIDE + 250} {SIDE + 130}"
_ENDS = np.array([[-0.5, 0.26], [0.5, 0.26], [0, -0.55]])  # the ends of three axes, from their origin


class Thumbnail(NamedTuple):
    """A small picture of one front. Its SVG holds only numbers and our own words, never a user's text."""

    points: str
    backdrop_id: str
    backdrop: str  # the axes and the reference front; only the first thumbnail with this id holds it
    view: str = _VIEW


def thumbnails(fronts: Sequence[Matrix], reference: Matrix | None, name: str) -> Iterator[Thumbnail]:
    """Draw one problem's fronts: as scatter plots up to three objectives, else in parallel coordinates.

    The pictures share one scale, except for fronts that reach far beyond the others.
    """
    if not fronts:
        return
    has_one_axis = fronts[0].shape[1] > 3
    numbered = {str(number): F for number, F in enumerate(fronts)}
    limits = limits_of(numbered, reference, has_one_axis)
    defined = set()
    for number, F in numbered.items():
        low, high = limits.of(number)
        if has_one_axis:
            low = np.full_like(low, low.min())
            high = np.full_like(high, high.max())
        span = np.where(high > low, high - low, 1)
        backdrop_id = f"{name}-{number}" if number in limits.wider else name
        backdrop = ""
        if backdrop_id not in defined:
            defined.add(backdrop_id)
            backdrop = _axes(low, high)
            if reference is not None:
                backdrop += _marks((reference - low) / span, "#c4c4c4", 5)
        yield Thumbnail(_marks((F - low) / span, "#0072b2", 9), backdrop_id, backdrop)


def _placed(unit: Matrix) -> Matrix:
    """Map points of the unit box to integer coordinates in the square.

    With more than three objectives, each point becomes a row of positions, one for each axis.
    """
    objectives = unit.shape[1]
    if objectives == 2:
        places = unit * [1, -1] + [0, 1]
    elif objectives == 3:
        places = unit @ _ENDS + [0.5, 0.55]
    else:
        places = np.stack(np.broadcast_arrays(np.linspace(0, 1, objectives), 1 - unit), axis=-1)
    return np.round(SIDE * places).astype(int)


def _marks(unit: Matrix, color: str, size: int) -> str:
    if len(unit) > MOST_POINTS:
        unit = unit[np.random.default_rng(0).choice(len(unit), MOST_POINTS, replace=False)]
    places = _placed(unit).tolist()
    if unit.shape[1] > 3:
        return _path("".join("M" + " ".join(f"{x} {y}" for x, y in line) for line in places), color, 1)
    return _path("".join(f"M{x} {y}h0" for x, y in places), color, size)


def _axes(low: Matrix, high: Matrix) -> str:
    objectives = len(low)
    if objectives > 3:
        places = _placed(np.zeros((1, objectives)))[0].tolist()
        step = math.ceil(objectives / 10)
        names = [
            _text(x, y + 40, f"f{at + 1}", "middle") for at, (x, y) in enumerate(places) if at % step == 0
        ]
        ends = _text(-12, SIDE, f"{low[0]:.3g}", "end") + _text(-12, 10, f"{high[0]:.3g}", "end")
        return _path("".join(f"M{x} 0V{y}" for x, y in places), "#888", 1) + "".join(names) + ends
    (x, y), *ends = _placed(np.vstack([np.zeros(objectives), np.eye(objectives)])).tolist()
    names = [
        _text(
            end_x,
            end_y + (45 if end_y >= y else -15),
            f"f{at + 1}: {low[at]:.3g} to {high[at]:.3g}",
            "middle",
        )
        for at, (end_x, end_y) in enumerate(ends)
    ]
    return _path("".join(f"M{x} {y}L{end_x} {end_y}" for end_x, end_y in ends), "#888", 2) + "".join(names)


def _path(steps: str, color: str, width: int) -> str:
    return f'<path d="{steps}" fill="none" stroke="{color}" stroke-width="{width}"/>'


def _text(x: int, y: int, words: str, anchor: str) -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{words}</text>'
