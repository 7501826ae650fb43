"""The toolkit's functions beside naive versions, pymoo's, or the built-in algorithm that they come from."""

from collections import Counter
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.spatial.distance import cdist
from support import clouds, dominates, naive_ranks

from moebench import InputError, Population, Problem, Run, get_problem, jit, minimize
from moebench import operators as op


def run_of(name="zdt1", seed=1, **settings):
    return Run(get_problem(name, **settings), seed=seed)


SELECTIONS = {
    "rank and crowding": lambda pool, **level: op.select_by_rank_and_crowding(pool, 3, **level),
    "strength": lambda pool, **level: op.select_by_strength(pool, 3, **level),
    "fitness": op.strength_fitness,
    "niching": lambda pool, **level: op.select_by_niching(
        pool, 3, np.eye(pool.F.shape[1]), run_of(), **level
    ),
    "angle": lambda pool, **level: op.select_by_angle_penalty(pool, np.eye(pool.F.shape[1]), 1, **level),
    "archive": lambda pool, **level: op.select_nondominated(pool, 3, **level),
    "ranks": op.nondominated_ranks,
    "split": lambda pool, **level: np.concatenate(op.split_fronts(pool, 3, **level)),
    "ideal": op.ideal_point,
    "nadir": op.nadir_point,
    "pairs": lambda pool, **level: op.accept_by_dominance(pool[:2], pool[2:4], run_of(), **level).X,
}


@pytest.mark.parametrize("select", SELECTIONS.values(), ids=SELECTIONS)
@given(F=clouds(most=12, objectives=(2, 3)), seed=st.integers(0, 99))
def test_an_epsilon_level_forgives_the_violations_up_to_it(select, F, seed):
    violation = np.random.default_rng(seed).integers(0, 4, len(F)).astype(float)
    pool = Population(F, F, violation)
    assert np.array_equal(select(pool, epsilon=1), select(Population(F, F, violation * (violation > 1))))
    assert np.array_equal(select(pool, epsilon=np.inf), select(Population(F, F)))
    with pytest.raises(InputError, match="epsilon must be"):
        select(pool, epsilon=-1)


@pytest.mark.parametrize("size", [0, 1, 5])
@pytest.mark.parametrize("members", [0, 1, 2])
def test_a_selection_takes_as_many_as_it_can_of_a_tiny_pool(size, members):
    F = np.eye(2)[:members]
    for rows in (
        op.select_by_rank_and_crowding(F, size),
        op.select_by_strength(F, size),
        op.select_by_niching(F, size, np.eye(2), run_of()),
        op.select_nondominated(F, size),
        op.truncate_by_crowding(F, size),
        op.truncate_by_distance(F, size),
        op.farthest_points(F, size),
    ):
        assert len(rows) == len(set(rows) & set(range(members))) == min(size, members)


@given(clouds(), st.integers(1, 3))
def test_spea2s_fitness_and_its_distances(F, kth):
    distances = np.sort(cdist(F, F), axis=1)[:, 1:]
    strengths = [sum(dominates(a, b) for b in F) for a in F]
    raw = [sum(each for a, each in zip(F, strengths, strict=True) if dominates(a, b)) for b in F]
    assert op.neighbor_distances(F, kth) == pytest.approx(distances[:, :kth])
    assert op.strength_fitness(F, kth=kth) == pytest.approx(raw + 1 / (distances[:, kth - 1] + 2))


@given(clouds(ties=False), st.integers(2, 9))
def test_spea2s_truncation(F, size):
    alive = list(range(len(F)))
    while len(alive) > size:
        distances = np.sort(cdist(F[alive], F[alive]), axis=1).tolist()
        del alive[distances.index(min(distances))]
    assert op.truncate_by_distance(F, size).tolist() == alive


@given(clouds(ties=False), st.integers(1, 30))
def test_niching_keeps_the_best_fronts(F, size):
    rows = op.select_by_niching(F, size, op.weight_vectors(10, F.shape[1]), run_of())
    assert naive_ranks(F)[rows].tolist() == sorted(naive_ranks(F))[:size]
    assert len(set(rows)) == len(rows)


def test_niching_takes_the_nearest_point_of_each_direction_in_any_units():
    shares = np.linspace(0, 1, 41)
    F = np.column_stack([shares, 1000 * (1 - shares)]) + 7
    assert sorted(op.select_by_niching(F, 5, op.weight_vectors(5, 2), run_of())) == [0, 10, 20, 30, 40]


