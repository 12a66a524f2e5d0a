"""Text and formulas, set in the stroke font."""
