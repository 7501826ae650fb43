"""A figure's files depend only on the results and the release: not on a user's style, or on an old file."""

import json
from pathlib import Path

import matplotlib
import pytest
from known_tables import NEAR_AND_FAR, imported
from support import cli, write

from moebench import run_experiment
from moebench.parallel.pool import Pool
from moebench.report.output import load_reports

FOLDER = Path("results/study/figures")
MATPLOTLIBRC = """
    axes.formatter.use_mathtext: True
    axes.formatter.limits: 0, 0
    axes.grid: True
    boxplot.notch: True
    figure.facecolor: black
    font.family: serif
    savefig.bbox: tight
    savefig.transparent: True
    text.usetex: True
    """


@pytest.fixture
def drawn(here):
    """The files of one figure, by their names."""
    imported(NEAR_AND_FAR, "{indicators: igd}")
    run_experiment(write("study.yaml", Path("study.yaml").read_text() + "figures: {kind: boxes}"))
    return reported()


def reported():
    cli("report", "--jobs", 1)
    return {path.name: path.read_bytes() for path in FOLDER.glob("boxes_igd.*")}


def test_a_users_matplotlibrc_changes_no_byte_and_stays_in_force(drawn):
    (FOLDER / "boxes_igd.pdf").unlink()
    with matplotlib.rc_context(fname=write("theirs", MATPLOTLIBRC)):
        assert reported() == drawn
        assert matplotlib.rcParams["axes.formatter.use_mathtext"]


@pytest.mark.parametrize(
    ("name", "share"), [("boxes_igd.png", 0), ("boxes_igd.png", 0.9), ("boxes_igd.pdf", 0.9)]
)
def test_a_file_that_is_empty_or_cut_short_is_drawn_again(drawn, name, share):
    (FOLDER / name).write_bytes(drawn[name][: int(share * len(drawn[name]))])
    assert "<img" not in cli("report", "--format", "html", "--no-figures").stdout
    assert reported() == drawn


def test_a_figure_is_kept_unless_another_release_drew_it(drawn):
    older = drawn["boxes_igd.pdf"].replace(b"Matplotlib", b"An old one")
    (FOLDER / "boxes_igd.pdf").write_bytes(older)
    assert reported()["boxes_igd.pdf"] == older != drawn["boxes_igd.pdf"]
    # Earlier releases noted only the scores and the settings for which they drew.
    [report] = load_reports(Path("results"), (), Pool(1))
    index = json.loads((FOLDER / "index.json").read_text()) | {"fingerprint": report.fingerprint}
    write(FOLDER / "index.json", json.dumps(index))
    assert reported() == drawn
