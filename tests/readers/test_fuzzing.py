"""Any bytes give a result or our own error: raw ones, and good files with pieces spliced in."""

import contextlib
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import SMALL

from moebench import InputError
from moebench.config.plan.experiment import Overrides, make_plan
from moebench.readers.points import read_points
from moebench.readers.published import read_published
from moebench.readers.selection import Selection
from moebench.readers.summaries import read_summary
from moebench.readers.wide import read_wide

PIECES = [
    *"\n\t ,;\"'#:-[]{}&*!|.0é\x00\r",
    "1e999",
    "nan",
    "<<: ",
    "&a ",
    "*a",
    "null",
    "true",
    "-1",
    "99999999999999999999",
    "  ",
    "\ufeff",
]


def points_in(path):
    return read_points(path, Selection())


READERS = {
    "trials.csv": (
        lambda path: read_points(path, Selection(["cost", 3], skip_empty=True, split_by="run")),
        'run,cost,mass,note\n1,0.5,1,"a, b"\n1,,,failed\n2,2,3,\n',
    ),
    "runtime.set": (points_in, "# Variables = 1\n# Objectives = 2\n//NFE=1\n0 1 2\n#\n//NFE=2\n0 2 1\n#\n"),
    "wide.csv": (read_wide, "Problem,M,D,A,B\nP,2,9,0.5 (0.1) +,1\n,3,9,2,3\n+/-/=,,,1/0/1\n"),
    "front.txt": (points_in, "f1,f2\n0.5,1\n2,3\n"),
    "front.mat": (
        points_in,
        "MATLAB 5.0 MAT-file".ljust(124) + "\x00\x01IM\x0f\x00\x00\x00\x08\x00\x00\x00x",
    ),
    "summary.csv": (read_summary, "algorithm,problem,seed,indicator,value\nA,P,1,hv,0.5\nA,P,2,hv,1\n"),
    "published.csv": (
        read_published,
        "problem,algorithm,indicator,statistic,value,mark\nP,A,hv,mean,1.0e-3,+\n",
    ),
    "study.yaml": (lambda path: make_plan(path, path.parent, Overrides()), SMALL),
}


@st.composite
def damaged(draw, text):
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(text)))
        text = text[:start] + draw(st.sampled_from(PIECES)) + text[start + draw(st.integers(0, 6)) :]
    return text.encode()


@pytest.mark.parametrize("name", READERS)
def test_any_bytes_give_a_result_or_our_own_error(tmp_path, name):
    (read, good), path, refused = READERS[name], tmp_path / name, []

    @settings(max_examples=300)
    @given(st.binary(max_size=60) | damaged(good) | damaged(good))
    def attempt(content):
        path.write_bytes(content)
        refused.append(True)
        with contextlib.suppress(InputError), warnings.catch_warnings(action="ignore"):
            read(path)
            refused[-1] = False

    attempt()
    assert any(refused)
    assert name.endswith(".mat") or not all(refused)
