"""An algorithm whose `yield` is missing or misplaced fails with one message, and is never scored."""

import pytest
from support import flat, real, write

from moebench import minimize
from moebench.algorithms import ALGORITHMS


def never(run):
    while True:
        run.evaluate(run.sample(100))


def before_the_loop(run):
    yield run.evaluate(run.sample(100))
    never(run)


def before_a_loop_that_ends(run):
    yield run.evaluate(run.sample(100))
    for _ in range(5):
        run.evaluate(run.sample(100))


def after_the_loop(run):
    yield never(run)


def only_early_on(run):
    while True:
        population = run.evaluate(run.sample(100))
        if run.generation < 3:
            yield population


@pytest.mark.parametrize("budget", [{"evaluations": 2000}, {"generations": 20}], ids=str)
@pytest.mark.parametrize(
    "search", [never, before_the_loop, before_a_loop_that_ends, after_the_loop, only_early_on]
)
def test_a_misplaced_yield_is_named(search, budget):
    with pytest.raises(ValueError, match="with the `yield` inside its loop"):
        minimize(search, "sch", **budget)


def test_one_yield_at_the_very_end_is_a_sound_result():
    def search(run):
        while run.progress < 1:
            population = run.evaluate(run.sample(100))
        yield population

    assert minimize(search, "sch", evaluations=500).evaluations == 500


# Backwards, or two workers that start on a cold cache compile each algorithm at the same time.
@pytest.mark.parametrize("name", list(ALGORITHMS)[::-1])
def test_a_generation_that_the_budget_cuts_short_is_no_fault(name):
    for budget in range(50, 100, 7):
        assert 0 < minimize(name, "sch", evaluations=budget, population=10).evaluations <= budget


def test_the_other_runs_go_on(here):
    write("m.py", "def search(run):\n    while True:\n        run.evaluate(run.sample(10))\n")
    write(
        "s.yaml", "{runs: 2, budget: {evaluations: 200}, algorithms: ['m.py:search', nsga2], problems: sch}"
    )
    done = real("run", "s.yaml", "--jobs", 1)
    assert (done.returncode, done.stderr.count("`yield`"), "Traceback" in done.stderr) == (1, 1, False)
    assert "timed out, and count as having found no point: search on SCH (2)." in flat(done.stdout)


def test_a_last_generation_that_is_far_costlier_than_the_others_is_no_fault():
    def memetic(run):
        while True:
            yield run.evaluate(run.sample(10))
            for _ in range(1000 if run.progress >= 0.8 else 0):
                run.evaluate(run.sample(1))

    assert minimize(memetic, "sch", evaluations=1000).evaluations == 1000
