"""The symbols of kinematic schemes, and the trimming that lets lines stop at them."""

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .shapes import Arc, Circle, Line, Polyline, Shape, Solid, arrowhead, unit
from .style import Layer, Style

# In radii of a joint, so that the symbols grow together. A complex size is half the length and half the width.
BLOCK = 3.5 + 2j
SLEEVE = 3 + 0.9j
DOT = 0.42
HATCH_DEPTH = 1.25
SUPPORT_BASE, SUPPORT_GROUND = 2, 3.25  # half of each
WELD_LEG = 2

WELD_SHARE = 0.4  # of a side at most, so that the welds at its two ends stay apart
STRAIGHT = 2.95  # radians: a flatter corner needs no weld
LEAST_WELD = 0.5  # mm: a smaller one is lost in the line's width
SHAFT_STOP = 0.7  # of an arrowhead, back from its tip, so that the shaft does not blunt it
SPECK = 0.05  # mm: a shorter line is left out


class Box(NamedTuple):
    """A block's rectangle."""

    centre: complex
    axis: complex
    half: complex

    def at(self, x: float, y: float) -> complex:
        return self.centre + self.axis * complex(x * self.half.real, y * self.half.imag)

    def outline(self, layer: Layer = Layer.LINKS) -> Polyline:
        return Polyline(tuple(self.at(x, y) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))), layer, True)


def block(centre: complex, axis: complex, style: Style) -> Box:
    return Box(centre, axis, style.joint * BLOCK)


def dot_mark(place: complex, style: Style) -> Circle:
    """A point that is not a joint."""
    return Circle(place, DOT * style.joint, Layer.JOINTS, True)


def ground(start: complex, end: complex, side: complex, style: Style) -> list[Shape]:
    """A fixed line, hatched on that side."""
    length, along = abs(end - start), unit(end - start)
    normal = 1j * along * math.copysign(1, (side / along).imag)
    depth, count = HATCH_DEPTH * style.joint, max(2, round(length / style.joint))
    # The strokes lean at 45°, and start far enough in to stay within the line's ends.
    lean = -1j * normal
    first = start if (lean / along).real < 0 else end
    feet = [first - lean * (depth + (length - depth) * i / (count - 1)) for i in range(count)]
    return [Line(start, end, Layer.LINKS), *(Line(z, z + depth * (normal + lean), Layer.HATCHING) for z in feet)]


def support(pin: complex, down: complex, height: float, style: Style) -> list[Shape]:
    """A fixed pivot: a triangle on a hatched line."""
    foot, across = pin + down * height, 1j * down * style.joint
    return [
        *(Line(pin, foot + side * SUPPORT_BASE * across, Layer.LINKS) for side in (1, -1)),
        *ground(foot - SUPPORT_GROUND * across, foot + SUPPORT_GROUND * across, down, style),
    ]


def sleeve(centre: complex, axis: complex, style: Style) -> list[Shape]:
    """A fixed guide that a rod passes through."""
    along, across = SLEEVE.real * style.joint * axis, 1j * axis * style.joint * SLEEVE.imag
    return [
        shape
        for side in (across, -across)
        for shape in ground(centre + side - along, centre + side + along, side, style)
    ]


def weld(corner: complex, first: complex, second: complex, style: Style, rim: float = 0.0) -> list[Shape]:
    """The filled corner that marks two bars as one link. With `rim`, it goes round a joint."""
    turn = cmath.phase((second - corner) / (first - corner))
    leg = min(rim + WELD_LEG * style.joint, WELD_SHARE * abs(first - corner), WELD_SHARE * abs(second - corner))
    if abs(turn) > STRAIGHT or leg < rim + LEAST_WELD:
        return []
    start = unit(first - corner)

    def arc(radius: float, chords: int) -> list[complex]:
        return [corner + start * radius * cmath.rect(1, turn * i / chords) for i in range(chords + 1)]

    if rim:
        return [Solid((*arc(leg, chords=4), *reversed(arc(rim, chords=4))), Layer.LINKS)]
    return [Solid((*arc(leg, chords=1), corner), Layer.LINKS)]


