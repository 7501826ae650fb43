"""Running every algorithm's race. They advance together, so that the pool always has many runs."""

import time
from collections.abc import Sequence
from functools import partial

from moebench.errors import RunError
from moebench.parallel.pool import Pool
from moebench.parallel.progress import progress, say
from moebench.store.runs import RUNS
from moebench.store.writing import require_writable
from moebench.text.wording import counted
from moebench.tuning.plan import Contestant, TuningPlan
from moebench.tuning.proposals import Point, propose
from moebench.tuning.race import MOST_ROUNDS, Race, RaceOutcome
from moebench.tuning.trials import TrialRunner


def tune(plan: TuningPlan, pool: Pool) -> dict[str, RaceOutcome]:
    """Return each algorithm's outcome, by its label."""
    pool.connect()
    require_writable(plan.results / RUNS)
    started = time.monotonic()
    total = plan.tuning.runs * len(plan.contestants)
    say(f"Tuning {counted(len(plan.contestants), 'algorithm')}, with {plan.tuning.runs:,} runs for each.")
    for notice in plan.notices:
        say(notice)
    with progress(total, "run") as display:
        runner = TrialRunner(plan, pool, display)
        races = {each.label: _race(each, plan, runner) for each in plan.contestants}
        steps = {label: race.steps() for label, race in races.items()}
        wanted = {label: next(own, []) for label, own in steps.items()}
        while trials := [(each, trial) for each in plan.contestants for trial in wanted[each.label]]:
            costs = iter(runner.costs(trials))
            for label, own in wanted.items():
                _require_some_run(label, races[label], runner)
                try:
                    wanted[label] = steps[label].send([next(costs) for _ in own]) if own else []
                except StopIteration:
                    wanted[label] = []
    others = "; the others were stored" if runner.done < sum(race.spent for race in races.values()) else ""
    say(f"Did {counted(runner.done, 'run')} in {time.monotonic() - started:.1f} s{others}.")
    for label, failures in runner.failures.items():
        say(f"{counted(len(failures), 'run')} of {label} failed, and ranked last. The first: {failures[0]}")
    return {label: race.outcome for label, race in races.items()}


def _race(contestant: Contestant, plan: TuningPlan, runner: TrialRunner) -> Race:
    def new_points(best_first: Sequence[Point], count: int, round_number: int) -> list[Point]:
        return propose(contestant.ranges, best_first, count, plan.tuning.seed * MOST_ROUNDS + round_number)

    return Race(plan.tuning.runs, len(plan.problems), new_points, partial(runner.is_valid, contestant))


def _require_some_run(label: str, race: Race, runner: TrialRunner) -> None:
    failures = runner.failures.get(label, [])
    if 0 < race.spent <= len(failures):
        raise RunError(f"every run of {label} failed, so nothing was tuned. The first: {failures[0]}")
