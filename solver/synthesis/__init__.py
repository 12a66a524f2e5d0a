"""Sizes of a mechanism, found from conditions on its motion."""

from .conditions import Extremes, MeanSpeed, Poses, PressureAngle, Stroke, TimeRatio, Travel
from .sizing import find_sizes

__all__ = ["Extremes", "MeanSpeed", "Poses", "PressureAngle", "Stroke", "TimeRatio", "Travel", "find_sizes"]
