"""A run that found nothing feasible, crashed or timed out counts against its algorithm, everywhere alike."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from known_tables import imported, rendered
from scipy import stats
from support import cli, flat, rows, write

import moebench
from moebench.analysis.scored_experiment import ScoredExperiment, score_frame
from moebench.analysis.table_statistics import summarize
from moebench.readers.summaries import Score
from moebench.store.record import Column, TableRecord
from moebench.store.table_options import TableOptions

CRASHING = """
def search(run, *, limit: float = 1e9):
    while True:
        points = run.evaluate(run.sample(20))
        if run.progress >= 1 and points.F.sum(axis=1).min() > limit:
            raise RuntimeError("doing badly")
        yield points
"""
CRASHING_STUDY = """
runs: 20
budget: {evaluations: 40}
algorithms:
  - {name: "m.py:search", label: Honest}
  - {name: "m.py:search", label: Crashing, limit: 1.5}
problems: [{name: ZDT1, variables: 2}]
tables:
  - {indicators: [igd, hv, cpu_time], versus: Honest, ranks: true, marks: column}
"""


def summary_of(name="study"):
    return pd.read_csv(f"results/{name}/summary.csv").set_index(["indicator", "algorithm"])


def test_the_hypervolume_of_a_run_with_no_feasible_point_is_zero(here):
    runs = {"A": ["1 1"] * 7 + [""] * 8}
    means = (
        "{indicators: [{name: hv, reference_point: 3}, {name: hv, reference_point: 3, feasible_only: true}]}"
    )
    imported(runs, means)
    assert summary_of()[["runs", "mean"]].values.tolist() == [[15, pytest.approx(4 * 7 / 15)], [7, 4]]


def test_a_few_infeasible_runs_do_not_rank_as_thirty_do(here):
    runs = {"None": [""] * 30, "Most": ["0 1"] * 27 + [""] * 3, "Poor": ["0 9"] * 30, "Few": ["0 0", "", ""]}
    markdown = imported(runs, "{indicators: igd, ranks: true}")
    assert rendered(markdown).rows[-1] == ["Mean rank", "4.00", "1.00", "2.00", "3.00"]
    assert markdown.count("e+00**") == 1
    assert "**1.00e+00** (0.00e+00) [n=27]" in markdown
    assert "counts a cell's runs that have a score" in markdown


def test_an_algorithm_cannot_win_by_crashing_when_it_does_badly(here):
    write("m.py", CRASHING)
    assert cli("run", write("study.yaml", CRASHING_STUDY), "--jobs", 1).exit_code == 1
    markdown, summary = cli("report", "--format", "md").stdout, summary_of()
    survivors, honest = summary.loc["igd", "Crashing"], summary.loc["igd", "Honest"]
    assert 0 < survivors["runs"] < 20
    assert survivors["mean"] < honest["mean"]
    assert summary.loc[(["igd", "hv"], "Crashing"), "a12"].max() < 0.5
    assert summary.loc["hv", "Crashing"]["runs"] == 20
    assert [row[2:] for row in rendered(markdown).rows if row[1] == "Mean rank"][:2] == [["1.00", "2.00"]] * 2
    assert f"**{honest['mean']:.3e}**" in markdown
    assert f"Crashing on ZDT1 ({20 - survivors['runs']})" in markdown
    assert "Incomplete" not in markdown
    scores = moebench.load("study").scores.query("algorithm == 'Crashing' and indicator == 'igd'")
    assert (len(scores), scores["value"].count()) == (20, survivors["runs"])


def test_a_crashed_run_counts_as_slower_than_every_finished_one(here):
    write("m.py", CRASHING)
    cli("run", write("study.yaml", CRASHING_STUDY), "--jobs", 1)
    times = moebench.load("study").scores.query("indicator == 'cpu_time'").groupby("algorithm")["value"]
    finished, honest = times.get_group("Crashing").dropna(), times.get_group("Honest")
    wins = sum((own < other) + (own == other) / 2 for own in finished for other in honest)
    assert 0 < len(finished) < 20
    assert summary_of().loc["cpu_time", "Crashing"]["a12"] == pytest.approx(wins / (20 * 20))


def test_a_run_that_is_not_yet_done_is_left_out(here):
    write("m.py", CRASHING)
    cli("run", write("study.yaml", CRASHING_STUDY.replace("1.5", "99")), "--jobs", 1)
    min(Path("results/runs").glob("*/1.npz")).unlink()
    assert "Incomplete" in cli("report", "--format", "md").stdout
    assert moebench.load("study").scores["value"].notna().all()


def test_an_empty_cell_is_a_loss_in_the_signed_rank_test(here):
    rival = [*(1 + lead / 100 for lead in (1, -2, 3, 4, -5, 6, 7, -8, 9, 10)), *[""] * 6]
    write("igd.csv", "\n".join(["Problem,Mine,Rival", *(f"P{n},1,{value}" for n, value in enumerate(rival))]))
    table = rendered(cli("report", "--scores", "igd.csv", "--versus", "Mine", "--format", "md").stdout).rows
    leads = [(2 if value == "" else value) - 1 for value in rival]
    signs = np.arange(2**16)[:, None] >> np.arange(16) & 1
    expected = 2 * (signs @ stats.rankdata(np.abs(leads)) <= 15).mean()
    assert table[-1] == ["Rival", "13/0/3", "121.0", "15.0", f"{expected:.2e}", f"{expected:.2e}", "+"]
    assert ["Mean rank", "1.19", "1.81"] in table


def test_an_algorithm_that_the_data_chose_is_corrected_for_every_pair(here):
    write("igd.csv", "\n".join(["Problem,A,B,C,D,E", *(f"P{n},1,2,3,4,5" for n in range(8))]))
    chosen, named = (
        rendered(cli("report", "--scores", "igd.csv", "--format", "md", *versus).stdout).rows[-1]
        for versus in ([], ["--versus", "A"])
    )
    assert (chosen[-2:], named[-2:]) == (["7.81e-02", "="], ["3.12e-02", "+"])


def test_a_curve_ends_at_the_median_run_of_the_table(here):
    write("m.py", CRASHING)
    config = CRASHING_STUDY.replace("runs: 20", "runs: 21") + "figures: [convergence]"
    cli("run", write("study.yaml", config), "--jobs", 1)
    page = cli("report", "--format", "html", "--jobs", 1).stdout
    scores = moebench.load("study").scores.query("algorithm == 'Crashing' and indicator == 'igd'")
    assert 0 < scores["value"].isna().sum() < 10
    median = scores.sort_values("value").iloc[10]
    curve = pd.read_csv("results/study/curves.csv").query("algorithm == 'Crashing'")
    assert curve["median"].iloc[-1] == summary_of().loc["igd", "Crashing"]["median"] == median["value"]
    assert f"the median run by IGD, seed {median['seed']}," in flat(page)


@pytest.mark.parametrize("seed", range(6))
def test_scores_csv_gives_its_experiments_marks_and_ranks(here, seed):
    rng = np.random.default_rng(seed)

    def run(quality, share_empty):
        points = rng.integers(-2, 4, (rng.integers(1, 4), 2)) + quality
        return "" if rng.random() < share_empty else "\n".join(f"{x} {y}" for x, y in points)

    runs = {
        name: [run(quality, share) for _ in range(rng.integers(5, 15))]
        for name, quality, share in zip("ABCD", rng.integers(0, 4, 4), rng.random(4) ** 2, strict=True)
    }
    test = f"marks: {['versus', 'column'][seed % 2]}, correction: {['none', 'none', 'holm'][seed % 3]}"
    indicators = "[igd, spacing, coverage, {name: hv, reference_point: 9}]"
    assert_same_from_scores(imported(runs, f"{{indicators: {indicators}, versus: B, ranks: true, {test}}}"))


def test_scores_csv_gives_its_experiments_marks_and_ranks_after_crashes(here):
    write("m.py", CRASHING)
    cli("run", write("study.yaml", CRASHING_STUDY), "--jobs", 1)
    assert_same_from_scores(Path("results/study/tables.md").read_text(encoding="utf-8"))


def assert_same_from_scores(markdown):
    again = cli("report", "--scores", "results/study/scores.csv", "--format", "md").stdout
    ours, theirs = (
        sorted(tuple(row.values()) for row in rows(Path(f"results/{name}/summary.csv")))
        for name in ("study", "scores")
    )
    assert ours == theirs
    ranks = [row[2:] for row in rendered(markdown).rows if row[1] == "Mean rank"]
    assert ranks
    assert ranks == [row[1:] for row in rendered(again).rows if row[0] == "Mean rank"]


def judged(cells, higher_is_better):
    """The first cell's mean rank; and its mark against each other cell, as 1, 0 or −1."""
    names = [f"A{index}" for index in range(len(cells))]
    column = Column(label="q", statistics=["mean"], higher_is_better=higher_is_better)
    table = TableRecord(options=TableOptions(ranks=True, versus="A0"), columns=[column])
    scores = [
        Score(name, "P", seed, "q", -cost if higher_is_better else cost)
        for name, cell in zip(names, cells, strict=True)
        for seed, cost in enumerate(cell)
    ]
    summary = summarize(ScoredExperiment("e", "e", Path(), names, ["P"], [table], score_frame(scores)), table)
    marks = ["-=+".index(summary.cells["P", name, "q"].mark) - 1 for name in names[1:]]
    return summary.rankings["q"].mean_ranks[0], np.array(marks)


