import numpy as np
from support import array

from moebench.analysis.curve_bands import band, score_band


def test_a_band_gives_no_run_a_value_before_its_first():
    curves = [array([[0, 1], [40, 1]]), array([[10, 3], [40, 3]]), array([[30, 11], [40, 11]])]
    found = band(curves, 4)
    assert (found.x.tolist(), found.median.tolist()) == ([10, 20, 30, 40], [2, 2, 3, 3])


def test_a_few_runs_do_not_stand_for_many_that_never_had_a_value():
    never = array([[40, float("nan")]])
    assert band([array([[0, 1], [40, 1]]), never, never], 4) is None


def test_a_run_with_no_score_yet_is_the_worst_in_a_band_of_scores():
    curves = [array([[0, 1], [40, 1]]), array([[10, 3], [40, 3]]), array([[30, 2], [40, 2]])]
    found = score_band(curves, [], 4, higher_is_better=False)
    assert (found.x.tolist(), found.median.tolist()) == ([10, 20, 30, 40], [3, 3, 2, 2])
    assert score_band(curves, [np.nan] * 2, 2, False).median.tolist() == [3, 3]
    assert score_band(curves, [np.nan] * 4, 2, False) is None
    assert score_band(curves, [0] * 4, 2, True).median[-1] == 0
