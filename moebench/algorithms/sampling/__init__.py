"""Algorithms that draw new points from a distribution."""
