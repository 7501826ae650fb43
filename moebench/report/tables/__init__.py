"""Tables: their layouts, their notes, and one file a format."""
