"""What the flywheel's diagrams share: the abscissa, and the order in which each is drawn and lettered."""

from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np

from drafting.charts.chart import FOOT_GAP, OVERRUN, Chart, Station
from drafting.charts.curves import thinned
from drafting.charts.ticks import add_ticks
from drafting.figure import Figure, column, runs
from drafting.lettering.formula import Phrase, Symbol, separated, typeset
from drafting.style import Style
from drafting.words import Words
from solver.machine.flywheel_records import Flywheel

from .numerals import per_millimetre

# In letter heights.
LEFT_MARGIN, RIGHT_MARGIN = 8.0, 4.5  # for the names of the axes
POLE_MARGIN = 2.0  # for the pole's letter
OVER = 1.8  # from the curves to the heading, with a name between
CAPTION_GAP = 1.6
LINE_GAP = 0.5
UNDER, UNDER_PRIMED = 1.8, 3.5  # heights of a mark: the numbers of the positions, in one row or in two


class Abscissa:
    """The input's angle through the cycle, `length` millimetres long."""

    def __init__(self, wheel: Flywheel, words: Words, length: float) -> None:
        self.wheel, self.words, self.length = wheel, words, length
        self.mu = wheel.span / length
        self.pitch = length / (wheel.cycle.steps * wheel.turns)
        self.xs = wheel.positions.angle / self.mu
        self.stations = [
            Station(label, x, round(x / self.pitch) if label.isdigit() else None)
            for label, x in zip(wheel.labels, self.xs.tolist())
        ]

    @property
    def coefficient(self) -> Phrase:
        words = self.words
        value = f"{words.number(self.mu)} {words('per_mm', unit=words('rad'))}"
        return Symbol("μ", "φ"), f" = {2 * self.wheel.turns}π/{words.exact(self.length)} = {value}"


class Diagram:
    """One diagram, with `mu` SI units to the millimetre of ordinate. Its figure's origin is that of its axes."""

    name: str
    unit: str
    pole = 0  # mm to the left of the origin, on the diagram that is integrated
    indent = 0  # the room that it leaves in the note for another's pole, so that their ordinates stand in line

    def __init__(self, abscissa: Abscissa, symbol: Phrase, mu: float, extremes: Sequence[float]) -> None:
        """`extremes` are the lowest and highest values that it shows."""
        self.abscissa, self.wheel, self.words = abscissa, abscissa.wheel, abscissa.words
        self.symbol, self.mu = symbol, mu
        self.low, self.high = min(0.0, *extremes) / mu, max(0.0, *extremes) / mu
        self._figures: dict[tuple[Style, bool], Figure] = {}
        self._heading = cache(self._set_heading)  # the search asks for the size again and again

    @property
    def title(self) -> str:
        return self.words(f"diagram_{self.name}")

    @property
    def coefficient(self) -> Phrase:
        return per_millimetre(self.words, self.symbol, self.mu, self.unit)

    @property
    def ordinate(self) -> Phrase:
        return self.symbol, f", {self.words(self.unit)}"

    @cached_property
    def captions(self) -> list[Phrase]:
        return [self.coefficient]

    def line(self, values: np.ndarray) -> np.ndarray:
        return thinned(self.wheel.curves.angle / self.abscissa.mu + 1j * values / self.mu)

    def points(self, values: np.ndarray) -> list[complex]:
        """At the numbered positions."""
        return (self.abscissa.xs + 1j * values / self.mu).tolist()

    def level(self, value: float) -> np.ndarray:
        return np.array([0, self.abscissa.length]) + 1j * value / self.mu

    def _edges(self, style: Style) -> tuple[float, float]:
        indent = self.pole if style.for_ruler else self.indent
        left = max(indent + POLE_MARGIN * style.letter, LEFT_MARGIN * style.letter)
        return -left, self.abscissa.length + RIGHT_MARGIN * style.letter

    def size(self, style: Style, titled: bool = True) -> complex:
        """A guess, made without drawing."""
        (left, right), heading = self._edges(style), self._heading(style, titled).size
        over = OVER * style.letter + heading.imag
        if heading.real > self.abscissa.length:
            over += OVERRUN * style.letter  # it cannot stand beside the axis
        primed = any(station.step is None for station in self.abscissa.stations)
        under = (UNDER_PRIMED if primed else UNDER) * style.mark
        return complex(max(right - left, heading.real), over + self.high - self.low + under)

    def _set_heading(self, style: Style, titled: bool) -> Figure:
        """The title, and the captions in as few lines as the abscissa's length allows."""
        letter, captions = style.letter, self.captions
        widths = [typeset(caption, letter).size.real for caption in captions]
        in_lines = runs(widths, CAPTION_GAP * letter, self.abscissa.length - 2 * CAPTION_GAP * letter)
        lines = [separated(captions[run.start : run.stop], ";  ") for run in in_lines]
        if titled:
            lines.insert(0, self.title)
        return column([typeset(line, letter) for line in lines], LINE_GAP * letter, 0.5)

    def figure(self, style: Style, titled: bool = True) -> Figure:
        if (style, titled) not in self._figures:
            self._figures[style, titled] = self._drawn(style, titled)
        return self._figures[style, titled]

    def _drawn(self, style: Style, titled: bool) -> Figure:
        abscissa = self.abscissa
        chart, foot = Chart(style, abscissa.length, self.low, self.high), self.low - FOOT_GAP
        chart.add_axes(foot)
        chart.add_ordinates(abscissa.stations, self.draw(chart), foot)
        chart.number_stations(abscissa.stations, foot, abscissa.pitch)
        if not style.for_ruler:
            add_ticks(chart, self.mu, self.words)
        self.dimension(chart)
        chart.name_axes(self.ordinate, "φ")
        self.letter(chart)
        chart.close_grid()
        left, right = self._edges(style)
        if style.for_ruler:  # in the note, the figure's caption names it
            chart.head(self._heading(style, titled), right)
        figure = chart.figure()
        low, high = figure.low, figure.high
        return figure._replace(
            low=complex(min(low.real, left), low.imag), high=complex(max(high.real, right), high.imag)
        )

    def draw(self, chart: Chart) -> list[np.ndarray]:
        """Puts its lines on the chart, and returns those up to which the ordinates run."""
        raise NotImplementedError

    def dimension(self, chart: Chart) -> None:
        """Before the names, which can stand aside more easily."""

    def letter(self, chart: Chart) -> None:
        """Names what `draw` drew."""
