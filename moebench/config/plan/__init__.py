"""From a checked config to a plan: every run with its key, and the tables and figures to make."""
