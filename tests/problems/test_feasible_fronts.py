"""The constrained problems' fronts, beside genoxide's and beside designs that a peer evaluates."""

import genoxide.problems
import moocore
import numpy as np
import pytest
from cmo.problems import lircmop
from pymoo.problems import get_problem as pymoo_problem
from pymoo.problems.many import cdtlz
from scipy.spatial import KDTree

from moebench import get_problem
from moebench.problems import SUITES
from moebench.problems.constrained.feasible_fronts import nearest_feasible

CLASSICS = ["bnh", "srn", "tnk", "osy"]


def distances(A, B):
    return KDTree(B).query(A)[0]


def in_genoxide(name, **settings):
    spelled = name.title().replace("Dascmop", "DasCmop")
    is_scalable = name in ("mw4", "mw8", "mw14", *SUITES["C-DTLZ"])
    return getattr(genoxide.problems, spelled)(**settings, **({"objectives": 2} if is_scalable else {}))


@pytest.mark.parametrize(
    ("name", "settings"),
    [(name, {}) for name in [*SUITES["MW"], *SUITES["C-DTLZ"], *CLASSICS] if name != "c1dtlz3"]
    + [("c1dtlz3", {"radius": 9})]
    + [(f"dascmop{number}", {"difficulty": 8}) for number in range(1, 7)]
    + [(f"dascmop{1 + each % 3}", {"difficulty": each}) for each in (1, 3, 5, 7, 9, 11, 12, 13, 14, 16)],
)
def test_a_front_on_two_objectives_is_genoxides(name, settings):
    front = get_problem(name, objectives=2, **settings).front(1000)
    theirs = np.array(in_genoxide(name, **settings).optimal_front(1000))
    if name in CLASSICS:  # their objectives span up to hundreds
        front, theirs = (each / np.ptp(theirs, axis=0) for each in (front, theirs))
    assert max(distances(front, theirs).mean(), distances(theirs, front).mean()) < 0.003
    assert max(distances(front, theirs).max(), distances(theirs, front).max()) < 0.02
    assert moocore.is_nondominated(front).all()


def design(name, short):
    """The full design that a short point stands for, by the papers' distance functions."""
    *position, distance = short
    x, n = position[0], 15 if name.startswith("mw") else 30
    j = np.arange(len(position), n)
    if name in ("mw1", "mw5", "mw9", "mw12"):
        tail = (0.5 + j / 30 - np.sqrt(-np.log(1 - distance / 14) / 10)) ** (1 / 13)
    elif name in ("mw3", "mw7", "mw11"):
        tail = [x]
        for _ in j:
            tail.append(1 - (tail[-1] - 0.5) ** 2 - np.sqrt(distance / 2 / 13) * (len(tail) > 1))
        tail = tail[1:]
    elif name.startswith("das"):
        best = (
            np.cos(0.25 * (j + 1) / n * np.pi * sum(position))
            if name == "dascmop9"
            else np.sin(x * np.pi / 2)
        )
        tail = best + np.where(best > 0.5, -1, 1) * np.sqrt(distance / len(j)) + 0 * j
    else:
        in_band = int(name.removeprefix("lircmop")) <= 4
        best = np.where(
            j % 2, *(wave(np.pi / 2 * x * (1 if in_band else j / n)) for wave in (np.cos, np.sin))
        )
        shares = np.where(j % 2, 1 / 15, 1 / 14) * (1 if in_band else np.where(j % 2, 1 - x, x) / 10)
        tail = best + np.where(best > 0.5, -1, 1) * np.sqrt(distance * shares)
    return np.array([*position, *tail])


@pytest.mark.parametrize(
    "name",
    [f"mw{number}" for number in (1, 3, 5, 7, 9, 11, 12)]
    + [f"dascmop{number}" for number in (1, 2, 3, 9)]
    + [f"lircmop{number}" for number in range(1, 13)],
)
def test_each_short_point_on_a_boundary_is_a_design_that_a_peer_finds_feasible(name):
    problem = get_problem(name, **({"difficulty": 8} if name.startswith("das") else {}))
    positions = np.random.default_rng(1).random((300, problem.objectives - 1)) * problem.upper[0]
    points = nearest_feasible(problem.function, positions)
    points = points[~np.isnan(points[:, -1])]
    X = np.array([design(name, point) for point in points])
    if name.startswith("lir"):
        theirs = getattr(lircmop, name.upper())()
    else:
        theirs = pymoo_problem(name, *[8] * name.startswith("das"))
    F, G = theirs.evaluate(X, return_values_of=["F", "G"])
    assert len(X) > 20 and ((problem.lower <= X) & (problem.upper >= X)).all()
    assert np.abs(F - problem.function(points)[0]).max() < 1e-9
    assert G.max() < 1e-9


