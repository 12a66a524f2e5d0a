"""Shapes with their bounds, and ways to set such figures beside each other."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .shapes import Line, Shape, Text, bounds, moved, outline

BISECTIONS = 8  # they find a length to within 0.4% of the limit


class Figure(NamedTuple):
    """Parts keep their own origins until `flat` is called, so that trying a layout is cheap."""

    low: complex
    high: complex
    shapes: Sequence[Shape] = ()
    parts: Sequence[tuple[complex, "Figure"]] = ()
    crowded: Sequence[str] = ()  # labels that found no clear place
    formula: bool = False  # its parts are the terms of one formula

    @property
    def size(self) -> complex:
        return self.high - self.low

    def flat(self, origin: complex = 0j) -> list[Shape]:
        shapes = [moved(shape, origin) for shape in self.shapes] if origin else list(self.shapes)
        for at, part in self.parts:
            shapes += part.flat(origin + at)
        if self.formula:
            shapes[1:] = map(_following, shapes[1:])
        return shapes


def _following(shape: Shape) -> Shape:
    return shape._replace(follows=True) if isinstance(shape, (Text, Line)) else shape


def figure_of(shapes: Sequence[Shape]) -> Figure:
    return Figure(*bounds([z for shape in shapes for z in outline(shape)] or [0j]), shapes)


def joined(parts: Iterable[tuple[complex, Figure]]) -> Figure:
    parts = list(parts)
    low, high = bounds([at + corner for at, part in parts for corner in (part.low, part.high)] or [0j])
    return Figure(low, high, (), parts, [name for _, part in parts for name in part.crowded])


def column(figures: Iterable[Figure], gap: float, align: float = 0.0) -> Figure:
    """Top to bottom. `align` is 0 for left edges in line, 0.5 for centres."""
    parts, y = [], 0.0
    for figure in figures:
        parts.append((complex(-figure.low.real - align * figure.size.real, y - figure.high.imag), figure))
        y -= figure.size.imag + gap
    return joined(parts)


def row(figures: Iterable[Figure], gap: float, align: float | None = 1.0) -> Figure:
    """Left to right. `align` is 1 for top edges in line, 0 for bottom ones, None for the baseline of one formula."""
    parts, x = [], 0.0
    for figure in figures:
        y = 0.0 if align is None else -figure.low.imag - align * figure.size.imag
        parts.append((complex(x - figure.low.real, y), figure))
        x += figure.size.real + gap
    return joined(parts)._replace(formula=align is None)


def runs(lengths: Sequence[float], gap: float, limit: float) -> list[range]:
    """Split a sequence into the fewest runs within the limit, as even as can be."""

    def split(most: float) -> list[range]:
        starts, used = [0], -gap
        for i, length in enumerate(lengths):
            if i and used + gap + length > most:
                starts, used = [*starts, i], -gap
            used += gap + length
        return [range(a, b) for a, b in zip(starts, [*starts[1:], len(lengths)])]

    fewest = split(limit)
    if len(fewest) == 1:
        return fewest
    # The runs are most even under the lowest limit that needs no more of them.
    low, high = 0.0, limit
    for _ in range(BISECTIONS):
        middle = (low + high) / 2
        if len(split(middle)) > len(fewest):
            low = middle
        else:
            high = middle
    return split(high)


def in_columns(blocks: Sequence[Figure], gap: complex, room: complex) -> list[Figure]:
    """Blocks down columns no higher than the room; what the room's width cannot take starts another figure."""
    heights = [block.size.imag for block in blocks]
    columns = [column(blocks[run.start : run.stop], gap.imag) for run in runs(heights, gap.imag, room.imag)]
    widths = [figure.size.real for figure in columns]
    return [row(columns[run.start : run.stop], gap.real) for run in runs(widths, gap.real, room.real)]


def in_rows(blocks: Sequence[Figure], gap: complex, room: complex, align: float = 1.0) -> list[Figure]:
    """Blocks along centred rows no wider than the room; what the room's height cannot take starts another figure."""
    widths = [block.size.real for block in blocks]
    rows = [row(blocks[run.start : run.stop], gap.real, align) for run in runs(widths, gap.real, room.real)]
    heights = [figure.size.imag for figure in rows]
    return [column(rows[run.start : run.stop], gap.imag, align=0.5) for run in runs(heights, gap.imag, room.imag)]
