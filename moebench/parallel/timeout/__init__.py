"""Tasks under a time limit. A worker starts a supervisor, which starts the process that does them.

pebble does not serve: its timeout cannot pause while code compiles, and a task's simulators outlive the task.
"""