def feasible_cloud(name, problem):
    """By brute force, on a grid of objectives that the paper's constraints judge."""
    f1, f2 = (side.ravel() for side in np.meshgrid(*[np.linspace(0, 2.6, 1301)] * 2))
    number, theirs = int(name.removeprefix("lircmop")), getattr(lircmop, name.upper())()
    scale, offset = (1, 0.7057) if number <= 8 else (1.7057, 0)
    x = np.clip((f1 - offset) / scale, 0, 1)
    height = 1 - (np.sqrt(x) if number in (5, 7, 10, 11) else x**2)
    # cmo computes the constraints from whatever its f1 and f2 return.
    reached = np.column_stack([f1, f2])[(f1 >= offset) & (f2 >= offset + scale * height)]
    theirs.f1, theirs.f2 = (lambda *_: reached[:, :1]), (lambda *_: reached[:, 1:])
    return reached[(theirs._fn(np.zeros((1, 30)))[:, 2:] <= 0).all(axis=1)]


@pytest.mark.parametrize("name", [f"lircmop{number}" for number in range(5, 13)])
def test_a_lir_cmop_front_is_the_edge_of_all_that_is_feasible(name):
    problem = get_problem(name)
    front, best = problem.front(1000), moocore.filter_dominated(feasible_cloud(name, problem))
    assert moocore.is_nondominated(np.vstack([front, best + 1e-6]))[: len(front)].all()
    assert moocore.epsilon_additive(best, front) < 0.005
    assert moocore.epsilon_additive(front, best) < 0.005


@pytest.mark.parametrize("name", ["lircmop1", "lircmop2", "lircmop3", "lircmop4"])
def test_the_first_lir_cmop_fronts_are_the_plain_curves_moved_by_a_half(name):
    x = np.linspace(0, 1, 100_001)
    x = x[np.sin(20 * np.pi * x) >= 0.5] if name in ("lircmop3", "lircmop4") else x
    true = 0.5 + np.column_stack([x, 1 - (x**2 if name in ("lircmop1", "lircmop3") else np.sqrt(x))])
    front = get_problem(name).front(1000)
    assert max(distances(front, true).max(), distances(true, front).max()) < 0.002


@pytest.mark.parametrize(
    "name", ["mw4", "mw8", "mw14", *SUITES["C-DTLZ"], "dascmop7", "dascmop8", "dascmop9"]
)
def test_a_front_on_three_objectives_is_near_genoxides(name):
    front = get_problem(name).front(1000)
    theirs = np.array(getattr(genoxide.problems, type(in_genoxide(name)).__name__)().optimal_front(4000))
    span = np.ptp(theirs, axis=0)
    assert distances(front / span, theirs / span).mean() < 0.01
    assert distances(theirs / span, front / span).max() < 0.06
    assert moocore.is_nondominated(front).all()


@pytest.mark.parametrize("objectives", [3, 5])
@pytest.mark.parametrize("name", SUITES["C-DTLZ"])
def test_a_c_dtlz_front_is_feasible_by_pymoos_constraints(name, objectives):
    problem = get_problem(name, objectives=objectives)
    constraint = {
        "c1dtlz1": cdtlz.constraint_c1_linear,
        "c1dtlz3": lambda F: cdtlz.constraint_c1_spherical(F, 9),
        "c2dtlz2": lambda F: cdtlz.constraint_c2(F, 0.4 if objectives == 3 else 0.5),
        "c3dtlz1": cdtlz.constraint_c3_linear,
        "c3dtlz4": cdtlz.constraint_c3_spherical,
    }[name]
    assert constraint(problem.front(500)).max() < 1e-12


@pytest.mark.parametrize(("name", "radius"), [("lircmop13", 1.7057), ("lircmop14", 1.75)])
def test_the_last_two_have_the_nearest_feasible_sphere(name, radius):
    problem = get_problem(name)
    points = nearest_feasible(problem.function, np.random.default_rng(1).random((5, 2)))
    assert np.linalg.norm(problem.function(points)[0], axis=1) == pytest.approx(radius)
    assert np.linalg.norm(problem.front(100), axis=1) == pytest.approx(radius)


def test_a_front_keeps_its_isolated_points_and_one_of_mostly_such_points_is_small():
    assert [1, 1] in get_problem("mw11").front(50).tolist()
    assert len(get_problem("mw11").front(50)) == 50
    assert len(get_problem("mw5").front(1000)) == 14 + 2 * 3


def test_platemos_das_cmop_front_starts_at_the_distance_that_its_first_variable_adds():
    problem = get_problem("dascmop1", difficulty=3, variant="platemo")
    x = np.linspace(0, 1, 5001)[:, np.newaxis]
    best = problem.evaluate(np.hstack([x, np.tile(np.sin(x * np.pi / 2), 29)]))
    assert distances(problem.front(), best).max() < 0.001


@pytest.mark.parametrize("objectives", [3, 5, 8, 10, 15])
def test_the_front_of_c2_dtlz2_has_its_middle_piece_and_its_corners(objectives):
    front = get_problem("c2dtlz2", objectives=objectives).front(2000)
    radius = 0.4 if objectives == 3 else 0.5
    assert np.linalg.norm(front, axis=1) == pytest.approx(1)
    assert front.min() >= 0
    assert cdtlz.constraint_c2(front, radius).max() <= 1e-12
    assert (np.linalg.norm(front - objectives**-0.5, axis=1) <= radius).sum() > 100
    assert distances(np.eye(objectives), front).max() < 1e-12
