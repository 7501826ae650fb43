"""Names, counts and paths as users write them, and as messages show them."""