def rotation(centre: complex, radius: float, middle: float, sweep: float, sense: float, head: float) -> list[Shape]:
    """A curved arrow about the angle `middle`; anticlockwise for a positive sense."""
    arc = Arc(centre, radius, middle - sweep / 2, sweep, Layer.ROTATION)
    share = head / (radius * sweep)
    shaft = arc._replace(sweep=sweep * (1 - SHAFT_STOP * share))
    if sense > 0:
        tip, neck = arc.at(1), arc.at(1 - share)
    else:
        tip, neck = arc.at(0), arc.at(share)
    if sense < 0:
        shaft = shaft._replace(start=arc.start + SHAFT_STOP * share * sweep)
    return [shaft, arrowhead(tip, tip - neck, head, Layer.ROTATION)]


def inside(start: complex, end: complex, cover: Circle | Box) -> tuple[float, float]:
    """The shares of a line between which it is covered. The first is the greater if it is not."""
    if isinstance(cover, Circle):
        return _inside_circle(start, end, cover)
    return _inside_box(start, end, cover)


def _inside_circle(start: complex, end: complex, cover: Circle) -> tuple[float, float]:
    # In axes where the line runs from 0 to 1.
    centre, radius = (cover.centre - start) / (end - start), cover.radius / abs(end - start)
    if abs(centre.imag) >= radius:
        return 1.0, 0.0
    half_chord = math.sqrt(radius**2 - centre.imag**2)
    return max(0.0, centre.real - half_chord), min(1.0, centre.real + half_chord)


def _inside_box(start: complex, end: complex, cover: Box) -> tuple[float, float]:
    # In the box's axes, the line is clipped between each pair of opposite sides.
    origin, run = (start - cover.centre) / cover.axis, (end - start) / cover.axis
    low, high = 0.0, 1.0
    for at, step, half in ((origin.real, run.real, cover.half.real), (origin.imag, run.imag, cover.half.imag)):
        near, far = sorted((side * half - at) / (step or 1e-12) for side in (-1, 1))
        low, high = max(low, near), min(high, far)
    return low, high


def trimmed(shapes: Iterable[Shape], covers: Sequence[Circle | Box]) -> list[Shape]:
    """Lines without their covered parts: CAD programs cannot be relied on for masks."""
    reaches = [(cover, cover.radius if isinstance(cover, Circle) else abs(cover.half)) for cover in covers]
    kept: list[Shape] = []
    for shape in shapes:
        if isinstance(shape, Line):
            # Most covers are far to the side of a line, which is much quicker to see than to clip it.
            to_own_axes = unit(shape.end - shape.start).conjugate()
            near = [cover for cover, reach in reaches if abs(((cover.centre - shape.start) * to_own_axes).imag) < reach]
            kept += _uncovered(shape, near)
        else:
            kept.append(shape)
    return kept


def _uncovered(line: Line, covers: Sequence[Circle | Box]) -> list[Line]:
    start, run = line.start, line.end - line.start
    length = abs(run)
    if length < SPECK:
        return []
    covered = sorted(inside(start, line.end, cover) for cover in covers)
    covered.append((1.0, 2.0))  # all that is past the end, which closes the last piece
    pieces, reached = [], 0.0
    for low, high in covered:
        if low < high:
            if (low - reached) * length > SPECK:
                pieces.append(Line(start + run * reached, start + run * low, line.layer, line.weight))
            reached = max(reached, high)
    return pieces


def hull(points: Sequence[complex]) -> list[complex]:
    """The convex outline, anticlockwise, without points that lie along a side."""
    ordered = sorted(points, key=lambda z: (round(z.real, 7), z.imag))
    lower, upper = _turning_left(ordered), _turning_left(ordered[::-1])
    return lower[:-1] + upper[:-1] or ordered[:1]


def _turning_left(points: Sequence[complex]) -> list[complex]:
    """Half of a hull: the chain through sorted points that turns left at every corner."""
    chain: list[complex] = []
    for z in points:
        while len(chain) > 1 and (unit(z - chain[-1]) / unit(chain[-1] - chain[-2])).imag < 1e-6:
            chain.pop()
        if not chain or abs(z - chain[-1]) > 1e-7:
            chain.append(z)
    return chain


def sides(corners: Sequence[complex]) -> list[tuple[complex, complex]]:
    """Of a hull. Two corners have one side."""
    found = list(zip(corners, corners[1:]))
    if len(corners) > 2:
        found.append((corners[-1], corners[0]))
    return found
