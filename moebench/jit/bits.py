"""Floats and sets as 64-bit integers, for loops that must have no branch."""

from typing import Any

import numpy as np
from numba.cpython.unsafe import numbers
from numpy.typing import NDArray

from moebench.arrays import ONE
from moebench.errors import InputError
from moebench.jit.compiler import inner

MAGNITUDE = 2**63 - 1  # all the bits but the sign


@inner
def trailing_zeros(word: np.uint64) -> Any:
    """Find the lowest bit that is set.

    word: an unsigned integer.

    Returns the position of that bit from 0, in the type of `word`; or 64 if no bit is set.

    >>> trailing_zeros(np.uint64(0b11000))
    3
    """
    return numbers.trailing_zeros(word)


@inner
def count_ones(word: np.uint64) -> int:
    """Count the bits that are set. The compiler turns this into one instruction.

    word: an unsigned 64-bit integer.

    Returns their number.

    >>> count_ones(np.uint64(0b1101))
    3
    """
    pairs = word - ((word >> ONE) & np.uint64(0x5555555555555555))
    lower = np.uint64(0x3333333333333333)
    fours = (pairs & lower) + ((pairs >> np.uint64(2)) & lower)
    eights = (fours + (fours >> np.uint64(4))) & np.uint64(0x0F0F0F0F0F0F0F0F)
    return int(np.int64((eights * np.uint64(0x0101010101010101)) >> np.uint64(56)))


@inner
def bits_under(values: NDArray[np.integer], limit: int | np.integer) -> np.uint64:
    """Find a few rare values without a branch.

    values: up to 64 integers.
    limit: the least value that is not wanted.

    Returns a word in which bit i is set if `values[i]` is under the limit.

    >>> bin(bits_under(np.array([1, 9, 0]), 5))
    '0b101'
    """
    if len(values) > 64:
        raise InputError("bits_under takes at most 64 values")
    bits = np.uint64(0)
    for bit in range(len(values)):
        bits |= np.uint64(values[bit] < limit) << np.uint64(bit)
    return bits


@inner
def ordinal_of(value: float) -> int:
    """Map a float to an integer, keeping the order. A search among integers is vectorised.

    value: a float.

    Returns an integer, which `value_of` maps back.

    >>> ordinal_of(-0.5) < ordinal_of(0.25)
    True
    """
    return _flip_if_negative(np.float64(value).view(np.int64))


@inner
def value_of(ordinal: int) -> float:
    """Do the reverse of `ordinal_of`.

    ordinal: an integer that `ordinal_of` returned.

    Returns the float.

    >>> value_of(ordinal_of(0.25))
    0.25
    """
    return float(np.int64(_flip_if_negative(ordinal)).view(np.float64))


@inner
def _flip_if_negative(bits: Any) -> int:
    """Invert the magnitude bits of a negative float. Doing so twice gives the first bits back."""
    return bits ^ ((bits >> 63) & MAGNITUDE)
