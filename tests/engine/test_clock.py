import time

import pytest

from moebench import Problem, minimize
from moebench.engine import clock

TICK = 1 / 64


@pytest.fixture
def windows_clock(monkeypatch):
    """Made-up time, whose CPU clock moves in ticks of 16 ms. Reading that clock takes a microsecond."""
    now = {"cpu": 0.0, "wall": 0.0}

    def spend(cpu, asleep=0.0):
        now.update(cpu=now["cpu"] + cpu, wall=now["wall"] + cpu + asleep)

    monkeypatch.setattr(time, "thread_time", lambda: spend(1e-6) or now["cpu"] // TICK * TICK)
    monkeypatch.setattr(time, "perf_counter", lambda: now["wall"])
    monkeypatch.setattr("moebench.engine.clock.cpu_clock_tick", clock.cpu_clock_tick.__wrapped__)
    return spend


@pytest.mark.parametrize(("cpu", "asleep", "error"), [(0.003, 0, 1e-4), (0.04, 0, 1e-4), (0.04, 5, TICK)])
def test_a_coarse_clock_times_short_runs_finely_and_counts_no_sleep(windows_clock, cpu, asleep, error):
    problem = Problem(lambda X: windows_clock(cpu, asleep) or X, [0, 0], [1, 1], 2)
    result = minimize(lambda run: iter([run.evaluate(run.sample(1))]), problem, generations=1)
    assert result.cpu_time == pytest.approx(cpu, abs=error)
    assert result.wall_time == pytest.approx(cpu + asleep, abs=1e-4)
