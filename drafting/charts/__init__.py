"""Axes, curves and pole constructions, in millimetres from a chart's origin."""
