"""Tables as people keep them: with text, times, an index, failed trials and several runs."""

import contextlib
import pickle
from pathlib import Path

import matio
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
from hypothesis import given, settings
from hypothesis import strategies as st
from support import array, cli, rows, write

from moebench import InputError, run_experiment
from moebench.readers.points import read_points
from moebench.readers.selection import Selection

pytestmark = pytest.mark.usefixtures("here")
STEELS = "cost,mass,material\n1,3,mild steel\n2,2,mild steel\n3,1,cast iron\n"
POINTS = [[1, 3], [2, 2], [3, 1]]


def hv(path, *options, at=4):
    done = cli("score", path, "--indicator", "hv", "--reference-point", at, "--format", "csv", *options)
    return {int(row["set"]): float(row["value"] or "nan") for row in rows(done.stdout)}, done.stderr


@pytest.mark.parametrize("columns", ["1-2", "cost,mass", "Mass, COST", "cost,2"])
def test_a_text_column_with_spaces_and_columns_by_number_or_name(columns):
    assert hv(write("f.csv", STEELS), "--columns", columns) == ({1: 6}, "")


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("tour;len;cost\n3,1,4,2,5;1;3\n4,5,1,2,3;3;1\n", "2-3"),
        ("3,1,4,2,5\t1\t3\n4,5,1,2,3\t3\t1\n", "2-3"),
        ("3,1,4,2,5 1 3\n4,5,1,2,3 3 1\n", "2-3"),
        ("tour,len,cost\n3;1;4;2,1,3\n4;1;2;3,3,1\n", "2-3"),
        ("1 3 [1,2,3,4]\n3 1 [4,3,2,1]\n", "1-2"),
        ("[0.1, 0.2, 0.3, 0.4]\t1\t3\n[0.1, 0.2, 0.3, 0.4]\t3\t1\n", "2-3"),
        ("1,0 steel 3,0\n3,0 iron 1,0\n", "1,3"),
        ("run,0,1\n1,1,3\n1,3,1\n", "2-3"),
        (",0,1,run\n0,1,3,1\n1,3,1,1\n", "2-3"),
        ("Population,100\nSeed,1\n\ncost,mass\n$,kg\n1,3\n3,1\n", "cost,mass"),
        ('"cost" "mass" "kind"\n"1" 1 3 "mild steel"\n"2" 3 1 "iron"\n', "cost,mass"),
    ],
)
def test_lists_and_other_things_beside_the_objectives(text, columns):
    assert hv(write("f.txt", text), "--columns", columns) == ({1: 5}, "")


def test_the_point_0_1_beside_a_word_is_no_header_of_pandas():
    assert hv(write("f.csv", "a,b,steel\n0,1,mild\n3,0,304\n"), "--columns", "1-2")[0] == {1: 13}


def test_a_first_run_with_a_name_and_no_header_is_no_title():
    assert hv(write("f.csv", "A,1,1\nA,2,3\nB,3,3\n"), "--split-by", 1)[0] == {1: 9, 2: 1}


def test_skipping_empty_rows_joins_no_sets():
    assert hv(write("f.tsv", "1\t3\n3\t1\n\t\n2\t2\n2\t3\n"), "--skip-empty") == ({1: 5, 2: 4}, "")


def test_a_front_that_may_be_transposed_is_noted_or_refused():
    np.savetxt("f.txt", np.ones((2, 100)))
    assert "not transposed" in hv("f.txt", at=2)[1]
    np.savetxt("f.txt", np.ones((2, 300)))
    with pytest.raises(InputError, match="at most 255 objectives"):
        hv("f.txt")


def test_numpys_header_in_a_comment_names_the_columns():
    np.savetxt("f.txt", np.column_stack([[9, 9, 9], POINTS]), header="x cost mass")
    assert hv("f.txt", "--columns", "cost,mass")[0] == {1: 6}


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (STEELS, [], "line 2: 'mild steel' is not a number; choose the objectives with --columns"),
        (STEELS, ["--columns", "cost,mas"], "line 1: unknown column 'mas'; did you mean 'mass'"),
        ("a,b,c\nx,1,2\ny,3,4\n", ["--columns", "b,cc"], "line 1: unknown column 'cc'"),
        ("a,b\nabout 1,2\n3,4\n", ["--columns", "a,b"], "line 2: 'about 1' is not a number"),
        ("a,b\nabout 1,2\n3,4\n", [], "line 2: 'about 1' is not a number"),
        ("n,a,b\nx,1,2\nTotal,1,2\n", ["--columns", "a,b"], "line 3: the row 'Total' seems to sum up"),
        ("1,2\n", ["--columns", "cost,mass"], "there is no header"),
        ("a,a,b\n1,2,3\n", ["--columns", "a,b"], "two columns are headed 'a'"),
        ("a,b\n1,2\n3,\n", [], "line 3: an empty cell .*; leave such rows out with --skip-empty"),
        ("run,a,b\n1,2,3\n", [], "tell runs apart with --split-by"),
        ("run,a,b\n1,2,3\n,4,5\n", ["--split-by", "run"], "line 3: no run is named"),
    ],
)
def test_a_message_offers_the_remedy(text, options, message):
    with pytest.raises(InputError, match=message):
        hv(write("f.csv", text), *options)


