"""The random numbers that a user's code may draw without asking the run."""

import importlib
import random
import secrets
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import numpy as np

numba_runtime = importlib.import_module("numba._helperlib")


class _Entropy(threading.local):
    """Where NumPy finds a seed when it is given none: the system, but for a thread that is in a run."""

    def __init__(self) -> None:
        self.bits: Callable[[int], int] = secrets.randbits


_entropy = _Entropy()
vars(np.random.bit_generator)["randbits"] = lambda count: _entropy.bits(count)


@contextmanager
def seeded_globals(seed: int) -> Iterator[None]:
    """Seed every source that belongs to the whole process, and afterwards put the caller's states back."""
    with _seeded_modules(seed), _seeded_numba(seed), _seeded_entropy(seed):
        yield


@contextmanager
def _seeded_modules(seed: int) -> Iterator[None]:
    states = np.random.get_state(), random.getstate()
    np.random.seed(divmod(seed % 2**64, 2**32))
    random.seed(seed)
    try:
        yield
    finally:
        np.random.set_state(states[0])
        random.setstate(states[1])


@contextmanager
def _seeded_numba(seed: int) -> Iterator[None]:
    """In compiled code, `np.random` and `random` have states of their own."""
    generators = numba_runtime.rnd_get_np_state_ptr(), numba_runtime.rnd_get_py_state_ptr()
    states = [numba_runtime.rnd_get_state(generator) for generator in generators]
    for number, generator in enumerate(generators):
        numba_runtime.rnd_seed(generator, (2 * seed + number) % 2**32)
    try:
        yield
    finally:
        for generator, state in zip(generators, states, strict=True):
            numba_runtime.rnd_set_state(generator, state)


@contextmanager
def _seeded_entropy(seed: int) -> Iterator[None]:
    """A generator made with no seed, as by `np.random.default_rng()`, takes one from the run's."""
    usual, _entropy.bits = _entropy.bits, random.Random(f"entropy {seed}").getrandbits
    try:
        yield
    finally:
        _entropy.bits = usual
