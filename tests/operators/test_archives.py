from collections import Counter

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from support import array, clouds, dominates, naive_ranks

from moebench import Population
from moebench.jit.random_numbers import new_stream
from moebench.operators.archive import admit, empty_archive, members
from moebench.operators.grid import occupied_boxes, offer_to_grid
from moebench.operators.stable_sort import lexical_order
from moebench.operators.strength import find_nearest, raw_fitness


def naive_boxes(F, divisions):
    span = np.ptp(F, axis=0)
    cells = np.minimum((F - F.min(axis=0)) / np.where(span, span, 1) * divisions, divisions - 1).astype(int)
    return list(map(tuple, cells))


@given(clouds())
def test_an_archive_with_room_holds_each_non_dominated_point_once(F):
    archive = empty_archive(len(F), Population(F, F))
    for f in F:
        admit(archive, (-f[None], f[None], None), 0)
    assert sorted(members(archive).F.tolist()) == np.unique(F[naive_ranks(F) == 0], axis=0).tolist()
    assert np.array_equal(members(archive).X, -members(archive).F)


@given(clouds(), st.integers(1, 8))
def test_boxes_count_their_points(F, divisions):
    boxes, counts = occupied_boxes(F, divisions)
    expected = naive_boxes(F, divisions)
    assert counts[boxes].tolist() == [expected.count(box) for box in expected]


@given(clouds(ties=False, front=True), st.booleans())
def test_an_overflow_costs_a_most_crowded_box_a_member(F, seniority):
    stepwise, at_once = empty_archive(3, Population(F, F)), empty_archive(3, Population(F, F))
    stream = new_stream(1)
    for f in F:
        before = np.vstack([members(stepwise).F, f])
        offer_to_grid(stepwise, (f[None], f[None], None), 2, seniority, stream)
        if len(before) > 3:
            [gone] = [
                row for row, point in enumerate(before.tolist()) if point not in members(stepwise).F.tolist()
            ]
            boxes = naive_boxes(before, 2)
            counts = Counter(boxes)
            assert counts[boxes[gone]] == max(counts.values())
            assert gone == 3 or not (seniority and counts[boxes[3]] == max(counts.values()))
    offer_to_grid(at_once, (F, F, None), 2, seniority, new_stream(1))  # it keeps addresses between points
    assert np.array_equal(members(at_once).F, members(stepwise).F)


@given(clouds())
def test_raw_fitness_sums_the_strengths_of_dominators(F):
    F = F[lexical_order(F)]
    strengths = [sum(dominates(a, b) for b in F) for a in F]
    expected = [sum(strength for a, strength in zip(F, strengths, strict=True) if dominates(a, b)) for b in F]
    assert raw_fitness(F.T.copy(), 0).tolist() == expected


@given(clouds())
def test_the_pruned_search_finds_the_nearest_living_points(F):
    F, alive, nearest = F[lexical_order(F)], np.arange(len(F)) % 5 != 4, np.empty(3)
    for point in np.flatnonzero(alive):
        find_nearest(F.T.copy(), point, alive, nearest, np.empty(len(F)))
        assert np.allclose(nearest, np.sort(((F[alive] - F[point]) ** 2).sum(axis=1))[1:4])


def test_a_point_equal_to_a_member_is_refused():
    point = array([1, 2])
    archive = empty_archive(3, Population(point[None], point[None]))
    assert [
        admit(archive, (point[None], point[None], None), 0),
        admit(archive, (point[None], point[None], None), 0),
    ] == [True, False]
