"""The room that the note gives a figure, and the ways to fill it. Lettering keeps its size; only the drawing yields."""

from collections.abc import Callable, Sequence

from drafting.figure import Figure, in_rows, joined, runs
from drafting.style import NOTE

BORDER = 1.0  # mm of white round a figure
# Under half of the text's height, so that a figure which moves to the next page leaves less than that empty.
ROOM = complex(NOTE.widest, 120 - 2 * BORDER)
TALL_ROOM = complex(ROOM.real, 165)  # for a view that cannot be read any smaller
MODEST_ROOM = complex(140, 85)  # for a drawing of a few lines
USUAL_MARGIN = NOTE.letter * (7 + 6j)  # for the lettering round a drawing
GAP = 2 * NOTE.letter
MOST_DRAWINGS = 6  # of one view, each smaller than the last
LEAST_STEP, GREATEST_STEP = 1.06, 1.5  # of the scale between them: labels move, so a finer step may gain nothing
SMALLEST_SHARE = 0.3  # of the room: what a drawing starts with, however wide its margin


def excess(size: complex, room: complex) -> float:
    """Above 1 if it does not fit."""
    return max(size.real / room.real, size.imag / room.imag)


def filling(extent: complex, room: complex, margin: complex = USUAL_MARGIN) -> float:
    """The coefficient at which something of this extent and its margin fill the room."""
    least = SMALLEST_SHARE * room
    inner = complex(max(room.real - margin.real, least.real), max(room.imag - margin.imag, least.imag))
    return excess(extent, inner) or 1.0


def largest(draw: Callable[[float], Figure], extent: complex, room: complex = ROOM, limit: complex = ROOM) -> Figure:
    """`draw` takes a coefficient. The drawing aims at `room`, and its lettering may reach to `limit`."""
    mu, tried = filling(extent, room), []
    for _ in range(MOST_DRAWINGS):
        figure = draw(mu)
        over = excess(figure.size, limit)
        if over <= 1:
            return figure
        tried.append(figure)
        mu *= min(LEAST_STEP * over, GREATEST_STEP)
    # Lettering that no scale makes room for: a tall figure can still be placed, and a wide one cannot.
    return min(tried, key=lambda figure: (round(max(figure.size.real, limit.real)), round(figure.size.imag)))


def in_parts(pieces: Sequence[Figure], align: float = 1.0) -> list[Figure]:
    """Small drawings in rows, in as many figures as they need."""
    return in_rows(pieces, GAP * (1 + 0.7j), ROOM, align)


def on_one_axis(diagrams: Sequence[Figure]) -> list[Figure]:
    """Diagrams one under another with their origins in line, in as many figures as they need."""
    figures = []
    for run in runs([diagram.size.imag for diagram in diagrams], NOTE.letter, ROOM.imag):
        parts, y = [], 0.0
        for diagram in diagrams[run.start : run.stop]:
            parts.append((1j * (y - diagram.high.imag), diagram))
            y -= diagram.size.imag + NOTE.letter
        figures.append(joined(parts))
    return figures
