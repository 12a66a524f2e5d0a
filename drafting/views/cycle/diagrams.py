"""Diagrams of displacement, velocity and acceleration, with the construction that gives each from the one above."""

import math
from functools import cached_property
from itertools import pairwise

import numpy as np

from drafting import dimensions, labels
from drafting.board import Board, best
from drafting.figure import Figure, column, joined
from drafting.lettering.formula import Phrase, Symbol, typeset
from drafting.scales import fitting
from drafting.shapes import Circle, Line, Polyline, unit, vector
from drafting.style import Layer, Style

from .breaks import broken
from .lettered import LetteredCycle
from .ray_numbers import number_rays

POLES = range(20, 41, 5)  # mm: the usual pole distances
HEIGHTS = (0.36, 0.5, 0.68)  # of the abscissa's length: with the first, three diagrams make a block of about a square
DERIVED_ALLOWANCE = (1.0, 1.4, 1.4)  # by order: a derivative lies on both sides of its axis, and may be taller
DERIVED_AIM = 0.85  # of the height: what the pole distance is chosen to give

TANGENT_REACH, LONGEST_TANGENT_REACH = 0.6, 14.0  # to each side of its point: in steps, and in mm
POLE_RADIUS, POINT_RADIUS = 0.8, 0.75  # mm
FOOT_GAP = 1.5  # mm from the lowest line to the foot of the ordinates
NUMBER_PITCH = 2.2  # heights of text: the least at which two-figure numbers stay apart
NUMBER_ROWS = 3  # under the foot: a primed position goes lower where its neighbour is in the way
NUMBER_CLEARANCE = 0.6  # mm
NUMBERED_STEP = 9.5  # mm: between closer ordinates, the numbers of the rays would hide the construction


class Diagrams:
    """`length` is the abscissa's, and `height` the most for a curve.

    Each coefficient follows from the one above and the pole distance.
    An `order` is 0 for displacement, 1 for velocity and 2 for acceleration.
    """

    def __init__(self, lettered: LetteredCycle, length: float, height: float) -> None:
        self.lettered, self.solved, self.cycle, self.length = lettered, lettered.solved, lettered.cycle, length
        self.mu_t = self.cycle.period / length
        self.mu: list[float] = []
        self.poles = [0]  # the displacement has none
        self._choose_coefficients(height)

    def _choose_coefficients(self, height: float) -> None:
        spans = [float(np.ptp(np.append(curve.y, 0))) for curve in self.solved.curves]
        # A sharp motion would make the lower diagrams tall, even from the nearest pole.
        steepest = max(
            span * (self.mu_t * POLES[0]) ** order / DERIVED_ALLOWANCE[order] for order, span in enumerate(spans)
        )
        self.mu.append(fitting(steepest, height))
        for span in spans[1:]:
            pole = min(POLES, key=lambda h: abs(span * self.mu_t * h / self.mu[-1] - DERIVED_AIM * height))
            self.poles.append(pole)
            self.mu.append(self.mu[-1] / (self.mu_t * pole))

    def points(self, order: int) -> list[complex]:
        """Where the construction puts a diagram's points, in mm from its origin."""
        curve = self.solved.curves[order]
        return [complex(x * self.length, y / self.mu[order]) for x, y in zip(curve.x, curve.y) if -1e-9 < x < 1 + 1e-9]

    @cached_property
    def lines(self) -> list[np.ndarray]:
        found = []
        for order in range(3):
            shares, values = self.solved.graph(order)
            found.append(shares * self.length + 1j * values / self.mu[order])
        return found

    def size(self, style: Style) -> complex:
        """A guess, made without drawing: the curves, and room for the lettering about them."""
        heights = sum(np.ptp(np.append(line.imag, 0)) for line in self.lines)
        return complex(self.length + max(self.poles) + 10 * style.letter, heights + 27 * style.letter)

    def coefficient(self, order: int) -> Phrase:
        lettered, words = self.lettered, self.lettered.words
        index = lettered.symbols[order].base
        if order == 0:
            return words.coefficient(index, self.mu[0], lettered.units[0])
        return (
            Symbol("μ", index),
            " = ",
            Symbol("μ", lettered.symbols[order - 1].base),
            "/(",
            Symbol("μ", "t"),
            "·",
            Symbol("h", str(order)),
            f") = {words.number(self.mu[order])} {words('per_mm', unit=words.bracketed(lettered.units[order]))}",
        )

    def abscissa(self) -> list[Phrase]:
        words, cycle = self.lettered.words, self.lettered.cycle
        time = (Symbol("μ", "t"), f" = T/L = {words.number(self.mu_t)} {words('per_mm', unit=words('s'))}")
        turn = "2π/L = " if math.isclose(abs(cycle.span), math.tau) else ""
        angle = (
            Symbol("μ", "φ"),
            f" = {turn}{words.number(abs(cycle.span) / self.length)} {words('per_mm', unit=words('rad'))}",
        )
        return [
            f"L = {words.exact(self.length)} {words('mm')};  T = {words.number(cycle.period)} {words('s')}",
            (angle, ";  ", time) if self.lettered.mechanism.turns else time,
        ]

    def figure(self, style: Style) -> Figure:
        """One under another, on a common ordinate axis."""
        parts, y = [], 0.0
        for order in range(3):
            figure = _Diagram(self, order, style).figure()
            parts.append((1j * (y - figure.high.imag), figure))
            y -= figure.size.imag + 1.2 * style.letter
        beneath = [typeset(line, style.letter) for line in self.abscissa()]
        return column([joined(parts), *beneath], 0.8 * style.letter, 0.5)


