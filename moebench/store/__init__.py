"""The results folder: runs, reference fronts and records, and their formats."""
