"""Estimated hypervolume, beside moocore's exact one and beside plain Monte Carlo."""

import math
import re
import shutil
from pathlib import Path

import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import cli, clouds, flat, write

from moebench import InputError, run_experiment, score
from moebench.indicators.covering import axes_of, covered_samples
from moebench.indicators.hypervolume import hv
from moebench.indicators.measure import Measure
from moebench.operators import weight_vectors

SHAPES = {
    "sphere": lambda W: W / np.linalg.norm(W, axis=1, keepdims=True),
    "plane": lambda W: W,
    "inverted": lambda W: 1 - W,
}


def converged(shape, count, objectives):
    return SHAPES[shape](np.random.default_rng(objectives).dirichlet(np.ones(objectives), count))


def test_an_estimate_does_not_depend_on_the_units():
    assert score("hv", [[0] * 5], reference_point=[1, 1, 1, 1, 1000], samples=100_000) == pytest.approx(
        1000, rel=1e-12
    )


@pytest.mark.parametrize("objectives", [15, 40])
def test_the_origin_dominates_the_whole_box(objectives):
    assert score("hv", [[0] * objectives], reference_point=1.1, relative=True, samples=1000) == 1


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("objectives", "count"), [(5, 210), (6, 130), (7, 90), (8, 70)])
def test_it_is_within_a_thousandth_of_the_exact_value_at_any_scales(shape, objectives, count):
    scales = 10.0 ** np.linspace(-9, 12, objectives)
    for unit in (converged(shape, count, objectives), SHAPES[shape](weight_vectors(count, objectives))):
        F, corner = (unit - 3) * scales, (1.1 - 3) * scales
        exact = moocore.hypervolume(F, corner)
        value, error = hv(F, corner, exact=False)
        assert value == pytest.approx(exact, rel=1e-3)
        assert abs(value - exact) < 5 * error < 2e-3 * exact


@pytest.mark.parametrize(("objectives", "count"), [(10, 275), (15, 135)])
@pytest.mark.parametrize(("shape", "corner"), [("sphere", 1.1), ("inverted", 4.0)])
def test_it_agrees_with_plain_monte_carlo(objectives, count, shape, corner):
    F = converged(shape, count, objectives)
    samples = np.random.default_rng(1).uniform(F.min(axis=0), corner, (200_000, objectives))
    left = samples
    for point in F:
        left = left[(left < point).any(axis=1)]
    share, box = 1 - len(left) / len(samples), np.prod(corner - F.min(axis=0))
    with pytest.warns(UserWarning, match="hv was estimated"):
        value = score("hv", F, reference_point=corner)
    assert value / box == pytest.approx(share, abs=4 * math.sqrt(share * (1 - share) / len(samples)))


@given(clouds(objectives=(2, 6)), st.integers(100, 20_000))
def test_any_count_of_samples_on_any_points_is_near_and_says_how_near(F, samples):
    corner = F.max(axis=0) + 0.1
    value, error = hv(F, corner, samples=samples)
    assert abs(value - moocore.hypervolume(F, corner)) <= 6 * error


@pytest.mark.parametrize("shape", ["sphere", "inverted"])
def test_a_front_of_several_blocks_in_any_order(shape):
    F, corner = converged(shape, 2500, 4), np.full(4, 1.0)
    estimate = hv(F, corner, samples=65_536)
    assert estimate.value == pytest.approx(moocore.hypervolume(F, corner), rel=0.01)
    assert hv(F[::-1], corner, samples=65_536) == estimate


@given(clouds(most=150), st.integers(1, 200))
def test_a_points_mask_holds_the_samples_that_are_no_better_in_any_objective(cloud, count):
    points = cloud / 5
    samples = np.vstack([np.random.default_rng(count).random((count, points.shape[1])), points])
    words = covered_samples(samples.T.copy(), *axes_of(points.T))
    bits = np.unpackbits(words.view(np.uint8), axis=1, bitorder="little")
    assert bits[:, : len(samples)].tolist() == (samples >= points[:, np.newaxis]).all(axis=2).tolist()
    assert not bits[:, len(samples) :].any()


def test_the_exact_value_can_be_insisted_on():
    F = converged("sphere", 400, 8)
    with pytest.raises(InputError, match="not practical"):
        score("hv", F, reference_point=1.1, exact=True)
    with pytest.raises(InputError, match="either exact, or estimated"):
        score("hv", F, reference_point=1.1, exact=True, samples=1000)
    assert score("hv", F[:40], reference_point=1.1) == moocore.hypervolume(
        moocore.filter_dominated(F[:40]), 1.1
    )


def test_it_is_decided_for_each_problem_and_the_note_says_how(here):
    for name, count in (("few", 5), ("many", 80)):
        for objectives in (3, 10):
            np.save(f"{name}{objectives}.npy", converged("sphere", count, objectives))
    for path in list(Path().glob("*.npy")):
        shutil.copy(path, write(f"DTLZ2/{path.name}", ""))
    algorithms = ", ".join(
        f"{{label: {name}, fronts: '{{problem}}/{name}{{objectives}}.npy'}}" for name in ("few", "many")
    )
    config = (
        f"algorithms: [{algorithms}]\nproblems: {{name: DTLZ2, objectives: [3, 10]}}\ntables: "
        f"{{indicators: hv}}"
    )
    few_3, _, few_10, _ = run_experiment(write("s.yaml", config))["value"]
    assert few_3 == pytest.approx(moocore.hypervolume(np.load("few3.npy"), 1.1), rel=1e-12)
    assert 1e-12 < abs(few_10 / moocore.hypervolume(np.load("few10.npy"), 1.1) - 1) < 1e-3
    note = r"estimated \(standard error at most 0\.0\d+% of a score\)"
    assert re.search(f"{note} on DTLZ2-M10, and exact on the others", cli("report", "--format", "md").stdout)
    options = "few10.npy", "many10.npy", "--indicator", "hv", "--reference-point", 1.1
    assert re.search(note, flat(cli("score", *options).stdout))
    assert re.search(note, cli("score", *options, "--format", "csv").stderr)


def test_the_default_table_and_its_figures_work_on_many_objectives(here):
    write(
        "s.yaml",
        "{runs: 1, budget: {generations: 3}, algorithms: nsga2, problems: {name: wfg4, objectives: "
        "15}, tables: {indicators: {name: hv, reference_point: 40}}}",
    )
    assert "estimated" in cli("run", "s.yaml", "--jobs", 1).stdout
    cli("report")
    assert Path("results/s/figures/convergence_hv.png").exists()


@pytest.mark.parametrize("inverted", [False, True])
@pytest.mark.parametrize("objectives", [3, 5, 8])
def test_a_curves_glance_is_within_two_percent(objectives, inverted):
    F = np.random.default_rng(1).random((60, objectives)) ** 2
    F /= np.linalg.norm(F, axis=1, keepdims=True)
    F, scales = 1 - F if inverted else F, 10.0 ** np.arange(objectives)
    reference = np.eye(objectives) * scales + 7
    glance = Measure.of("hv", {"normalize": True, "relative": True}).rough_scorer(reference)
    exact = moocore.hypervolume(F, np.full(objectives, 1.1)) / 1.1**objectives
    assert glance(F * scales + 7) == pytest.approx(exact, rel=0.02)
