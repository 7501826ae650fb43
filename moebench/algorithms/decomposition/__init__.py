"""Algorithms that weight vectors guide."""
