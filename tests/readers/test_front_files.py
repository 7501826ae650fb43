import gzip
import lzma

import numpy as np
import pytest
from support import write

from moebench import InputError
from moebench.readers.points import read_points
from moebench.readers.run_files import read_runs
from moebench.readers.selection import Selection, parse_columns
from moebench.readers.text import LARGEST_FILE

POINTS = [[0.5, 1.25], [2.0, -0.001], [3.0, 0.0]]
CLEAN = "0.5,1.25\n2,-0.001\n3,0\n"
FORMS = {
    "jMetal": CLEAN,
    "jMetalPy": "0.5 1.25 \n2.0 -1e-03 \n3.0 0.0 \n",
    "CEC 2009": "  5.0e-001\t  1.25e+000\t\r\n  2.0e+000\t -1.0e-003\t\r\n  3.0e+000\t  0.0e+000",
    "Fortran": "5.0D-01 1.25D+00\n2 -1.0d-3\n3 0\n",
    "MOEA Framework": "# Version=5\n# NumberOfVariables=1\n# NumberOfObjectives=2\n"
    "//NFE=9\n7 0.5 1.25\n7 2 -0.001\n7 3 0\n#\n",
    "UTF-8 with a mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-32": CLEAN.encode("utf-32"),
    "Windows-1252": f"coût,durée\n{CLEAN}".encode("cp1252"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "doubled CR": CLEAN.replace("\n", "\r\r\n"),
    "double spacing": "0.5 1.25\n\n2 -0.001\n\n3 0\n\n",
    "blank rows": "\n0.5,1.25\n,\n2,-0.001\n3,0\n\n",
    "semicolons": "0,5;1,25\n2;-0,001\n3;0\n",
    "tabs and decimal commas": "0,5\t1,25\n2\t-0,001\n3\t0\n",
    "quoted decimal commas": '"0,5","1,25"\n2,"-0,001"\n3,0\n',
    "spaces after commas": CLEAN.replace(",", ", "),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "trailing comma and tab": CLEAN.replace("\n", "\t\n"),
    "title and header": f"Run 3; exported 2024-05-01\n\nF1,F2\n{CLEAN}",
    "columns in another order": "f2,f1\n1.25,0.5\n-0.001,2\n0,3\n",
    "Excel's hint": "sep=;\n0,5;1,25\n2;-0,001\n3;0\n",
    "typeset minus": CLEAN.replace("-", "−"),
    "pandas' index": ",cost,mass\n0,0.5,1.25\n7,2,-0.001\n3,3,0\n",
    "pandas' index and bare header": ",0,1\n0,0.5,1.25\n1,2,-0.001\n2,3,0\n",
    "R's write.csv": '"","V1","V2"\n"1",0.5,1.25\n"2",2,-0.001\n"3",3,0\n',
    "R's write.table": '"V1" "V2"\n"4" 0.5 1.25\n"9" 2 -0.001\n"a b" 3 0\n',
    "older MOEA Framework": "# Variables = 1\n# Objectives = 2\n0110 0.5 1.25\nrO0AB 2 -0.001\n7 3 0\n#\n",
    "aligned by tabs": "\t0.5\t\t1.25\n\t2\t\t-0.001\n\t3\t\t0\n",
    "spaces and decimal commas": "0,5 1,25\n2 -0,001\n3 0\n",
    "a title as wide as the rows": "Run 1\n0.5 1.25\n2 -0.001\n3 0\n",
    "settings above the header": f"Population,100\nRate,0.9\n\ncost,mass\n$,kg\n{CLEAN}",
    "a header with spaces over tabs": "f2 f1\n1.25\t0.5\n-0.001\t2\n0\t3\n",
    "tabs and spaces mixed": "0.5\t1.25\n2 -0.001\n3\t0\n",
    "an empty last column": "f1,f2,note\n" + CLEAN.replace("\n", ",\n"),
    "a title with as many commas": "Run 3, exported, by me\n0,5;1,25\n2,0;-0,001\n3,0;0,0\n",
    "axes for names": f"x1,y1\n{CLEAN}",
    "xz": lzma.compress(CLEAN.encode()),
    "gzip": gzip.compress(CLEAN.encode()),
}


def read(folder, content, columns=None, **options):
    path = folder / "front é 1.txt"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return [points.tolist() for points in read_points(path, Selection(columns, **options)).sets.values()]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_points(tmp_path, form):
    assert read(tmp_path, FORMS[form]) == [POINTS]


@pytest.mark.parametrize("between", ["\n", "\n\n", "#\n", "# run 2\n\n"])
def test_blank_lines_and_comments_split_moocores_sets(tmp_path, between):
    assert read(tmp_path, f"# run 1\n1 2\n2 1\n{between}3 4\n") == [[[1, 2], [2, 1]], [[3, 4]]]


def test_an_empty_file_is_an_empty_set(tmp_path):
    assert read(tmp_path, "") == read(tmp_path, "f1,f2\n") == [[]]


def test_columns_are_picked_counting_from_one(tmp_path):
    assert parse_columns("2-3,-1") == [2, 3, -1]
    assert read(tmp_path, ",0,1\n0,5,6\n1,7,8\n", [2, -1]) == [[[5, 6], [7, 8]]]
    assert (
        read(tmp_path, "name,f1,f2\nA,0.5,6\nB,7,8\n", [2, 3])
        == read(tmp_path, "A,0.5,6\nB,7,8\n", [2, 3])
        == [[[0.5, 6], [7, 8]]]
    )
    with pytest.raises(InputError, match="column 4 is asked for, but there are 2"):
        read(tmp_path, CLEAN, [1, 4])
    with pytest.raises(InputError, match="count from 1"):
        parse_columns("0,1")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1,2\n3,4,5\n", "line 2: 3 values, but line 1 has 2"),
        ("1,2\n3,four\n", "line 2: 'four' is not a number"),
        ("1,2\ntotal,5\n", "line 2: 'total'"),
        ("one,2.5\n3,4\n", "line 1: 'one'"),
        ("0.5x,2\n3,4\n", "line 1: '0.5x'"),
        ("1,2,3\n4,,6\n", "line 2: an empty cell"),
        ("1\t\t3\n4\t\t6\n7\t8\t\n", "line 1: an empty cell"),
        ("NaN 1\n2 3\n", "line 1: 'NaN' is not a finite number"),
        ("1 2\n1e999 3\n", "line 2: '1e999' is not a finite number"),
        ("1,2\n#N/A,3\n", "line 2: '#N/A'"),
        ("1,5;2\n1.234;3\n", "line 2: .* different decimal marks"),
        ("1.234,5;2\n", "line 1: '1.234,5' is not a number"),
        ("0,5,1,25\n2,0\n", "line 2: 2 values, but line 1 has 4"),
        ("id,f1,f2\n0,5,6\n1,7,8\n", "line 1: column 1 .* seems to number the rows"),
        ("f1,f2,run\n5,6,1\n7,8,2\n", "line 1: column 3 .* seems to number the rows or the runs"),
        (",f2\n0.5,6\n0.7,8\n", "line 1: column 1 .* seems to number the rows"),
        ("V1 V2\n1 0.1 0.9\n2 0.9 0.1\n", "line 1: the first column seems to number the rows"),
        ("x1,f1,f2\n0.5,1,2\n", "line 1: the header names other columns beside the objectives"),
        ("x,f1,f2\n0.5,1,2\n", "line 1: the header names other columns"),
        ("x1,x2,cost,mass\n0.5,1,2,3\n", "line 1: the header names other columns"),
        ("f1 f2\n3 0.1 0.9\n7 0.9 0.1\n", "line 1: the first column seems to number the rows"),
        ("cost,mass\nfailed,5\n1,3\n", "line 2: 'failed' is not a number"),
        (",f1,f2\n#1,1,3\n2,2,2\n", "line 2: a comment, or a row named '#1'"),
        ("a b\n0x\n1 2\n", "line 1: 2 names, but line 2 has 1 value"),
        ("# x1 f1 f2\n0.5 1 2\n", "line 1: the header names other columns"),
        ("NA,NA\n1,2\n", "line 1: 'NA' is not a number"),
        (
            "# Variables = 3\n# Objectives = 2\n1 2 3 4\n",
            "line 3: 4 values, but the file declares 3 variables",
        ),
        ("# Objective.3.Definition=Maximize\n1 2\n", "line 2: objective 3 is declared as maximised"),
        ("f1,f2,note\n1,2,checked\n", "line 2: 'checked' is not"),
        (b"1 2\n# \x81\n", "not text in UTF-8"),
        (CLEAN.encode("utf-16-be"), "line 1: a control character; if this is text, save it as UTF-8"),
        ("Dear reader, no numbers here.\n", "line 1: text, and no row of numbers"),
        (b"PK\x03\x04rest", "spreadsheet"),
        (b"1 2\n\x00\x01\x02 and so on, for a while", "line 2: a control character"),
        (lzma.compress(CLEAN.encode())[:-9], "cannot be read"),
    ],
)
def test_what_is_ambiguous_or_broken_is_named(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, content)


