"""A run's key, `<settings>/<seed>`: a hash of all that decides its result."""

from collections.abc import Iterable

from moebench.catalog.keys.identity import Identity
from moebench.core.budget import Budget
from moebench.store.digests import digest


def run_keys(algorithm: Identity, problem: Identity, budget: Budget, seeds: Iterable[int]) -> dict[int, str]:
    """Return the key of each seed's run."""
    settings = settings_digest(algorithm, problem, budget)
    return {seed: f"{settings}/{seed}" for seed in seeds}


def settings_digest(algorithm: Identity, problem: Identity, budget: Budget) -> str:
    """The part of a run's key that its cell shares."""
    return digest({"algorithm": algorithm.key, "problem": problem.key, "budget": budget.as_dict()})
