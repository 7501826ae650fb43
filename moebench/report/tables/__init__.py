"""Tables: their layouts, their notes, and one file for each output format."""
