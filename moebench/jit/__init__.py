"""Compiling kernels with numba, and the random numbers and mathematics that they call."""
