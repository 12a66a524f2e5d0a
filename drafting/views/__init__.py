"""Solver results in, a figure of shapes out."""
