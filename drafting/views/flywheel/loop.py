"""Wittenbauer's loop of the work against the links' inertia, with its tangents and the length that they cut off."""

import math
from dataclasses import dataclass

import numpy as np

from drafting import dimensions, labels
from drafting.charts.chart import POINT_RADIUS, Chart
from drafting.charts.curves import thinned
from drafting.charts.ticks import add_ticks
from drafting.figure import Figure
from drafting.lettering.formula import Phrase, Symbol
from drafting.scales import fitting
from drafting.shapes import Line, unit
from drafting.style import Layer, Style
from drafting.views.cycle.spots import gathered
from drafting.words import Words
from solver.machine.flywheel_records import Flywheel, Touch

from .diagrams import J_II, NET_WORK
from .numerals import per_millimetre

ORDINATE_STEP = 10  # mm: a nearer ordinate stands at a round distance from the axis
WORTH_MOVING = 1.5  # the cuts leave the axis only if the loop can then be so many times taller
USUAL_SLOPE = 0.5  # of the tangents, where the links have no inertia to take a coefficient from
BARE_ABSCISSA = 60.0  # mm, in that case
PAST_TOUCH, SHORTEST_TANGENT = 4.0, 11.0  # letter heights; the second leaves room for the angle's arc
SHARED_NUMBER = 2.0  # mm: positions this close are numbered together
SHORTEST_CUT = 0.5  # mm: a shorter length cannot be dimensioned
MOST_NUMBERS = 28  # with more positions, only those that have room are numbered
MARGIN = 15 + 11j  # letter heights, for the axes and the lettering


@dataclass(frozen=True)
class Loop:
    """The tangents are cut at k and l by the ordinate that stands `offset` mm from the axis."""

    wheel: Flywheel
    mu_j: float
    mu_a: float
    offset: float

    @property
    def length(self) -> float:
        """From the axis to the far side of the loop."""
        return float(self.wheel.curves.inertia.max()) / self.mu_j or BARE_ABSCISSA

    def slope(self, touch: Touch) -> float:
        """tg ψ on the paper."""
        return touch.slope * self.mu_j / self.mu_a

    def cut(self, touch: Touch) -> complex:
        return complex(self.offset, touch.cut / self.mu_a + self.slope(touch) * self.offset)

    @property
    def cut_length(self) -> float:
        """kl in mm. It is negative if the tangents have crossed before they reach the ordinate."""
        upper, lower = self.wheel.tangents
        return (self.cut(upper) - self.cut(lower)).imag

    def at(self, inertia: np.ndarray, work: np.ndarray) -> np.ndarray:
        return inertia / self.mu_j + 1j * work / self.mu_a

    def tangent(self, touch: Touch, style: Style) -> Line:
        cut, along = self.cut(touch), unit(complex(1, self.slope(touch)))
        to_touch = (touch.inertia / self.mu_j - self.offset) / along.real
        past = PAST_TOUCH * style.letter
        start = min(to_touch - past, 0.0) if self.offset else 0.0
        end = max(to_touch + past, SHORTEST_TANGENT * style.letter)
        return Line(cut + along * start, cut + along * end, Layer.CHORDS)

    def levels(self, style: Style) -> tuple[float, float]:
        """The lowest and the highest of the loop and its tangents."""
        work = self.wheel.curves.work / self.mu_a
        lines = [self.tangent(touch, style) for touch in self.wheel.tangents]
        heights = [float(work.min()), float(work.max()), *(z.imag for line in lines for z in (line.start, line.end))]
        return min(heights), max(heights)

    def size(self, style: Style) -> complex:
        """A guess, made without drawing."""
        low, high = self.levels(style)
        return complex(self.length, high - low) + MARGIN * style.letter

    def coefficients(self, words: Words) -> Phrase:
        return per_millimetre(words, "J", self.mu_j, "kgm2"), ";  ", per_millimetre(words, "A", self.mu_a, "joule")


def _work_span(wheel: Flywheel, inertia: float) -> float:
    """Of the loop and of the cuts on the ordinate at this inertia."""
    work = wheel.curves.work
    cuts = [touch.cut + touch.slope * inertia for touch in wheel.tangents]
    return float(np.ptp([work.min(), work.max(), *cuts]))


