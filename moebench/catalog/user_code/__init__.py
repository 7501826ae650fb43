"""Finding, hashing and importing a user's Python files, and watching the files that these read."""
