"""How long a run may go on."""

from dataclasses import dataclass
from numbers import Real

from moebench.errors import InputError
from moebench.text.names import quoted
from moebench.text.wording import counted

MOST_STEPS = 10**12


@dataclass(frozen=True)
class Budget:
    """A number of evaluations or of generations. The initial population is the first generation."""

    evaluations: int | None = None
    generations: int | None = None

    def __post_init__(self) -> None:
        if (self.evaluations is None) == (self.generations is None):
            raise InputError("a budget is either evaluations or generations: give exactly one")
        unit = "generations" if self.evaluations is None else "evaluations"
        count = getattr(self, unit)
        is_number = isinstance(count, Real) and not isinstance(count, bool)
        if not (is_number and 1 <= count <= MOST_STEPS and count == int(count)):
            raise InputError(f"{unit} must be an integer from 1 to 1e12, not {quoted(count)}")
        object.__setattr__(self, unit, int(count))

    def as_dict(self) -> dict[str, int]:
        return {unit: count for unit, count in vars(self).items() if count}

    def __str__(self) -> str:
        [(unit, count)] = self.as_dict().items()
        return counted(count, unit.removesuffix("s"))
