"""Our exp, log and their kin, beside the system's maths library."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from moebench.jit.vector_math import cos_pi, exp, log, power, sin_pi


def is_close(ours, theirs, units):
    return abs(ours - theirs) <= units * math.ulp(theirs)


@given(st.floats(-708, 709))
def test_exp(x):
    assert is_close(exp(x), math.exp(x), 3)


@given(st.floats(0, exclude_min=True, allow_infinity=False), st.floats(0.5, 2))
def test_log(anywhere, near_one):
    assert is_close(log(anywhere), math.log(anywhere), 3)
    assert is_close(log(near_one), math.log(near_one), 3)


@given(st.floats(0, 1), st.floats(0.001, 50))
def test_a_power(base, exponent):
    assert power(base, exponent) == pytest.approx(base**exponent, rel=1e-12, abs=1e-300)


@given(st.floats(-200, 200))
def test_sine_and_cosine(x):
    angle = math.pi * math.remainder(x, 2)
    assert (sin_pi(x), cos_pi(x)) == pytest.approx((math.sin(angle), math.cos(angle)), rel=0, abs=2e-15)


def test_the_values_that_optima_and_bounds_rest_on_are_exact():
    assert [exp(0.0), exp(-math.inf), log(1.0), log(0.0)] == [1, 0, 0, -math.inf]
    assert [power(0.0, 0.02), power(1.0, 50.0)] == [0, 1]
    assert [cos_pi(0.0), cos_pi(-10.0), sin_pi(3.0)] == [1, 1, 0]
