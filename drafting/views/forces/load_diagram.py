"""The diagram of a load along its stroke: beside a straight stroke on a scheme, or on axes of its own."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from drafting import labels
from drafting.board import Board, best
from drafting.figure import Figure, column
from drafting.lettering.formula import Phrase, Symbol, typeset
from drafting.scales import fitting
from drafting.shapes import Circle, Line, Polyline, arrowhead, unit, vector
from drafting.style import Layer, Style
from drafting.words import Words, rounded
from solver.linkage.bodies import dot
from solver.linkage.loads import Load
from solver.linkage.mechanism import Mechanism
from solver.linkage.pairs import Roll, Slide, line_pairs
from solver.machine.strokes import load_diagram

from .notation import load_symbol

# In letter heights.
HEIGHT = 9.0  # of the curve, at most
TALL_HEIGHT = 14.0  # for several curves, which must be told apart
LENGTH = 16.0  # of an abscissa of its own, at most
SHORTEST_STROKE = 6.0  # a diagram along a shorter one could not be read
AXIS_OVERRUN = 2.4
CLEARANCE = 2.4  # round a diagram, for its lettering
CAPTION_SPACE = 1.2
OFFSETS = np.arange(2.0, 120.0, 1.0)  # from the stroke to the near edge of its diagram
FARTHEST = 24.0  # a diagram any farther from its stroke would not seem to belong to it

MEGA = 1e6
MARK_RADIUS = 0.9  # mm
TICK = 1.5  # mm
HEAD = 0.7  # of an arrowhead, on a curve
HEAD_SHARES = (0.6, 0.4, 0.75, 0.25)  # of the stroke, at which its sense may be shown
ON_AXIS = 0.5  # mm: a curve no farther from the abscissa is lost in it
BLOCKED_COST = 1e4


class Mark(NamedTuple):
    """A position on the curve. `value` is in N or N·m, and `text` may be empty."""

    share: float
    value: float
    text: Phrase = ""


class Diagram:
    """One load's diagram. `lay` draws its lines on a board, and `letter` names them once all other lines are there."""

    def __init__(self, mechanism: Mechanism, name: str, words: Words, style: Style) -> None:
        self.load, self.graph = mechanism.loads[name], load_diagram(mechanism, name)
        self.words, self.style = words, style
        self.symbol, self.unit, self.factor = load_symbol(name), "Nm" if self.load.is_couple else "N", 1.0
        if self.load.bore is not None:
            # An indicator diagram is one of pressures.
            self.symbol, self.unit, self.factor = (
                _pressure(mechanism, name),
                "MPa",
                MEGA * math.pi * self.load.bore**2 / 4,
            )
        reading = self.symbol, " = ", words.amount(self.graph.value / self.factor, self.unit)
        self.marks: Sequence[Mark] = [Mark(self.graph.s, self.graph.value, reading)]  # a cycle's sheet sets its own
        values = [0.0, *(value for line in self.graph.lines for _, value in line)]
        height = style.letter * (TALL_HEIGHT if len(self.graph.lines) > 2 else HEIGHT)
        self.mu = fitting((max(values) - min(values)) / self.factor, height)
        self.low, self.high = (value / self.factor / self.mu for value in (min(values), max(values)))
        self.origin, self.run, self.up = 0j, 1 + 0j, 1j

    def at(self, share: float, value: float) -> complex:
        return self.origin + self.run * share + self.up * value / self.factor / self.mu

    @property
    def swings(self) -> bool:
        return isinstance(self.load.working, str)

    @property
    def coefficient(self) -> Phrase:
        return self.words.coefficient(self.symbol, self.mu, self.unit)

    @property
    def breadth(self) -> float:
        """What it adds to a scheme, across the stroke."""
        return self.high - self.low + AXIS_OVERRUN * self.style.letter

    def size(self, length: float) -> complex:
        """A guess, along the abscissa and across it."""
        margin = 2 * (AXIS_OVERRUN + CLEARANCE) * self.style.letter
        return complex(length + margin, self.high - self.low + margin)

    def lay(self, board: Board, origin: complex, run: complex) -> None:
        """The abscissa is `run` long, and starts from the end where the working stroke begins."""
        self.origin, self.run, self.up = origin, run, _upward(run)
        foot = origin + self.up * self.low
        board.add([vector(a, b, Layer.DIAGRAM_AXES, self.style.arrow) for a, b in zip((origin, foot), self._tips())])
        curves = [[self.at(*point) for point in line] for line in self.graph.lines]
        for returning in curves[1::2]:
            returning.reverse()
        # A load may jump where one stroke gives way to the next.
        outline = [z for curve in curves for z in curve]
        board.add(
            [Polyline(tuple(z for z, after in pairwise([*outline, outline[0]]) if z != after), Layer.CURVES, True)]
        )
        for mark in self.marks:
            point, base = self.at(mark.share, mark.value), self.at(mark.share, 0.0)
            if abs(point - base) > MARK_RADIUS:
                board.add([Line(base, point, Layer.CONSTRUCTION)])
            board.add([Circle(point, MARK_RADIUS, Layer.JOINTS, filled=True)])
            board.points.append(point)
        for curve in curves:
            self._show_sense(board, curve)

    def _tips(self) -> tuple[complex, complex]:
        overrun = AXIS_OVERRUN * self.style.letter
        return self.origin + self.run + unit(self.run) * overrun, self.origin + self.up * (self.high + overrun)

    def _show_sense(self, board: Board, curve: Sequence[complex]) -> None:
        """An arrowhead tells which stroke a curve is for."""
        head = HEAD * self.style.arrow
        heads = []
        for share in HEAD_SHARES:
            for a, b in pairwise(curve):
                first, second = (((z - self.origin) / self.run).real - share for z in (a, b))
                if first * second <= 0 and first != second:
                    heads.append((a + (b - a) * first / (first - second), unit(b - a)))
        marked = [self.at(mark.share, mark.value) for mark in self.marks]
        for middle, direction in heads:
            off_axis = abs(dot(self.up, middle - self.origin)) > ON_AXIS
            if off_axis and all(abs(middle - point) > head for point in marked):
                board.add([arrowhead(middle + direction * head, direction, 2 * head, Layer.CURVES)])
                return

    def letter(self, board: Board) -> None:
        letter, (right, top) = self.style.letter, self._tips()
        if not self.style.for_ruler:
            self._graduate(board)
        labels.label(board, self.symbol, top, letter, away=self.up)
        labels.label(board, "ψ" if self.swings else "s", right, letter, away=self.run)
        if len(self.marks) == 1:  # among numbered positions, the origin's 0 would read as one of them
            labels.label(board, "0", self.origin, self.style.mark, away=-self.run, needed=False)
        for mark in self.marks:
            if mark.text:
                labels.label(board, mark.text, self.at(mark.share, mark.value), self.style.mark, MARK_RADIUS, self.up)

    def _graduate(self, board: Board) -> None:
        """With no coefficient to go by, the ordinate has the load's extremes marked on it."""
        outward = -unit(self.run)
        for level in (self.low, self.high):
            if abs(level) > self.style.mark:
                place = self.origin + self.up * level
                board.add([Line(place, place + outward * TICK, Layer.DIAGRAM_AXES)])
                # With its unit, or it could be taken for a position's number.
                number = f"{self.words.exact(rounded(level * self.mu))} {self.words(self.unit)}"
                labels.label(board, number, place + outward * TICK, self.style.mark, away=outward)

    def caption(self, board: Board) -> None:
        """The coefficient, on free ground as near to the diagram as may be."""
        if not self.style.for_ruler:
            return
        text = typeset(self.coefficient, self.style.letter)
        middle = self.origin + self.run / 2 + self.up * (self.low + self.high) / 2
        half = self.size(abs(self.run)) / 2
        steps = np.linspace(-1, 1, 21)
        reach = max(half.real, half.imag) + text.size.real
        centres = (middle + reach * (steps[:, None] + 1j * steps)).ravel()
        local = (centres - middle) / unit(self.run)
        within = (abs(local.real) < abs(self.run) / 2) & (abs(local.imag) < (self.high - self.low) / 2)
        # With no more than a space before it, it would read on from the axis's name.
        spaced = text.size / 2 + CAPTION_SPACE * self.style.letter
        blocked = (board.measure(centres, spaced).least() < self.style.letter / 2) | within
        if blocked.all():
            board.inset(text, middle)
        else:
            board.write(text, complex(centres[best(np.where(blocked, BLOCKED_COST, abs(centres - middle)))]))

    def suits(self, length: float) -> bool:
        """Whether it could be read along a stroke of so many millimetres."""
        return length >= SHORTEST_STROKE * self.style.letter

    def lay_beside(self, board: Board, start: complex, end: complex) -> bool:
        """Along a stroke that is drawn from `start` to `end`, with lines across. False if there is no room."""
        letter, run = self.style.letter, end - start
        up, half = _upward(run), self.size(abs(run)) / 2 - (1 + 1j) * AXIS_OVERRUN * letter / 2
        distances = letter * OFFSETS[OFFSETS <= FARTHEST] + half.imag
        offsets = np.concatenate([distances, -distances])
        centres = (start + end) / 2 + (unit(run) + up) * AXIS_OVERRUN * letter / 2 + up * offsets
        blocked = board.measure(centres, half, unit(run)).least() < 0
        if blocked.all():
            return False
        offset = float(offsets[best(np.where(blocked, BLOCKED_COST, abs(offsets)))])
        self.lay(board, start + up * (offset - (self.low + self.high) / 2), run)
        near_end = self._tips()[1] if offset < 0 else self.origin + up * self.low
        board.add([Line(start, near_end, Layer.CONSTRUCTION)])
        for share in (1.0, *(mark.share for mark in self.marks if 0 < mark.share < 1)):
            board.add([Line(start + run * share, self.at(share, 0.0), Layer.CONSTRUCTION)])
        return True

    def inset_in(self, size: complex) -> complex:
        """A guess at what a view of this size grows to with `figure` in it."""
        own = self.size(LENGTH * self.style.letter) + 3j * self.style.letter
        to_the_side = complex(size.real + own.real, max(size.imag, own.imag))
        beneath = complex(max(size.real, own.real), size.imag + own.imag)
        if to_the_side.real > self.style.widest:
            return beneath
        return min(to_the_side, beneath, key=lambda z: round(z.real * z.imag))  # as `Board.inset` chooses

    def figure(self, number: Callable[[Board, "Diagram"], None] | None = None) -> Figure:
        """On axes of its own, with both coefficients. `number` writes the numbers of its marks."""
        letter, graph = self.style.letter, self.graph
        along = fitting(graph.travel, LENGTH * letter)
        board = Board(self.style)
        self.lay(board, 0j, complex(graph.travel / along))
        self.letter(board)
        if number:
            number(board, self)
        abscissa = ("ψ", along, "rad") if self.swings else ("s", along, "m")
        title = self.words("load_diagram"), " ", load_symbol(graph.name)
        coefficients = (self.coefficient, self.words.coefficient(*abscissa)) if self.style.for_ruler else ()
        beneath = [typeset(line, letter) for line in coefficients]
        return column([typeset(title, letter), board.figure(), *beneath], 0.6 * letter, 0.5)


def _pressure(mechanism: Mechanism, name: str) -> Symbol:
    """With several cylinders, each pressure has its force's index, and so has its coefficient."""
    if sum(load.bore is not None for load in mechanism.loads.values()) == 1:
        return Symbol("p")
    return Symbol("p", load_symbol(name).sub or name)


def goes_straight(mechanism: Mechanism, load: Load) -> bool:
    """Whether the load's point is on a slider with a fixed guide, or is the centre of a wheel with a fixed rail."""
    if isinstance(load.working, str):
        return False
    name, local = mechanism.point_of(load)
    pairs = line_pairs(mechanism)
    if isinstance(own := pairs.get(load.link), Roll):
        return own.carrier == 0 and local == 0
    holders = map(pairs.get, (load.link, *mechanism.owners.get(name or "", ())))
    return any(isinstance(pair, Slide) and pair.carrier == 0 for pair in holders)


def _upward(run: complex) -> complex:
    """The ordinates grow upward, or to the right of an upright stroke."""
    across = 1j * unit(run)
    rising = across.real if abs(across.imag) < labels.UPRIGHT else across.imag
    return across if rising > 0 else -across
