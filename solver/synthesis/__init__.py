"""Sizes of a mechanism, found from conditions on its motion."""
