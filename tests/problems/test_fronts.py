"""A front is compared with the image of the problem's Pareto set, which is made in another way."""

import itertools

import moocore
import numpy as np
import pytest
from scipy.spatial import KDTree

from moebench import InputError, get_problem
from moebench.problems import PROBLEMS, SUITES

SCALABLE = [name for name in PROBLEMS if name.startswith(("dtlz", "wfg"))]
WITH_FRONTS = [*SCALABLE, *SUITES["ZDT"], *SUITES["UF"], "sch", "fon", "kur"]  # test_maf.py has the others
CASES = [(name, {}) for name in WITH_FRONTS] + [(name, {"objectives": 2}) for name in SCALABLE]


def grid(dimensions):
    side = np.linspace(0, 1, {1: 20_001, 2: 301}[dimensions])
    return np.stack(np.meshgrid(*[side] * dimensions), axis=-1).reshape(-1, dimensions)


def uf_set(name, problem):
    head = grid(problem.objectives - 1)
    x, n = head[:, :1] ** (5 if name == "uf7" else 1), problem.variables
    j = np.arange(problem.objectives, n + 1)
    phase = 6 * np.pi * x + j * np.pi / n
    if name == "uf2":
        tail = (0.3 * x**2 * np.cos(4 * phase) + 0.6 * x) * np.where(j % 2, np.cos(phase), np.sin(phase))
    elif name == "uf3":
        tail = x ** (0.5 + 1.5 * (j - 2) / (n - 2))
    else:
        tail = (
            np.sin(phase)
            if problem.objectives == 2
            else 2 * head[:, 1:] * np.sin(2 * np.pi * x + j * np.pi / n)
        )
    return np.hstack([x, head[:, 1:], tail])


def wfg_image(name, objectives):
    """From the shape functions as Huband et al. (2006) print them."""
    if name == "wfg3" and objectives == 3:  # with the distance too, which is what reveals the flag
        x1, t2, t = np.array(
            list(itertools.product(np.linspace(0, 1, 1501), (0, 0.5, 1), np.linspace(0, 1, 101)))
        ).T
        x2 = t * (t2 - 0.5) + 0.5
        return t[:, None] + np.column_stack([2 * x1 * x2, 4 * x1 * (1 - x2), 6 * (1 - x1)])
    x = grid(objectives - 1)
    angle = x * np.pi / 2
    on, off = {"wfg3": (x, 1 - x)}.get(
        name, (1 - np.cos(angle), 1 - np.sin(angle)) if name < "wfg3" else (np.sin(angle), np.cos(angle))
    )
    h = np.column_stack([on.prod(axis=1), *([on[:, 0] * off[:, 1]] if objectives == 3 else []), off[:, 0]])
    if name == "wfg1":
        h[:, -1] = 1 - x[:, 0] - np.cos(10 * np.pi * x[:, 0] + np.pi / 2) / (10 * np.pi)
    if name == "wfg2":
        h[:, -1] = 1 - x[:, 0] * np.cos(5 * np.pi * x[:, 0]) ** 2
    return h * 2 * np.arange(1, objectives + 1)


def optimal_image(name, problem):
    if name.startswith("wfg"):
        return wfg_image(name, problem.objectives)
    if name.startswith("uf"):
        return problem.evaluate(uf_set(name, problem))
    if name == "kur":
        return problem.evaluate(-1.2 * np.array(list(itertools.product(np.linspace(0, 1, 101), repeat=3))))
    head = grid(problem.objectives - 1)
    if name in ("sch", "fon"):
        return problem.evaluate(2 * head if name == "sch" else np.tile(2 * head - 1, 3) / np.sqrt(3))
    tail = 0.5 if name in ("dtlz1", "dtlz2", "dtlz3", "dtlz4", "dtlz5") else 0.0
    head = head ** (0.01 if name == "dtlz4" else 1)
    return problem.evaluate(np.hstack([head, np.full((len(head), problem.variables - head.shape[1]), tail)]))


@pytest.mark.parametrize(("name", "settings"), CASES)
def test_a_front_lies_on_and_covers_the_true_one(name, settings):
    problem = get_problem(name, **settings)
    image = np.round(optimal_image(name, problem), 12)
    true, front = moocore.filter_dominated(image), problem.front(1000)
    span = np.ptp(true, axis=0)
    near = 0.02 if name == "kur" or problem.objectives == 3 else 0.008
    assert KDTree(image / span).query(front / span)[0].max() < near
    assert KDTree(front / span).query(true / span)[0].max() < (0.06 if problem.objectives == 3 else 0.025)
    assert np.allclose(front.min(axis=0) / span, true.min(axis=0) / span, atol=0.005)
    assert np.allclose(front.max(axis=0) / span, true.max(axis=0) / span, atol=0.005)
    # Nothing that the problem can reach is better by more than the front's own precision.
    assert moocore.is_nondominated(np.vstack([front, true + 1e-4 * span]))[: len(front)].all()


@pytest.mark.parametrize(
    ("name", "settings"),
    CASES + [(name, {"objectives": 5}) for name in ("dtlz1", "dtlz7", "wfg1", "wfg2", "wfg9")],
)
def test_a_front_is_the_same_each_time_with_no_point_dominated_or_repeated(name, settings):
    state = np.random.get_state()[1].copy()
    problem = get_problem(name, **settings)
    front = problem.front(500)
    assert np.array_equal(front, problem.front(500))
    assert moocore.is_nondominated(front).all()
    assert name == "uf5" or 375 <= len(front) <= 625
    assert np.array_equal(state, np.random.get_state()[1])


def test_zdt6_starts_where_its_first_objective_does():
    assert get_problem("zdt6").front(10)[0, 0] == pytest.approx(0.280775, abs=1e-6)


@pytest.mark.parametrize("name", ["dtlz5", "dtlz6", "wfg3"])
def test_a_front_that_is_not_known_is_not_faked(name):
    with pytest.raises(InputError, match="5 objectives is not known"):
        get_problem(name, objectives=5).front(100)
