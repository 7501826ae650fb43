"""MaF, and the inverted, scaled and convex DTLZ problems."""

import moocore
import numpy as np
import pytest
from matplotlib.path import Path as Outline
from pymoo.problems.many import dtlz as pymoo_dtlz
from pymoo.problems.many.wfg import WFG1
from scipy.spatial import KDTree
from support import cli, flat, write

from moebench import InputError, get_problem
from moebench.problems import SUITES, dtlz_variants

# From evomo 0.3.1, in double precision. Its MaF10 rounds to four places, as PlatEMO's does.
EVOMO = {
    "maf1": [2.35403769914, 2.35805795561, 1.01005609333, 2.07926371267, 1.67803709333],
    "maf2": [0.195417510646, 0.213086197025, 0.121098092933, 0.540185708169, 0.88105351444],
    "maf3": [13246424.7161, 33314604.7265, 84.9312637636, 14659019695.6, 535488.907853],
    "maf4": [1511.49926835, 2960.42215344, 6504.3414035, 7489.93451949, 2697.83537772],
    "maf5": [75.8356204327, 3.72798531978e-23, 2.46406209677e-169, 8.20532059865e-08, 7.58057635438e-15],
    "maf6": [17.7504511302, 20.2652433757, 9.81835685313, 53.931857056, 123.731236433],
    "maf7": [0.708073418274, 0.826821810432, 0.0199148566748, 0.572750016904, 30.6304528084],
    "maf8": [0.741146616361, 1.12173119523, 1.32578844833, 1.16507498175, 0.781381544579],
    "maf9": [0.683642240059, 1.0570635375, 1.08769294314, 0.733201659428, 0.483484591747],
    "maf10": [2.68991757568, 0.986232467017, 1.02696892844, 0.985847389912, 0.98624122961],
    "maf11": [0.750739216618, 0.750761398571, 3.11966716891, 0.914545651402, 10.6373213746],
    "maf12": [0.317320515256, 0.407269057427, 2.99395197217, 7.39387940489, 0.950734212421],
    "maf13": [0.919559498872, 0.543966320817, 0.122809979239, 0.918086162924, 0.918086162924],
    "maf14": [0.187073758934, 334.063253627, 23.6689761327, 26940.4984895, 19.3469428159],
    "maf15": [46.818004918, 45.7804905257, 24.5371024983, 14.2540845215, 0.140168530538],
}
OWN_FRONTS = [
    name
    for name in (*SUITES["MaF"], *dtlz_variants.PROBLEMS)
    if name not in ("maf7", "maf10", "maf11", "maf12")
]


def points_of(problem, count=60):
    return np.random.default_rng(1).uniform(problem.lower, problem.upper, (count, problem.variables))


@pytest.mark.parametrize("objectives", [2, 3, 8])
@pytest.mark.parametrize(
    ("name", "kind"), [("idtlz1", "InvertedDTLZ1"), ("sdtlz1", "ScaledDTLZ1"), ("cdtlz2", "ConvexDTLZ2")]
)
def test_variants_against_pymoo(name, kind, objectives):
    problem = get_problem(name, objectives=objectives)
    X, theirs = points_of(problem), getattr(pymoo_dtlz, kind)(n_var=problem.variables, n_obj=objectives)
    assert problem.evaluate(X) == pytest.approx(theirs.evaluate(X), rel=1e-11, abs=1e-11)


def test_the_other_variants_against_pymoos_plain_problems():
    X = points_of(get_problem("dtlz2", objectives=4))
    plain, rugged = (kind(n_var=13, n_obj=4).evaluate(X) for kind in (pymoo_dtlz.DTLZ2, pymoo_dtlz.DTLZ3))
    radii = np.linalg.norm(plain, axis=1, keepdims=True)
    assert get_problem("idtlz2", objectives=4).evaluate(X) == pytest.approx(radii - plain, rel=1e-11)
    for name, F in (("sdtlz2", plain), ("sdtlz3", rugged)):
        scaled = get_problem(name, objectives=4, factor=3).evaluate(X)
        assert scaled == pytest.approx(F * [1, 3, 9, 27], rel=1e-11)


