"""`Problem`, `Population`, `Budget` and `Result`; the types of variable, and parameters."""
