"""Guides as lines on paper, and which link of a sliding pair is drawn as the block."""

from typing import NamedTuple

from solver.linkage.bodies import cross, dot
from solver.linkage.mechanism import Mechanism
from solver.linkage.pairs import Slide, line_pairs

ON_LINE = 0.02  # mm


class Stretch(NamedTuple):
    """Part of a guide's line, from `low` to `high` along it."""

    start: complex
    axis: complex
    low: float
    high: float

    def at(self, distance: float) -> complex:
        return self.start + self.axis * distance

    def along(self, point: complex) -> float:
        return dot(self.axis, point - self.start)

    def off(self, point: complex) -> float:
        return abs(cross(self.axis, point - self.start))

    def reaching(self, *points: complex, margin: float = 0.0) -> "Stretch":
        distances = [self.along(point) for point in points]
        return self._replace(
            low=min([self.low, *(d - margin for d in distances)]),
            high=max([self.high, *(d + margin for d in distances)]),
        )

    def crossing(self, other: "Stretch") -> complex | None:
        sine = cross(self.axis, other.axis)
        return self.at(cross(other.start - self.start, other.axis) / sine) if abs(sine) > 0.05 else None


def body_points(mechanism: Mechanism, link: int) -> list[str]:
    """The points that give a link its outline."""
    return [name for name in mechanism.links[link].points if name != f"S{link}" or mechanism.is_joint(name)]


def block_of(mechanism: Mechanism, pair: Slide) -> int:
    """Which of a sliding pair's links is drawn as the block. The frame as a block is a sleeve."""
    slides = [other for other in line_pairs(mechanism).values() if other != pair]

    def bulk(link: int) -> int:
        return len(body_points(mechanism, link)) + 2 * sum(link in (s.link, s.carrier) for s in slides)

    if pair.carrier == 0:
        carries = any(other.carrier == pair.link for other in slides)
        return 0 if carries or not body_points(mechanism, pair.link) else pair.link
    return pair.carrier if bulk(pair.carrier) < bulk(pair.link) else pair.link
