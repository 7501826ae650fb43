"""Algorithms that select by what each point adds to an indicator."""
