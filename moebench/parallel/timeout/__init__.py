"""Tasks under a time limit. A worker starts a supervisor, which starts the process that does them."""