@pytest.mark.parametrize("name", EVOMO)
def test_maf_against_values_from_evomo(name):
    problem = get_problem(name, objectives=5, **({"decimals": 4} if name == "maf10" else {}))
    x = np.sin(np.arange(1, problem.variables + 1)) ** 2 * (0.3 if problem.variables == 2 else problem.upper)
    assert problem.evaluate([x])[0] == pytest.approx(EVOMO[name], rel=1e-9)


def test_maf10_against_pymoos_wfg1():
    problem = get_problem("maf10", objectives=5)
    X = points_of(problem)
    assert problem.evaluate(X) == pytest.approx(WFG1(n_var=14, n_obj=5, k=4).evaluate(X), abs=1e-9)


def test_only_the_rounded_wfg1_is_on_its_front_a_billionth_from_the_optimum():
    """There each distance value is 1e-9 / 0.65, times 0.8 / 0.75, to the power of 0.02."""
    exact, rounded = (get_problem("wfg1", objectives=2, decimals=decimals) for decimals in (None, 6))
    x = np.append([0, 0], np.full(20, 0.35 + 1e-9)) * exact.upper
    assert rounded.evaluate([x])[0] == pytest.approx([0, 4])
    assert exact.evaluate([x])[0] == pytest.approx(np.array([0, 4]) + (1e-9 / 0.65 * 0.8 / 0.75) ** 0.02)
    assert np.array_equal(rounded.front(50), exact.front(50))


def test_a_table_names_the_rounded_variant(here):
    problems = "[{name: WFG1, objectives: 2}, {name: MaF10, objectives: 2, decimals: 6}]"
    config = f"{{runs: 1, budget: {{generations: 1}}, algorithms: random, problems: {problems}}}"
    said = flat(cli("run", write("s.yaml", config), "--jobs", 1).stdout)
    assert "PlatEMO's easier variant, with a step rounded to 6 places: MaF10." in said


@pytest.mark.parametrize(("sides", "axis"), [(3, 0), (5, 0), (15, 0), (6, 1), (10, 1)])
def test_maf9_gives_no_gain_for_a_move_along_a_level_or_upright_side(sides, axis):
    X = np.full((201, 2), 0.1)
    X[1:, axis] = np.linspace(100, 10_000, 200) * np.tile([1, -1], 100)
    F = get_problem("maf9", objectives=sides).evaluate(X)
    F = F[np.abs(F - F[0]).min(axis=1) < 1e-6]  # less any that the suite would redraw
    assert len(F) > 100
    assert (F[0] <= F).all()


def corners_of(sides):
    angles = np.pi / 2 - 2 * np.pi * np.arange(1, sides + 1) / sides
    return np.column_stack([np.cos(angles), np.sin(angles)])


def invalid_outlines(sides):
    """As the suite draws them: a run of corners, and its mirror image about the next sides' meeting."""
    V = corners_of(sides)
    for head in range(sides):
        for tail in range(head + 1, head + int(np.ceil(sides / 2 - 2)) + 1):
            a, b, c, d = V[np.array([head - 1, head, tail, tail + 1]) % sides]
            meeting = a + np.linalg.solve(np.column_stack([b - a, c - d]), c - a)[0] * (b - a)
            run = V[np.arange(head, tail + 1) % sides]
            yield Outline(np.vstack([run, 2 * meeting - run]))


