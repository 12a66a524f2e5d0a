"""The symbols of kinematic schemes, and the trimming that lets lines stop at them."""

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .shapes import Arc, Circle, Line, Polyline, Shape, Solid, arrowhead, unit
from .style import Layer, Style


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
    return Box(centre, axis, style.joint * (3.5 + 2j))


def ground(start: complex, end: complex, side: complex, style: Style) -> list[Shape]:
    """A fixed line, hatched on that side."""
    length, along = abs(end - start), unit(end - start)
    normal = 1j * along * math.copysign(1, (side / along).imag)
    depth, count = 1.25 * style.joint, max(2, round(length / style.joint))
    lean = -1j * normal
    first = start if (lean / along).real < 0 else end
    feet = [first - lean * (depth + (length - depth) * i / (count - 1)) for i in range(count)]
    return [Line(start, end, Layer.LINKS), *(Line(z, z + depth * (normal + lean), Layer.HATCHING) for z in feet)]


def support(pin: complex, down: complex, height: float, style: Style) -> list[Shape]:
    """A fixed pivot: a triangle on a hatched line."""
    foot, across = pin + down * height, 1j * down * style.joint
    return [
        *(Line(pin, foot + side * 2 * across, Layer.LINKS) for side in (1, -1)),
        *ground(foot - 3.25 * across, foot + 3.25 * across, down, style),
    ]


def sleeve(centre: complex, axis: complex, style: Style) -> list[Shape]:
    """A fixed guide that a rod passes through."""
    along, across = 3 * style.joint * axis, 1j * axis * style.joint * 0.9
    return [
        shape
        for side in (across, -across)
        for shape in ground(centre + side - along, centre + side + along, side, style)
    ]


def weld(corner: complex, first: complex, second: complex, style: Style, rim: float = 0.0) -> list[Shape]:
    """The filled corner that marks two bars as one link. With `rim`, it goes round a joint."""
    turn = cmath.phase((second - corner) / (first - corner))
    leg = min(rim + 2 * style.joint, 0.4 * abs(first - corner), 0.4 * abs(second - corner))
    if abs(turn) > 2.95 or leg < rim + 0.5:
        return []
    start = unit(first - corner)
    outer = [corner + start * leg * cmath.rect(1, turn * i / 4) for i in (range(5) if rim else (0, 4))]
    inner = [corner + start * rim * cmath.rect(1, turn * i / 4) for i in (range(4, -1, -1) if rim else (0,))]
    return [Solid((*outer, *inner), Layer.LINKS)]


def rotation(centre: complex, radius: float, middle: float, sweep: float, sense: float, head: float) -> list[Shape]:
    """A curved arrow about the angle `middle`; anticlockwise for a positive sense."""
    arc = Arc(centre, radius, middle - sweep / 2, sweep, Layer.ROTATION)
    share = head / (radius * sweep)
    tip, neck = (arc.at(1), arc.at(1 - share)) if sense > 0 else (arc.at(0), arc.at(share))
    shaft = arc._replace(start=arc.start + (sense < 0) * 0.7 * share * sweep, sweep=sweep * (1 - 0.7 * share))
    return [shaft, arrowhead(tip, tip - neck, head, Layer.ROTATION)]


def inside(start: complex, end: complex, cover: Circle | Box) -> tuple[float, float]:
    """The shares of a line between which it is covered. The first is the greater if it is not."""
    if isinstance(cover, Circle):
        local, radius = (cover.centre - start) / (end - start), cover.radius / abs(end - start)
        if abs(local.imag) >= radius:
            return 1.0, 0.0
        half = math.sqrt(radius**2 - local.imag**2)
        return max(0.0, local.real - half), min(1.0, local.real + half)
    origin, run = (start - cover.centre) / cover.axis, (end - start) / cover.axis
    low, high = 0.0, 1.0
    for at, step, half in ((origin.real, run.real, cover.half.real), (origin.imag, run.imag, cover.half.imag)):
        near, far = sorted((side * half - at) / (step or 1e-12) for side in (-1, 1))
        low, high = max(low, near), min(high, far)
    return low, high


def trimmed(shapes: Iterable[Shape], covers: Sequence[Circle | Box]) -> list[Shape]:
    """Lines without their covered parts: CAD programs cannot be relied on for masks."""
    kept: list[Shape] = []
    for shape in shapes:
        if not isinstance(shape, Line):
            kept.append(shape)
            continue
        start, end = shape[:2]
        if (length := abs(end - start)) < 0.05:
            continue
        reached = 0.0
        for low, high in sorted(inside(start, end, cover) for cover in covers) + [(1.0, 2.0)]:
            if low < high:
                if (low - reached) * length > 0.05:
                    kept.append(Line(start + (end - start) * reached, start + (end - start) * low, *shape[2:]))
                reached = max(reached, high)
    return kept


def hull(points: Sequence[complex]) -> list[complex]:
    """The convex outline, anticlockwise, without points that lie along a side."""
    ordered = sorted(points, key=lambda z: (round(z.real, 7), z.imag))
    corners: list[complex] = []
    for run in (ordered, ordered[::-1]):
        side: list[complex] = []
        for z in run:
            while len(side) > 1 and (unit(z - side[-1]) / unit(side[-1] - side[-2])).imag < 1e-6:
                side.pop()
            if not side or abs(z - side[-1]) > 1e-7:
                side.append(z)
        corners += side[:-1]
    return corners or ordered[:1]


def sides(corners: Sequence[complex]) -> list[tuple[complex, complex]]:
    """Of a hull. Two corners have one side."""
    return list(zip(corners, [*corners[1:], corners[0]]))[: len(corners) if len(corners) > 2 else len(corners) - 1]
