"""What the biogeography-based algorithms share (Simon, 2008; Du and Simon, 2013)."""

import math

import numpy as np

from moebench.jit import inner, kernel, randint, uniform
from moebench.typing import Integers, Matrix, Stream, Vector


def linear_immigration(size: int) -> Vector:
    """Immigration rates for islands sorted best first. An emigration rate is 1 minus this."""
    return np.arange(1, size + 1) / (size + 1)


@inner
def linear_donor(size: int, stream: Stream) -> int:
    """An island drawn in proportion to the emigration rates of `linear_immigration`, with no search."""
    triangle = uniform(stream) * size * (size + 1)
    return max(0, size - 1 - int((math.sqrt(1.0 + 4.0 * triangle) - 1.0) / 2.0))


@kernel
def ndrs(F: Matrix, subsystems: Integers, starts: Integers) -> Integers:
    """Each island's rank: over the objectives, the summed number of better islands in its subsystem.

    `subsystems[starts[s] : starts[s + 1]]` are the islands of subsystem s.
    """
    ranks, values = np.zeros(len(F), np.int64), np.empty(len(F))
    for subsystem in range(len(starts) - 1):
        _count_better(F, subsystems[starts[subsystem] : starts[subsystem + 1]], ranks, values)
    return ranks


@kernel
def immigration_by_ndrs(F: Matrix, subsystems: Integers, starts: Integers) -> Vector:
    """Return each island's immigration rate, which is strictly between 0 and 1.

    It is linear in the island's rank, from the best rank in its subsystem to the worst.
    """
    ranks = ndrs(F, subsystems, starts)
    rates = np.empty(len(F))
    for subsystem in range(len(starts) - 1):
        best, worst = len(F) * F.shape[1], 0
        for place in range(starts[subsystem], starts[subsystem + 1]):
            best = min(best, ranks[subsystems[place]])
            worst = max(worst, ranks[subsystems[place]])
        for place in range(starts[subsystem], starts[subsystem + 1]):
            rates[subsystems[place]] = (ranks[subsystems[place]] - best + 1) / (worst - best + 2)
    return rates


@kernel
def migrate_within(
    X: Matrix, immigration: Vector, subsystems: Integers, starts: Integers, stream: Stream
) -> Matrix:
    """Each variable immigrates at its island's rate, from an island of the same subsystem."""
    migrated = X.copy()
    for subsystem in range(len(starts) - 1):
        islands = subsystems[starts[subsystem] : starts[subsystem + 1]]
        _migrate_among(migrated, X, immigration, islands, stream)
    return migrated


@inner
def immigrate(x: Vector, donor: Vector, probability: float, stream: Stream) -> None:
    """Take each of the donor's variables with the given probability."""
    for variable in range(len(x)):
        own, foreign = x[variable], donor[variable]
        x[variable] = foreign if uniform(stream) < probability else own


@inner
def _migrate_among(
    migrated: Matrix, X: Matrix, immigration: Vector, islands: Integers, stream: Stream
) -> None:
    for island in islands:
        for variable in range(X.shape[1]):
            if uniform(stream) < immigration[island]:
                donor = islands[randint(stream, len(islands))]
                while uniform(stream) < immigration[donor]:  # a roulette on emigration, by rejection
                    donor = islands[randint(stream, len(islands))]
                migrated[island, variable] = X[donor, variable]


@inner
def _count_better(F: Matrix, islands: Integers, ranks: Integers, values: Vector) -> None:
    for objective in range(F.shape[1]):
        for place in range(len(islands)):
            values[place] = F[islands[place], objective]
        for place in range(len(islands)):
            better = 0
            for other in range(len(islands)):
                better += values[other] < values[place]
            ranks[islands[place]] += better