WORDS = [
    "mild steel",
    "grade 5",
    "a;b",
    "x, y",
    'say "3"',
    "5 mm",
    "a|b",
    "",
    "two\nlines",
    "né",
    "v1.2",
    "1 of 2",
    "[1, 2, 3, 4]",
]
EXTRAS = {
    "material": lambda draw, count: draw(st.lists(st.sampled_from(WORDS), min_size=count, max_size=count)),
    "started at": lambda draw, count: pd.date_range("2024-05-01 10:00:00.25", periods=count, freq="37min"),
    "duration": lambda draw, count: pd.to_timedelta(np.arange(count) + 0.5, unit="s"),
    "number": lambda draw, count: np.arange(count),
    "params_x": lambda draw, count: np.linspace(-1, 1, count),
}


@st.composite
def tables(draw):
    count = draw(st.integers(1, 6))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    F = draw(
        st.sampled_from(
            [rng.normal(size=(count, 2)), rng.integers(2, 9, (count, 2)), rng.random((count, 2)) * 1e-7]
        )
    )
    columns = {"total cost": F[:, 0], "mass": F[:, 1]}
    columns |= {
        name: EXTRAS[name](draw, count) for name in draw(st.lists(st.sampled_from(list(EXTRAS)), unique=True))
    }
    return pd.DataFrame(columns)[draw(st.permutations(list(columns)))], F


@settings(max_examples=400)
@given(
    tables(),
    st.sampled_from([",.", ";.", ";,", "\t.", "\t,", "|.", " .", ",,"]),
    st.booleans(),
    st.booleans(),
    st.sampled_from(["", "Run 3; best of 20, by hand\n"]),
)
def test_whatever_pandas_writes_gives_its_objectives(table, marks, index, by_name, title):
    (frame, F), (separator, decimal) = table, marks
    if separator == " ":  # white space cannot show an empty cell, nor can a line break stand in one
        frame, index = frame.replace({"": "-", "two\nlines": "-", 'say "3"': "-"}), False
    Path("f.csv").write_text(
        title + frame.to_csv(sep=separator, decimal=decimal, index=index), encoding="utf-8"
    )
    names = ["total cost", "mass"]
    columns = names if by_name else [list(frame).index(name) + 1 + index for name in names]
    assert read_points(Path("f.csv"), Selection(columns)).sets[1].tolist() == F.tolist()
    if list(frame) == names:
        assert read_points(Path("f.csv"), Selection()).sets[1].tolist() == F.tolist()


TRIALS = """
,number,values_0,values_1,datetime_start,duration,params_x,run,state
0,0,,,2024-05-01 10:00:00.25,0 days 00:00:01.5,0.1,7,FAIL
1,1,1.0,3.0,2024-05-01 10:00:02.25,0 days 00:00:01.5,0.2,7,COMPLETE
2,2,2.0,2.0,2024-05-01 10:00:04.25,0 days 00:00:01.5,0.3,3,COMPLETE
3,3,3.0,1.0,2024-05-01 10:00:06.25,0 days 00:00:01.5,0.4,7,COMPLETE
4,4,nan,1.0,2024-05-01 10:00:08.25,,0.5,9,FAIL
"""


def test_failed_trials_are_skipped_and_counted_and_runs_are_told_apart():
    options = write("trials.csv", TRIALS), "--columns", "values_0,values_1", "--skip-empty"
    assert hv(*options) == ({1: 6}, "Skipped 2 rows with an empty objective: trials.csv.\n")
    values, notes = hv(*options, "--split-by", "run")
    assert values == {3: 4, 7: 5, 9: 0}
    assert "There is no point to score in 1 set" in notes
    assert hv(write("f.csv", "who,a,b\nB,1,3\nA,2,2\nB,3,1\n"), "--split-by", "who")[0] == {1: 5, 2: 4}


def test_the_same_from_a_config_whose_messages_offer_keys_and_not_flags():
    write("trials.csv", TRIALS)
    entry = "label: Optuna, fronts: trials.csv, columns: [values_0, values_1], split_by: run"
    config = "algorithms: [{ENTRY}]\nproblems: [ZDT1]\ntables: {indicators: {name: hv, reference_point: 4}}"
    with pytest.raises(InputError, match="leave such rows out with `skip_empty`"):
        run_experiment(write("s.yaml", config.replace("ENTRY", entry)))
    scores = run_experiment(write("s.yaml", config.replace("ENTRY", f"{entry}, skip_empty: true")))
    assert scores[["seed", "value"]].to_numpy().tolist() == [[3, 4], [7, 5], [9, 0]]
    assert (
        "Skipped 2 rows with an empty objective: Optuna on ZDT1." in Path("results/s/tables.md").read_text()
    )


