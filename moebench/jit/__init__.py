"""Compiling functions with numba, and what they call. The names below are public; see docs/toolkit.md."""

from moebench.jit.array_loops import (
    argmin,
    as_columns,
    clip,
    column_range,
    columns_from_ideal,
    copy_into,
    padded_length,
    squared_distance,
    squared_distances,
    total,
)
from moebench.jit.bits import bits_under, count_ones, ordinal_of, trailing_zeros, value_of
from moebench.jit.compiler import inner, kernel
from moebench.jit.random_numbers import (
    cauchy,
    draw_next,
    normal,
    permutation,
    randint,
    randint_except,
    random_bits,
    roulette,
    uniform,
    uniform_between,
)
from moebench.jit.sorting import argsort, group_rows
from moebench.jit.vector_math import exp, log, power

__all__ = [
    "argmin",
    "argsort",
    "as_columns",
    "bits_under",
    "cauchy",
    "clip",
    "column_range",
    "columns_from_ideal",
    "copy_into",
    "count_ones",
    "draw_next",
    "exp",
    "group_rows",
    "inner",
    "kernel",
    "log",
    "normal",
    "ordinal_of",
    "padded_length",
    "permutation",
    "power",
    "randint",
    "randint_except",
    "random_bits",
    "roulette",
    "squared_distance",
    "squared_distances",
    "total",
    "trailing_zeros",
    "uniform",
    "uniform_between",
    "value_of",
]
