"""Diagrams of displacement, velocity and acceleration, with the construction that gives each from the one above."""

import math
from functools import cached_property
from itertools import pairwise

import numpy as np

from drafting import labels
from drafting.charts.chart import FOOT_GAP, Chart, Station
from drafting.charts.pole import NUMBERED_STEP, add_rays, letter_pole
from drafting.charts.ray_numbers import number_rays
from drafting.charts.ticks import add_ticks
from drafting.figure import Figure, column, joined
from drafting.lettering.formula import Phrase, Symbol, typeset
from drafting.scales import fitting
from drafting.shapes import Line, unit
from drafting.style import Layer, Style

from .lettered import LetteredCycle

POLES = range(15, 61, 5)  # mm
USUAL_POLES = 20, 40  # mm: a short abscissa may have a nearer pole, and a long one a farther
NEAREST_POLE, FARTHEST_POLE = 0.13, 0.25  # of the abscissa, in those cases
HEIGHTS = (0.36, 0.5, 0.68)  # of the abscissa's length: with the first, three diagrams make a block of about a square
DERIVED_ALLOWANCE = (1.0, 1.4, 1.4)  # by order: a derivative lies on both sides of its axis, and may be taller
DERIVED_AIM = 0.85  # of the height: what the pole distance is chosen to give

TANGENT_REACH, LONGEST_TANGENT_REACH = 0.6, 14.0  # to each side of its point: in steps, and in mm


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
        nearest = min(USUAL_POLES[0], NEAREST_POLE * self.length)
        poles = [pole for pole in POLES if nearest <= pole <= max(USUAL_POLES[1], FARTHEST_POLE * self.length)]
        # A sharp motion would make the lower diagrams tall, even from the nearest pole.
        steepest = max(
            span * (self.mu_t * poles[0]) ** order / DERIVED_ALLOWANCE[order] for order, span in enumerate(spans)
        )
        self.mu.append(fitting(steepest, height))
        for span in spans[1:]:
            pole = min(poles, key=lambda h: abs(span * self.mu_t * h / self.mu[-1] - DERIVED_AIM * height))
            self.poles.append(pole)
            self.mu.append(self.mu[-1] / (self.mu_t * pole))

    def on_paper(self, order: int, shares: np.ndarray, values: np.ndarray) -> np.ndarray:
        """In mm from a diagram's origin."""
        return shares * self.length + 1j * (self.lettered.sense * values / self.mu[order])

    def points(self, order: int) -> list[complex]:
        """Where the construction puts a diagram's points, in mm from its origin."""
        curve = self.solved.curves[order]
        within = (curve.x > -1e-9) & (curve.x < 1 + 1e-9)
        return [complex(point) for point in self.on_paper(order, curve.x[within], curve.y[within])]

    @cached_property
    def lines(self) -> list[np.ndarray]:
        return [self.on_paper(order, *self.solved.graph(order)) for order in range(3)]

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

    def single(self, order: int, style: Style) -> Figure:
        """One diagram, about the origin of its axes."""
        return _Diagram(self, order, style).figure()

    def figure(self, style: Style) -> Figure:
        """One under another, on a common ordinate axis."""
        parts, y = [], 0.0
        for order in range(3):
            figure = self.single(order, style)
            parts.append((1j * (y - figure.high.imag), figure))
            y -= figure.size.imag + 1.2 * style.letter
        beneath = [typeset(line, style.letter) for line in self.abscissa()]
        return column([joined(parts), *beneath], 0.8 * style.letter, 0.5)


class _Diagram:
    """One of the three while it is being drawn."""

    def __init__(self, diagrams: Diagrams, order: int, style: Style) -> None:
        self.diagrams, self.order = diagrams, order
        self.lettered, self.solved, self.cycle = diagrams.lettered, diagrams.solved, diagrams.cycle
        self.length, self.line, self.points = diagrams.length, diagrams.lines[order], diagrams.points(order)
        self.chart = Chart(style, self.length, self.line.imag.min(), self.line.imag.max())

    def figure(self) -> Figure:
        chart, lettered, order = self.chart, self.lettered, self.order
        self._add_construction()
        foot, stations, pitch = self._foot(), self._stations(), self.length / self.cycle.steps
        chart.add_axes(foot)
        chart.add_curve(self.line)
        chart.add_ordinates(stations, [self.line], foot)
        if not chart.style.for_ruler:
            add_ticks(chart, self.diagrams.mu[order], lettered.words)
        if order and pitch >= NUMBERED_STEP:
            number_rays(chart.board, chart.grid, self._named_points())
        chart.close_grid()
        chart.number_stations(stations, foot, pitch)
        if chart.style.for_ruler:
            self._name_axes()
            self._letter_pole()
            chart.write_over(self.diagrams.coefficient(order))
        else:  # the ticks leave the pole's dimension few places, so it chooses first
            self._letter_pole()
            self._name_axes()
        return chart.figure()

    def _name_axes(self) -> None:
        lettered, order = self.lettered, self.order
        ordinate = (lettered.symbols[order], f", {lettered.words(lettered.units[order])}")
        self.chart.name_axes(ordinate, "t, φ" if lettered.mechanism.turns else "t")

    def _letter_pole(self) -> None:
        if self.order:
            index, distance = str(self.order), self.diagrams.poles[self.order]
            letter_pole(self.chart, distance, Symbol("p", index), f"h{index.translate(labels.SUBSCRIPTS)}")

    def _add_construction(self) -> None:
        """The chords or tangents that give the next diagram, and the rays that gave this one."""
        if self.order < 2:
            self.chart.board.add(self._chords() if self.solved.method == "chords" else self._tangents())
        if self.order:
            add_rays(self.chart, self.diagrams.poles[self.order], self.points)
        self.chart.add_points(self.points)

    def _chords(self) -> list[Line]:
        curve = self.solved.curves[self.order]
        corners = self.diagrams.on_paper(self.order, curve.x, curve.y).tolist()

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

    def _foot(self) -> float:
        """The level down to which the ordinates run: below the curve, and below a construction that hangs lower."""
        low = self.chart.low
        stands_on_axis = self.order == 0 and low >= -1 and self.solved.method == "chords"
        if stands_on_axis:
            return low - FOOT_GAP
        return min(self.chart.board.bounds()[0].imag, low) - FOOT_GAP

    def _stations(self) -> list[Station]:
        """A closed cycle ends where it began."""
        shares = list(self.solved.shares.items())
        if self.cycle.closed:
            shares.append((self.cycle.label(0), 1.0))
        return [
            Station(label, share * self.length, self.cycle.steps_to(label) if label.isdigit() else None)
            for label, share in shares
        ]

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
