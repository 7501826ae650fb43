import math

import moocore
import numpy as np
import pytest
from hypothesis import given
from pymoo.indicators.hv import HV
from pymoo.indicators.igd_plus import IGDPlus
from scipy.spatial.distance import cdist
from support import clouds

from moebench import InputError, score
from moebench.indicators import INDICATORS
from moebench.indicators.distance import nearest_distances
from moebench.indicators.measure import Measure

LINE, ENDS = [[0, 1], [0.5, 0.5], [1, 0]], [[0, 1], [1, 0]]
UNEVEN = [[0, 7], [3, 3], [4, 2]]
OF_POINTS = [name for name, indicator in INDICATORS.items() if indicator.function]


@pytest.mark.parametrize(
    ("name", "F", "options", "expected"),
    [
        ("igd", [[0, 1]], {"reference": LINE}, 0.707107),
        ("igd_rss", [[0, 1]], {"reference": LINE}, 0.527046),
        ("gd", [[0, 2], [2, 0]], {"reference": ENDS}, 1),
        ("gamma", [[0, 2], [2, 0]], {"reference": ENDS}, 1),
        ("gd_rss", [[0, 2], [2, 0]], {"reference": ENDS}, 0.707107),
        ("gd_std", [[0, 2], [4, 0]], {"reference": ENDS}, 1),
        ("hv", ENDS, {"reference_point": [1, 1]}, 0),
        ("hv", ENDS, {"reference_point": [1.1, 1.1]}, 0.21),
        ("hv", ENDS, {"reference_point": 1.1, "relative": True}, 0.21 / 1.21),
        ("hv", ENDS, {"reference": ENDS}, 0.21),
        ("hv", [[-10, -5]], {"reference": [[-10, 0], [-5, -5]]}, 5.5 * 5.5),
        ("hv", [[1, 2], [1, 2], [2, 1]], {"reference_point": np.array([3, 3])}, 3),
        ("hv", [[5, 5]], {"reference_point": (1, 1)}, 0),
        ("igd", [[10, 0]], {"reference": [[0, 2], [10, 0]], "normalize": True}, 0.707107),
        ("spacing", UNEVEN, {}, np.std([7, 2, 2], ddof=1)),
        ("spacing_euclidean", UNEVEN, {}, np.std([5, 2**0.5, 2**0.5], ddof=1)),
        ("spread", LINE, {"reference": ENDS}, 0),
        ("spread", UNEVEN, {"reference": [[0, 8], [4, 0]]}, (3 + 5 - 2**0.5) / (3 + 5 + 2**0.5)),
        ("dw", UNEVEN, {"reference": [[0, 8], [5, 0]]}, 0.5),
        ("m3", UNEVEN, {}, 3),
        ("error_ratio", [[0, 1.005], [0.5, 0.6]], {"reference": LINE}, 0.5),
        ("error_ratio", [[0, 1.005], [0.5, 0.6]], {"reference": LINE, "tolerance": 0.2}, 0),
        ("coverage", [[0, 1], [0.4, 0.4]], {"reference": LINE}, 2 / 3),
        ("epsilon", [[0.5, 0.5]], {"reference": LINE}, 0.5),
    ],
)
def test_worked_examples(name, F, options, expected):
    assert score(name, F, **options) == pytest.approx(expected, abs=1e-6)


@given(clouds())
def test_against_peers(points):
    F, reference = points[::2], points[1::2]
    assert score("igd", F, reference) == pytest.approx(moocore.igd(F, reference))
    assert score("gd", F, reference) == pytest.approx(moocore.igd(reference, F))
    assert score("igd_plus", F, reference) == pytest.approx(IGDPlus(reference)(F))
    assert score("epsilon", F, reference) == pytest.approx(
        (F[:, None] - reference).max(axis=2).min(axis=0).max()
    )
    assert score("hv", F, reference_point=3.5) == pytest.approx(HV(np.full(F.shape[1], 3.5))(F))


def test_large_sets_take_the_tree_and_agree():
    F, reference = np.random.default_rng(1).random((2, 700, 3))
    assert score("igd", F, reference) == pytest.approx(cdist(reference, F).min(axis=1).mean())


@pytest.mark.parametrize("name", OF_POINTS)
def test_an_empty_front_covers_nothing_and_one_point_has_no_spacing(name):
    of_nothing = score(name, np.empty((0, 2)), LINE)
    assert of_nothing == 0 if name in ("hv", "coverage") else math.isnan(of_nothing)
    assert math.isnan(score(name, [[0.5, 0.5]], LINE)) == name.startswith(("spacing", "spread"))


@pytest.mark.parametrize(
    ("name", "F", "options", "message"),
    [
        ("igd", LINE, {"reference": [[0, 1, 2]]}, "3 columns, but there are 2 objectives"),
        ("igd", LINE, {"reference": [[0, 5], [1, 5]], "normalize": True}, "flat in objective 2"),
        ("igd", LINE, {}, "needs a reference front"),
        ("igd", [[0, np.nan]], {"reference": LINE}, "not finite"),
        ("igd", LINE, {"reference": LINE, "normalise": True}, "did you mean 'normalize'"),
        ("hv", LINE, {"reference_point": [1, 1, 1]}, "3 values"),
        ("hv", LINE, {"reference_point": [1, np.nan]}, "reference_point must be"),
        ("spread", [[0, 0, 1], [1, 0, 0]], {"reference": [[0, 0, 1]]}, "2 objectives"),
        ("cpu_time", LINE, {}, "recorded by a run"),
    ],
)
def test_what_cannot_be_scored_is_refused(name, F, options, message):
    with pytest.raises(InputError, match=message):
        score(name, F, **options)


@pytest.mark.parametrize(("points", "targets"), [(1, 1), (1100, 37), (37, 1100), (4000, 3000)])
def test_nearest_distances_are_scipys(points, targets):
    A, B = np.split(np.random.default_rng(1).random((points + targets, 4)), [points])
    assert nearest_distances(A, B) == pytest.approx(cdist(A, B).min(axis=1), rel=1e-14)


def test_a_curves_glance_at_a_distance_is_its_score():
    F, reference = np.random.default_rng(1).random((2, 30, 3)) * [1, 10, 100]
    measure = Measure.of("igd", {"normalize": True})
    assert measure.rough_scorer(reference)(F) == measure(F, reference)