def test_the_variables_of_the_older_moea_framework_are_no_objectives():
    assert hv(write("f.set", "# Variables = 1\n# Objectives = 2\n0.5 1 2\n0.7 2 1\n#\n"), at=3)[0] == {1: 3}


@pytest.mark.parametrize(
    ("counts", "kept"),
    [
        (range(100, 1000, 100), [8]),
        ([1, 2, 3, 1, 2, 3], [2, 5]),
        ([10_012, 10_040, 10_003], [0, 1, 2]),
        ([1, 2, 2], [2]),
    ],
    ids=["one run", "two runs", "three results", "the last one twice"],
)
def test_of_a_runs_snapshots_only_the_last_counts(counts, kept):
    text = "".join(f"//NFE={count}\n//SBX=0.5\n{place} 0\n#\n" for place, count in enumerate(counts))
    values, notes = hv(write("f.runtime", text), at=10)
    assert list(values.values()) == [10 * (10 - place) for place in kept]
    assert ("last snapshot" in notes) == (len(kept) < len(counts))


def workbook(name, sheet_rows, left=0):
    book = openpyxl.Workbook()
    for row in sheet_rows:
        book.active.append([None] * left + row)
    book.save(name)


SAVERS = {
    "f.npy": lambda name: np.save(name, POINTS),
    "f.npz": lambda name: np.savez_compressed(name, X=np.zeros((3, 9)), F=np.float32(POINTS)),
    "only.npz": lambda name: np.savez(name, POINTS),
    "f.mat": lambda name: scipy.io.savemat(name, {"front": array(POINTS), "seed": 3, "note": "mine"}),
    "result.mat": lambda name: scipy.io.savemat(name, {"result": POINTS}, do_compression=True),
    "hdf5.mat": lambda name: matio.save_to_mat(name, {"front": array(POINTS)}, version="v7.3"),
    "f.xlsx": lambda name: workbook(name, [["Front of run 3"], [], ["cost", "mass"], *POINTS]),
    "inset.xlsx": lambda name: workbook(name, [[], ["cost", "mass"], *POINTS], left=2),
    "bare.xlsx": lambda name: workbook(name, POINTS, left=1),
    "pandas.xlsx": lambda name: pd.DataFrame(POINTS).to_excel(name),
}


@pytest.mark.parametrize("name", SAVERS)
def test_binary_files(name):
    SAVERS[name](name)
    assert hv(name) == ({1: 6}, "")
    content = Path(name).read_bytes()
    for size in range(0, len(content), len(content) // 7):
        Path(name).write_bytes(content[: size + 1])
        with contextlib.suppress(InputError):
            assert hv(name)[0] == {1: 6}  # a tail that nothing reads


def test_arrays_of_several_runs_and_with_failed_rows():
    np.save("f.npy", [POINTS, [[2, 2], [np.nan, 0], [2, 2]]])
    with pytest.raises(InputError, match=r"row 5 has an objective that is not finite.*--skip-empty"):
        hv("f.npy")
    assert hv("f.npy", "--skip-empty")[0] == {1: 6, 2: 4}
    np.save("f.npy", [[5, 1, 3], [8, 2, 2], [5, 3, 1]])
    assert hv("f.npy", "--split-by", 1)[0] == {5: 5, 8: 4}


class Trap:
    def __reduce__(self):
        return Path.touch, (Path("unpickled"),)


@pytest.mark.parametrize(
    ("name", "save", "message"),
    [
        ("f.npy", lambda name: np.save(name, np.array([Trap()])), "never unpickled"),
        ("f.npz", lambda name: np.savez(name, F=np.array([Trap()])), "never unpickled"),
        ("f.npy", lambda name: Path(name).write_bytes(pickle.dumps(Trap())), "not a sound NumPy file"),
        ("f.npy", lambda name: np.save(name, [1.0, 2.0]), r"in shape \(2,\)"),
        (
            "f.npz",
            lambda name: np.savez(name, a=POINTS, b=POINTS),
            "holds 'a', 'b'; save the objectives as F",
        ),
        ("f.mat", lambda name: scipy.io.savemat(name, {"a": POINTS, "b": POINTS}), "holds 'a', 'b'"),
        ("f.xlsx", lambda name: workbook(name, [[1, 2], ["=A1", "=B1"]]), "line 2: '#N/A' is not"),
        ("f.xlsx", lambda name: workbook(name, [[1, 3, "=A1"], [3, 1, "=A2"]]), "line 1: '#N/A' is not"),
        ("f.npz", lambda name: np.savez(name, X=POINTS), "holds 'X'; save the objectives as F"),
    ],
)
def test_what_a_binary_file_must_not_be_taken_for(name, save, message):
    save(name)
    with pytest.raises(InputError, match=message):
        hv(name)
    assert not Path("unpickled").exists()


def test_a_second_sheet_is_not_passed_over_in_silence():
    with pd.ExcelWriter("f.xlsx") as book:
        for name in ("first", "second"):
            pd.DataFrame(POINTS).to_excel(book, sheet_name=name)
    with pytest.warns(UserWarning, match="only the first of its 2 sheets is read, 'first'"):
        hv("f.xlsx")
