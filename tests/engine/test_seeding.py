import os
import random

import numba
import numpy as np
import pytest

from moebench import minimize


@numba.njit
def compiled():
    return np.random.random() * random.random()


SOURCES = {
    "np.random": np.random.rand,
    "random": random.random,
    "a generator with no seed": lambda: np.random.default_rng().random(),
    "compiled code": compiled,
}


@pytest.mark.parametrize("source", SOURCES)
def test_every_source_follows_the_seed_even_before_the_generator_starts(source):
    def search(run):
        return iter([run.evaluate([[SOURCES[source]()]])])

    first, again, other = (minimize(search, "sch", generations=1, seed=seed).X.item() for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("source", SOURCES)
def test_the_callers_own_numbers_stay_random(source):
    drawn = set()
    for _ in range(3):
        minimize("nsga2", "sch", generations=1)
        drawn.add(SOURCES[source]())
    assert len(drawn) == 3


@pytest.mark.filterwarnings("ignore:.*fork")
def test_forked_children_draw_numbers_of_their_own_that_repeat():
    def in_child():
        reader, writer = os.pipe()
        if not (child := os.fork()):
            os.write(writer, repr(np.random.default_rng().random()).encode())
            os._exit(0)
        os.waitpid(child, 0)
        with open(reader, "rb", buffering=0) as pipe, open(writer, "wb"):
            return float(pipe.read(100))

    def search(run):
        yield run.evaluate([[in_child()] for _ in range(3)])

    first, again = (minimize(search, "sch", generations=1).X.ravel().tolist() for _ in range(2))
    assert first == again
    assert len(set(first)) == 3
