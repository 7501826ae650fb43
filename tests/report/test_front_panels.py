"""What a panel of fronts shows when its algorithm found nothing, or ended far from the others."""

from pathlib import Path

import numpy as np
import pytest
from known_tables import imported
from support import array, write

from moebench import run_experiment
from moebench.analysis.figure_data import collect_figure_data
from moebench.parallel.pool import Pool
from moebench.report.figures.choosing import choose_figures
from moebench.report.figures.kinds.attainment import plot_attainment
from moebench.report.figures.kinds.attainment_difference import Contest, plot_differences
from moebench.report.figures.kinds.front import plot_fronts
from moebench.report.figures.limits import limits_of
from moebench.report.figures.objective_space import Objectives
from moebench.report.figures.panels import Shape
from moebench.report.figures.planning import plan_drawings
from moebench.report.html.thumbnails import thumbnails
from moebench.report.output import load_reports

PLANE, FOUND, NOTHING = Objectives((), np.ones(2)), array([[0, 1], [1, 0]]), np.empty((0, 2))
LIMITS = limits_of({"A": FOUND}, FOUND)


def labels_of(figure):
    return [
        " ".join(word for text in panel.texts for word in text.get_text().split()) for panel in figure.axes
    ]


@pytest.mark.parametrize("objectives", [2, 3, 5])
def test_a_front_with_no_point_is_labelled(objectives):
    found, named = np.eye(objectives), Objectives((), np.ones(objectives))
    figure = plot_fronts(
        {"A": found, "B": found[:0]}, Shape(3.5), found, limits_of({"A": found}, found), named
    )
    assert labels_of(figure) == ["", "No feasible point in this run"]


def test_attainment_is_labelled_where_no_run_has_a_point():
    runs = {"A": [FOUND, NOTHING], "B": [NOTHING, NOTHING]}
    contests = {"B": Contest(("A", "B"), (runs["A"], runs["B"]))}
    for figure in (
        plot_attainment(runs, Shape(3.5), FOUND, LIMITS, PLANE),
        plot_differences(contests, Shape(3.5, side_by_side=2), LIMITS, PLANE),
    ):
        assert labels_of(figure) == ["", "No feasible point in any run"]


def planned():
    [report] = load_reports(Path("results"), (), pool := Pool(1))
    chosen = choose_figures(report.scored)
    return plan_drawings(report.scored, chosen, collect_figure_data(report.scored, chosen, pool))


@pytest.mark.parametrize("front", ["{file: front.pf}", "pooled"])
def test_a_problem_on_which_nothing_is_feasible_keeps_its_figures(front, here):
    write("front.pf", "0 1\n1 0\n")
    code = """
        import moebench
        p = moebench.Problem(lambda X: (X.copy(), 1 + X[:, 0]), [0, 0], [1, 1], 2, constraints=1)
        """
    write("p.py", code)
    config = f"""
        runs: 2
        budget: {{generations: 1}}
        algorithms: [{{name: random, label: A}}, {{name: random, label: B}}]
        problems: {{name: "p.py:p", front: {front}}}
        tables: {{indicators: {{name: hv, reference_point: 2}}}}
        figures: [{{kind: front}}, {{kind: attainment}}, {{kind: attainment_difference}}]
        """
    run_experiment(write("study.yaml", config), jobs=1)
    assert [labels_of(drawing.plot()) for drawing in planned()] == [
        ["No feasible point in this run"] * 2,
        *[["No feasible point in any run"] * 2] * 2,
    ]


@pytest.mark.parametrize("kind", ["front", "attainment"])
def test_an_algorithm_that_ends_far_out_does_not_flatten_the_others(kind, here):
    imported({"Far": ["0 90\n80 0"], "A": ["0 1\n1 0"], "B": ["0 2\n2 0"]}, "{indicators: igd}")
    run_experiment(write("study.yaml", Path("study.yaml").read_text() + f"figures: {{kind: {kind}}}"))
    [drawing] = planned()
    far, first, second = axes = drawing.plot().axes
    assert [panel.get_title() for panel in axes] == ["Far (wider axes)", "A", "B"]
    assert first.get_ylim() == second.get_ylim() == pytest.approx((-0.08, 2.08))
    assert far.get_ylim() == pytest.approx((-3.6, 93.6))
    assert all(panel.get_yticklabels() for panel in axes)
    assert "wider axes" in drawing.caption


def test_a_difference_is_wider_only_against_the_algorithm_that_ends_far_out():
    fronts = {"A": FOUND, "B": 2 * FOUND, "Far": 100 * FOUND}
    contests = {name: Contest(("A", name), ([FOUND], [fronts[name]])) for name in ("B", "Far")}
    figure = plot_differences(contests, Shape(7, side_by_side=2), limits_of(fronts, FOUND), PLANE)
    assert [panel.get_xlim()[1] for panel in figure.axes] == pytest.approx([2.08, 2.08, 104, 104])


def test_which_panels_are_far_out_does_not_depend_on_units_or_directions():
    fronts = {"A": 20 * FOUND, "B": 50 * FOUND, "Far": 70 * FOUND}
    for factor, shift in ((1, 0), (array([1000, -1]), 5)):
        moved = {name: F * factor + shift for name, F in fronts.items()}
        assert list(limits_of(moved, FOUND * factor + shift).wider) == ["Far"]


def test_the_small_picture_of_a_front_that_is_far_out_has_its_own_axes():
    far, first, second = thumbnails([100 * FOUND, FOUND, 2 * FOUND], FOUND, "problem")
    assert far.backdrop_id != first.backdrop_id == second.backdrop_id
    assert "f1: 0 to 100<" in far.backdrop
    assert "f1: 0 to 2<" in first.backdrop
