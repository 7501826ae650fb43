"""Steps that a few algorithms share, and that are too special for the toolkit. A copy takes them along."""
