from pathlib import Path

import numpy as np
import pytest
from support import cli, flat, run_files, write

import moebench
from moebench.algorithms import BUILT_IN
from moebench.core.parameters import parameters_of
from moebench.errors import RunError
from moebench.jit import kernel, uniform
from moebench.operators import SBX

WITH_VARIATION = [
    name
    for name, entry in BUILT_IN.items()
    if "variation" in parameters_of(entry.search, 1) and not entry.is_surrogate_assisted
]
MINE = """
import numpy as np
from moebench.operators import SBX, Variation, best_by_rank_and_crowding

rng = np.random.default_rng()

def nudge(X, run, step: float = 0.1):
    return np.clip(X + step * rng.normal(size=X.shape), run.lower, run.upper)

def search(run, variation: Variation = SBX()):
    pool = run.evaluate(run.sample(10))
    while True:
        pool = best_by_rank_and_crowding(pool + run.evaluate(variation(pool.X, run)), 10)
        yield pool

def of_one(X):
    return X
"""
NO_FIRST_PHASE = {"top": {"deadline": 0}, "lsmof": {"first_stage": 0}}  # that phase has operators of its own


def short_run(name, variation, problem="zdt1", **more):
    return moebench.minimize(name, problem, generations=3, population=12, variation=variation, **more)


@pytest.mark.parametrize("name", WITH_VARIATION)
def test_every_child_of_an_algorithm_with_a_variation_comes_from_the_users(name):
    seen, zdt1 = [], moebench.get_problem("zdt1")
    problem = moebench.Problem(lambda X: seen.extend(X) or zdt1.evaluate(X), zdt1.lower, zdt1.upper, 2)
    short_run(name, lambda X, run: np.full_like(X, 0.125), problem, **NO_FIRST_PHASE.get(name, {}))
    children = seen[24 if 2 in BUILT_IN[name].first_generation else 12 :]
    assert len(children) >= 20 and (np.array(children) == 0.125).all()


def test_a_function_that_does_sbx_gives_the_run_of_sbx():
    assert np.array_equal(short_run("nsga3", lambda X, run: SBX()(X, run)).X, short_run("nsga3", SBX()).X)


@pytest.mark.parametrize("name", ["nsga2", "moead"])
def test_a_kernel_gets_the_compiled_run(name):
    def shrink(X, run):
        return X * uniform(run.stream)

    assert np.array_equal(short_run(name, kernel(shrink)).X, short_run(name, shrink).X)


@pytest.mark.parametrize("name", ["nsga2", "ccmo", "moead", "smsemoa"])
@pytest.mark.parametrize(
    ("variation", "error", "words"),
    [
        (lambda X, run: X + 5, RunError, "the variation <lambda> returned x.*outside the bounds"),
        (lambda X, run: X * np.nan, RunError, "= nan"),
        (lambda X, run: X[:, 1:], moebench.InputError, r"returns must be in shape \(n, 30\)"),
        (lambda X, run: X[:0], RunError, "no child"),
        (lambda X, run: None, RunError, "must return the children's variables"),
        (lambda X, run: 1 / 0, ZeroDivisionError, "division"),
    ],
)
def test_a_fault_in_it_ends_the_run_with_its_message(name, variation, error, words):
    with pytest.raises(error, match=words):
        short_run(name, variation)


def run_with(*entries):
    write(
        "study.yaml",
        f"runs: 2\nbudget: {{generations: 3}}\nproblems: zdt1\nalgorithms: [{', '.join(entries)}]",
    )
    return cli("run", "study.yaml", "--jobs", 1)


@pytest.mark.usefixtures("here")
def test_from_a_config_its_text_and_its_settings_decide_the_runs():
    write("mine.py", MINE), write("other.py", MINE)
    entries = (
        "{name: moead, variation: 'mine.py:nudge', sweep: {variation.step: [0.1, 0.3]}}",
        "{name: 'other.py:search', variation: 'mine.py:nudge'}",
        "nsga2",
    )
    run_with(*entries)
    assert len({np.load(path)["F"].tobytes() for path in run_files()}) == 8
    assert r"variation: mine.py:nudge (step 0.1 / 0.3)" in flat(
        Path("results/study/tex/setup.tex").read_text()
    )
    alone = moebench.minimize("moead", "zdt1", generations=3, seed=2, variation="mine.py:nudge")
    assert sum(np.array_equal(np.load(path)["F"], alone.F) for path in run_files()) == 1
    assert "0 of 8 runs to do" in run_with(*entries).stderr
    write("mine.py", MINE.replace("X + step", "X - step"))
    said = flat(run_with(*entries).stderr)
    assert "6 of 8 runs to do" in said and "mine.py (the variation) has changed" in said


@pytest.mark.usefixtures("here")
@pytest.mark.parametrize(
    ("variation", "words"),
    [
        ("'mine.py:nudg'", "did you mean 'nudge'"),
        ("'mine.py:of_one'", r"def of_one\(X, run\)"),
        ("'gone.py:nudge'", "gone.py"),
        ("{name: 'mine.py:nudge', stepp: 1}", "did you mean 'step'"),
        ("{name: 'mine.py:nudge', step: far}", "step must be a number"),
    ],
)
def test_a_wrong_one_is_refused_before_any_run(variation, words):
    write("mine.py", MINE)
    with pytest.raises(moebench.InputError, match=f"line 4.*{words}"):
        run_with(f"{{name: nsga2, variation: {variation}}}")
    assert not run_files()


@pytest.mark.usefixtures("here")
def test_a_parameter_called_name_does_not_hide_which_function_it_is():
    write(
        "mine.py",
        "def same(X, run, name='x'):\n    return X\ndef half(X, run, name='x'):\n    return X / 2\n",
    )
    run_with(*(f"{{name: nsga2, label: {name}, variation: 'mine.py:{name}'}}" for name in ("same", "half")))
    assert len({np.load(path)["F"].tobytes() for path in run_files()}) == 4
