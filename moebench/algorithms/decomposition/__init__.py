"""Algorithms that are guided by weight vectors."""
