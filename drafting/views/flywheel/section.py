"""The flywheel cut along its axis, with its real dimensions."""

import math

from drafting import dimensions
from drafting.board import Board
from drafting.figure import Figure
from drafting.lettering.formula import Phrase
from drafting.shapes import Line, rectangle
from drafting.style import Layer, Style
from drafting.words import Words
from solver.machine.flywheel_records import Section

PITCH = 0.7  # of the hatching, in letter heights
AXIS_OVERRUN = 4.0  # mm, to ГОСТ 2.303
WHOLE_FROM = 100  # mm: a larger size is given to the millimetre
MARGIN = 9 + 4j  # letter heights, for the dimensions


def _millimetres(metres: float, words: Words) -> str:
    size = metres * 1000
    return words.exact(round(size)) if size >= WHOLE_FROM else words.number(size, 3)


def _hatching(low: complex, high: complex, pitch: float) -> list[Line]:
    """Of a rectangle, at 45°. Each stroke is y = x + rise, so that the two halves of a rim agree."""
    step, strokes = pitch * math.sqrt(2), []
    for i in range(math.ceil((low.imag - high.real) / step), math.ceil((high.imag - low.real) / step)):
        rise = i * step
        left, right = max(low.real, low.imag - rise), min(high.real, high.imag - rise)
        if right > left:
            strokes.append(Line(complex(left, left + rise), complex(right, right + rise), Layer.HATCHING))
    return strokes


def section_facts(section: Section, words: Words) -> list[Phrase]:
    return [
        (f"{words('wheel_mass')} m = ", words.amount(section.mass, "kg")),
        (f"{words('wheel_rim_speed')} v = ", words.amount(section.rim_speed, "m/s")),
    ]


def section_figure(section: Section, mu: float, words: Words, style: Style) -> Figure:
    """To `mu` metres a millimetre. The axis is level; a rim is drawn without the spokes, which are not counted."""
    board = Board(style)
    corner = complex(section.width, section.diameter) / mu / 2
    inner = complex(section.width, section.bore) / mu / 2
    board.add([rectangle(-corner, corner, Layer.LINKS)])
    board.add([Line(complex(-corner.real - AXIS_OVERRUN), complex(corner.real + AXIS_OVERRUN), Layer.AXES)])
    cut = [(-corner, corner)]
    if section.bore:
        board.add(Line(-end.conjugate(), end, Layer.LINKS) for end in (inner, inner.conjugate()))
        cut = [(-inner.conjugate(), corner), (-corner, inner.conjugate())]
    for low, high in cut:
        board.add(_hatching(low, high, PITCH * style.letter))

    sizes = [
        (corner.conjugate(), corner, f"Ø{_millimetres(section.diameter, words)}"),
        (-corner, corner.conjugate(), _millimetres(section.width, words)),
    ]
    if section.bore:
        sizes.append((-inner, -inner.conjugate(), f"Ø{_millimetres(section.bore, words)}"))
    laid = [dimensions.Linear(board, a, b, text, outline=(-corner, corner)) for a, b, text in sizes]
    for dimension in laid:
        dimension.number()
    return board.figure()
