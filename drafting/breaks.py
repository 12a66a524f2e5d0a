"""Thin lines that give way to lettering, as hatching does."""

from collections.abc import Iterable, Sequence

from drafting.shapes import Dimension, Shape, Text, outline
from drafting.symbols import Box, trimmed

MARGIN = 0.7 + 0.7j  # mm of bare paper round the lettering


def _box(text: Text) -> Box:
    low, _, high, _ = outline(text)
    return Box((low + high) / 2, text.axis, (high - low) / text.axis / 2 + MARGIN)


def broken(lines: Sequence[Shape], drawn: Iterable[Shape]) -> list[Shape]:
    """The lines, less what would run through any text among the drawn shapes."""
    shapes = [shape.number if isinstance(shape, Dimension) else shape for shape in drawn]
    return trimmed(lines, [_box(shape) for shape in shapes if isinstance(shape, Text)])
