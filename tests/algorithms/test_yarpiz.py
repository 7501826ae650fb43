"""Kalami Heris's codes: their own steps, each beside a naive version or a worked example."""

import statistics
from pathlib import Path

import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.spatial.distance import cdist
from support import array, clouds, dominates, flat

from moebench import InputError, Problem, get_problem, minimize, run_experiment
from moebench.algorithms import YARPIZ
from moebench.algorithms.yarpiz.cells import cells_of, grid_around, select_by_cell, thin_by_cell
from moebench.algorithms.yarpiz.offspring import count_offspring
from moebench.algorithms.yarpiz.yarpiz_spea2 import environmental_selection
from moebench.core.budget import Budget
from moebench.engine.run import Run

every_code = pytest.mark.parametrize("name", YARPIZ)
RUN = Run(get_problem("sch"), Budget(generations=1), 1)


def watched(name, generations, inner):
    seen = []
    problem = Problem(
        lambda X: seen.append(X) or inner.evaluate(X), inner.lower, inner.upper, inner.objectives
    )
    return minimize(name, problem, generations=generations, population=20), seen


@every_code
def test_it_keeps_its_bounds_and_is_the_same_on_a_python_problem(name):
    problem = get_problem("wfg4")
    result, seen = watched(YARPIZ[name].label, 30, problem)
    X = np.vstack(seen)
    assert result.F.tobytes() == minimize(name, problem, generations=30, population=20).F.tobytes()
    assert result.evaluations == len(X)
    assert ((problem.lower <= X) & (problem.upper >= X)).all()
    assert moocore.is_nondominated(result.F).all()
    assert len(result.F) <= 20


@every_code
def test_it_survives_a_constant_problem_and_is_refused_under_constraints(name):
    constant = Problem(lambda X: np.ones((len(X), 3)), [0, 0.5], [1, 0.5], 3)
    assert minimize(name, constant, generations=5, population=4).F.tolist() == [[1, 1, 1]]
    with pytest.raises(InputError, match="has no constraints; choose a standard algorithm"):
        minimize(name, "tnk", generations=2)


def test_the_numbers_of_offspring_are_those_of_the_codes():
    assert count_offspring(50, 0.7, 0.4) == (36, 20)
    assert count_offspring(50, 0.7) == (36, 14)
    assert count_offspring(50, 0.5) == (26, 24)
    assert count_offspring(100, 0.8, 0.3) == (80, 30)


@pytest.mark.parametrize(("name", "blended"), [("yarpiz_nsga2", 14), ("yarpiz_nsga2_2010", 16)])
def test_nsga2s_children_lie_between_their_parents_and_its_mutants_differ_in_one_variable(name, blended):
    _, (parents, offspring) = watched(name, 2, get_problem("zdt1"))
    children, mutants = offspring[:blended], offspring[blended:]
    assert ((parents.min(axis=0) <= children) & (children <= parents.max(axis=0))).all()
    sums = (parents[:, None] + parents).reshape(-1, 30)
    assert cdist(children[::2] + children[1::2], sums).min(axis=1).max() < 1e-12
    assert set((mutants[:, None] != parents).sum(axis=2).min(axis=1)) == {1}


def test_a_particle_of_mopso_moves_at_most_a_tenth_of_the_range():
    _, seen = watched("yarpiz_mopso_2011", 10, get_problem("kur"))
    assert np.abs(np.diff(seen, axis=0)).max() == pytest.approx(1)


@given(clouds(most=25, ties=False), st.integers(2, 12))
def test_spea2s_selection_against_a_naive_one(F, size):
    everyone = range(len(F))
    strength = [sum(dominates(F[a], F[b]) for b in everyone) for a in everyone]
    raw = [sum(strength[b] for b in everyone if dominates(F[b], F[a])) for a in everyone]
    distances = np.sort(cdist(F, F, "seuclidean", V=[statistics.variance(column) for column in F.T]))
    fitness = raw + 1 / (distances[:, 2] + 2)
    front = [row for row in everyone if raw[row] == 0]
    rows, found = environmental_selection(F, size, 3)
    assert found == pytest.approx(fitness[rows])
    if len(front) <= size:
        assert sorted(found) == pytest.approx(sorted(fitness)[:size])
    else:
        assert set(rows) < set(front)
        assert sorted(distances[rows, 1]) == pytest.approx(sorted(distances[front, 1])[-size:])


def test_points_share_a_cell_if_they_do_in_every_objective():
    grid = grid_around(array([[0, 0], [10, 10]]), 2, 0.1)
    assert grid.tolist() == [[-1, 5, 11]] * 2
    cells = cells_of(array([[0, 0], [4, 4], [4, 6], [6, 4], [-2, 0], [-9, 1], [12, 0]]), grid).tolist()
    assert [cells.index(cell) for cell in cells] == [0, 0, 2, 3, 4, 4, 6]


def test_cells_are_drawn_by_a_power_of_their_sizes():
    cells = np.array([0, 1, 1, 1])
    assert (select_by_cell(cells, 20_000, 2.0, RUN) == 0).mean() == pytest.approx(1 / (1 + 1 / 9), abs=0.01)
    is_lost = [0 not in thin_by_cell(cells, 3, 2.0, RUN.stream) for _ in range(10_000)]
    assert np.mean(is_lost) == pytest.approx(1 / (1 + 9), abs=0.01)


def test_a_table_and_its_setup_say_whose_code_a_baseline_is(here):
    run_experiment("moipso_table2", runs=1, jobs=1, problems=["SCH", "FON"])
    folder = Path("results/moipso_table2")
    for name in ("tables.md", "tex/table_1.tex"):
        text = flat((folder / name).read_text(encoding="utf-8"))
        assert "This table has our inference" in text
        assert "weaker than the standard algorithms: MOPSO, NSGA-II." in text
    assert "as in Kalami Heris's MATLAB codes" in flat((folder / "tex/setup.tex").read_text(encoding="utf-8"))


def test_the_codes_are_in_no_ranking():
    for path in (Path(__file__).parents[2] / "configs").glob("equal_budget*.yaml"):
        assert "yarpiz" not in path.read_text(encoding="utf-8").lower()
