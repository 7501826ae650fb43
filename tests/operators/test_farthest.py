import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import cdist
from support import array, clouds

from moebench.operators.farthest import SLAB, farthest_points


def test_on_a_line_it_halves_the_widest_gap():
    assert farthest_points(array([[x, 0] for x in range(9)]), 5, 1).tolist() == [0, 8, 4, 2, 6]


@given(clouds(most=4 * SLAB), st.integers(1, 150), st.integers(1, 4))
def test_passing_over_slabs_changes_no_choice(points, count, forced):
    squares, chosen = cdist(points, points, "sqeuclidean"), list(range(min(forced, count)))
    while len(chosen) < min(count, len(points)):
        chosen.append(int(np.argmax(squares[chosen].min(axis=0))))
    assert farthest_points(points, count, forced).tolist() == chosen
