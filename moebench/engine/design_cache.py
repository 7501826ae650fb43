"""The values of the designs that a run has evaluated, for a problem with `cache=True`."""

import numpy as np

from moebench.arrays import Matrix, Vector

# A run ends after this many cached designs in a row, since nothing else would spend its budget.
MOST_REPEATS = 10_000


class DesignCache:
    def __init__(self, objectives: int, constraints: int) -> None:
        self._objectives = objectives
        self._width = objectives + constraints
        self._values: dict[bytes, Vector] = {}
        self._repeats = 0

    @property
    def is_exhausted(self) -> bool:
        """Whether the algorithm has stopped finding new designs."""
        return self._repeats >= MOST_REPEATS

    def new_among(self, designs: Matrix) -> Matrix:
        """Return the designs that have not been evaluated, each one once."""
        rows = {key: row for row, key in enumerate(map(_key, designs)) if key not in self._values}
        self._repeats = 0 if rows else self._repeats + len(designs)
        return designs[list(rows.values())]

    def add(self, designs: Matrix, F: Matrix, G: Matrix) -> None:
        self._values.update(zip(map(_key, designs), np.hstack((F, G)), strict=True))

    def values_of(self, designs: Matrix) -> tuple[Matrix, Matrix]:
        """Return F and G of designs that have all been added."""
        rows = np.array([self._values[_key(x)] for x in designs]).reshape(len(designs), self._width)
        return rows[:, : self._objectives].copy(), rows[:, self._objectives :].copy()


def _key(design: Vector) -> bytes:
    return (design + 0.0).tobytes()  # adding 0 turns −0 into 0, so that both have one key