@given(clouds())
def test_the_ideal_and_the_nadir_point_scale_the_front_to_the_unit_box(F):
    front = F[naive_ranks(F) == 0]
    scaled = op.normalize(front, op.ideal_point(F), op.nadir_point(F))
    assert scaled.min(axis=0).tolist() == [0] * F.shape[1]
    assert scaled.max(axis=0).tolist() == (np.ptp(front, axis=0) > 0).tolist()


def test_normalising_by_a_pool_with_no_feasible_point_is_refused():
    pool = Population(np.eye(2), np.eye(2), [1, 1])
    with pytest.raises(InputError, match="no point is feasible"):
        op.normalize(pool.F, op.ideal_point(pool))


@pytest.mark.parametrize(
    ("fitness", "entrants", "shares"),
    [
        ([3.0, 1.0, 2.0], 2, np.array([1, 5, 3]) / 9),
        ([3.0, 1.0, 2.0], 3, np.array([1, 19, 7]) / 27),
        ([1.0, 1.0, np.inf], 2, np.array([4, 4, 1]) / 9),
        (([1, 0, 0], [0, 9, 8]), 2, np.array([1, 3, 5]) / 9),
    ],
)
def test_a_tournament_is_won_with_the_textbooks_probabilities(fitness, entrants, shares):
    winners = op.tournament(fitness, np.random.default_rng(1), 9000, entrants)
    assert stats.chisquare(np.bincount(winners), 9000 * shares).pvalue > 0.01


def test_every_order_of_the_others_is_as_likely():
    rng = np.random.default_rng(1)
    drawn = Counter(tuple(op.random_others(5, rng, 3)[:, 2]) for _ in range(3000))
    assert set(drawn) == set(permutations([0, 1, 3, 4], 3))
    assert stats.chisquare(list(drawn.values())).pvalue > 0.01


def test_de_takes_the_chosen_parents_and_the_scale_and_rate_of_each_row():
    run = run_of(variables=2000)
    X, base, plus, minus = 0.4 + 0.2 * run.rng.random((4, 3, 2000))
    scale, rate = np.array([0.2, 0.5, 1.0]), [0, 0.3, 1]
    trials = op.differential_evolution(X, plus, minus, run, base=base, scale=scale, crossover_rate=rate)
    crossed = trials != X
    assert np.array_equal(trials[crossed], (base + scale[:, None] * (plus - minus))[crossed])
    assert crossed.sum(axis=1) == pytest.approx([1, 600, 2000], rel=0.1)


def test_de_at_a_bound():
    run = run_of(variables=50)
    X = np.full((1, 50), 0.8)
    stopped, redrawn = (
        op.differential_evolution(X, X, 0 * X, run, at_bound=way) for way in ("stop", "redraw")
    )
    assert (stopped == 1).all() and ((redrawn > 0.8) & (redrawn < 1)).all()


@pytest.mark.parametrize(
    "vary",
    [
        op.SBX(),
        op.DE(),
        op.polynomial_mutation,
        op.uniform_mutation,
        lambda X, run: op.swarm_step(X, X, X, X[0], run)[0],
    ],
)
@pytest.mark.parametrize("variables", [[1, 3], [False, True, False, True]])
def test_a_subspace_varies_its_variables_as_a_problem_of_only_those_would(vary, variables):
    whole = Run(Problem(abs, [0, 10, 0, -5], [1, 20, 1, 5], 2, integers=[3]))
    part = Run(Problem(abs, [10, -5], [20, 5], 2, integers=[1]))
    X = Run(part.problem, seed=2).sample(8)
    assert np.array_equal(vary(X, op.subspace(whole, variables)), vary(X, part))


@given(st.integers(0, 99), st.sampled_from([None, 1, 2]))
def test_an_update_returns_the_subproblems_that_the_child_took_over(seed, limit):
    run, weights = run_of(seed=seed, variables=3), op.weight_vectors(8, 2)
    before, child = run.evaluate(run.sample(8)), run.evaluate(run.sample(1))
    subproblems, among = op.decompose(before, weights), np.array([0, 2, 3, 5, 7])
    taken = op.update_neighbors(subproblems, child, among, run, limit)
    ideal = (before + child).F.min(axis=0)
    improved = (
        op.tchebycheff(child.F, weights, ideal)[0] < op.tchebycheff(before.F, weights, ideal).diagonal()
    )
    assert set(taken) <= set(among[improved[among]]) and len(taken) == min(improved[among].sum(), limit or 9)
    assert sorted(taken) == np.flatnonzero((subproblems.X == child.X).all(axis=1)).tolist()
    assert among.tolist() == [0, 2, 3, 5, 7]


