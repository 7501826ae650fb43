"""Choosing among one algorithm's candidates with a fixed number of runs.

An *instance* is a training problem with a seed. They are numbered with the problems taking turns, and every
candidate meets them in that order. So any two candidates are compared on the same instances, by their ranks.
"""

import math
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np
import scipy

from moebench.analysis.statistics import LEVEL, stratified_rank_sum
from moebench.arrays import Vector
from moebench.tuning.proposals import Point

KEPT = 3  # one in so many candidates goes on to the next stage
GROWTH = 2  # each stage has so many times the instances of the one before
STAGES = 3
MOST_ROUNDS = 8
# The shares of the runs for the last race among the best, and for the confirmation. The rounds get the rest.
FINAL_RACE, CONFIRMATION = 0.15, 0.15
FINALISTS = (6, 3)


class Trial(NamedTuple):
    """One run."""

    point: Point | None  # None for the untuned values
    instance: int
    is_fresh: bool = False  # it confirms the winner, on a seed that the search never uses


class RaceOutcome(NamedTuple):
    best: Point | None  # None if every candidate was refused
    candidates: int
    runs: int
    a12: float = math.nan  # the probability that a fresh run of the best beats an untuned one on its problem
    p_value: float = math.nan

    @property
    def improved(self) -> bool:
        return self.p_value < LEVEL


# It yields the runs that it needs, and is sent their costs. That of a run with no score is infinite.
Steps: TypeAlias = Generator[list[Trial], Sequence[float], None]


def first_instances(problems: int) -> int:
    """Return the number of instances that judge a new candidate: every problem, and three or more."""
    return problems * math.ceil(3 / problems)


def fewest_runs(problems: int) -> int:
    return 20 * first_instances(problems)


@dataclass
class Race:
    """The state of one algorithm's tuning.

    propose: gives new candidates, from the known ones (best first), their number, and the round's number.
    is_valid: whether the algorithm accepts a candidate's values together.
    """

    runs: int
    problems: int
    propose: Callable[[Sequence[Point], int, int], list[Point]]
    is_valid: Callable[[Point], bool]
    spent: int = 0
    outcome: RaceOutcome = field(default_factory=lambda: RaceOutcome(None, 0, 0))
    _costs: dict[Point, list[float]] = field(default_factory=dict)  # by instance
    _refused: list[Point] = field(default_factory=list)

    def steps(self) -> Steps:
        for_search = round(self.runs * (1 - CONFIRMATION))
        yield from self._rounds(round(self.runs * (1 - CONFIRMATION - FINAL_RACE)))
        if not self._costs:
            return
        finalists = self._best_first()
        for stage, count in enumerate(FINALISTS):
            finalists = finalists[:count]
            share = (for_search - self.spent) // (len(FINALISTS) - stage)
            instances = (share + sum(len(self._costs[each]) for each in finalists)) // len(finalists)
            while self._lacking(finalists, instances) > share:
                instances -= 1
            yield from self._run(finalists, instances - instances % self.problems, self.spent + share)
            finalists = self._ranked(finalists)
        yield from self._confirm(finalists[0])

    def _rounds(self, runs: int) -> Steps:
        """Add candidates a round at a time.

        After each, the best third of all at each stage go on to the next.
        """
        first = first_instances(self.problems)
        later = sum((GROWTH - 1) * GROWTH ** (stage - 1) / KEPT**stage for stage in range(1, STAGES))
        candidates = max(FINALISTS[-1], int(runs / (first * (1 + later))))
        rounds = min(MOST_ROUNDS, max(1, candidates // 8))
        for number in range(rounds):
            limit = runs * (number + 1) // rounds
            new = self.propose([*self._best_first(), *self._refused], max(2, candidates // rounds), number)
            self._refused += [point for point in new if not self.is_valid(point)]
            yield from self._run([point for point in new if point not in self._refused], first, runs)
            for stage in range(1, STAGES):
                instances = first * GROWTH**stage
                reached = [point for point, costs in self._costs.items() if len(costs) >= instances // GROWTH]
                yield from self._run(self._ranked(reached)[: len(reached) // KEPT], instances, limit)

    def _run(self, points: Sequence[Point], instances: int, limit: int) -> Steps:
        """Bring the points up to so many instances, as far as the limit on all runs allows."""
        trials: list[Trial] = []
        for point in points:
            own = range(len(self._costs.get(point, ())), instances)
            if self.spent + len(trials) + len(own) <= limit:
                trials += [Trial(point, instance) for instance in own]
        if trials:
            self.spent += len(trials)
            for trial, cost in zip(trials, (yield trials), strict=True):
                self._costs.setdefault(trial.point or (), []).append(cost)

    def _lacking(self, points: Sequence[Point], instances: int) -> int:
        return sum(max(0, instances - len(self._costs[point])) for point in points)

    def _ranked(self, points: Sequence[Point]) -> list[Point]:
        """Order the points by their mean rank on the instances that all of them have met."""
        if not points:
            return []
        shared = min(len(self._costs[point]) for point in points)
        ranks = scipy.stats.rankdata([self._costs[point][:shared] for point in points], axis=0)
        return [points[place] for place in ranks.mean(axis=1).argsort(kind="stable")]

    def _best_first(self) -> list[Point]:
        """Order all the candidates: by the stage that they have reached, and within it by their ranks."""
        depths = sorted({len(costs) for costs in self._costs.values()}, reverse=True)
        stages = ([point for point, costs in self._costs.items() if len(costs) == depth] for depth in depths)
        return [point for points in stages for point in self._ranked(points)]

    def _confirm(self, best: Point) -> Steps:
        """Spend all the runs that are left on the best candidate and on the untuned values, in turn."""
        trials = [
            Trial(None if run % 2 else best, run // 2, is_fresh=True) for run in range(self.runs - self.spent)
        ]
        self.spent += len(trials)
        costs: Vector = np.array((yield trials))
        tuned, untuned = costs[::2], costs[1::2]
        strata = [
            (tuned[first :: self.problems], untuned[first :: self.problems]) for first in range(self.problems)
        ]
        self.outcome = RaceOutcome(best, len(self._costs), self.spent, *stratified_rank_sum(strata))
