"""Each algorithm's line.

It depends on the label alone, so that it is the same in all of a paper's experiments.
"""

import zlib
from collections import defaultdict
from collections.abc import Mapping
from typing import Any, TypeAlias

from moebench.text.names import normalized_name

Style: TypeAlias = dict[str, Any]
Styles: TypeAlias = Mapping[str, Style]  # by label

# From the palettes of Okabe and Ito and of Tol, which the colour-blind can tell apart. The numbers of
# colours, markers and dashes have no common factor, so that a style rarely recurs. Lines differ in grey too.
_COLORS: tuple[str, ...] = (
    "#0072B2",
    "#009E73",
    "#E69F00",
    "#CC79A7",
    "#56B4E9",
    "#332288",
    "#999933",
    "#777777",
)
_OWN_COLORS: tuple[str, ...] = ("#D55E00", "#000000", "#882255")  # no built-in algorithm has one of these
_MARKERS = "os^vDPX<>"
_DASHES = ("--", ":", "-.", (0, (5, 1)), (0, (3, 1, 1, 1, 1, 1)))
# Algorithms that are often compared stand close together, and so have different colours. Add only to the end.
_ORDER = (
    *("NSGA-II", "MOEA/D", "NSGA-III", "SPEA2", "RVEA", "IBEA", "SMS-EMOA", "Random"),
    *("PPS", "C-TAEA", "GDE3", "CCMO", "MOEA/D-DE", "SMPSO", "MOPSO", "AGE-MOEA-II"),
    *("HypE", "MOEA/D-DRA", "PESA-II", "GrEA", "KnEA", "MOEA/DD", "AR-MOEA", "RM-MEDA"),
    *("AMOBH", "MOEA/D-PBI", "MBSO/D", "Hmp/BBO", "MABBO", "MOIPSO", "C-MOEA/D", "BBO/Complex"),
    *("BBMO", "MOTLBO", "HMOEA", "MBSO-C", "MBSO-DE", "MOHS/D", "Yarpiz NSGA2 2010", "Yarpiz MOPSO 2011"),
    *("Yarpiz NSGA-II", "Yarpiz MOEA/D", "Yarpiz PESA-II", "Yarpiz SPEA2"),
    *("SPEA2+SDE", "θ-DEA", "Two_Arch2", "VaEA", "ToP", "CMOEA-MS", "BiCo", "MOEA/D-AWA"),
    *("EMCMO", "MTCMO", "CMOES", "CMOPSO", "LMOCSO", "LSMOF"),
    *("ParEGO", "K-RVEA", "MOEA/D-EGO", "KTA2"),
)
_PLACES = {normalized_name(label): place for place, label in enumerate(_ORDER)}


def styles_of(stems: Mapping[str, str], versus: str | None) -> dict[str, Style]:
    """Return each algorithm's style, by label.

    stems: for each label, that of its sweep, or the label itself. A sweep's columns take the colours in turn.
    versus: the algorithm that has a thick, solid line. It keeps its colour and marker.
    """
    sweeps = defaultdict(list)
    for label, stem in stems.items():
        sweeps[stem if stem != label else ""].append(label)
    styles: dict[str, Style] = {}
    for label in sorted(stems, key=lambda label: (normalized_name(label) not in _PLACES, label != versus)):
        name = normalized_name(stems[label])
        colors, number = _OWN_COLORS, zlib.crc32(name.encode())
        if stems[label] != label:
            colors, number = (*_OWN_COLORS, *_COLORS), number + sweeps[stems[label]].index(label)
        elif name in _PLACES:
            colors, number = _COLORS, _PLACES[name]
        styles[label] = _unused_style(colors, number, styles)
    if versus in styles:
        styles[versus] |= {"linestyle": "-", "linewidth": 1.7, "markersize": 4.2, "zorder": 3}
    return {label: styles[label] for label in stems}


def _unused_style(colors: tuple[str, ...], number: int, others: Styles) -> Style:
    """Return the style with this number; or a later one, if another algorithm has its colour and marker."""
    taken = {(style["color"], style["marker"]) for style in others.values()}
    candidates = [_style(colors, number + step) for step in range(len(colors) * len(_MARKERS))]
    return next((each for each in candidates if (each["color"], each["marker"]) not in taken), candidates[0])


def _style(colors: tuple[str, ...], number: int) -> Style:
    color = colors[number % len(colors)]
    # Three colours and nine markers have a common factor, so there the marker changes after each round.
    turn = number // len(colors) if len(_MARKERS) % len(colors) == 0 else number
    return {
        "color": color,
        "linestyle": _DASHES[number % len(_DASHES)],
        "marker": _MARKERS[turn % len(_MARKERS)],
        "markerfacecolor": "white" if number % 2 else color,
    }
