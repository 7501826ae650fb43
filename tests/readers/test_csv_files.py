import math

import pytest

from moebench import InputError
from moebench.readers.directions import is_higher_better
from moebench.readers.published import Printed, read_published
from moebench.readers.summaries import read_directions, read_summary

SUMMARY = (
    "Algorithm,Problem,IndicatorName,ExecutionId,IndicatorValue\nNSGAII,Fé,HV,0,0.5\nSMPSO,Fé,HV,1,1.5e-3\n"
)
PUBLISHED = (
    "problem,algorithm,indicator,statistic,value,mark\nZDT1,Fé,igd,mean,0.0170,+\nZDT1,Fé,igd,std,2.5e-3,\n"
)
SAVED_AS = {
    "clean": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16, tabs, CRLF": lambda text: text.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "semicolons, decimal commas": lambda text: text.replace(",", ";").replace(".", ",").encode(),
    "decomposed accents": lambda text: text.replace("é", "e\u0301").encode(),
    "a title": lambda text: f"Results, second try\n\n{text}".encode(),
    "blank rows": lambda text: text.replace("\n", "\n,,,,\n\n").encode(),
    "upper-case header": lambda text: (text[: text.index("\n")].upper() + text[text.index("\n") :]).encode(),
    "trailing separators": lambda text: text.replace("\n", ",,\n").encode(),
    "padding": lambda text: text.replace(",", " , ").encode(),
    "quotes": lambda text: "".join(
        '"' + line.replace(",", '","') + '"\n' for line in text.splitlines()
    ).encode(),
    "other order": lambda text: "".join(
        ",".join(line.split(",")[::-1]) + "\n" for line in text.splitlines()
    ).encode(),
    "two files joined": lambda text: (text + text.splitlines()[0]).encode(),
}


def saved(folder, content):
    path = folder / "table.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


@pytest.mark.parametrize("form", SAVED_AS)
def test_every_form_gives_the_clean_values(tmp_path, form):
    scores = read_summary(saved(tmp_path, SAVED_AS[form](SUMMARY)))
    assert scores == [("NSGAII", "Fé", 0, "HV", 0.5), ("SMPSO", "Fé", 1, "HV", 0.0015)]
    assert read_published(saved(tmp_path, SAVED_AS[form](PUBLISHED))) == [
        Printed("ZDT1", "Fé", "igd", "mean", "0.0170", "+"),
        Printed("ZDT1", "Fé", "igd", "std", "2.5e-3"),
    ]


def test_saess_columns_and_a_value_that_is_not_available(tmp_path):
    [score] = read_summary(
        saved(tmp_path, "Algorithm,Instance,MetricName,ExecutionId,MetricValue\nA,P,EP,0,NaN\n")
    )
    assert math.isnan(score.value)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("A,P,HV,2,0,5", "line 4: 6 cells.*decimal comma"),
        ("A,P,HV,2", "line 4: 4 cells"),
        ("A,P,HV,2,high", "line 4: 'high' is not a number"),
        ("A,P,HV,2.5,1", "line 4: a run's number must be an integer"),
        ("NSGAII,Fé,HV,0,0.7", "line 4: the same run and indicator as line 2"),
        ("nsgaii,Fé,HV,5,0.7", "line 4: the algorithm 'nsgaii' is 'NSGAII' on line 2"),
        ("A,P,HV.,2,1", "line 4: the indicator 'HV.' is 'HV' on line 2"),
        (",P,HV,2,1", "line 4: the algorithm must be"),
    ],
)
def test_a_bad_summary_row_is_named(tmp_path, row, message):
    with pytest.raises(InputError, match=message):
        read_summary(saved(tmp_path, SUMMARY + row))


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("A,B,igd,meen,1,", "line 4: .*did you mean 'mean'"),
        ("A,B,igd,mean,1,?", "a mark is"),
        ("ZDT1,Fé,igd,mean,1,", "as line 2"),
    ],
)
def test_a_bad_published_row_is_named(tmp_path, row, message):
    with pytest.raises(InputError, match=message):
        read_published(saved(tmp_path, PUBLISHED + row))


def test_a_missing_column_is_named(tmp_path):
    with pytest.raises(InputError, match="column for: ExecutionId"):
        read_summary(saved(tmp_path, SUMMARY.replace("ExecutionId", "Other")))


@pytest.mark.parametrize(
    ("text", "half"), [("0.0170", 5e-5), ("2.5e-3", 5e-5), ("213", 0.5), ("1.00e+02", 0.5)]
)
def test_half_a_unit_of_the_last_digit(text, half):
    assert Printed("", "", "", "", text).half_unit == pytest.approx(half)


def test_a_direction_is_known_by_a_whole_name_or_asked_for(tmp_path):
    assert [is_higher_better(name, {}) for name in ("HV", "NHV", "IGD+", "hv [normalize]")] == [
        True,
        False,
        False,
        True,
    ]
    with pytest.raises(InputError, match="higher or lower better for 'HVR'"):
        is_higher_better("HVR", {})
    assert is_higher_better("HVR", read_directions(saved(tmp_path, "MetricName,Maximize\nHVR,True\n")))


def test_another_script_in_a_legacy_code_page_is_not_garbled_in_silence(tmp_path):
    with pytest.warns(UserWarning, match="read as Windows-1252.*save it as UTF-8"):
        read_summary(saved(tmp_path, SUMMARY.replace("Fé", "Задача").encode("cp1251")))
