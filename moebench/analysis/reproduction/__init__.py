"""Our results beside a paper's published values: verdicts, diagnostics and recorded causes."""
