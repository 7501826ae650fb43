import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

import moebench
from moebench.jit.linking import IS_TRIED
from moebench.jit.random_numbers import geometric, new_stream, normal, roulette, uniform


def test_a_stream_draws_what_numpy_draws():
    stream = new_stream(7)
    assert [uniform(stream) for _ in range(100)] == np.random.Generator(np.random.SFC64(7)).random(
        100
    ).tolist()


def test_the_distributions_are_the_named_ones():
    stream = new_stream(1)
    assert stats.kstest([normal(stream) for _ in range(3000)], "norm").pvalue > 0.01
    assert abs(np.mean([geometric(stream, 0.1) for _ in range(5000)]) - 9) < 0.4
    drawn = np.bincount(
        [roulette(stream, np.cumsum([1.0, 0.0, 2.0, 5.0, 0.0])) for _ in range(4000)], minlength=5
    )
    assert np.allclose(drawn / 4000, [1 / 8, 0, 2 / 8, 5 / 8, 0], atol=0.03)
    assert drawn[1] == drawn[4] == 0


def in_copy(folder, code, **environment):
    variables = {
        key: value for key, value in os.environ.items() if key not in ("NUMBA_CACHE_DIR", "XDG_CACHE_HOME")
    }
    done = subprocess.run(
        [sys.executable, "-B", "-c", code],
        cwd=folder,
        env=variables | environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def copy_package(folder):
    return shutil.copytree(
        Path(moebench.__file__).parent, folder / "moebench", ignore=shutil.ignore_patterns("__pycache__")
    )


REDRAW = """
import numpy as np
from moebench.jit.compiler import NotCompiled, loading_only
from moebench.jit.random_numbers import new_stream
from moebench.operators.mutation import redraw_variable
x = np.zeros(1)
try:
    with loading_only():
        redraw_variable(x, 0, np.zeros(1), np.ones(1), new_stream(1))
except NotCompiled:
    print("compiled")
    redraw_variable(x, 0, np.zeros(1), np.ones(1), new_stream(1))
print(x[0])
"""


def test_a_kernel_is_compiled_once_and_again_when_one_that_it_calls_changes(tmp_path):
    source = copy_package(tmp_path) / "jit" / "random_numbers.py"
    said, value = in_copy(tmp_path, REDRAW)
    assert said == "compiled"
    assert in_copy(tmp_path, REDRAW) == [value]
    source.write_text(source.read_text(encoding="utf-8").replace("2.0**-53", "2.0**-54"), encoding="utf-8")
    assert in_copy(tmp_path, REDRAW) == ["compiled", str(float(value) / 2)]


def test_a_constant_from_another_module_counts_towards_the_digest_and_a_docstring_does_not(tmp_path):
    package = copy_package(tmp_path)
    user = "from moebench.core.lender import SIZE\nfrom moebench.jit import kernel\n@kernel\ndef size():\n"
    code = "from moebench.core.user import size; print(size.digest.text)"
    digests = []
    for size, docstring in ((1, "Old."), (1, "New."), (22, "New.")):
        (package / "core" / "user.py").write_text(f"{user}    {docstring!r}\n    return SIZE\n")
        (package / "core" / "lender.py").write_text(f"SIZE = {size}\n")
        digests += in_copy(tmp_path, code)
    assert digests[0] == digests[1] != digests[2]


def test_an_install_that_cannot_be_written_to_works_with_no_home(tmp_path):
    # A file where the folder should be stops even root, who ignores permissions.
    (copy_package(tmp_path) / "__pycache__").touch()
    assert 0 < float(in_copy(tmp_path, REDRAW, HOME=os.devnull)[-1]) < 1
    assert not list(tmp_path.rglob("*.nbc"))


@pytest.mark.skipif(not IS_TRIED, reason="this numba compiles in the usual way")
def test_only_the_kernel_that_python_calls_is_finished_and_it_gives_what_numba_would(tmp_path):
    def finished(cache):
        return {path.name.split("-")[0] for path in (tmp_path / cache).rglob("*.nbc")}

    usual = "import moebench.jit.linking as linking; linking.IS_TRIED = False"
    ours = in_copy(tmp_path, REDRAW, NUMBA_CACHE_DIR="ours")
    assert ours == in_copy(tmp_path, usual + REDRAW, NUMBA_CACHE_DIR="usual")
    assert finished("ours") == {"mutation.redraw_variable"}
    assert finished("usual") > {"mutation.redraw_variable", "random_numbers.uniform"}
