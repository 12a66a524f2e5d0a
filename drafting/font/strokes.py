"""The stroke font: glyphs as pen moves, and the measure of a run of text."""

import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from .glyphs import ACCENTS, OUTLINES, STAND_IN

SHEAR = 0.268  # 75° to the baseline
PIVOT = 4.0  # the slant leaves this height in place, so that upright CAD lettering covers the same ground
GAP = 2.0
SPACE = 4.0  # with the gap beside it, the standard's 6 d between words
RAISED, LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "₀₁₂₃₄₅₆₇₈₉₊₋"
INDEX_SIZE, RAISED_BY, LOWERED_BY = 0.66, 5.0, -2.4  # of those digits
UPRIGHT = "⊥∥→"
DOT_ROOM = 1.2  # on each side of a multiplication dot, which would be lost between digits

# A stroke is a list of moves. One point is a line to it (the first: the start); two are a parabolic arc.
Stroke = tuple[tuple[complex, ...], ...]


class Glyph(NamedTuple):
    """Slanted, in tenths of the capital height."""

    strokes: tuple[Stroke, ...]
    width: float
    bottom: float
    top: float


def _stroke(text: str) -> Stroke:
    words = text.split()
    closed = words[-1] == "z"
    if closed:
        words.pop()
    corners = [
        (complex(*map(float, place.split(","))), float(radius or 0))
        for place, _, radius in (word.partition(":") for word in words)
    ]
    moves = _rounded(corners)
    return (*moves, moves[0]) if closed else tuple(moves)


def _rounded(corners: list[tuple[complex, float]]) -> list[tuple[complex, ...]]:
    """Moves through the corners, with an arc in place of each that has a radius."""
    moves: list[tuple[complex, ...]] = []
    for i, (corner, radius) in enumerate(corners):
        if not radius:
            moves.append((corner,))
            continue
        start, end = (
            corner + (other - corner) * min(1.0, radius / abs(other - corner))
            for other in (corners[i - 1][0], corners[(i + 1) % len(corners)][0])
        )
        if not moves or abs(moves[-1][-1] - start) > 0.05:
            moves.append((start,))
        moves.append((corner, end))
    return moves


def _mapped(strokes: tuple[Stroke, ...], scale: float, shift: complex) -> tuple[Stroke, ...]:
    return tuple(tuple(tuple(z * scale + shift for z in move) for move in stroke) for stroke in strokes)


def _slanted(strokes: tuple[Stroke, ...], shear: float) -> tuple[Stroke, ...]:
    return tuple(tuple(tuple(z + shear * (z.imag - PIVOT) for z in move) for move in stroke) for stroke in strokes)


def _points(strokes: tuple[Stroke, ...]) -> list[complex]:
    return [z for stroke in strokes for move in stroke for z in move]


def _parsed(outline: str) -> tuple[Stroke, ...]:
    return tuple(map(_stroke, outline.split(";")))


@cache
def _upright(char: str) -> tuple[Stroke, ...] | None:
    if char in OUTLINES:
        return _parsed(OUTLINES[char])
    if char in RAISED + LOWERED:
        model = _parsed(OUTLINES["0123456789+−"[(RAISED + LOWERED).index(char) % 12]])
        return _mapped(model, INDEX_SIZE, 1j * (RAISED_BY if char in RAISED else LOWERED_BY))
    return _accented(char)


def _accented(char: str) -> tuple[Stroke, ...] | None:
    """A letter that the font has, under one accent that it has."""
    base, *marks = list(unicodedata.normalize("NFD", char))
    if base not in OUTLINES or len(marks) != 1 or marks[0] not in ACCENTS:
        return None
    letter = _parsed(OUTLINES["ı" if base in "iі" else base])
    middle = max(z.real for z in _points(letter)) / 2
    if base == "A":  # its apex is right of its middle
        middle += 1
    place = complex(min(2.5, middle), 3) if base.isupper() else complex(min(2.0, middle), 0)
    both = letter + _mapped(_parsed(ACCENTS[marks[0]]), 1, place)
    return _mapped(both, 1, -min(z.real for z in _points(both)))


def has_glyph(char: str) -> bool:
    return char.isspace() or _upright(char) is not None


@cache
def glyph(char: str) -> Glyph:
    if char.isspace():
        return Glyph((), SPACE, 0.0, 0.0)
    side_room = DOT_ROOM if char == "·" else 0.0
    strokes = _mapped(_upright(char) or _parsed(STAND_IN), 1, 0.5 + 0.5j + side_room)
    points = _points(strokes)
    # An upright sign needs room for the slanted letter beside it.
    shear, lean_room = (0.0, 1.0) if char in UPRIGHT else (SHEAR, 0.0)
    return Glyph(
        _slanted(strokes, shear),
        max(z.real for z in points) + 0.5 + lean_room + side_room,
        min(z.imag for z in points) - 0.5,
        max(z.imag for z in points) + 0.5,
    )


@cache
def advance(char: str) -> float:
    return glyph(char).width + GAP


def _safe_top(char: str) -> float:
    """A CAD program's font may draw any but the plainest small letters at full height."""
    drawn = glyph(char)
    if (char.isascii() and drawn.strokes) or char in "ωεμπτ":
        return drawn.top
    return max(drawn.top, 10)


@lru_cache(maxsize=8192)
def measure(text: str) -> tuple[float, float, float]:
    """The width of a run, and how far it reaches down and up, in capital heights."""
    if not text:
        return 0.0, 0.0, 0.0
    width = sum(map(advance, text)) - GAP
    bottom = min(0, *(glyph(char).bottom for char in text))
    top = max(*map(_safe_top, text), 7)  # no lower than a small letter
    return width / 10, bottom / 10, top / 10


def polylines(text: str) -> Iterator[list[complex]]:
    """The run's strokes with their arcs flattened, in capital heights."""
    x = 0.0
    for char in text:
        for stroke in glyph(char).strokes:
            points: list[complex] = []
            for move in stroke:
                if len(move) == 2:
                    start = points[-1]
                    points += [
                        (1 - t) ** 2 * start + 2 * t * (1 - t) * move[0] + t * t * move[1] for t in (0.25, 0.5, 0.75)
                    ]
                points.append(move[-1])
            yield [(z + x) / 10 for z in points]
        x += advance(char)
