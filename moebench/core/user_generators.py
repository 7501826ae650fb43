"""Random generators that a user's code made before its run, and that must still follow the run's seed."""

import copy
import gc
import random
from collections.abc import Collection, Iterable, Sequence
from types import FunctionType, ModuleType
from typing import Any, TypeAlias, cast

import numpy as np
from numba.core.dispatcher import Dispatcher

UserGenerator: TypeAlias = np.random.BitGenerator | random.Random

DEEPEST = 6  # the search follows this many references from a name
LONGEST = 1000  # a container with more items than this is not searched
# The global generators of the process, which a run seeds anyway.
_GLOBAL = vars(random)["_inst"], np.random.get_bit_generator()  # type: ignore[attr-defined]


def generators_in(objects: Iterable[object], own_modules: Collection[str]) -> list[UserGenerator]:
    """Return the random generators that can be reached from these objects, in a fixed order.

    The search covers the objects, their attributes, their items, and what their functions enclose.
    """
    found: list[UserGenerator] = []
    level = list(objects)
    seen = set(map(id, _GLOBAL))
    for _ in range(DEEPEST):
        deeper: list[object] = []
        for each in level:
            if id(each) in seen:
                continue
            seen.add(id(each))
            if not issubclass(type(each), np.random.BitGenerator | random.Random):
                deeper += _parts(each, own_modules)
            elif not isinstance(each, random.SystemRandom):
                found.append(cast(UserGenerator, each))
        level = deeper
    return found


def is_seeded_from(generator: UserGenerator, seeds: Collection[int]) -> bool:
    entropy = getattr(getattr(generator, "seed_seq", None), "entropy", None)
    return isinstance(entropy, int) and entropy in seeds


def state_of(generator: UserGenerator) -> Any:
    """Return the state that pickling keeps. For NumPy's generators, it includes the seed sequence.

    That is the sequence from which the generator spawns others.
    """
    return copy.deepcopy(generator.__getstate__())


def restore(generator: UserGenerator, state: Any) -> None:
    cast(Any, generator).__setstate__(copy.deepcopy(state))


def reseed(generators: Sequence[UserGenerator], seed: int, owner: int) -> None:
    """Give each generator a stream of its own, whatever it has drawn so far.

    `owner` tells two lists of generators apart, so that they get different streams.
    """
    for number, generator in enumerate(generators):
        sequence = np.random.SeedSequence(seed, spawn_key=(2, owner, number))
        if isinstance(generator, random.Random):
            generator.seed(sequence.generate_state(4).tobytes())
        else:
            restore(generator, state_of(type(generator)(sequence)))


def _parts(value: object, own_modules: Collection[str]) -> list[object]:
    """Return the objects that this one refers to, but never a library's globals."""
    if type(value) is FunctionType:
        return [value.__closure__, value.__defaults__, value.__kwdefaults__]
    if issubclass(type(value), type):
        return list(vars(value).values()) if value.__module__ in own_modules else []
    if issubclass(type(value), ModuleType | Dispatcher):  # a kernel can hold no generator
        return []
    if isinstance(value, list | tuple | dict | set) and len(value) > LONGEST:
        return []
    return gc.get_referents(value)
