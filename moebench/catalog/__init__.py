"""From a name to something that runs: built in, pymoo's, or a user's own."""