class _Diagram:
    """One of the three while it is being drawn."""

    def __init__(self, diagrams: Diagrams, order: int, style: Style) -> None:
        self.diagrams, self.order, self.style = diagrams, order, style
        self.lettered, self.solved, self.cycle = diagrams.lettered, diagrams.solved, diagrams.cycle
        self.length, self.line, self.points = diagrams.length, diagrams.lines[order], diagrams.points(order)
        self.low, self.high = min(self.line.imag.min(), 0.0), max(self.line.imag.max(), 0.0)
        self.pole = complex(-diagrams.poles[order])
        # The tips of the axes.
        self.top, self.right = 1j * (self.high + 3 * style.letter), complex(self.length + 3 * style.letter)
        self.board = Board(style)
        self.grid = Board(style)  # the ordinates and the carrying lines, which a ray's number may break

    def figure(self) -> Figure:
        self._add_construction()
        foot = self._foot()
        self.board.add(
            [
                vector(1j * foot, self.top, Layer.DIAGRAM_AXES, self.style.arrow),
                vector(0j, self.right, Layer.DIAGRAM_AXES, self.style.arrow),
                Polyline(tuple(self.line.tolist()), Layer.CURVES),
            ]
        )
        self._add_ordinates(foot)
        if self.order and self.length / self.cycle.steps >= NUMBERED_STEP:
            number_rays(self.board, self.grid, self._named_points())
        self.board.add(broken(self.grid.shapes, self.board.shapes))
        self._number_positions(foot)
        self._name_axes()
        if self.order:
            self._label_pole()
        self._write_coefficient()
        return self.board.figure()

    def _add_construction(self) -> None:
        """The chords or tangents that give the next diagram, and the rays that gave this one."""
        if self.order < 2:
            self.board.add(self._chords() if self.solved.method == "chords" else self._tangents())
        if self.order:
            self._add_rays()
        self.board.add(Circle(point, POINT_RADIUS, Layer.JOINTS, True) for point in self.points)

    def _chords(self) -> list[Line]:
        curve = self.solved.curves[self.order]
        corners = (curve.x * self.length + 1j * curve.y / self.diagrams.mu[self.order]).tolist()

        def shown_end(end: complex, middle: complex) -> complex:
            # At the ends of a closed cycle, half of the chord shows.
            return end if 0 <= end.real <= self.length + 1e-9 else middle

        return [Line(shown_end(a, (a + b) / 2), shown_end(b, (a + b) / 2), Layer.CHORDS) for a, b in pairwise(corners)]

    def _tangents(self) -> list[Line]:
        """Each is parallel to its ray in the next diagram."""
        reach = min(TANGENT_REACH * self.length / self.cycle.steps, LONGEST_TANGENT_REACH)
        distance = self.diagrams.poles[self.order + 1]
        slopes = [unit(complex(distance, point.imag)) for point in self.diagrams.points(self.order + 1)]
        return [Line(at - reach * slope, at + reach * slope, Layer.CHORDS) for at, slope in zip(self.points, slopes)]

    def _add_rays(self) -> None:
        """A ray from the pole cuts a height off the axis, and a level line carries that to its point."""
        board, pole = self.board, self.pole
        board.add([Line(pole, 0j, Layer.DIAGRAM_AXES), Circle(pole, POLE_RADIUS, Layer.JOINTS, True)])
        board.add(Line(pole, 1j * point.imag, Layer.RAYS) for point in self.points)
        self.grid.add(Line(1j * point.imag, point, Layer.CONSTRUCTION) for point in self.points if point.real > 1e-6)

    def _foot(self) -> float:
        """The level down to which the ordinates run: below the curve, and below a construction that hangs lower."""
        stands_on_axis = self.order == 0 and self.low >= -1 and self.solved.method == "chords"
        if stands_on_axis:
            return self.low - FOOT_GAP
        return min(self.board.bounds()[0].imag, self.low) - FOOT_GAP

    def _marks(self) -> list[tuple[str, float]]:
        """The positions along the abscissa, with their shares of it. A closed cycle ends where it began."""
        marks = list(self.solved.shares.items())
        if self.cycle.closed:
            marks.append((self.cycle.label(0), 1.0))
        return marks

    def _add_ordinates(self, foot: float) -> None:
        for _, share in self._marks():
            if share > 1e-9:
                x = share * self.length
                y = np.interp(x, self.line.real, self.line.imag)
                self.grid.add([Line(complex(x, foot), complex(x, max(y, 0.0)), Layer.CONSTRUCTION)])

    def _number_positions(self, foot: float) -> None:
        """The steps come first, so that a primed position gives way to them."""
        height = self.style.mark
        every = math.ceil(NUMBER_PITCH * height * self.cycle.steps / self.length)
        for label, share in sorted(self._marks(), key=lambda mark: "′" in mark[0]):
            if label.isdigit() and self.cycle.steps_to(label) % every:
                continue
            text = typeset(label, height)
            highest = complex(share * self.length, foot - 1.2 - height / 2)
            spots = highest - 1.7j * height * np.arange(NUMBER_ROWS)
            free = np.flatnonzero(self.board.measure(spots, text.size / 2).least() > NUMBER_CLEARANCE)
            if len(free):
                self.board.write(text, complex(spots[free[0]]))

    def _name_axes(self) -> None:
        lettered, height = self.lettered, self.style.letter
        ordinate = (lettered.symbols[self.order], f", {lettered.words(lettered.units[self.order])}")
        abscissa = "t, φ" if lettered.mechanism.turns else "t"
        labels.label(self.board, ordinate, self.top - 2j, height, 1.5, away=-1 + 0j)
        labels.label(self.board, abscissa, self.right, height, 0.5, away=1j)

    def _label_pole(self) -> None:
        index = str(self.order)
        distance = f"h{index.translate(labels.SUBSCRIPTS)}={self.diagrams.poles[self.order]}"
        dimensions.Linear(self.board, self.pole, 0j, distance, outline=(1j * self.low, 1j * self.high)).number()
        labels.label(self.board, Symbol("p", index), self.pole, self.style.letter, 0.9, away=-1 + 0j)

    def _named_points(self) -> dict[str, complex]:
        """A closed cycle ends with the ray that it began with, which is numbered on its longer line."""
        return {self._name_at(point.real / self.length): point for point in self.points}

    def _name_at(self, share: float) -> str:
        """The position that lies here, or else the interval."""
        cycle, shares = self.cycle, self.solved.shares
        at = share * cycle.steps
        if abs(at - round(at)) < 1e-6:
            return cycle.label(round(at))
        if self.solved.method == "tangents":
            return min(shares, key=lambda label: abs(shares[label] - share))
        return f"{cycle.label(int(at))}–{cycle.label(int(at) + 1)}"

    def _write_coefficient(self) -> None:
        """Over the middle of the diagram, as low as it is free."""
        text = typeset(self.diagrams.coefficient(self.order), self.style.letter)
        x = max(self.length / 2, text.size.real / 2 + 6)
        spots = complex(x, self.top.imag) + 1j * self.style.letter * np.arange(0.2, 20)
        gaps = self.board.measure(spots, text.size / 2).least()
        self.board.write(text, complex(spots[best(labels.tightness(gaps))]))
