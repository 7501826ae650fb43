"""One module for each kind of figure in `KINDS`, with a function `drawings(request)`."""
