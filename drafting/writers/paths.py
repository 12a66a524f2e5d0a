"""Shapes as bare paths, each stroked with a pen or filled: all that an SVG or a PDF has to draw."""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from drafting.font.strokes import advance
from drafting.shapes import Arc, Circle, Line, Polyline, Shape, Solid, Text, Vector, arrowhead, unit
from drafting.style import DASHES, LINE_TYPES, Layer, Style

LONGEST_SWEEP = 1.6  # radians, just over a quarter turn


class Pen(NamedTuple):
    """Millimetres. Dashes have square-cut ends, and a full line has round ones."""

    width: float
    dashes: tuple[float, ...] = ()


class Chain(NamedTuple):
    points: tuple[complex, ...]
    closed: bool = False


class Bend(NamedTuple):
    arc: Arc
    closed: bool = False

    def knots(self) -> list[complex]:
        """The ends of equal pieces, quarters at most: a longer arc's centre is ill defined by its rounded ends."""
        count = math.ceil(self.arc.sweep / LONGEST_SWEEP)
        return [self.arc.at(0), *(self.arc.at((i + 1) / count) for i in range(count))]


Course = Chain | Bend | Text


class Path(NamedTuple):
    course: Course
    pen: Pen | None  # None: filled, with no outline


@cache
def _pen(layer: Layer, style: Style, weight: float | None = None) -> Pen:
    dashes = DASHES[LINE_TYPES[layer]] if layer in LINE_TYPES else ()
    return Pen(weight or style.weight(layer), dashes)


def _vector(vector: Vector, style: Style) -> Iterator[Path]:
    # The shaft stops inside the head, or its round end would blunt the point.
    run = vector.end - vector.start
    yield Path(Chain((vector.start, vector.end - unit(run) * 0.8 * vector.head)), _pen(vector.layer, style))
    if vector.head:
        yield Path(Chain(arrowhead(vector.end, run, vector.head, vector.layer).points, closed=True), None)


def _circle(circle: Circle, style: Style) -> Path:
    rim = Bend(Arc(circle.centre, circle.radius, 0.0, math.tau, circle.layer), closed=True)
    return Path(rim, None if circle.filled else _pen(circle.layer, style))


def paths(shapes: Iterable[Shape], style: Style) -> Iterator[Path]:
    for shape in shapes:
        if isinstance(shape, Text):
            yield Path(shape, _pen(Layer.TEXT, style, shape.height / 10))
        elif isinstance(shape, Line):
            yield Path(Chain((shape.start, shape.end)), _pen(shape.layer, style, shape.weight))
        elif isinstance(shape, Vector):
            yield from _vector(shape, style)
        elif isinstance(shape, Polyline):
            yield Path(Chain(shape.points, shape.closed), _pen(shape.layer, style, shape.weight))
        elif isinstance(shape, Solid):
            yield Path(Chain(shape.points, closed=True), None)
        elif isinstance(shape, Circle):
            yield _circle(shape, style)
        elif isinstance(shape, Arc):
            yield Path(Bend(shape), _pen(shape.layer, style))
        else:
            yield from paths((*shape.parts, shape.number), style)


def letters(text: Text) -> Iterator[tuple[str, complex]]:
    """Each character, and where its glyph's origin stands."""
    at, step = text.start, text.axis * text.height * text.narrow / 10
    for char in text.text:
        yield char, at
        at += step * advance(char)


def glyph_point(z: complex, height: float, axis: complex, narrow: float) -> complex:
    """A point of the font's grid, in millimetres from the glyph's origin."""
    return axis * complex(z.real * narrow, z.imag) * height / 10
