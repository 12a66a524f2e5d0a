"""The pole and rays of graphical differentiation and integration."""

from collections.abc import Sequence

from drafting import dimensions, labels
from drafting.lettering.formula import Phrase
from drafting.shapes import Circle, Line
from drafting.style import Layer

from .chart import Chart

POLE_RADIUS = 0.8  # mm
NUMBERED_STEP = 9.5  # mm: between closer ordinates, the numbers of the rays would hide the construction


def add_rays(chart: Chart, distance: float, points: Sequence[complex]) -> None:
    """A ray from the pole cuts a height off the axis, and a level line carries that to its point."""
    pole = complex(-distance)
    chart.board.add([Line(pole, 0j, Layer.DIAGRAM_AXES), Circle(pole, POLE_RADIUS, Layer.JOINTS, True)])
    chart.has_pole = True
    # With no ruler the axis has numbers, which the rays must give way to.
    holder = chart.board if chart.style.for_ruler else chart.grid
    holder.add(Line(pole, 1j * point.imag, Layer.RAYS) for point in points)
    chart.grid.add(Line(1j * point.imag, point, Layer.CONSTRUCTION) for point in points if point.real > 1e-6)


def letter_pole(chart: Chart, distance: float, name: Phrase, distance_name: str) -> None:
    pole, outline = complex(-distance), (1j * chart.low, 1j * chart.high)
    text = f"{distance_name}={distance}" if chart.style.for_ruler else distance_name
    dimensions.Linear(chart.board, pole, 0j, text, outline=outline).number()
    labels.label(chart.board, name, pole, chart.style.letter, 0.9, away=-1 + 0j)
