"""How evenly and how widely the points found, F, are spread."""

import numpy as np

from moebench.arrays import Matrix
from moebench.indicators.declaration import Indicator
from moebench.text.formulas import formula


def spacing(F: Matrix) -> float:
    """Schott (1995): the sample standard deviation of the Manhattan distances between nearest neighbours."""
    return _std_of_neighbor_distances(F, norm=1)


def spacing_euclidean(F: Matrix) -> float:
    """`spacing` with Euclidean distances, as in Wu et al. (2017)."""
    return _std_of_neighbor_distances(F, norm=2)


def spread(F: Matrix, reference: Matrix) -> float:
    """Δ (Deb, Pratap, Agarwal and Meyarivan, 2002): uneven gaps, plus the gaps to the front's two ends."""
    found = F[np.lexsort(F.T[::-1])]
    true = reference[np.lexsort(reference.T[::-1])]
    gaps = np.linalg.norm(np.diff(found, axis=0), axis=1)
    ends = np.linalg.norm(found[[0, -1]] - true[[0, -1]], axis=1).sum()
    total = ends + gaps.sum()
    return float((ends + np.abs(gaps - gaps.mean()).sum()) / total) if total else np.nan


def dw(F: Matrix, reference: Matrix) -> float:
    """The distribution width (Sun and Gao, 2019): |Π ranges of F / Π ranges of the reference − 1|."""
    return float(abs(np.prod(np.ptp(F, axis=0) / np.ptp(reference, axis=0)) - 1))


def m3(F: Matrix) -> float:
    """M3* (Zitzler, Deb and Thiele, 2000): sqrt(Σ ranges)."""
    return float(np.sqrt(np.ptp(F, axis=0).sum()))


def _std_of_neighbor_distances(F: Matrix, norm: int) -> float:
    from scipy.spatial import KDTree  # slow to import, and not needed to check a config

    distances, _ = KDTree(F).query(F, k=2, p=norm)
    return float(distances[:, 1].std(ddof=1))  # column 0 is each point's distance to itself


_SAMPLE_STD = "standard deviation (" + formula("n - 1", "$n-1$") + ")"

INDICATORS = (
    Indicator(
        "spacing",
        "Spacing",
        _SAMPLE_STD + " of the Manhattan distances between nearest neighbours",
        spacing,
        citation="schott1995spacing",
        needs_reference=False,
        min_points=2,
        family="spacing",
    ),
    Indicator(
        "spacing_euclidean",
        "Spacing (Euclidean)",
        _SAMPLE_STD + " of the Euclidean distances between nearest neighbours",
        spacing_euclidean,
        citation="schott1995spacing,wu2017amobh",
        needs_reference=False,
        min_points=2,
        family="spacing",
    ),
    Indicator(
        "spread",
        "Spread",
        "Deb's " + formula("Delta", r"$\Delta$") + ", on two objectives",
        spread,
        takes_article=False,
        citation="deb2002nsga2",
        min_points=2,
    ),
    Indicator(
        "dw",
        "DW",
        "|product of the ranges found / product of the reference's ranges " + formula("-", "$-$") + " 1|",
        dw,
        takes_article=False,
        citation="sun2019moipso",
        mixes_units=False,
    ),
    Indicator(
        "m3",
        "M3*",
        "root of the summed ranges",
        m3,
        citation="zitzler2000zdt",
        needs_reference=False,
        higher_is_better=True,
    ),
)
