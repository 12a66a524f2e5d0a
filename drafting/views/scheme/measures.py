"""What a dimension measures, before it has a place on the sheet."""

import cmath
import math
from collections.abc import Sequence
from typing import NamedTuple

from drafting.shapes import unit
from solver.linkage.bodies import cross, dot

from .guides import ON_LINE

UNDRAWN = 1e-6  # the length of a leg that is only a direction
PARALLEL = 1e-7  # the sine between lines that differ by rounding alone
SAME = 1e-6  # mm or degrees: a smaller difference is rounding noise
NOT_ROUND = 4  # counts as more decimals than a task would give


class Length(NamedTuple):
    a: complex
    b: complex
    direction: complex = 0j  # measured along this; along a–b if 0
    prefix: str = ""

    @property
    def drawn(self) -> float:
        return abs(dot(unit(self.direction or self.b - self.a), self.b - self.a))


class Angle(NamedTuple):
    """Anticlockwise between two legs, each as long as it is drawn already."""

    vertex: complex
    first: complex
    second: complex

    @property
    def degrees(self) -> float:
        return math.degrees(cmath.phase(self.second / self.first)) % 360


class Axis(NamedTuple):
    """A centre line between two fixed points. It stands in for a dimension of zero, or is an angle's leg."""

    a: complex
    b: complex


Size = Length | Angle | Axis


def angle_between(vertex: complex, first: complex, second: complex) -> Angle:
    """The smaller of the two angles."""
    if cross(first, second) > 0:
        return Angle(vertex, first, second)
    return Angle(vertex, second, first)


def slope(vertex: complex, point: complex) -> Angle:
    """The acute angle from the horizontal to a point."""
    leg = point - vertex
    return angle_between(vertex, UNDRAWN * math.copysign(1, leg.real), leg)


class Found(NamedTuple):
    """The sizes that were found from the assignment's conditions."""

    millimetres: tuple[float, ...] = ()
    degrees: tuple[float, ...] = ()


NONE_FOUND = Found()


class Ruler(NamedTuple):
    """Reads sizes off the scheme, to tell which of them the task gave."""

    mu: float
    found: Found

    def roundest(self, *forms: Sequence[Size]) -> Sequence[Size]:
        """Of the ways to fix a point, the task's own shows the most found sizes, and then has the roundest numbers."""
        return min(forms, key=lambda form: (-len(self.shown(form)), sum(map(self._decimals, form))))

    def shown(self, form: Sequence[Size]) -> set[float]:
        """The found sizes among these."""
        readings = [self._read(size) for size in form if not isinstance(size, Axis)]
        return {size for value, found in readings for size in found if abs(value - abs(size)) < SAME}

    def _read(self, size: Length | Angle) -> tuple[float, tuple[float, ...]]:
        """Its value, and the found sizes of its kind."""
        if isinstance(size, Angle):
            return size.degrees, self.found.degrees
        return size.drawn * self.mu * 1000, self.found.millimetres

    def _decimals(self, size: Size) -> int:
        if isinstance(size, Axis):
            return 0
        value, found = self._read(size)
        # A round share of a found size, such as 0.25·L, was given too.
        return min(_decimals(value / whole) for whole in (1.0, *found) if whole)


def _decimals(value: float) -> int:
    for decimals in range(3):
        if abs(value - round(value, decimals)) < SAME:
            return decimals
    return NOT_ROUND


def is_square(first: complex, second: complex) -> bool:
    """Parallel lines and right angles go without a dimension."""
    turn = unit(first) / unit(second)
    return min(abs(turn.real), abs(turn.imag)) < PARALLEL


def distinct(points: Sequence[complex]) -> list[complex]:
    return [z for i, z in enumerate(points) if all(abs(z - other) > ON_LINE for other in points[:i])]
