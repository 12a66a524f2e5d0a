"""A view in the making: its shapes, and the ground that they take up."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .figure import Figure
from .lettering.formula import placed
from .shapes import HEAD, Circle, Dimension, Shape, Stroked, Text, Vector, outline, unit
from .style import THICK, Layer, Style

WRITING = 1000.0  # what it costs to cross text. A thick line costs 1
CROSSING = {
    Layer.HATCHING: 0.4,
    Layer.JOINTS: 1.0,
    Layer.ROTATION: 1.5,
    Layer.LOADS: 1.5,
    Layer.LEADERS: 2.0,
    Layer.POSITIONS: 0.25,
    Layer.PATHS: 0.25,
}
FAR = 7.0  # gaps are not measured beyond this
THIN_CROSSING = 0.5  # for a thin line on any other layer
NO_ROOM = WRITING / 2  # a place that costs more than this lies on something
SMALL_CIRCLE = 2.6  # under this radius nothing fits inside, so the circle is kept as one square
PARALLEL = 0.2  # the sine under which two lines seem to run together
INSET_DISTANCE_COST = 0.05  # a millimetre from the wanted place, against one of the view's mean side
INSET_WIDENING_COST = 1e4  # more than any growth of the view
INSET_BLOCKED_COST = 1e6  # and this is worse still


class Gaps(NamedTuple):
    """From each proposed rectangle (rows) to each thing near (columns). A negative gap is an overlap."""

    gaps: np.ndarray
    costs: np.ndarray
    sines: np.ndarray

    def least(self) -> np.ndarray:
        return self.gaps.min(axis=1, initial=FAR)

    def crossed(self, within: float = 0.0) -> np.ndarray:
        return (self.gaps < within) @ self.costs

    def alongside(self, within: float) -> np.ndarray:
        """How many lines run that close and nearly parallel."""
        return ((self.gaps < within) & (self.sines < PARALLEL) & (self.costs < WRITING)).sum(axis=1)


class Board:
    """Everything drawn is kept as turned rectangles too, a line being a thin one."""

    def __init__(self, style: Style) -> None:
        self.style = style
        self.shapes: list[Shape] = []
        self.points: list[complex] = []  # places that a label could be taken to name
        self.crowded: list[str] = []
        self._fresh: list[tuple[complex, complex, complex, float]] = []
        self._table = np.empty((0, 4), complex)  # centre, axis, half size, cost

    def add(self, shapes: Iterable[Shape]) -> None:
        fresh = list(shapes)
        self.shapes += fresh
        self.occupy(fresh)

    def occupy(self, shapes: Iterable[Shape]) -> None:
        for shape in shapes:
            self._occupy(shape)

    def write(self, text: Figure, centre: complex, axis: complex = 1 + 0j) -> None:
        self.shapes += placed(text, centre, axis)
        self.reserve(centre, text.size / 2, axis)

    def reserve(self, centre: complex, half: complex, axis: complex = 1 + 0j, cost: float = WRITING) -> None:
        self._fresh.append((centre, axis, half, cost))

    def _occupy(self, shape: Shape) -> None:
        if isinstance(shape, Dimension):
            self.occupy((shape.number, *shape.parts))
        elif isinstance(shape, Text):
            low, _, high, _ = outline(shape)
            self.reserve((low + high) / 2, (high - low) / shape.axis / 2, shape.axis)
        elif isinstance(shape, Circle) and shape.radius < SMALL_CIRCLE:
            self.reserve(shape.centre, shape.radius * (0.95 + 0.95j), 1 + 0j, 1.0)
        else:
            self._occupy_edge(shape)

    def _occupy_edge(self, shape: Stroked) -> None:
        cost = CROSSING.get(shape.layer, 1.0 if shape.layer in THICK else THIN_CROSSING)
        half_width = self.style.weight(shape.layer) / 2
        points = outline(shape)
        for a, b in zip(points, points[1:]):
            self._fresh.append(((a + b) / 2, unit(b - a), complex(abs(b - a) / 2, half_width), cost))
        if isinstance(shape, Vector) and shape.head:
            axis = unit(shape.end - shape.start)
            self.reserve(shape.end - axis * shape.head * 0.6, shape.head * complex(0.4, HEAD), axis, cost=1.0)

    def _taken(self) -> np.ndarray:
        if self._fresh:
            self._table, self._fresh = np.concatenate([self._table, np.array(self._fresh, complex)]), []
        return self._table

    def measure(self, centres: np.ndarray, half: ArrayLike, axis: ArrayLike = 1 + 0j, far: float = FAR) -> Gaps:
        """The widest gap along any side of either rectangle: zero where they touch."""
        table, size, turn = self._taken(), np.asarray(half)[..., None], np.conj(axis)[..., None]
        middle = (centres[0] + centres[len(centres) // 2] + centres[-1]) / 3
        reach = (abs(centres - middle) + abs(size[..., 0])).max() + far
        local = (middle - table[:, 0]) * table[:, 1].conj()
        near = (abs(local.real) - table[:, 2].real < reach) & (abs(local.imag) - table[:, 2].imag < reach)
        places, axes, halves, costs = table[near].T
        between, relative = places - centres[:, None], axes * turn
        own, other = between * turn, between * axes.conj()
        cos, sin, w, h = abs(relative.real), abs(relative.imag), halves.real, halves.imag
        gaps = abs(own.real) - (size.real + w * cos + h * sin)
        np.maximum(gaps, abs(own.imag) - (size.imag + w * sin + h * cos), out=gaps)
        np.maximum(gaps, abs(other.real) - (w + size.real * cos + size.imag * sin), out=gaps)
        np.maximum(gaps, abs(other.imag) - (h + size.real * sin + size.imag * cos), out=gaps)
        return Gaps(gaps, costs.real, sin)

    def lines(self, starts: np.ndarray, ends: np.ndarray, far: float = 1.0) -> Gaps:
        lengths = abs(ends - starts) + 1e-9
        return self.measure((starts + ends) / 2, lengths / 2 + 0.15j, (ends - starts + 1e-12) / lengths, far)

    def bounds(self) -> tuple[complex, complex]:
        places, axes, halves, _ = self._taken().T
        cos, sin = abs(axes.real), abs(axes.imag)
        reach = halves.real * cos + halves.imag * sin + 1j * (halves.real * sin + halves.imag * cos)
        low, high = places - reach, places + reach
        return complex(low.real.min(), low.imag.min()), complex(high.real.max(), high.imag.max())

    def figure(self) -> Figure:
        return Figure(*self.bounds(), self.shapes, (), self.crowded)

    def inset(self, figure: Figure, near: complex) -> None:
        """Put a figure on free ground, adding as little to the view's outline as may be."""
        low, high = self.bounds()
        half = figure.size / 2 + 3 + 3j
        xs, ys = (
            np.array([a - h - 0.5, *np.linspace(a + h, b - h, 9), b + h + 0.5])
            for a, b, h in ((low.real, high.real, half.real), (low.imag, high.imag, half.imag))
        )
        centres = (xs[:, None] + 1j * ys).ravel()
        width = np.maximum(high.real, centres.real + half.real) - np.minimum(low.real, centres.real - half.real)
        height = np.maximum(high.imag, centres.imag + half.imag) - np.minimum(low.imag, centres.imag - half.imag)
        blocked = self.measure(centres, half).least() < 0
        costs = np.sqrt(width * height) + INSET_DISTANCE_COST * abs(centres - near)
        costs += charge(INSET_WIDENING_COST, width > max(self.style.widest, high.real - low.real))
        centre = complex(centres[best(costs + charge(INSET_BLOCKED_COST, blocked))])
        self.shapes += figure.flat(centre - (figure.low + figure.high) / 2)
        self.crowded += figure.crowded
        self.reserve(centre, figure.size / 2)


def charge(cost: float, where: np.ndarray) -> np.ndarray:
    """The cost for each proposal that has the fault, and nothing for the others."""
    return np.where(where, cost, 0.0)


def best(costs: np.ndarray) -> int:
    """Rounded first, so that a tie goes to the earlier proposal on every machine."""
    return int(np.argmin(np.round(costs, 5)))