@pytest.mark.parametrize("epsilon", [0.0, 1.0, np.inf])
def test_dominates_each_follows_the_epsilon_comparison(epsilon):
    rng = np.random.default_rng(1)
    a, b = (
        Population(np.zeros((200, 1)), rng.integers(3, size=(200, 2)) / 1, rng.integers(4, size=200))
        for _ in "ab"
    )
    first, second = (np.where(each.violation <= epsilon, 0, each.violation) for each in (a, b))
    expected = [
        u < v or (u == v and dominates(f, g)) for u, v, f, g in zip(first, second, a.F, b.F, strict=True)
    ]
    assert op.dominates_each(a, b, epsilon).tolist() == expected


def test_the_epsilon_level_starts_at_the_violation_of_the_top_share_and_ends_at_zero():
    initial = Population(np.zeros((11, 1)), np.zeros((11, 2)), [np.inf, *range(10, 0, -1)])
    levels = [op.epsilon_level(initial, progress, exponent=3) for progress in (0, 0.4, 0.8, 1)]
    assert levels == [2, 2 / 8, 0, 0]
    assert op.epsilon_level(initial.F, 0) == op.epsilon_level(initial[:1], 0) == 0


def test_the_success_history_draws_and_learns_as_shade_does():
    history = op.SuccessHistory(2)
    scales, rates = history.draw(5000, np.random.default_rng(1))
    cauchy = stats.cauchy(0.5, 0.1)
    assert (scales == 1).mean() == pytest.approx(cauchy.sf(1) / cauchy.sf(0), abs=0.01)
    below = cauchy.cdf(1) - cauchy.cdf(0)
    assert stats.kstest(scales[scales < 1], lambda x: (cauchy.cdf(x) - cauchy.cdf(0)) / below).pvalue > 0.01
    assert stats.kstest(rates, stats.norm(0.5, 0.1).cdf).pvalue > 0.01
    for successes in (([0.9], [0.9]), ([], []), ([0.2, 0.4], [0.0, 1.0], [3, 1]), ([0.1], [0.7])):
        history.update(*successes)
    assert history.scales == pytest.approx([0.1, (3 * 0.04 + 0.16) / (3 * 0.2 + 0.4)])
    assert history.crossover_rates == pytest.approx([0.7, 0.25])
    for wrong in (([0.5], []), ([0.0], [0.5]), ([0.5], [0.5], [-1])):
        with pytest.raises(InputError):
            history.update(*wrong)


def test_a_vector_of_any_length_has_a_direction():
    assert op.unit_vectors([[3e-200, 4e-200], [3e200, 4e200]]) == pytest.approx(np.array([[0.6, 0.8]] * 2))
    # Here the population lies at one corner, where the other objectives are under 1e-154.
    assert len(minimize("armoea", "dtlz4", evaluations=10_000, seed=2).F)
    assert len(minimize("armoea", Problem(lambda X: 0 * X, [0, 0], [1, 1], 2), generations=3).F) == 1


def test_floats_are_never_rounded_into_integers():
    for step in (
        lambda x: jit.copy_into(x, np.ones(2) / 2),
        lambda x: jit.clip(x, np.ones(2) / 2, np.ones(2)),
    ):
        with pytest.raises(InputError, match="floats"):
            step(np.zeros(2, int))


def test_subproblems_with_an_exchanged_array_of_another_size_are_refused():
    run = run_of()
    whole = op.decompose(run.evaluate(run.sample(10)), op.weight_vectors(10, 2), normalize=True)
    for field in ("weights", "costs", "F", "ranges"):
        broken = whole._replace(**{field: getattr(whole, field)[:1].copy()})
        for step in (op.renormalize, lambda each: op.update_neighbors(each, whole.population()[0], [0], run)):
            with pytest.raises(InputError, match="differ in size"):
                step(broken)


def test_a_slice_of_a_population_is_a_copy():
    run = run_of("osy")
    whole = run.evaluate(run.sample(4))
    before, part = whole.copy(), whole[:2]
    part[:] = whole[2:]
    assert np.array_equal(part.G, before.G[2:]) and np.array_equal(whole.X, before.X)


def test_a_tournament_takes_numpys_older_generators_too():
    assert op.binary_tournament(5, np.random.RandomState(1)).shape == (5,)
