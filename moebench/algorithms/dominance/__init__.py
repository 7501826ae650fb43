"""Algorithms that select by Pareto dominance first."""
