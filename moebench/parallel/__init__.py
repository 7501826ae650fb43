"""Doing tasks in local processes or on a Dask cluster: runs, scores and figures alike."""

# For `gc.set_threshold`, in the command and its workers. By default, Python's collector goes over all that is
# imported again and again, which takes a fifth of a command's start.
GC_THRESHOLDS = 2000, 10, 100