def random_row(rng, share_empty):
    cells = rng.lognormal(rng.random((3, 1)) * 2, 1, (3, rng.integers(5, 16)))
    return np.where(rng.random(cells.shape) < share_empty * rng.random((3, 1)), np.nan, cells)


def pooled_place(cells):
    ranks = stats.rankdata(np.nan_to_num(cells, nan=np.inf)).reshape(cells.shape)
    return stats.rankdata(ranks.mean(axis=1))[0]


@given(st.integers(0, 2**32), st.sampled_from([0, 0.5]), st.booleans(), st.booleans())
def test_a_worse_or_lost_run_never_improves_a_rank_or_a_mark(seed, share_empty, is_lost, higher_is_better):
    rng = np.random.default_rng(seed)
    cells = random_row(rng, share_empty)
    worse, run = cells.copy(), rng.integers(cells.shape[1])
    worse[0, run] += np.nan if is_lost else rng.lognormal(0, 2)
    (rank, marks), (later_rank, later_marks) = (judged(each, higher_is_better) for each in (cells, worse))
    assert (later_marks <= marks).all()
    if is_lost and not np.isnan(cells).any():
        # The row's first lost run changes its order from means to pooled ranks, so it is held to those.
        rank = pooled_place(cells)
    assert later_rank >= rank
