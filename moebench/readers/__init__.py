"""Other tools' files: points, summaries and printed values."""
