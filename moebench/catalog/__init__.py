"""Resolving a name to something that runs: built-in code, pymoo's, or a user's own."""
