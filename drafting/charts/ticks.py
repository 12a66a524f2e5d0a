"""Round values along the ordinate axis, for a chart that is read without a ruler."""

import math
from itertools import count

from drafting.lettering.formula import typeset
from drafting.shapes import Line
from drafting.style import Layer
from drafting.words import Words

from .chart import Chart

ROUND = (1, 2, 5)  # times a power of ten
LEAST_PITCH = 2.0  # heights of text between ticks: closer numbers would run together
TICK = 1.0  # mm to each side of the axis
NUMBER_GAP = 0.8  # mm from a tick to its number
PAST_CURVE = 3.0  # mm: a tick may stand this far above the curves, and still be clear of the arrow


def round_step(least: float) -> float:
    """The smallest round value that is no less than this."""
    steps = (digit * 10.0**power for power in count(math.floor(math.log10(least))) for digit in ROUND)
    return next(step for step in steps if step >= least * (1 - 1e-9))


def add_ticks(chart: Chart, mu: float, words: Words, origin: float = 0.0) -> None:
    """A millimetre stands for `mu`, and the abscissa for `origin`. After the rays, and before other lettering."""
    height = chart.style.mark
    step = round_step(LEAST_PITCH * height * mu)
    first = math.ceil((origin + chart.low * mu) / step - 1e-9)
    last = math.floor((origin + (chart.high + PAST_CURVE) * mu) / step)
    for value in (index * step for index in range(first, last + 1)):
        level = 1j * (value - origin) / mu
        if chart.has_pole and abs(level) < height:
            continue  # the line to the pole would strike it out
        text = typeset(words.exact(value), height)
        chart.board.add([Line(level - TICK, level + TICK, Layer.DIAGRAM_AXES)])
        chart.board.write(text, level - TICK - NUMBER_GAP - text.size.real / 2)
