"""The cache of machine code. Each import of a kernel's file stands for a new process."""

import importlib.util
import os
import sys
from collections import namedtuple
from pathlib import Path

import numba
import numpy as np
import pytest
from support import real, write

from moebench.core import compiled_function
from moebench.jit import kernel_files

SOURCE = """
from moebench.jit.compiler import kernel

@kernel
def violation(CV):
    if CV is None:
        return 0.0
    return CV[0]

@kernel
def first(pair):
    return pair.a

def point(x, f, setting):
    f[0] = 2 * x[0]
"""
CV = np.array([5.0])


@pytest.fixture
def imported(here, monkeypatch):
    (here / "cache").mkdir()
    monkeypatch.setattr(kernel_files, "cache_folder", lambda: here / "cache")
    path = write(here / "tiny_kernels.py", SOURCE)

    def afresh():
        monkeypatch.setattr(kernel_files, "_loaded", {})
        spec = importlib.util.spec_from_file_location("tiny_kernels", path)
        module = importlib.util.module_from_spec(spec)
        monkeypatch.setitem(sys.modules, spec.name, module)
        spec.loader.exec_module(module)
        return module

    return afresh


def files():
    return sorted(Path("cache").rglob("*.nb?"))


@pytest.mark.parametrize("order", ["ABAB", "ABBA", "BAAB", "BABA"])
def test_two_workers_that_save_at_once_leave_each_signature_its_own_code(imported, monkeypatch, order):
    """Each worker saves before the other's files appear. The files then appear in the given order."""
    renames, replace = {"A": [], "B": []}, os.replace
    for worker, argument in (("A", CV), ("B", None)):
        violation = imported().violation

        def delay(source, target, worker=worker):
            replace(source, f"{source}.delayed")
            renames[worker].append((f"{source}.delayed", target))

        with monkeypatch.context() as patch:
            patch.setattr(os, "replace", delay)
            violation(argument)
    for worker in order:
        if renames[worker]:
            replace(*renames[worker].pop(0))
    assert renames == {"A": [], "B": []}

    for argument, expected in ((CV, 5.0), (None, 0.0)):
        violation = imported().violation
        violation.compile((numba.typeof(argument),))
        assert violation.signatures == [(numba.typeof(argument),)]
        assert violation(argument) == expected
        assert not violation.stats.cache_misses


def test_a_file_that_holds_the_code_of_another_signature_is_not_used(imported):
    imported().violation(None)
    unconstrained = max(files(), key=lambda path: path.stat().st_size).read_bytes()
    imported().violation(CV)
    for path in Path("cache").rglob("*.nbc"):
        path.write_bytes(unconstrained)
    assert imported().violation(CV) == 5.0


def test_two_types_that_print_alike_keep_their_own_code(imported):
    forward, backward = namedtuple("Pair", "a b"), namedtuple("Pair", "b a")
    assert imported().first(forward(1, 2)) == 1
    assert imported().first(backward(1, 2)) == 2


def with_a_changed_byte(content):
    middle = len(content) // 2
    return content[:middle] + bytes([content[middle] ^ 1]) + content[middle + 1 :]


@pytest.mark.parametrize(
    "damage",
    [lambda _: b"", lambda content: content[:-9], lambda content: bytes(len(content)), with_a_changed_byte],
    ids=["empty", "cut short", "zeros", "one byte"],
)
def test_a_damaged_file_is_made_again(imported, damage):
    def loaded_from_disk():
        module = imported()
        assert module.violation(CV) == 5.0
        before = {path: path.read_bytes() for path in files()}
        compiled_function.address_of_point_function(module.point)
        is_unchanged = before == {path: path.read_bytes() for path in files()}
        return sum(module.violation.stats.cache_hits.values()), int(is_unchanged)

    assert loaded_from_disk() == (0, 0)
    for path in files():
        path.write_bytes(damage(path.read_bytes()))
    assert loaded_from_disk() == (0, 0)
    assert loaded_from_disk() == (1, 1)


def test_the_host_programs_functions_keep_numbas_own_cache(imported, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", "host")
    numba.njit(cache=True)(imported().point)(CV, np.zeros(1), 0)
    assert sorted(path.suffix for path in Path("host").rglob("*.nb?")) == [".nbc", ".nbi"]


def test_a_disabled_compiler_gets_one_message(here):
    write("study.yaml", "budget: {evaluations: 200}\nalgorithms: nsga2\nproblems: ZDT1")
    done = real("run", "study.yaml", env=os.environ | {"NUMBA_DISABLE_JIT": "1"})
    assert done.returncode == 2
    [message] = done.stderr.splitlines()
    assert message.startswith("Error: NUMBA_DISABLE_JIT is set")
    assert not Path("results").exists()
