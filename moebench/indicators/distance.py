"""How close the points found, F, come to a reference front."""

import moocore
import numpy as np

from moebench.arrays import Matrix, Vector
from moebench.indicators.declaration import Indicator
from moebench.jit.compiler import kernel
from moebench.text.formulas import Symbol, formula

# Up to this many pairs, comparing them all is quicker than building a tree.
FEW_PAIRS = 10_000_000
AT_A_TIME = 512


def nearest_distances(points: Matrix, targets: Matrix) -> Vector:
    """Return the Euclidean distance from each point to its nearest target."""
    if points.shape[1] != targets.shape[1]:
        raise ValueError(f"points on {points.shape[1]} objectives, but targets on {targets.shape[1]}")
    if len(points) * len(targets) <= FEW_PAIRS:
        columns = np.array(points.T, float, order="C")
        return np.sqrt(_nearest_squared_distances(columns, np.array(targets, float, order="C")))

    from scipy.spatial import KDTree  # slow to import

    distances, _ = KDTree(targets, balanced_tree=False).query(points)
    return distances


@kernel
def _nearest_squared_distances(columns: Matrix, targets: Matrix) -> Vector:
    """Return the squared distance from each point, which is a column, to its nearest target.

    The points are taken in blocks of `AT_A_TIME`, which stay in the processor's cache.
    """
    least = np.full(columns.shape[1], np.inf)
    squares = np.empty(AT_A_TIME)
    for start in range(0, len(least), AT_A_TIME):
        block = least[start : start + AT_A_TIME]
        for target in range(len(targets)):
            for objective in range(len(columns)):
                values = columns[objective][start:]
                goal = targets[target, objective]
                for point in range(len(block)):
                    squares[point] = (squares[point] if objective else 0.0) + (values[point] - goal) ** 2
            for point in range(len(block)):
                block[point] = np.fmin(block[point], squares[point])
    return least


def gd(F: Matrix, reference: Matrix) -> float:
    """The mean distance to the reference: Deb's γ, and the GD of pymoo."""
    return float(nearest_distances(F, reference).mean())


def igd(F: Matrix, reference: Matrix) -> float:
    """The mean distance from the reference, as in pymoo, moocore and PlatEMO."""
    return gd(reference, F)


def gd_rss(F: Matrix, reference: Matrix) -> float:
    """sqrt(Σ d²) / n (Van Veldhuizen and Lamont, 1998), as in jMetal and PlatEMO."""
    return float(np.sqrt((nearest_distances(F, reference) ** 2).sum()) / len(F))


def igd_rss(F: Matrix, reference: Matrix) -> float:
    """sqrt(Σ d²) / n over the reference points, as in jMetal. It shrinks as the reference grows."""
    return gd_rss(reference, F)


def gd_std(F: Matrix, reference: Matrix) -> float:
    """The standard deviation, over n, of the distances whose mean is `gd`."""
    return float(nearest_distances(F, reference).std())


def igd_plus(F: Matrix, reference: Matrix) -> float:
    """IGD+ (Ishibuchi, Masuda, Tanigaki and Nojima, 2015)."""
    return float(moocore.igd_plus(F, reference))


def epsilon(F: Matrix, reference: Matrix) -> float:
    """The additive epsilon indicator (Zitzler, Thiele, Laumanns, Fonseca and Grunert da Fonseca, 2003)."""
    return float(moocore.epsilon_additive(F, reference))


def error_ratio(F: Matrix, reference: Matrix, tolerance: float) -> float:
    """The share of points further than `tolerance` from the reference (Van Veldhuizen, 1999)."""
    return float((nearest_distances(F, reference) > tolerance).mean())


def coverage(F: Matrix, reference: Matrix) -> float:
    """C(F, reference) (Zitzler and Thiele, 1999): the share of the reference that F weakly dominates."""
    covered = np.zeros(len(reference), dtype=bool)
    for point in F:
        covered |= (point <= reference).all(axis=1)
    return float(covered.mean())


_WITH_D = ", with " + formula("d from", "$d$ the distance from")
_FROM_FOUND = _WITH_D + " each point found to the nearest reference point"
_FROM_REFERENCE = _WITH_D + " each reference point to the nearest point found"
_MEAN = "mean of " + Symbol("d")
_RSS = formula("sqrt(sum of d^2) / n", r"$(\sum d^2)^{1/2}/n$")
_STD = "standard deviation (" + Symbol("n") + ") of " + Symbol("d")

INDICATORS = (
    Indicator("gd", "GD", _MEAN + _FROM_FOUND, gd, citation="veldhuizen1998gd", family="gd"),
    Indicator("igd", "IGD", _MEAN + _FROM_REFERENCE, igd, citation="coello2004igd", family="igd"),
    Indicator(
        "gd_rss",
        "GD (RSS)",
        _RSS + _FROM_FOUND,
        gd_rss,
        takes_article=False,
        citation="veldhuizen1998gd",
        family="gd",
    ),
    Indicator(
        "igd_rss",
        "IGD (RSS)",
        _RSS + _FROM_REFERENCE,
        igd_rss,
        takes_article=False,
        citation="coello2004igd",
        family="igd",
    ),
    Indicator("gd_std", "GD deviation", _STD + _FROM_FOUND, gd_std, citation="feng2017mabbo"),
    Indicator(
        "igd_plus",
        "IGD+",
        "IGD in which only the shortfall in each objective counts",
        igd_plus,
        citation="ishibuchi2015igdplus",
    ),
    Indicator(
        "epsilon",
        "Epsilon",
        "the least shift that lets the points found cover the reference",
        epsilon,
        citation="zitzler2003assessment",
        takes_article=False,
    ),
    Indicator(
        "error_ratio",
        "Error ratio",
        "share of the points found that are further than a tolerance from the reference",
        error_ratio,
        citation="veldhuizen1999thesis",
        options=("normalize", "tolerance"),
    ),
    Indicator(
        "coverage",
        "Coverage",
        "share of the reference points that a point found dominates or equals",
        coverage,
        citation="zitzler1999spea",
        of_no_points=0.0,
        mixes_units=False,
        higher_is_better=True,
    ),
)
