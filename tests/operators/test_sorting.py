import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import array, clouds, naive_ranks

from moebench import InputError, Population
from moebench.jit.sorting import argsort, lexical_order
from moebench.operators import (
    best_by_rank_and_crowding,
    binary_tournament,
    crowding_distance,
    nondominated,
    nondominated_ranks,
    nondominated_sorting,
    truncate_by_crowding,
)
from moebench.operators.nondominated_sorting import split_fronts


def naive_crowding(F, spans=None):
    room = np.zeros(len(F))
    for values, span in zip(F.T, np.ptp(F, axis=0) if spans is None else spans, strict=True):
        order = np.argsort(values, kind="stable")
        if span:
            room[order[[0, -1]]] = np.inf
            room[order[1:-1]] += (values[order[2:]] - values[order[:-2]]) / span
    return room


@given(clouds(most=700), st.sampled_from([0, 1, -1]))
def test_sorting_is_stable(F, presorted):
    keys = np.ascontiguousarray(presorted * np.sort(F[:, 0]) if presorted else F[:, 0])
    assert argsort(keys).tolist() == np.argsort(keys, kind="stable").tolist()
    assert lexical_order(F).tolist() == np.lexsort(F.T[::-1]).tolist()


@given(st.lists(st.floats(allow_nan=False), max_size=300), st.booleans())
def test_keys_of_any_size_and_spread_are_sorted(keys, crowded):
    keys = array(keys + [1 + 1e-13 * (step * 37 % 101) for step in range(200 * crowded)])
    assert argsort(keys).tolist() == np.argsort(keys, kind="stable").tolist()


@given(clouds(most=200), st.integers(1, 200), st.booleans())
def test_fronts_are_those_of_peeling(F, size, by_moocore):
    with pytest.MonkeyPatch.context() as patch:
        for limit in ("MOST_PEELED", "MOST_PEELED_BEYOND_THREE") if by_moocore else ():
            patch.setattr(nondominated_sorting, limit, 0)
        assert_sorted_into_fronts(F, size)


def test_no_points_have_no_fronts():
    for nothing in (np.empty((0, 2)), np.empty((0, 3))):
        assert len(nondominated_ranks(nothing)) == len(nondominated(Population(nothing, nothing))) == 0
        assert len(best_by_rank_and_crowding(Population(nothing, nothing), 5)) == 0


def assert_sorted_into_fronts(F, size):
    ranks = naive_ranks(F)
    assert nondominated_ranks(F).tolist() == ranks.tolist()
    assert nondominated(Population(F, F)).F.tolist() == np.unique(F[ranks == 0], axis=0).tolist()
    safe, contending = split_fronts(Population(F, F), size)
    last = np.sort(ranks)[min(size, len(F)) - 1]
    assert (set(safe), set(contending)) == (
        set(np.flatnonzero(ranks < last)),
        set(np.flatnonzero(ranks == last)),
    )


@given(clouds())
def test_crowding_is_debs(F):
    assert np.allclose(crowding_distance(F), naive_crowding(F))


def test_a_flat_objective_adds_nothing():
    assert crowding_distance([[0, 1, 5], [0.5, 0.5, 5], [1, 0, 5]]).tolist() == [np.inf, 2, np.inf]


def test_crowding_entropy_by_hand():
    # The middle point splits f1 as 1:3, for 0.8113 bits, and f2 in half, for 1 bit.
    assert crowding_distance(array([[0, 4], [1, 2], [4, 0]]), True)[1] == pytest.approx(1.811278)


@given(clouds(ties=False, front=True), st.booleans())
def test_thinning_equals_recomputing_after_each_removal(F, entropy):
    size, alive = max(len(F) // 2, min(len(F), 2 * F.shape[1])), list(range(len(F)))
    while len(alive) > size:
        room = crowding_distance(F[alive], True) if entropy else naive_crowding(F[alive])
        alive.pop(room.argmin())
    assert sorted(truncate_by_crowding(F, size, entropy)) == alive


@given(clouds(ties=False), st.integers(1, 40))
def test_survivors_come_best_first(F, size):
    ranks, room = naive_ranks(F), np.zeros(len(F))
    for rank in set(ranks):
        room[ranks == rank] = naive_crowding(F[ranks == rank])
    chosen = best_by_rank_and_crowding(Population(np.arange(len(F))[:, None], F), size).X.ravel()
    keys = list(zip(ranks, -room.round(9), strict=True))
    assert [keys[index] for index in chosen] == sorted(keys)[:size]


def test_a_tournament_favours_the_first_linearly():
    shares = np.bincount(binary_tournament(4, np.random.default_rng(1), 16_000)) / 1000
    assert np.allclose(shares, [7, 5, 3, 1], atol=0.2)


def test_a_nan_is_caught_before_sorting():
    with pytest.raises(InputError, match="finite"):
        nondominated_ranks([[np.nan, 0], [1, 1]])


@pytest.mark.parametrize(("count", "objectives"), [(1500, 2), (1500, 3), (5000, 4)])
def test_the_most_points_that_are_peeled_sort_as_moocore_sorts_them(count, objectives):
    F = np.random.default_rng(1).random((count, objectives))
    theirs = moocore.pareto_rank(F)
    assert len(nondominated_sorting.ranks_if_many(F)) == 0
    assert np.array_equal(nondominated_ranks(F), theirs - theirs.min())
