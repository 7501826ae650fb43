"""Figures. `kinds` has one file for each kind, and the files here hold what those share."""

PNG_DPI = 160
