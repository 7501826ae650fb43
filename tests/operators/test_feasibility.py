"""The feasibility rule in the shared operators, against its definition (Deb et al., 2002, section VI)."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import array, clouds, dominates

from moebench import InputError, Population, Run, get_problem
from moebench.algorithms.decomposition import nsga3
from moebench.core.budget import Budget
from moebench.jit.random_numbers import new_stream
from moebench.operators import (
    accept_by_dominance,
    best_by_rank_and_crowding,
    crowded_tournament,
    crowding_distance,
    nondominated,
    nondominated_ranks,
    select_by_strength,
    select_feasible_first,
    tchebycheff,
    thin_by_crowding,
)
from moebench.operators.archive import add_to_archive, empty_archive
from moebench.operators.decomposition import decompose, renormalize, replace_worse, update_ideal


@st.composite
def pools(draw):
    """In any unit, with none, some or all feasible; violations tie, and some points have failed."""
    F = draw(clouds()) * draw(st.sampled_from([1, 1e-20, -1e20])) + draw(st.sampled_from([0, 1e9]))
    rng = np.random.default_rng(len(F))
    infeasible = rng.random(len(F)) < draw(st.sampled_from([0, 0.5, 1]))
    return Population(
        np.arange(len(F), dtype=float)[:, None],
        F,
        np.where(infeasible, rng.choice([1e-30, 1, 2, 7, np.inf], len(F)), 0),
    )


def row_dominates(pool):
    F, CV, rows = pool.F, pool.violation, range(len(pool))
    return np.array(
        [[CV[a] < CV[b] or (CV[a] == CV[b] == 0 and dominates(F[a], F[b])) for b in rows] for a in rows]
    )


def ranks_by_definition(pool):
    ranks, table = np.full(len(pool), -1), row_dominates(pool)
    while (left := ranks < 0).any():
        ranks[left & ~table[left].any(axis=0)] = ranks.max() + 1
    return ranks


def rows_of(population):
    return population.X[:, 0].astype(int)


@given(pools(), st.integers(1, 40))
def test_ranks_and_survivors_follow_constrained_domination(pool, size):
    ranks = ranks_by_definition(pool)
    assert nondominated_ranks(pool).tolist() == ranks.tolist()
    best = best_by_rank_and_crowding(pool, size)
    assert ranks[rows_of(best)].tolist() == sorted(ranks)[:size]
    assert best.violation.tolist() == pool.violation[rows_of(best)].tolist()


@pytest.mark.parametrize("violation", [[0], [0, -1], [0, np.nan], [[0], [0]]])
def test_a_violation_that_does_not_fit_its_points_is_refused(violation):
    with pytest.raises(InputError, match="a violation must be 2 numbers"):
        best_by_rank_and_crowding(Population(np.eye(2), np.eye(2), violation), 1)


def test_equally_infeasible_points_are_told_apart_by_their_crowding():
    F = array([[0, 9], [1, 8], [2, 7], [6, 3], [9, 0]])
    best = best_by_rank_and_crowding(Population(F, F, np.ones(5)), 3)
    assert sorted(best.F.tolist()) == sorted(F[np.argsort(-crowding_distance(F))[:3]].tolist())


@given(pools())
def test_archives_hold_the_least_violating_front(pool):
    least = pool[pool.violation == pool.violation.min()]
    expected = sorted({tuple(f) for f in least.F if not any(dominates(other, f) for other in least.F)})
    archive = empty_archive(len(pool), pool)
    for row in range(len(pool)):
        add_to_archive(archive, pool.points, row)
    for found in (nondominated(pool), thin_by_crowding(pool, 99), archive.population()):
        assert sorted(map(tuple, found.F)) == expected
        assert set(found.violation) == {pool.violation.min()}


@given(pools(), st.integers(2, 20))
def test_spea2s_strength_counts_constrained_domination(pool, size):
    table = row_dominates(pool)
    raw = table.sum(axis=1) @ table
    assert raw[select_by_strength(pool, size, kth=2)].tolist() == sorted(raw)[:size]


def test_nsga3_keeps_the_feasible_and_then_the_least_violating():
    pool = Population(np.arange(6.0)[:, None], np.eye(6, 2), [3, 0, 1, 0, 2, 0])
    assert sorted(select_feasible_first(pool, 4, None)) == [1, 2, 3, 5]
    assert select_feasible_first(pool, 2, lambda F: np.array([len(F) - 1, 0])).tolist() == [5, 1]


def test_nsga3_mates_by_a_tournament_on_violation():
    parents = Population(np.zeros((4000, 1)), np.zeros((4000, 2)), np.arange(4000) % 2)
    assert parents.violation[nsga3.select_parents(parents, new_stream(1))].mean() == pytest.approx(
        1 / 4, abs=0.02
    )


@pytest.mark.parametrize(
    ("old", "f", "violation", "replaces"),
    [
        (0, 1, 0, True),
        (0, 3, 0, False),
        (0, 1, 1e-9, False),
        (5, 9, 0, True),
        (5, 9, 4, True),
        (5, 1, 6, False),
    ],
)
def test_the_four_cases_of_c_moead(old, f, violation, replaces):
    held = Population(array([[0]]), array([[2, 2]]), [old])
    subproblems = decompose(held, array([[0.5, 0.5]]))
    update_ideal(subproblems, np.zeros(2), 0.0)
    replace_worse(subproblems, np.arange(1), array([7]), array([f, f]), float(violation), 1, new_stream(1))
    held = subproblems.population()
    assert (held.X[0, 0], held.violation[0]) == ((7, violation) if replaces else (0, old))


def test_a_personal_best_follows_the_rule():
    old = Population(np.zeros((3, 1)), np.zeros((3, 2)), [0, 2, 2])
    new = Population(np.ones((3, 1)), array([[-1, -1], [5, 5], [-1, -1]]), [1, 1, 3])
    old = accept_by_dominance(old, new, Run(get_problem("sch")))
    assert (old.X.ravel().tolist(), old.violation.tolist()) == ([0, 1, 0], [0, 1, 2])


def test_normalised_costs_by_hand_with_the_infeasible_left_out_of_the_range():
    held = Population(np.zeros((3, 1)), array([[1, 300], [3, 100], [-9, 999]]), [0, 0, 1])
    subproblems = decompose(held, array([[0.8, 0.2], [0.4, 0.6], [0.5, 0.5]]), normalize=True)
    assert subproblems.costs[:2].tolist() == [0.2 * 200 / 200, 0.4 * 2 / 2]
    subproblems.F[0] = 2, 200
    renormalize(subproblems)
    assert subproblems.costs[0] == 0.8 * 1 / 2


def test_both_forms_of_tchebycheff_by_hand():
    arguments = [[3, 5]], [[0.25, 0.5]], [1, 2]
    assert (tchebycheff(*arguments).item(), tchebycheff(*arguments, divide=True).item()) == (1.5, 8)


def test_the_constrained_tournament_goes_by_dominance_and_crowding_and_not_by_rank():
    """Rows 3 and 4 are the second front. They are its ends, so they beat row 2, which dominates neither."""
    F = array([[0, 9], [9, 0], [4, 4], [10, 1], [1, 10], [0, 0]])
    parents, run = Population(F, F, [0, 0, 0, 0, 0, 1]), Run(get_problem("sch"), Budget(generations=1), 1)
    wins = np.bincount(np.concatenate([crowded_tournament(parents, run) for _ in range(4000)]), minlength=6)
    # Each enters twice, and meets each of its five rivals alike.
    assert wins / 4000 == pytest.approx(np.array([5, 4, 1, 3, 2, 0]) * 2 / 5, abs=0.04)
