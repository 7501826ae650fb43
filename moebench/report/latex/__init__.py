"""What goes into a paper's LaTeX: the tables as fragments, the setup, and what that cites."""