def fitted_loop(wheel: Flywheel, width: float, height: float) -> Loop:
    """At most `width` from its axis, and with the cuts at most `height` tall."""
    most, on_axis = float(wheel.curves.inertia.max()), _work_span(wheel, 0.0)
    mu_j = fitting(most or USUAL_SLOPE * on_axis / height * width / wheel.tangents.upper.slope, width)
    spans = {x: _work_span(wheel, x * mu_j) for x in range(0, int(most / mu_j) + 1, ORDINATE_STEP)}
    nearest = min(spans, key=lambda x: round(spans[x] / (on_axis or 1.0), 2))
    offset = nearest if on_axis > WORTH_MOVING * spans[nearest] else 0
    return Loop(wheel, mu_j, fitting(spans[offset], height), offset)


def _add_cuts(chart: Chart, loop: Loop, words: Words) -> list[dimensions.Laid]:
    board, cuts = chart.board, [loop.cut(touch) for touch in loop.wheel.tangents]
    chart.add_points(cuts)
    laid: list[dimensions.Laid] = []
    if loop.offset:
        levels = [0.0, *(cut.imag for cut in cuts)]
        foot, top = (complex(loop.offset, level) for level in (min(levels), max(levels)))
        board.add([Line(foot, top, Layer.CONSTRUCTION)])
        text = f"x={loop.offset:g}" if chart.style.for_ruler else "x"
        laid.append(dimensions.Linear(board, 0j, complex(loop.offset), text))
    if abs(loop.cut_length) >= SHORTEST_CUT:
        text = f"kl={words.size(abs(loop.cut_length))}" if chart.style.for_ruler else "kl"
        laid.append(dimensions.Linear(board, cuts[0], cuts[1], text, outline=[complex(loop.length)]))
    return laid


def _add_angle(chart: Chart, loop: Loop, touch: Touch, words: Words) -> dimensions.Angular:
    cut, degrees = loop.cut(touch), math.degrees(math.atan(loop.slope(touch)))
    leg = loop.tangent(touch, chart.style).end - cut
    return dimensions.Angular(chart.board, cut, 1 + 0j, leg, f"{words.size(degrees)}°")


def _name_angle(chart: Chart, name: Symbol, tangent: Line, angle: dimensions.Angular) -> None:
    """Along its tangent, as near to the arc as there is room."""
    letter, arc, along = chart.style.letter, angle.arc, unit(tangent.end - tangent.start)
    distances = sorted(np.arange(letter, abs(tangent.end - arc.centre), letter), key=lambda x: abs(x - arc.radius))
    if labels.along(chart.board, name, [arc.centre + along * x for x in distances], along, letter) is None:
        labels.marked_line(chart.board, name, tangent, letter)


def _number_positions(chart: Chart, loop: Loop, places: list[complex]) -> None:
    spots = gathered(dict(zip(loop.wheel.labels, places)), SHARED_NUMBER)
    chart.board.points += spots
    middle, has_room = sum(spots) / len(spots), len(places) <= MOST_NUMBERS
    for spot, shared in spots.items():
        text = ", ".join(shared)
        labels.label(chart.board, text, spot, chart.style.mark, POINT_RADIUS, spot - middle, needed=has_room)


def loop_figure(loop: Loop, words: Words, style: Style) -> Figure:
    """With no title and no coefficients."""
    wheel = loop.wheel
    chart = Chart(style, loop.length, *loop.levels(style))
    board, places = chart.board, loop.at(wheel.positions.inertia, wheel.positions.work)[:-1].tolist()
    chart.add_axes(chart.low)
    chart.add_curve(thinned(loop.at(wheel.curves.inertia, wheel.curves.work)))
    chart.add_points(places)
    tangents = [loop.tangent(touch, style) for touch in wheel.tangents]
    board.add(tangents)
    if not style.for_ruler:
        add_ticks(chart, loop.mu_a, words)
    laid = _add_cuts(chart, loop, words)
    angles = [_add_angle(chart, loop, touch, words) for touch in wheel.tangents]

    chart.name_axes((NET_WORK, f", {words('joule')}"), (J_II, f", {words('kgm2')}"))
    for name, touch in zip("kl", wheel.tangents):
        labels.label(board, name, loop.cut(touch), style.letter, POINT_RADIUS, away=-1 + 0j)
    _number_positions(chart, loop, places)
    for dimension in (*laid, *angles):
        dimension.number()
    for index, line, angle in zip(("max", "min"), tangents, angles):
        _name_angle(chart, Symbol("ψ", index), line, angle)
    return chart.figure()
