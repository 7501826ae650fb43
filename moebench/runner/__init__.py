"""Which of a plan's runs are pending and why, and handing them to workers."""
