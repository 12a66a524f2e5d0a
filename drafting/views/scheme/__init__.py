"""The mechanism drawn with the symbols of kinematic schemes."""
