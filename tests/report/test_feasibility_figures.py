"""The feasible region behind a front, and the feasible share along a run."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from pymoo.problems.many import cdtlz
from support import cli, write

from moebench import InputError, Population, Problem, get_problem, minimize, run_experiment
from moebench.problems.constrained.regions import feasible_samples
from moebench.report.figures.objective_space import draw_reference
from moebench.report.figures.regions import CELLS, region_within
from moebench.store.outputs import read_figure_index

pytestmark = pytest.mark.usefixtures("here")
STUDY = "{runs: 3, population: 12, budget: {generations: 40}, algorithms: [nsga2], problems: %s, figures: %s}"
MINE = """
import moebench
problem = moebench.Problem(lambda X: (X.copy(), 1 - X.sum(axis=1)), [0, 0], [1, 1], 2, constraints=1)
"""


def is_in_tnk(F):
    wave = 0.1 * np.cos(16 * np.arctan2(*F.T))
    return ((F**2).sum(axis=1) >= 1 + wave) & (((F - 0.5) ** 2).sum(axis=1) <= 0.5)


@pytest.mark.parametrize(
    ("name", "is_feasible"),
    [
        ("tnk", is_in_tnk),
        ("c2dtlz2", lambda F: (cdtlz.constraint_c2(F, 0.5) <= 0) & (np.hypot(*F.T) >= 1)),
        ("c3dtlz4", lambda F: (cdtlz.constraint_c3_spherical(F) <= 0).all(axis=1)),
    ],
)
def test_the_shaded_cells_are_the_feasible_ones_but_at_their_edge(name, is_feasible):
    problem, limits = get_problem(name, objectives=2), np.array([[0, 0], [1.6, 1.6]])
    cells = region_within(limits, lambda box: feasible_samples(problem, box)).cells
    side = (np.arange(CELLS) + 0.5) / CELLS * 1.6
    truth = is_feasible(np.stack(np.meshgrid(side, side, indexing="ij"), axis=-1).reshape(-1, 2))
    assert truth.mean() > 0.1 and cells.ravel()[truth].mean() > 0.999
    assert cells.ravel()[~truth].mean() < 0.02


def test_a_thinned_reference_front_keeps_its_isolated_points():
    line = np.column_stack([np.linspace(0, 1, 3000), np.linspace(1, 0, 3000)])
    lone = [[2.0 + step, -1.0 - step] for step in range(4)]
    draw_reference(panel := Figure().add_subplot(), np.vstack([lone, line]))
    drawn = panel.lines[0].get_xydata().tolist()
    assert len(drawn) < 700 and all(point in drawn for point in lone)


def test_a_run_records_the_feasible_share_of_each_snapshot():
    def four_then_three(run):
        for feasible in (4, 3):
            yield run.evaluate([[1, 1]] * feasible + [[0, 0]] * (5 - feasible))
        yield Population(np.ones((1, 2)), np.ones((1, 2)), [0])

    problem = Problem(lambda X: (X.copy(), 1 - X.sum(axis=1)), [0, 0], [1, 1], 2, constraints=1)
    result = minimize(four_then_three, problem, generations=3)
    assert (result.feasible_rates, result.feasible_rate) == ([0.8, 0.6], 1)
    assert minimize("nsga2", "zdt1", generations=3).feasible_rates == []


def test_a_constrained_study_gets_both_and_they_stay_vectors():
    write("p.py", MINE)
    problems = "[TNK, ZDT1, {name: 'p.py:problem', front: pooled}]"
    run_experiment(write("s.yaml", (STUDY % (problems, "null")).replace(", figures: null", "")), jobs=1)
    Path("p.py").unlink()
    cli("report", "--jobs", 1)
    captions = dict(read_figure_index(Path("results/s/figures")).pictures)
    assert captions["front_TNK"].endswith("The feasible region is shaded.")
    assert captions["front_problem"].endswith("that the runs held on their way are shaded.")
    assert "shaded" not in captions["front_ZDT1"]
    assert b"/Subtype /Image" not in Path("results/s/figures/front_TNK.pdf").read_bytes()
    assert "feasibility_share" in captions
    curves = pd.read_csv("results/s/curves.csv").query("indicator == 'feasible_rate'")
    assert set(curves["problem"]) == {"TNK", "problem"}
    shares = curves.query("problem == 'TNK'")["median"]
    assert shares.iloc[0] < 0.3 and shares.iloc[-1] == 1


def test_the_share_is_refused_where_it_would_show_nothing():
    with pytest.raises(InputError, match="none of these has any"):
        run_experiment(write("s.yaml", STUDY % ("[ZDT1]", "[{kind: feasibility}]")), jobs=1)
