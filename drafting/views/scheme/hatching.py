"""The hatching that tells a plate from three bars. It goes on last, and breaks round all that must be read."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from drafting.board import Board
from drafting.shapes import Circle, Dimension, Line, Shape, Solid, Text, outline, unit
from drafting.style import Layer
from drafting.symbols import Box, sides, trimmed
from solver.linkage.bodies import cross

from .linkwork import Linkwork

SLANTS = (45, 135, 60, 120, 30, 150)  # degrees, in the order that ГОСТ 2.306 prefers
LEAST_SINE = 0.25  # strokes at a finer angle to a side seem to double it
PITCH = 0.7  # letter heights
MOST_STROKES = 30  # a larger plate gets a wider pitch
CLEARANCE = 0.8  # mm round lettering, dots and arrows
SHORTEST = 1.0  # mm: a shorter stroke looks like dirt
KEPT_CLEAR = (Layer.TEXT, Layer.ROTATION, Layer.LOADS, Layer.RELATIVE)


def hatch_plates(board: Board, work: Linkwork) -> None:
    if not work.plates:
        return
    covers = [*work.blocks.values(), *_clearings(board.shapes)]
    direction = 0j
    for corners in work.plates.values():
        direction = _direction(corners, last=direction)
        near = [cover for cover in covers if _is_near(cover, corners)]
        for stroke in _strokes(corners, direction, PITCH * work.style.letter):
            pieces = trimmed([stroke], near)
            board.add(piece for piece in pieces if isinstance(piece, Line) and abs(piece.end - piece.start) > SHORTEST)


def _direction(corners: Sequence[complex], last: complex) -> complex:
    """Along none of the sides, and unlike the last plate's, which may lie over this one."""
    taken = [unit(b - a) for a, b in sides(corners)]
    if last:
        taken.append(last)
    options = [cmath.rect(1, math.radians(slant)) for slant in SLANTS]
    return max(options, key=lambda z: round(min(LEAST_SINE, *(abs(cross(z, other)) for other in taken)), 5))


def _strokes(corners: Sequence[complex], direction: complex, pitch: float) -> Iterator[Line]:
    turned = [z / direction for z in corners]  # the strokes are level in these axes
    low, high = min(z.imag for z in turned), max(z.imag for z in turned)
    pitch = max(pitch, (high - low) / MOST_STROKES)
    for i in range(round((high - low) / pitch - 1e-6)):
        level = low + (i + 0.5) * pitch
        cut = [(a, b) for a, b in sides(turned) if (a.imag < level) != (b.imag < level)]
        start, end = (a + (b - a) * (level - a.imag) / (b - a).imag for a, b in cut)
        yield Line(start * direction, end * direction, Layer.HATCHING)


def _clearings(shapes: Iterable[Shape]) -> Iterator[Circle | Box]:
    margin = complex(CLEARANCE, CLEARANCE)
    for shape in shapes:
        if isinstance(shape, Dimension):
            yield from _clearings([shape.number, *shape.parts])
        elif isinstance(shape, Text):
            low, _, high, _ = outline(shape)
            yield Box((low + high) / 2, shape.axis, (high - low) / shape.axis / 2 + margin)
        elif isinstance(shape, Circle):
            if shape.filled:
                yield shape._replace(radius=shape.radius + CLEARANCE)
            elif shape.layer is Layer.JOINTS:
                yield shape
        elif shape.layer in KEPT_CLEAR or isinstance(shape, Solid):
            for a, b in pairwise(outline(shape)):
                yield Box((a + b) / 2, unit(b - a), abs(b - a) / 2 + margin)


def _is_near(cover: Circle | Box, corners: Sequence[complex]) -> bool:
    """Not wholly outside any side of the plate."""
    reach = cover.radius if isinstance(cover, Circle) else abs(cover.half)
    return all(cross(unit(b - a), cover.centre - a) > -reach for a, b in sides(corners))
