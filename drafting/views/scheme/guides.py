"""Guides as lines on paper, and which link of a sliding pair is drawn as the block."""

from collections.abc import Iterable
from typing import NamedTuple

from solver.linkage.bodies import cross, dot
from solver.linkage.mechanism import Mechanism
from solver.linkage.pairs import Slide, line_pairs

ON_LINE = 0.02  # mm: less than any pen could show
LEAST_SINE = 0.05  # lines at a finer angle meet too far off to be drawn to their crossing

Edge = tuple[complex, complex]


class Stretch(NamedTuple):
    """Part of a guide's line, from `low` to `high` along it."""

    start: complex
    axis: complex
    low: float
    high: float

    @property
    def ends(self) -> Edge:
        return self.at(self.low), self.at(self.high)

    @property
    def middle(self) -> complex:
        return self.at((self.low + self.high) / 2)

    def at(self, distance: float) -> complex:
        return self.start + self.axis * distance

    def along(self, point: complex) -> float:
        return dot(self.axis, point - self.start)

    def off(self, point: complex) -> float:
        return abs(cross(self.axis, point - self.start))

    def foot(self, point: complex) -> complex:
        """Of the perpendicular from a point."""
        return self.at(self.along(point))

    def holds(self, *points: complex) -> bool:
        """Whether all the points lie on the line, within its ends or beyond."""
        return max(map(self.off, points)) < ON_LINE

    def among(self, points: Iterable[complex]) -> list[complex]:
        """Those of the points that lie on the line."""
        return [point for point in points if self.off(point) < ON_LINE]

    def far_end(self, point: complex) -> complex:
        return max(self.ends, key=lambda end: abs(end - point))

    def reaching(self, *points: complex, margin: float = 0.0) -> "Stretch":
        distances = [self.along(point) for point in points]
        return self._replace(
            low=min([self.low, *(d - margin for d in distances)]),
            high=max([self.high, *(d + margin for d in distances)]),
        )

    def crossing(self, other: "Stretch") -> complex | None:
        sine = cross(self.axis, other.axis)
        if abs(sine) <= LEAST_SINE:
            return None
        return self.at(cross(other.start - self.start, other.axis) / sine)


def wheel_corners(centre: complex, radius: float) -> list[complex]:
    """Opposite corners of the square round a wheel."""
    return [centre + radius * corner for corner in (1 + 1j, -1 - 1j)]


def body_points(mechanism: Mechanism, link: int) -> list[str]:
    """The points that give a link its outline."""
    return [name for name in mechanism.links[link].points if name != f"S{link}" or mechanism.is_joint(name)]


def block_of(mechanism: Mechanism, pair: Slide) -> int:
    """Which of a sliding pair's links is drawn as the block. The frame as a block is a sleeve."""
    slides = [other for other in line_pairs(mechanism).values() if other != pair]

    def bulk(link: int) -> int:
        """The simpler link is the block. Another guide counts as the two points that would fix it."""
        guides = [other for other in slides if link in (other.link, other.carrier)]
        return len(body_points(mechanism, link)) + 2 * len(guides)

    if pair.carrier:
        return min((pair.link, pair.carrier), key=bulk)
    carries = any(other.carrier == pair.link for other in slides)
    if carries or not body_points(mechanism, pair.link):
        return 0
    return pair.link
