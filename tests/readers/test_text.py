from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from moebench.readers.text import decoded

WESTERN = ["f1,f2", "coût,durée", "Größe;Maß", "€,£", "x²,y³", "naïve – “best”", "# ~~~***!!! results ***"]
OTHER = ["Ω,Δ", "目标,成本", "Задача,цена"]
SAVED = [(header, encoding) for header in WESTERN + OTHER for encoding in ("utf-8", "utf-8-sig", "utf-16")]
SAVED += [(header, "cp1252") for header in WESTERN]


@settings(max_examples=400)
@given(st.sampled_from(SAVED), st.lists(st.tuples(st.floats(0, 9), st.integers(0, 9)), max_size=9))
def test_a_header_above_numbers_is_decoded_as_it_was_written(saved, points):
    header, encoding = saved
    text = "".join([f"{header}\n", *(f"{a:g},{b}\n" for a, b in points)])
    assert decoded(Path("f.csv"), text.encode(encoding)) == text
