"""Doing a plan's runs: pools, workers and progress."""
