"""The primitives that every writer draws. Places are complex numbers in millimetres, y up."""

import cmath
import math
from collections.abc import Sequence
from typing import Literal, NamedTuple, Union

from .font.strokes import measure
from .style import Layer, Style

HEAD = math.tan(math.radians(10))  # half an arrowhead's width over its length


class Line(NamedTuple):
    start: complex
    end: complex
    layer: Layer
    weight: float | None = None  # None: the layer's
    follows: bool = False  # as in Text


class Vector(NamedTuple):
    """One line from tail to tip, for a CAD program to measure, with a head unless `head` is 0."""

    start: complex
    end: complex
    layer: Layer
    head: float


class Polyline(NamedTuple):
    points: tuple[complex, ...]
    layer: Layer
    closed: bool = False
    weight: float | None = None


class Circle(NamedTuple):
    centre: complex
    radius: float
    layer: Layer
    filled: bool = False


class Arc(NamedTuple):
    """Anticlockwise from `start` over `sweep`, in radians."""

    centre: complex
    radius: float
    start: float
    sweep: float
    layer: Layer

    def at(self, share: float) -> complex:
        return self.centre + cmath.rect(self.radius, self.start + self.sweep * share)


class Solid(NamedTuple):
    points: tuple[complex, ...]
    layer: Layer


class Text(NamedTuple):
    """One run, from the left end of its baseline along `axis`. `narrow` scales its width.

    A run that `follows` is of one formula or label with the shape before it, and a CAD program moves them together.
    One with an `anchor` is there to be retyped: it keeps that place, and not its width.
    """

    text: str
    start: complex
    height: float
    axis: complex = 1 + 0j
    narrow: float = 1.0
    follows: bool = False
    anchor: Literal["left", "centre"] | None = None

    @property
    def width(self) -> float:
        return measure(self.text)[0] * self.height * self.narrow


class Dimension(NamedTuple):
    """`points` define it, and `parts` are how it looks.

    Linear: the two measured points, then the dimension line's ends. Angular: the vertex, a point on
    each leg, anticlockwise, and a point on the arc. A CAD program that redraws the dimension knows nothing
    of shelves: `aligned` is where it may centre the number along the line, or None if it must leave it out.
    """

    angular: bool
    points: tuple[complex, ...]
    number: Text
    parts: tuple["Shape", ...]
    aligned: complex | None


Stroked = Line | Vector | Polyline | Circle | Arc | Solid  # the shapes that have a layer
Shape = Union[Line, Vector, Polyline, Circle, Arc, Solid, Text, Dimension]  # noqa: UP007


class View(NamedTuple):
    """Shapes about an origin of their own, which stands at `origin` on the paper."""

    id: str
    origin: complex
    shapes: Sequence[Shape]


class Page(NamedTuple):
    paper: str
    size: complex
    style: Style
    views: Sequence[View]


def unit(z: complex) -> complex:
    return z / abs(z) if z else 1 + 0j


def arrowhead(tip: complex, direction: complex, length: float, layer: Layer) -> Solid:
    back = unit(direction) * length
    return Solid((tip, tip - back * complex(1, HEAD), tip - back * complex(1, -HEAD)), layer)


def vector(start: complex, end: complex, layer: Layer, head: float) -> Vector:
    """A short vector gets a shorter head, and one too short for that gets none."""
    length = abs(end - start)
    if length > 1.3 * head:
        return Vector(start, end, layer, head)
    if length > 0.85 * head:
        return Vector(start, end, layer, 0.6 * head)
    return Vector(start, end, layer, 0.0)


def rectangle(low: complex, high: complex, layer: Layer) -> Polyline:
    return Polyline((low, complex(high.real, low.imag), high, complex(low.real, high.imag)), layer, True)


def moved(shape: Shape, by: complex) -> Shape:
    if isinstance(shape, Text):
        return Text(shape.text, shape.start + by, *shape[2:])
    if isinstance(shape, Line):
        return Line(shape.start + by, shape.end + by, *shape[2:])
    if isinstance(shape, Vector):
        return shape._replace(start=shape.start + by, end=shape.end + by)
    if isinstance(shape, (Circle, Arc)):
        return shape._replace(centre=shape.centre + by)
    points = tuple(z + by for z in shape.points)
    if isinstance(shape, Dimension):
        return Dimension(
            shape.angular,
            points,
            shape.number._replace(start=shape.number.start + by),
            tuple(moved(part, by) for part in shape.parts),
            None if shape.aligned is None else shape.aligned + by,
        )
    return shape._replace(points=points)


def _text_corners(text: Text) -> list[complex]:
    _, bottom, top = measure(text.text)
    overhang = 0.15 * text.height  # of slanted letters
    left, right = -overhang, text.width + overhang
    corners = ((left, bottom), (right, bottom), (right, top), (left, top))
    return [text.start + text.axis * complex(x, y * text.height) for x, y in corners]


def _arc_points(arc: Arc) -> list[complex]:
    count = math.ceil(arc.sweep * math.sqrt(arc.radius) / 1.4) + 1  # the chords stray under 0.25 mm
    return [arc.at(i / count) for i in range(count + 1)]


def outline(shape: Shape) -> Sequence[complex]:
    """Points along the shape's edge, in order."""
    if isinstance(shape, (Line, Vector)):
        return shape.start, shape.end
    if isinstance(shape, Text):
        return _text_corners(shape)
    if isinstance(shape, Arc):
        return _arc_points(shape)
    if isinstance(shape, Circle):
        return _arc_points(Arc(shape.centre, shape.radius, 0.0, math.tau, shape.layer))
    if isinstance(shape, Dimension):
        return [z for part in (shape.number, *shape.parts) for z in outline(part)]
    if isinstance(shape, Solid) or shape.closed:
        return (*shape.points, shape.points[0])
    return shape.points


def bounds(points: Sequence[complex]) -> tuple[complex, complex]:
    xs, ys = [z.real for z in points], [z.imag for z in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))
