"""Kinematic pairs, as the structure and the solvers see them."""

import cmath
from dataclasses import dataclass
from typing import ClassVar

from .mechanism import Mechanism


@dataclass(frozen=True)
class Pin:
    """A revolute joint. It may carry any number of links."""

    name: str
    letter: ClassVar[str] = "R"


@dataclass(frozen=True)
class Slide:
    """The x axis of `link` runs along a line of `carrier`."""

    link: int
    carrier: int
    through: complex
    direction: complex
    letter: ClassVar[str] = "P"

    def line(self, link: int) -> tuple[complex, complex]:
        """A point and the direction of the guide, in the axes of either link."""
        return (0j, 1 + 0j) if link == self.link else (self.through, self.direction)

    def other(self, link: int) -> int:
        return self.carrier if link == self.link else self.link


@dataclass(frozen=True)
class Roll:
    """Wheel `link` rolls without slip on a line of `carrier`."""

    link: int
    carrier: int
    through: complex
    direction: complex
    radius: float
    letter: ClassVar[str] = "W"


Pair = Pin | Slide | Roll


def line_pairs(mechanism: Mechanism) -> dict[int, Slide | Roll]:
    """The sliding and rolling pairs, by the link that states them."""
    pairs: dict[int, Slide | Roll] = {}
    for number, link in sorted(mechanism.links.items()):
        if line := link.slides or link.rolls:
            common = (number, line.on, complex(*line.through), cmath.rect(1, line.angle))
            pairs[number] = Roll(*common, link.rolls.radius) if link.rolls else Slide(*common)
    return pairs
