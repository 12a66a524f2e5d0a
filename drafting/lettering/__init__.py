"""The single-stroke font and the formulas set in it."""