@pytest.mark.parametrize("sides", [3, 4, 5, 8, 15])
def test_maf9_is_the_distances_to_the_sides_but_where_the_suite_would_redraw(sides):
    X, V = np.random.default_rng(1).normal(0, sides / 4, (4000, 2)), corners_of(sides)
    invalid = np.zeros(len(X), bool)
    for outline in invalid_outlines(sides):
        invalid |= outline.contains_points(X) & ~Outline(V).contains_points(X)
    along, to = np.roll(V, -1, axis=0) - V, X[:, np.newaxis] - V
    distances = np.abs(along[:, 0] * to[..., 1] - along[:, 1] * to[..., 0]) / np.hypot(*along.T)
    F = get_problem("maf9", objectives=sides).evaluate(X)
    assert F[~invalid] == pytest.approx(distances[~invalid], abs=1e-9)
    assert invalid.any() == (sides > 4) and (F[invalid].max(axis=1) > 5000).all()


def pareto_set(name, problem, count):
    """Random positions, with each landscape at its lowest."""
    rng, M, n = np.random.default_rng(2), problem.objectives, problem.variables
    if name in ("maf8", "maf9"):
        return rng.dirichlet(np.full(M, 0.2), count) @ corners_of(M)
    X = np.hstack([np.clip(rng.uniform(-0.1, 1.1, (count, M - 1)), 0, 1), np.full((count, n - M + 1), 0.5)])
    j = np.arange(1, n + 1)
    if name == "maf5":
        X[:, : M - 1] **= 0.01
    if name == "maf13":
        X[:, 2:] = (2 * X[:, 1:2] * np.sin(2 * np.pi * X[:, :1] + j * np.pi / n))[:, 2:]
    if name == "maf15":
        X[:, M - 1 :] = (10 * X[:, :1] / (1 + np.cos(j / n * np.pi / 2)))[:, M - 1 :]
    if name == "maf14":  # Rosenbrock's groups, every second one, are lowest at 1
        chaos = [0.1]
        for _ in range(M):
            chaos.append(3.8 * chaos[-1] * (1 - chaos[-1]))
        sizes = 2 * (np.array(chaos[1:]) / sum(chaos[1:]) * (n - M + 1) / 2).astype(int)
        lowest = np.resize(np.repeat(np.arange(M) % 2, sizes), n - M + 1)
        X[:, M - 1 :] = (10 * X[:, :1] + lowest) / (1 + j[M - 1 :] / n)
    return X


@pytest.mark.parametrize("objectives", [3, 5])
@pytest.mark.parametrize("name", OWN_FRONTS)
def test_a_front_lies_on_and_covers_the_image_of_the_pareto_set(name, objectives):
    problem = get_problem(name, objectives=objectives)
    image, front = problem.evaluate(pareto_set(name, problem, 40_000)), problem.front(1000)
    span, near = np.ptp(image, axis=0), 0.03 if objectives == 3 or name in ("maf6", "maf8", "maf9") else 0.2
    assert 750 <= len(front) <= 1250 and moocore.is_nondominated(front).all()
    assert KDTree(image / span).query(front / span)[0].max() < near
    assert KDTree(front / span).query(image / span)[0].mean() < near
    assert np.allclose(front.max(axis=0) / span, image.max(axis=0) / span, atol=0.02)
    both = np.vstack([front, image[:3000] + 1e-6 * span])
    assert moocore.is_nondominated(both)[: len(front)].all()


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("maf8", {"objectives": 2}, "MaF8 needs 3 objectives or more"),
        ("maf9", {"variables": 3}, "MaF9 has 2 variables"),
        ("maf13", {"variables": 4}, "MaF13 needs 5 variables"),
        ("maf14", {"variables": 11}, "MaF14 needs 12 variables"),
        ("maf11", {"variables": 13}, "as MaF11, WFG2 needs .* even"),
        ("sdtlz2", {"objectives": 40}, "factor 10 scales by over 1e30"),
        ("sdtlz1", {"factor": 0}, "factor must be"),
    ],
)
def test_a_size_that_it_cannot_have_is_refused(name, settings, message):
    with pytest.raises(InputError, match=message):
        get_problem(name, **settings)
