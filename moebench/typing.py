"""Annotations for an algorithm's functions. All the names below are public; see docs/toolkit.md."""

from moebench.arrays import Bits, Integers, Mask, Matrix, Vector
from moebench.core.parameters import Count, NonNegative, Positive, Probability, Size
from moebench.jit.random_numbers import Stream
from moebench.operators.weights import GuidedSize, LatticeSize

__all__ = [
    "Bits",
    "Count",
    "GuidedSize",
    "Integers",
    "LatticeSize",
    "Mask",
    "Matrix",
    "NonNegative",
    "Positive",
    "Probability",
    "Size",
    "Stream",
    "Vector",
]
