"""A pair of axes with its curves, ordinates and lettering."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from drafting import labels
from drafting.board import Board, best
from drafting.breaks import broken
from drafting.figure import Figure
from drafting.lettering.formula import Phrase, typeset
from drafting.shapes import Circle, Line, Polyline, vector
from drafting.style import Layer, Style

OVERRUN = 3.0  # letter heights by which an axis runs past its curves
HEADING_CLEARANCE = 0.6  # letter heights
POINT_RADIUS = 0.75  # mm
FOOT_GAP = 1.5  # mm from the lowest line to the foot of the ordinates
NUMBER_PITCH = 2.2  # heights of text: the least at which two-figure numbers stay apart
NUMBER_ROWS = 3  # under the foot: a primed position goes lower where its neighbour is in the way
NUMBER_CLEARANCE = 0.6  # mm


class Station(NamedTuple):
    """A position on the abscissa. `step` counts from the origin, and is None between the equal steps."""

    label: str
    x: float
    step: int | None


class Chart:
    """The abscissa is `length` long, and the curves reach from `low` to `high`.

    Lines go on first, then `close_grid`, then the lettering. `board` takes whatever else a view draws.
    """

    def __init__(self, style: Style, length: float, low: float, high: float) -> None:
        self.style, self.length = style, length
        self.low, self.high = min(low, 0.0), max(high, 0.0)
        # The tips of the axes.
        self.top, self.right = 1j * (self.high + OVERRUN * style.letter), complex(length + OVERRUN * style.letter)
        self.has_pole = False
        self.board = Board(style)
        self.grid = Board(style)  # the ordinates and the carrying lines, which lettering may break

    def add_axes(self, foot: float, left: float = 0.0) -> None:
        """From the level `foot` upward, and from `left` rightward."""
        arrow = self.style.arrow
        self.board.add(
            [
                vector(1j * foot, self.top, Layer.DIAGRAM_AXES, arrow),
                vector(complex(left), self.right, Layer.DIAGRAM_AXES, arrow),
            ]
        )

    def add_curve(self, line: Iterable[complex], layer: Layer = Layer.CURVES, closed: bool = False) -> None:
        self.board.add([Polyline(tuple(map(complex, line)), layer, closed)])

    def add_points(self, points: Iterable[complex]) -> None:
        self.board.add(Circle(complex(point), POINT_RADIUS, Layer.JOINTS, True) for point in points)

    def add_ordinates(self, stations: Sequence[Station], lines: Sequence[np.ndarray], foot: float) -> None:
        """From the foot up to the highest of the lines, or to the abscissa."""
        for station in stations:
            if station.x > 1e-6:
                top = max(0.0, *(np.interp(station.x, line.real, line.imag) for line in lines))
                self.grid.add([Line(complex(station.x, foot), complex(station.x, top), Layer.CONSTRUCTION)])

    def close_grid(self) -> None:
        """Puts the grid on the board, broken round the lettering that is there."""
        self.board.add(broken(self.grid.shapes, self.board.shapes))

    def number_stations(self, stations: Sequence[Station], foot: float, pitch: float) -> None:
        """Under the foot. The steps, which are `pitch` apart, come first, so that a primed position gives way."""
        height = self.style.mark
        every = math.ceil(NUMBER_PITCH * height / pitch)
        for station in sorted(stations, key=lambda station: "′" in station.label):
            if station.step is not None and station.step % every:
                continue
            text = typeset(station.label, height)
            highest = complex(station.x, foot - 1.2 - height / 2)
            spots = highest - 1.7j * height * np.arange(NUMBER_ROWS)
            free = np.flatnonzero(self.board.measure(spots, text.size / 2).least() > NUMBER_CLEARANCE)
            if len(free):
                self.board.write(text, complex(spots[free[0]]))

    def name_axes(self, ordinate: Phrase, abscissa: Phrase) -> None:
        labels.label(self.board, ordinate, self.top - 2j, self.style.letter, 1.5, away=-1 + 0j)
        labels.label(self.board, abscissa, self.right, self.style.letter, 0.5, away=1j)

    def write_over(self, phrase: Phrase) -> None:
        """Over the middle of the chart, as low as it is free."""
        text = typeset(phrase, self.style.letter)
        x = max(self.length / 2, text.size.real / 2 + 6)
        spots = complex(x, self.top.imag) + 1j * self.style.letter * np.arange(0.2, 20)
        gaps = self.board.measure(spots, text.size / 2).least()
        self.board.write(text, complex(spots[best(labels.tightness(gaps))]))

    def head(self, heading: Figure, right: float) -> None:
        """A block of lettering over the chart, as low as it is free, and no farther to the right than `right`."""
        half, letter = heading.size / 2, self.style.letter
        x = min(self.length / 2, right - half.real)
        spots = complex(x, self.high + half.imag) + 1j * letter * np.arange(1.0, 30.0, 0.25)
        gaps = self.board.measure(spots, half).least()
        centre = complex(spots[best(np.maximum(HEADING_CLEARANCE * letter - gaps, 0))])
        self.board.shapes += heading.flat(centre - (heading.low + heading.high) / 2)
        self.board.reserve(centre, half)

    def figure(self) -> Figure:
        return self.board.figure()
