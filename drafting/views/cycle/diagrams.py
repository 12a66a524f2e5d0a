"""Diagrams of displacement, velocity and acceleration, with the construction that gives each from the one above."""

import math
from functools import cached_property

import numpy as np

from drafting import dimensions, labels
from drafting.board import Board, best
from drafting.figure import Figure, column, joined
from drafting.lettering.formula import Phrase, Symbol, typeset
from drafting.scales import fitting
from drafting.shapes import Circle, Line, Polyline, unit, vector
from drafting.style import Layer, Style

from .lettered import MOST_NUMBERS, LetteredCycle

POLES = range(20, 41, 5)  # mm


class Diagrams:
    """`length` is the abscissa's. Each coefficient follows from the one above and the pole distance."""

    def __init__(self, lettered: LetteredCycle, length: float) -> None:
        self.lettered, self.length = lettered, length
        self.mu_t = lettered.cycle.period / length
        tall = 0.36 * length
        spans = [float(np.ptp(np.append(curve.y, 0))) for curve in lettered.solved.curves]
        # A sharp motion would make the lower diagrams tall, even from the nearest pole.
        steepest = max(span * (self.mu_t * POLES[0]) ** i / (1 + 0.4 * bool(i)) for i, span in enumerate(spans))
        self.mu = [fitting(steepest, tall)]
        self.poles = [0]
        for span in spans[1:]:
            self.poles.append(min(POLES, key=lambda h: abs(span * self.mu_t * h / self.mu[-1] - 0.85 * tall)))
            self.mu.append(self.mu[-1] / (self.mu_t * self.poles[-1]))

    def points(self, order: int) -> list[complex]:
        """Where the construction puts a diagram's points, in mm from its origin."""
        curve = self.lettered.solved.curves[order]
        return [complex(x * self.length, y / self.mu[order]) for x, y in zip(curve.x, curve.y) if -1e-9 < x < 1 + 1e-9]

    @cached_property
    def lines(self) -> list[np.ndarray]:
        found = []
        for order in range(3):
            shares, values = self.lettered.solved.graph(order)
            found.append(shares * self.length + 1j * values / self.mu[order])
        return found

    def size(self, style: Style) -> complex:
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

    def _construction(self, board: Board, order: int) -> None:
        """The chords or tangents on this diagram, and the rays that gave it."""
        points, length = self.points(order), self.length
        if order < 2 and self.lettered.solved.method == "chords":
            curve = self.lettered.solved.curves[order]
            corners = (curve.x * length + 1j * curve.y / self.mu[order]).tolist()
            for a, b in zip(corners, corners[1:]):
                # At the ends of a closed cycle, half of the chord shows.
                start, end = (z if 0 <= z.real <= length + 1e-9 else (a + b) / 2 for z in (a, b))
                board.add([Line(start, end, Layer.CHORDS)])
        elif order < 2:
            reach = min(0.6 * length / self.lettered.cycle.steps, 14.0)
            slopes = [unit(complex(self.poles[order + 1], z.imag)) for z in self.points(order + 1)]
            board.add(Line(z - reach * slope, z + reach * slope, Layer.CHORDS) for z, slope in zip(points, slopes))
        if order:
            pole = complex(-self.poles[order])
            board.add([Line(pole, 0j, Layer.DIAGRAM_AXES), Circle(pole, 0.8, Layer.JOINTS, True)])
            board.add(Line(pole, 1j * z.imag, Layer.RAYS) for z in points)
            board.add(Line(1j * z.imag, z, Layer.CONSTRUCTION) for z in points if z.real > 1e-6)
        board.add(Circle(z, 0.75, Layer.JOINTS, True) for z in points)

    def _name_at(self, share: float) -> str:
        """The position that lies here, or else the interval."""
        lettered = self.lettered
        at = share * lettered.cycle.steps
        if abs(at - round(at)) < 1e-6:
            return str(round(at) % lettered.cycle.steps if lettered.cycle.closed else round(at))
        if lettered.solved.method == "tangents":
            return min(lettered.solved.shares, key=lambda label: abs(lettered.solved.shares[label] - share))
        return f"{int(at)}–{int(at) + 1}"

    def _number_intercepts(self, board: Board, order: int) -> None:
        """On each carrying line that has room: the position, or the interval, that it belongs to."""
        steps = self.lettered.cycle.steps
        for point in self.points(order) if steps <= MOST_NUMBERS else ():
            name = self._name_at(point.real / self.length)
            places = [complex(x, point.imag) for x in np.arange(5.0, min(point.real - 4, 60), 4.0)]
            if places:
                labels.along(board, name, places, 1 + 0j, 2.5, 1.0)

    def _diagram(self, order: int, style: Style) -> Figure:
        lettered, words, board, line = self.lettered, self.lettered.words, Board(style), self.lines[order]
        low, high = min(line.imag.min(), 0.0), max(line.imag.max(), 0.0)
        self._construction(board, order)
        foot = (
            board.bounds()[0].imag - 1.5
            if order or low < -1 or lettered.solved.method == "tangents"
            else min(low, 0.0) - 1.5
        )
        foot = min(foot, low - 1.5)
        top, right = 1j * (high + 3 * style.letter), complex(self.length + 3 * style.letter)
        board.add(
            [
                vector(1j * foot, top, Layer.DIAGRAM_AXES, style.arrow),
                vector(0j, right, Layer.DIAGRAM_AXES, style.arrow),
                Polyline(tuple(line.tolist()), Layer.CURVES),
            ]
        )
        marks = {**lettered.solved.shares, **({"0 ": 1.0} if lettered.cycle.closed else {})}
        heights = np.interp(np.array(list(marks.values())) * self.length, line.real, line.imag)
        board.add(
            Line(complex(share * self.length, foot), complex(share * self.length, max(y, 0.0)), Layer.CONSTRUCTION)
            for share, y in zip(marks.values(), heights)
            if share > 1e-9
        )
        every = math.ceil(2.2 * style.mark * lettered.cycle.steps / self.length)
        for label, share in sorted(marks.items(), key=lambda mark: "′" in mark[0]):
            if "′" in label or int(label) % every == 0:
                text = typeset(label.strip(), style.mark)
                spots = complex(share * self.length, foot - 1.2 - style.mark / 2) - 1.7j * style.mark * np.arange(3)
                free = np.flatnonzero(board.measure(spots, text.size / 2).least() > 0.6)
                if len(free):
                    board.write(text, complex(spots[free[0]]))
        labels.label(
            board, (lettered.symbols[order], f", {words(lettered.units[order])}"), top - 2j, style.letter, 1.5, -1 + 0j
        )
        labels.label(board, "t, φ" if lettered.mechanism.turns else "t", right, style.letter, 0.5, 1j)
        if order:
            pole = complex(-self.poles[order])
            distance = f"h{str(order).translate(labels.SUBSCRIPTS)}={self.poles[order]}"
            dimensions.Linear(board, pole, 0j, distance, outline=(1j * low, 1j * high)).number()
            self._number_intercepts(board, order)
            labels.label(board, Symbol("p", str(order)), pole, style.letter, 0.9, -1 + 0j)
        text = typeset(self.coefficient(order), style.letter)
        spots = complex(max(self.length / 2, text.size.real / 2 + 6), top.imag) + 1j * style.letter * np.arange(0.2, 20)
        board.write(text, complex(spots[best(labels.tightness(board.measure(spots, text.size / 2).least()))]))
        return board.figure()

    def figure(self, style: Style) -> Figure:
        parts, y = [], 0.0
        for order in range(3):
            figure = self._diagram(order, style)
            parts.append((1j * (y - figure.high.imag), figure))
            y -= figure.size.imag + 1.2 * style.letter
        return column(
            [joined(parts), *(typeset(line, style.letter) for line in self.abscissa())], 0.8 * style.letter, 0.5
        )
