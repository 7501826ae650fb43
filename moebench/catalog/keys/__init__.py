"""What an algorithm or a problem contributes to the key of a stored run."""
