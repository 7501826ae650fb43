from collections import Counter

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from support import array, clouds, dominates, naive_ranks

from moebench import Population
from moebench.algorithms.shared.adaptive_grid import occupied_boxes, offer_to_grid
from moebench.jit.random_numbers import new_stream
from moebench.jit.sorting import lexical_order
from moebench.operators import Points, raw_fitness
from moebench.operators.archive import add_to_archive, empty_archive
from moebench.operators.nearest import find_nearest


def naive_boxes(F, divisions):
    span = np.ptp(F, axis=0)
    cells = np.minimum((F - F.min(axis=0)) / np.where(span, span, 1) * divisions, divisions - 1).astype(int)
    return list(map(tuple, cells))


@given(clouds())
def test_an_archive_with_room_holds_each_non_dominated_point_once(F):
    archive = empty_archive(len(F), Population(F, F))
    for f in F:
        add_to_archive(archive, Points(-f[None], f[None], None), 0)
    assert sorted(archive.population().F.tolist()) == np.unique(F[naive_ranks(F) == 0], axis=0).tolist()
    assert np.array_equal(archive.population().X, -archive.population().F)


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
        before = np.vstack([stepwise.population().F, f])
        offer_to_grid(stepwise, Points(f[None], f[None], None), 2, seniority, stream)
        if len(before) > 3:
            [gone] = [
                row
                for row, point in enumerate(before.tolist())
                if point not in stepwise.population().F.tolist()
            ]
            boxes = naive_boxes(before, 2)
            counts = Counter(boxes)
            assert counts[boxes[gone]] == max(counts.values())
            assert gone == 3 or not (seniority and counts[boxes[3]] == max(counts.values()))
    # One call keeps the addresses between points.
    offer_to_grid(at_once, Points(F, F, None), 2, seniority, new_stream(1))
    assert np.array_equal(at_once.population().F, stepwise.population().F)


@given(clouds())
def test_raw_fitness_sums_the_strengths_of_dominators(F):
    strengths = [sum(dominates(a, b) for b in F) for a in F]
    expected = [sum(strength for a, strength in zip(F, strengths, strict=True) if dominates(a, b)) for b in F]
    assert raw_fitness(F).tolist() == expected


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
        add_to_archive(archive, Points(point[None], point[None], None), 0),
        add_to_archive(archive, Points(point[None], point[None], None), 0),
    ] == [True, False]