def test_a_first_row_that_may_be_pandas_header_is_not_taken_in_silence(tmp_path):
    with pytest.raises(InputError, match="line 1: this may be a point, or a header"):
        read(tmp_path, "0,1\n0.1,2.0\n")
    for text, first in (("0.0,1.0\n0.1,2.0\n", [0, 1]), ("0,1\n0.5,0.3\n1,0\n", [0, 1])):
        assert np.vstack(read(tmp_path, text))[0].tolist() == first


def test_a_file_that_unpacks_past_the_limit_is_refused(tmp_path):
    with pytest.raises(InputError, match="limit of 64 MB, once unpacked"):
        read(tmp_path, gzip.compress(b"1 2\n" * (LARGEST_FILE // 4 + 1), 1))


def test_runs_are_ordered_by_number_and_copies_are_no_runs(tmp_path):
    for name, text in {
        "FUN0": "0,0",
        "FUN10": "10,0",
        "FUN2": "",
        "BEST_HV_FUN": "9,9",
        "MEDIAN_FUN1": "9,9",
    }.items():
        write(tmp_path / "a b" / "zdt1" / f"{name}.csv", text)
    runs, _ = read_runs(tmp_path, "a b/{problem}/FUN{run}.csv", {"problem": ["ZDT1"]}, 2, Selection())
    assert [(number, F.tolist()) for number, F in runs.items()] == [(0, [[0, 0]]), (2, []), (10, [[10, 0]])]


def test_one_file_may_hold_all_the_runs(tmp_path):
    write(tmp_path / "all0.dat", "1 2\n2 1\n\n3 4\n")
    assert list(read_runs(tmp_path, "all0.dat", {}, 2, Selection())[0]) == [1, 2]
    with pytest.raises(InputError, match="2 sets of points"):
        read_runs(tmp_path, "all{run}.dat", {}, 2, Selection())
    with pytest.raises(InputError, match="2 columns, but the problem has 3"):
        read_runs(tmp_path, "all0.dat", {}, 3, Selection())
    with pytest.raises(InputError, match=r"did you mean '\{run\}'"):
        read_runs(tmp_path, "all{runs}.dat", {}, 2, Selection())


def test_platemos_last_population(tmp_path):
    import matio
    from matio.utils.matclass import MatlabOpaque, MatlabOpaqueArray

    def population(points):
        members = np.empty((1, len(points)), dtype=object)
        members[0] = [
            MatlabOpaque({"obj": np.array([f]), "dec": np.zeros((1, 3))}, "SOLUTION") for f in points
        ]
        return MatlabOpaqueArray(members, "SOLUTION")

    result = np.empty((2, 2), dtype=object)
    for row, points in enumerate(([[9.0, 9.0]] * 3, POINTS)):
        result[row, 0], result[row, 1] = np.array([[100.0 * row]]), population(points)
    matio.save_to_mat(str(tmp_path / "NSGAII_ZDT1_M2_D3_1.mat"), {"result": result}, version="v7")
    runs, _ = read_runs(tmp_path, "NSGAII_{problem}_M2_D*_{run}.mat", {"problem": ["ZDT1"]}, 2, Selection())
    assert runs[1].tolist() == POINTS
    with pytest.raises(InputError, match="holds no PlatEMO result"):
        read_points(write(tmp_path / "other.mat", "not MATLAB's"), Selection())
