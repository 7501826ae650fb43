"""Algorithms built from an outline or a damaged text, and not from their authors' full definitions."""
