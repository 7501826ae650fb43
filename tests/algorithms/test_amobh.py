import numpy as np
import pytest
from hypothesis import given
from support import array, clouds

from moebench import Population, minimize
from moebench.algorithms.swarm import amobh
from moebench.algorithms.swarm.amobh import Motion, Status
from moebench.jit.random_numbers import new_stream
from moebench.operators import Points
from moebench.operators.archive import empty_archive

FRONT = array([[0, 10], [1, 9], [2, 5], [10, 0]])
CELLS = np.array([[1, 4], [1, 4], [1, 2], [4, 1]])


def naive_density(F):
    span = np.ptp(F, axis=0)
    cells = np.maximum(1, np.ceil(len(F) * ((F - F.min(axis=0)) / np.where(span, span, 1))))
    return (cells[:, None] == cells).sum(axis=(1, 2))


def test_cells_entropy_density_and_dominance_by_hand():
    assert amobh.parallel_cells(FRONT).tolist() == CELLS.tolist()
    assert amobh.cell_entropy(CELLS) == pytest.approx(-(3 / 8 * np.log2(3 / 8)) + 2 / 8 * 2 + 3 * 3 / 8)
    densities = np.empty(4)
    amobh.cell_density(CELLS, np.empty((5, 2), np.int64), densities)
    assert densities.tolist() == [5, 5, 4, 2]
    assert amobh.cell_dominance(CELLS).tolist() == [0, 0, 2, 0]


@pytest.mark.parametrize(
    ("status", "holes"),
    [(Status.CONVERGENCE, [3, 2, 0, 1]), (Status.STAGNATION, [3, 2, 2, 0]), (Status.DIVERSITY, [3, 2, 0, 2])],
)
def test_the_status_shifts_black_holes_between_sparse_and_strong(status, holes):
    assert amobh.black_holes(CELLS, 2 + status).tolist() == holes


@pytest.mark.parametrize(
    ("change", "size", "last_size", "expected"),
    [
        (0.05, 50, 50, "CONVERGENCE"),
        (0, 50, 49, "CONVERGENCE"),
        (-0.03, 50, 50, "DIVERSITY"),
        (0.01, 50, 50, "STAGNATION"),
        (0.03, 40, 40, "STAGNATION"),
    ],
)
def test_evolution_status(change, size, last_size, expected):
    assert amobh.evolution_status(Status.STAGNATION, change, size, last_size, 50, 2).name == expected


def test_the_learning_rate_follows_algorithm_4():
    assert [amobh.next_learning_rate(0.4, status, 0.1, 0.05) for status in Status] == pytest.approx(
        [0.4, 0.51, 0.395]
    )


@given(clouds(most=60))
def test_the_archive_follows_algorithm_2(F):
    F = F / (F.sum(axis=1, keepdims=True) + 0.3)  # mostly non-dominated, so that it fills
    archive, kept = empty_archive(5, Population(F, F)), []
    amobh.maintain_archive(archive, Points(F, F, None), True, new_stream(1))
    for f in F:
        if any((member <= f).all() for member in kept):
            continue
        for place in reversed(range(len(kept))):
            if (f <= kept[place]).all():
                kept[place] = kept[-1]
                kept.pop()
        if len(kept) < 5:
            kept.append(f)
        elif (density := naive_density(np.array([*kept, f])))[-1] < density.max():
            kept[density.argmax()] = f
    assert np.array_equal(archive.population().F, kept)


def test_only_stars_inside_the_event_horizon_are_redrawn():
    # The radii are 2 / 10 and 4 / 20.
    X, F = np.zeros((3, 3)), array([[2.1, 4.1], [2.1, 4.3], [5.8, 11.6]])
    amobh.event_horizon(X, F, array([[2, 4]]), np.ones(3), np.full(3, 2.0), new_stream(1))
    assert (X != 0).sum(axis=1).tolist() == [3, 0, 0]


def moved(start, learning_rate, motion):
    X, elite = np.full((200, 4), float(start)), array([[0] * 4, [1] * 4])
    amobh.move_stars(
        X, np.ones((1, 4)), elite, learning_rate, motion, np.full(4, -9.0), np.full(4, 9.0), new_stream(1)
    )
    return X


def test_a_star_moves_part_of_the_way_in_each_variable_or_along_the_line():
    apart, together = (
        moved(0, 0.0, Motion(0.0, False, False, False)),
        moved(0, 0.0, Motion(0.0, True, False, False)),
    )
    assert ((apart > 0) & (apart < 1)).all()
    assert np.ptp(apart, axis=1).min() > 0 == np.ptp(together, axis=1).max()


@pytest.mark.parametrize(("whole", "changed"), [(False, 1), (True, 4)])
def test_the_mutations_change_one_variable_or_as_printed_all(whole, changed):
    assert set((moved(1, 1.0, Motion(0.0, False, whole, False)) != 1).sum(axis=1)) == {changed}
    assert set((moved(1, 0.0, Motion(1.0, False, False, whole)) != 1).sum(axis=1)) == {changed}


def test_random_pruning_favours_no_member():
    F, stream, gone = array([[0, 10], [1, 9], [1.1, 8.9], [5, 5], [10, 0]]), new_stream(1), []
    for _ in range(1000):
        archive = empty_archive(4, Population(F, F))
        amobh.maintain_archive(archive, Points(F, F, None), False, stream)
        gone += set(F[:, 0]) - set(archive.population().F[:, 0])
    assert np.unique(gone, return_counts=True)[1] == pytest.approx([200] * 5, abs=40)


def test_the_traces_are_the_entropy_its_change_and_the_learning_rate():
    traces = minimize("amobh", "dtlz2", generations=80, population=40, archive=10).traces
    assert traces["entropy_change"][:, 1] == pytest.approx(np.diff(traces["entropy"][:, 1], prepend=0))
    rates = traces["learning_rate"][:, 1]
    assert (rates[0], rates.max()) == (0.4, 0.6)
