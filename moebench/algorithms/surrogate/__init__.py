"""Algorithms that search on Kriging models, for budgets of a few hundred evaluations."""
