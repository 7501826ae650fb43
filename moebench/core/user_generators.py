"""Random generators that a user's code made before its run, and that must still follow the run's seed."""

import copy
import gc
import random
from collections.abc import Collection, Iterable, Sequence
from types import FunctionType, ModuleType
from typing import Any, TypeAlias, cast

import numpy as np

UserGenerator: TypeAlias = np.random.BitGenerator | random.Random

DEEPEST, LONGEST = 6, 1000  # references away from a name; and items in a container that is looked into
# Those of the whole process, which a run seeds anyway.
_GLOBAL = vars(random)["_inst"], np.random.get_bit_generator()  # type: ignore[attr-defined]


def generators_in(objects: Iterable[object], own_modules: Collection[str]) -> list[UserGenerator]:
    """In a fixed order: among them, their attributes, their items, and what their functions enclose."""
    found: list[UserGenerator] = []
    level, seen = list(objects), set(map(id, _GLOBAL))
    for _ in range(DEEPEST):
        deeper: list[object] = []
        for each in level:
            if id(each) not in seen:
                seen.add(id(each))
                if issubclass(type(each), np.random.BitGenerator | random.Random):
                    found += [] if isinstance(each, random.SystemRandom) else [cast(UserGenerator, each)]
                else:
                    deeper += _parts(each, own_modules)
        level = deeper
    return found


def is_seeded_from(generator: UserGenerator, seeds: Collection[int]) -> bool:
    entropy = getattr(getattr(generator, "seed_seq", None), "entropy", None)
    return isinstance(entropy, int) and entropy in seeds


def state_of(generator: UserGenerator) -> Any:
    """What pickling keeps: for NumPy's, also the sequence that it spawns others from."""
    return copy.deepcopy(generator.__getstate__())


def restore(generator: UserGenerator, state: Any) -> None:
    cast(Any, generator).__setstate__(copy.deepcopy(state))


def reseed(generators: Sequence[UserGenerator], seed: int, owner: int) -> None:
    """Each gets a stream of its own, whatever it has drawn so far. `owner` tells two such lists apart."""
    for number, generator in enumerate(generators):
        sequence = np.random.SeedSequence(seed, spawn_key=(2, owner, number))
        if isinstance(generator, random.Random):
            generator.seed(sequence.generate_state(4).tobytes())
        else:
            restore(generator, state_of(type(generator)(sequence)))


def _parts(value: object, own_modules: Collection[str]) -> list[object]:
    """Never a library's globals."""
    if type(value) is FunctionType:
        return [value.__closure__, value.__defaults__, value.__kwdefaults__]
    if issubclass(type(value), type):
        return list(vars(value).values()) if value.__module__ in own_modules else []
    if issubclass(type(value), ModuleType) or (
        isinstance(value, list | tuple | dict | set) and len(value) > LONGEST
    ):
        return []
    return gc.get_referents(value)
