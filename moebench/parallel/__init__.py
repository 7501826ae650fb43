"""Doing tasks in local processes or on a Dask cluster: runs, scores and figures alike."""
